import type { Chart, ChartSeriesInfo } from 'hucre';
import { parseAddress } from '../../tables/area.ts';
import type { ChartLook, ChartSpec, SeriesSpec } from '../../workbook/spec.ts';
import { CHART_COLOURS } from '../../workbook/styles.ts';

function typeOf({ kinds, barGrouping }: Chart, horizontal: boolean): ChartLook['type'] | undefined {
  if (kinds.length !== 1 || barGrouping === 'percentStacked') return undefined;
  const [kind] = kinds;
  if (kind === 'bar') return horizontal ? 'bar' : 'column';
  return kind === 'scatter' || kind === 'line' || kind === 'area' ? kind : undefined;
}

function lookOf({ marker, stroke }: ChartSeriesInfo): Pick<SeriesSpec, 'look'> {
  if (marker?.symbol && marker.symbol !== 'none') return { look: 'markers' };
  return stroke?.dash && stroke.dash !== 'solid' ? { look: 'dashed' } : {};
}

function fromFileSeries(series: ChartSeriesInfo, index: number): SeriesSpec | undefined {
  const x = parseAddress(series.categoriesRef ?? '');
  const y = parseAddress(series.valuesRef ?? '');
  const known = CHART_COLOURS.findIndex((colour) => colour === (series.color ?? series.marker?.fill));
  const colour = known < 0 ? index % CHART_COLOURS.length : known;
  return x && y && { name: series.name ?? `Series ${index + 1}`, x, y, colour, ...lookOf(series) };
}

/** `undefined` for a chart that a `ChartSpec` cannot describe, such as a pie. */
export function fromFileChart(chart: Chart, horizontal: boolean): ChartSpec | undefined {
  const type = typeOf(chart, horizontal);
  const series = (chart.series ?? []).map(fromFileSeries);
  if (!type || !chart.anchor || !series.every((one) => one !== undefined)) return undefined;
  const { from, to = { row: from.row + 16, col: from.col + 8 } } = chart.anchor;
  const { x, y } = chart.axes ?? {};
  const { min, max } = x?.scale ?? {};
  const yFormat = y?.numberFormat?.formatCode;
  return {
    type,
    title: chart.title ?? '',
    xTitle: x?.title ?? '',
    yTitle: y?.title ?? '',
    ...([chart.barGrouping, chart.lineGrouping, chart.areaGrouping].includes('stacked') && { stacked: true }),
    ...(yFormat && yFormat !== 'General' && { yFormat }),
    ...(min !== undefined && max !== undefined && { xRange: [min, max] }),
    series,
    at: { row: from.row, column: from.col, rows: to.row - from.row, columns: to.col - from.col },
  };
}
