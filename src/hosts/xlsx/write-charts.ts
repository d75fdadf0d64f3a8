import type { ChartSeries, SheetChart } from 'hucre';
import { fullAddress } from '../../tables/area.ts';
import type { Cell } from '../../tables/cells.ts';
import { gridAt } from '../../workbook/cells.ts';
import type { ChartSpec, SeriesSpec, SheetSpec } from '../../workbook/spec.ts';
import { CHART_COLOURS } from '../../workbook/styles.ts';
import { escapeText } from './parts.ts';

function hasLines({ type }: ChartSpec): boolean {
  return type === 'scatter' || type === 'line';
}

function toFileSeries(chart: ChartSpec, { name, x, y, colour, look }: SeriesSpec): ChartSeries {
  const color = CHART_COLOURS[colour % CHART_COLOURS.length];
  const series = { name, categories: fullAddress(x, true), values: fullAddress(y, true), color };
  if (!hasLines(chart)) return series;
  if (look === 'markers')
    return { ...series, marker: { symbol: 'circle', size: 6, fill: color, line: color } };
  return {
    ...series,
    marker: { symbol: 'none' },
    stroke: { width: 2, dash: look === 'dashed' ? 'dash' : 'solid' },
  };
}

export function toFileChart(chart: ChartSpec): SheetChart {
  const { type, stacked, title, xTitle, yTitle, yFormat, xRange, at } = chart;
  const common = {
    axisTitleFontSize: 10,
    axisTitleBold: false,
    labelFontSize: 9,
    majorTickMark: 'out',
    minorTickMark: 'none',
    tickLblPos: 'low',
  } as const;
  return {
    type,
    title,
    titleFontSize: 12,
    titleBold: true,
    altText: `${title}: ${yTitle} by ${xTitle}`,
    series: chart.series.map((series) => toFileSeries(chart, series)),
    anchor: {
      from: { row: at.row, col: at.column },
      to: { row: at.row + at.rows, col: at.column + at.columns },
    },
    barGrouping: stacked ? 'stacked' : 'clustered',
    lineGrouping: stacked ? 'stacked' : 'standard',
    areaGrouping: stacked ? 'stacked' : 'standard',
    gapWidth: 60,
    legend: chart.series.length > 1 && 'bottom',
    roundedCorners: false,
    chartSpaceFillColor: 'FFFFFF',
    chartSpaceBorderColor: 'D9D9D9',
    axes: {
      x: {
        ...common,
        title: xTitle,
        axisTitleRotation: type === 'bar' ? -90 : 0,
        scale: xRange && { min: xRange[0], max: xRange[1] },
      },
      y: {
        ...common,
        title: yTitle,
        axisTitleRotation: type === 'bar' ? 0 : -90,
        gridlines: { major: true },
        numberFormat: yFormat ? { formatCode: yFormat, sourceLinked: false } : undefined,
      },
    },
  };
}

const PALE_GRIDLINES =
  '<c:majorGridlines><c:spPr><a:ln w="6350"><a:solidFill><a:srgbClr val="E3E3E3"/></a:solidFill></a:ln></c:spPr></c:majorGridlines>';

function cacheXml(kind: string, cells: Cell[]): string {
  const points = cells.map((cell, index) =>
    cell === null || (kind === 'num' && typeof cell !== 'number')
      ? ''
      : `<c:pt idx="${index}"><c:v>${escapeText(String(cell))}</c:v></c:pt>`,
  );
  return `<c:${kind}Cache><c:ptCount val="${cells.length}"/>${points.join('')}</c:${kind}Cache>`;
}

/** Previewers draw a chart from the values saved with it, not from the cells. */
function withValues(xml: string, chart: ChartSpec, sheets: SheetSpec[]): string {
  const areas = chart.series.flatMap(({ x, y }) => [x, y]);
  return xml.replace(/<c:(num|str)Ref><c:f>[^<]*<\/c:f>/g, (reference, kind: string) => {
    const area = areas.shift();
    const sheet = sheets.find(({ name }) => name === area?.sheet);
    return area && sheet ? reference + cacheXml(kind, gridAt(sheet.rows, area).flat()) : reference;
  });
}

/**
 * Adds what hucre cannot say: saved values, markers with no line, lines that are not smoothed, negative bars that
 * keep their colour, and pale gridlines.
 */
export function finishChart(xml: string, chart: ChartSpec, sheets: SheetSpec[]): string {
  let index = 0;
  const finishSeries = (series: string): string => {
    const straight = series.replace(/(<c:smooth [^>]*>)?<\/c:ser>/, '<c:smooth val="0"/></c:ser>');
    if (chart.series[index++].look !== 'markers') return straight;
    return straight.replace(/<a:ln\b.*?<\/a:ln>/s, '<a:ln><a:noFill/></a:ln>');
  };
  const pale = withValues(xml, chart, sheets).replace(
    /<c:majorGridlines(\/>|><\/c:majorGridlines>)/g,
    PALE_GRIDLINES,
  );
  if (hasLines(chart)) return pale.replace(/<c:ser>.*?<\/c:ser>/gs, finishSeries);
  return chart.type === 'area' ? pale : pale.replaceAll('<c:cat>', '<c:invertIfNegative val="0"/><c:cat>');
}
