import type { ChartConfiguration, ChartDataset } from 'chart.js';
import type { ReportChart } from '../../workbook/model.ts';
import { CHART_COLOURS } from '../../workbook/styles.ts';
import { formatCell } from '../format.ts';

type Series = ReportChart['series'][number];

function datasetOf(chart: ReportChart, series: Series, index: number, labels: string[]): ChartDataset {
  const colour = `#${CHART_COLOURS[series.colour % CHART_COLOURS.length]}`;
  const common = { label: series.name, borderColor: colour, backgroundColor: colour };
  const byLabel = new Map(series.x.map((x, point) => [String(x), series.y[point]]));
  const values = labels.map((label) => byLabel.get(label) ?? null);
  if (chart.type === 'bar' || chart.type === 'column') {
    return { ...common, data: values, categoryPercentage: 0.9, barPercentage: 1 };
  }
  const markers = series.look === 'markers';
  return {
    ...common,
    data:
      chart.type === 'scatter' ? series.x.map((x, point) => ({ x: Number(x), y: series.y[point] })) : values,
    showLine: !markers,
    pointRadius: markers || series.x.length === 1 ? 3 : 0,
    pointStyle: markers || chart.type === 'area' ? 'circle' : 'line',
    pointHitRadius: 6,
    borderWidth: 2,
    borderDash: series.look === 'dashed' ? [5, 4] : [],
    fill: chart.type === 'area' && (chart.stacked && index > 0 ? '-1' : 'origin'),
  };
}

/** A chart as Chart.js wants it, lettered in `ink`. */
export function configurationOf(chart: ReportChart, ink: string): ChartConfiguration {
  const { type, stacked = false, xRange, yFormat } = chart;
  const labels = type === 'scatter' ? [] : [...new Set(chart.series.flatMap(({ x }) => x.map(String)))];
  const font = { size: 11, family: "'Segoe UI', -apple-system, Roboto, 'Helvetica Neue', sans-serif" };
  const axis = (text: string): object => ({
    title: { display: text !== '', text, color: ink, font, padding: 2 },
    grid: { color: 'rgba(128, 128, 128, 0.2)' },
  });
  const ticks = { color: ink, font, maxRotation: 0, autoSkipPadding: 8 };
  const category =
    type === 'scatter'
      ? {
          type: 'linear' as const,
          min: xRange?.[0],
          max: xRange?.[1],
          ticks: { ...ticks, includeBounds: false, callback: (x: number | string) => formatCell(x) },
        }
      : { stacked, reverse: type === 'bar', grid: { display: false }, ticks };
  const value = { stacked, ticks: { ...ticks, callback: (y: number | string) => formatCell(y, yFormat) } };
  const [categoryAxis, valueAxis] = type === 'bar' ? (['y', 'x'] as const) : (['x', 'y'] as const);
  return {
    type: type === 'bar' || type === 'column' ? 'bar' : 'line',
    data: { labels, datasets: chart.series.map((series, index) => datasetOf(chart, series, index, labels)) },
    options: {
      animation: false,
      maintainAspectRatio: false,
      indexAxis: categoryAxis,
      scales: {
        [categoryAxis]: { ...axis(chart.xTitle), ...category },
        [valueAxis]: { ...axis(chart.yTitle), ...value },
      },
      plugins: {
        legend: {
          display: chart.series.length > 1,
          position: 'bottom',
          labels: { color: ink, font, usePointStyle: true, boxHeight: 7, padding: 8 },
        },
        tooltip: {
          callbacks: {
            label: ({ dataset, parsed }) => `${dataset.label}: ${formatCell(parsed[valueAxis], yFormat)}`,
          },
        },
      },
    },
  };
}
