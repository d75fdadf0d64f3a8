import type { ChartSpec, SeriesSpec } from '../../workbook/spec.ts';
import { CHART_COLOURS } from '../../workbook/styles.ts';
import { CALL_BYTES } from './batch.ts';
import type { Batch } from './batch.ts';
import { rangeIn, rangeOf } from './session.ts';
import type { Context } from './session.ts';

/** Starts the name of every chart that Sojourn adds, which tells them from the user's. */
export const CHART_PREFIX = 'Sojourn ';

/** Plain, then stacked. */
export const CHART_TYPES = {
  scatter: ['XYScatterLinesNoMarkers', 'XYScatterLinesNoMarkers'],
  line: ['Line', 'LineStacked'],
  column: ['ColumnClustered', 'ColumnStacked'],
  bar: ['BarClustered', 'BarStacked'],
  area: ['Area', 'AreaStacked'],
} as const;

function drawAsLine(series: Excel.ChartSeries, look: SeriesSpec['look'], colour: string): void {
  if (look === 'markers') {
    series.format.line.lineStyle = 'None';
    series.markerStyle = 'Circle';
    series.markerSize = 6;
    series.markerBackgroundColor = colour;
    series.markerForegroundColor = colour;
    return;
  }
  series.markerStyle = 'None';
  series.format.line.color = colour;
  series.format.line.weight = 2;
  series.format.line.lineStyle = look === 'dashed' ? 'Dash' : 'Continuous';
}

function addSeries(
  context: Context,
  chart: Excel.Chart,
  { type, stacked }: ChartSpec,
  spec: SeriesSpec,
): void {
  const series = chart.series.add(spec.name);
  const colour = `#${CHART_COLOURS[spec.colour % CHART_COLOURS.length]}`;
  series.setValues(rangeOf(context, spec.y));
  series.setXAxisValues(rangeOf(context, spec.x));
  if (type === 'scatter' || type === 'line') return drawAsLine(series, spec.look, colour);
  series.format.fill.setSolidColor(colour);
  if (type === 'area') return;
  series.gapWidth = type === 'bar' ? 10 : 60;
  if (stacked) series.overlap = 100;
}

function labelChart(chart: Excel.Chart, spec: ChartSpec): void {
  const { categoryAxis, valueAxis } = chart.axes;
  chart.title.text = spec.title;
  chart.title.format.font.size = 12;
  chart.legend.visible = spec.series.length > 1;
  if (spec.series.length > 1) chart.legend.position = 'Bottom';
  categoryAxis.title.text = spec.xTitle;
  // Keeps the labels clear of negative values, as in a pyramid or a plot of residuals.
  categoryAxis.tickLabelPosition = 'Low';
  valueAxis.title.text = spec.yTitle;
  if (spec.yFormat) valueAxis.numberFormat = spec.yFormat;
  if (spec.type === 'scatter' && spec.xRange) [categoryAxis.minimum, categoryAxis.maximum] = spec.xRange;
}

/** Adds native charts, named apart from those in `taken`. */
export async function addCharts(
  batch: Batch,
  sheetName: string,
  specs: ChartSpec[],
  taken: string[],
): Promise<void> {
  const { context } = batch;
  const sheet = context.workbook.worksheets.getItem(sheetName);
  let number = 0;
  const drawn = specs.filter(({ series }) => series.length > 0);
  const charts = drawn.map((spec) => {
    const type = CHART_TYPES[spec.type][spec.stacked ? 1 : 0];
    const chart = sheet.charts.add(type, rangeOf(context, spec.series[0].y), 'Columns');
    do number++;
    while (taken.includes(`${CHART_PREFIX}${number}`));
    chart.name = `${CHART_PREFIX}${number}`;
    return { chart, guessed: chart.series.load('items/name') };
  });
  if (charts.length === 0) return;
  await batch.send();
  for (const [index, spec] of drawn.entries()) {
    const { chart, guessed } = charts[index];
    const { row, column, rows, columns } = spec.at;
    await batch.reserve(20 * CALL_BYTES * (spec.series.length + 1));
    // Excel guesses series from the range that a chart is created with. Last first, as they are held by position.
    for (const series of [...guessed.items].reverse()) series.delete();
    for (const series of spec.series) addSeries(context, chart, spec, series);
    labelChart(chart, spec);
    chart.setPosition(
      rangeIn(sheet, { row, column, rows: 1, columns: 1 }),
      rangeIn(sheet, { row: row + rows - 1, column: column + columns - 1, rows: 1, columns: 1 }),
    );
  }
}
