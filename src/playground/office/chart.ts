import { CHART_TYPES } from '../../hosts/excel/charts.ts';
import type { ChartLook } from '../../workbook/spec.ts';
import { CHART_COLOURS } from '../../workbook/styles.ts';
import { named } from '../spreadsheet.ts';
import type { Chart as ChartData, Place, Series as SeriesData, Sheet } from '../spreadsheet.ts';
import { invalid, refuse } from './errors.ts';
import { action, child, finder, property, setter } from './members.ts';
import type { Member, ObjectType } from './members.ts';
import { between, colour, flag, oneOf, text, unprotected, whole } from './rules.ts';

interface OnSheet {
  sheet: Sheet;
  chart: ChartData;
}

/** A series has no id, so Excel knows it by its position. */
interface InChart extends OnSheet {
  index: number;
}

interface OfAxis extends OnSheet {
  axis: 'x' | 'y';
}

const MOST_SERIES = 255;

function seriesOf({ chart, index }: InChart): SeriesData {
  return chart.series[index] ?? refuse('ItemNotFound', 'The series has been deleted.');
}

/** A setting that is checked, and that the playground's charts do not vary. */
function checked<Target>(since: string, check: (value: unknown, target: Target) => unknown): Member<Target> {
  return setter(since, (target, _, value) => check(value, target));
}

function onlyFor(types: ChartLook['type'][], { chart }: OnSheet): void {
  if (!types.includes(chart.type)) invalid(`A ${chart.type} chart has no such setting.`);
}

function paint(target: InChart, _: unknown, value: unknown): void {
  const known = CHART_COLOURS.indexOf(colour(value).slice(1));
  seriesOf(target).colour = known < 0 ? target.index : known;
}

const LINE_LOOKS = { None: 'markers', Dash: 'dashed', Continuous: 'line' } as const;

const Line: ObjectType<InChart> = {
  name: 'ChartLineFormat',
  members: {
    color: setter('1.1', paint),
    weight: checked('1.7', (points) => between(points, 0, 1584)),
    lineStyle: setter('1.7', (target, _, style) => {
      seriesOf(target).look = LINE_LOOKS[oneOf(style, ['None', 'Dash', 'Continuous'])];
    }),
  },
};

const SeriesFormat: ObjectType<InChart> = {
  name: 'ChartSeriesFormat',
  members: {
    line: child('1.1', () => Line),
    fill: child('1.1', () => ({ name: 'ChartFill', members: { setSolidColor: action('1.1', paint) } })),
  },
};

function oneLine(place: Place): Place {
  return place.rows === 1 || place.columns === 1 ? place : invalid('A series takes one row or one column.');
}

const Series: ObjectType<InChart> = {
  name: 'ChartSeries',
  check: seriesOf,
  members: {
    name: property('1.1', (target) => seriesOf(target).name),
    delete: action('1.7', ({ chart, index }) => chart.series.splice(index, 1)),
    setValues: action('1.7', (target, _, place: Place) => (seriesOf(target).y = oneLine(place))),
    setXAxisValues: action('1.7', (target, _, place: Place) => (seriesOf(target).x = oneLine(place))),
    format: child('1.1', () => SeriesFormat),
    markerStyle: checked('1.7', (style, target) => [
      onlyFor(['line', 'scatter'], target),
      oneOf(style, ['None', 'Circle']),
    ]),
    markerSize: checked('1.7', (points) => whole(points, 2, 72)),
    markerBackgroundColor: setter('1.7', paint),
    markerForegroundColor: checked('1.7', colour),
    gapWidth: checked('1.7', (gap, target) => [onlyFor(['bar', 'column'], target), whole(gap, 0, 500)]),
    overlap: checked('1.8', (share, target) => [onlyFor(['bar', 'column'], target), whole(share, -100, 100)]),
  },
};

const SeriesCollection: ObjectType<OnSheet> = {
  name: 'ChartSeriesCollection',
  items: {
    type: () => Series,
    list: (target) => target.chart.series.map((_, index) => ({ ...target, index })),
  },
  members: {
    add: finder(
      '1.7',
      () => Series,
      (target, _, name) => {
        const { series } = target.chart;
        if (series.length >= MOST_SERIES) invalid(`A chart holds at most ${MOST_SERIES} series.`);
        return { ...target, index: series.push({ name: text(name), colour: series.length }) - 1 };
      },
    ),
  },
};

const TitleFont: ObjectType<OnSheet> = {
  name: 'ChartFont',
  members: { size: checked('1.1', (points) => between(points, 1, 409)), bold: checked('1.1', flag) },
};

function titleText(value: unknown): string {
  return text(value).length > 255 ? invalid('A title holds at most 255 characters.') : text(value);
}

const Title: ObjectType<OnSheet> = {
  name: 'ChartTitle',
  members: {
    text: property(
      '1.1',
      ({ chart }) => chart.title,
      ({ chart }, _, title) => (chart.title = titleText(title)),
    ),
    format: child('1.1', () => ({
      name: 'ChartTitleFormat',
      members: { font: child('1.1', () => TitleFont) },
    })),
  },
};

const Legend: ObjectType<OnSheet> = {
  name: 'ChartLegend',
  members: {
    visible: checked('1.1', flag),
    position: checked('1.1', (side) => oneOf(side, ['Top', 'Bottom', 'Left', 'Right'])),
  },
};

const AxisTitle: ObjectType<OfAxis> = {
  name: 'ChartAxisTitle',
  members: { text: setter('1.1', ({ chart, axis }, _, title) => (chart[`${axis}Title`] = titleText(title))) },
};

function axisEnd(end: 0 | 1): Member<OfAxis> {
  return setter('1.1', (target, _, value) => {
    const limit = between(value, -Number.MAX_VALUE, Number.MAX_VALUE);
    if (target.axis === 'y') return;
    onlyFor(['scatter'], target);
    (target.chart.xRange ??= [limit, limit])[end] = limit;
  });
}

const Axis: ObjectType<OfAxis> = {
  name: 'ChartAxis',
  members: {
    title: child('1.1', () => AxisTitle),
    minimum: axisEnd(0),
    maximum: axisEnd(1),
    tickLabelPosition: checked('1.7', (side) => oneOf(side, ['NextToAxis', 'High', 'Low', 'None'])),
    numberFormat: setter(
      '1.8',
      ({ chart, axis }, _, format) => axis === 'y' && (chart.yFormat = text(format)),
    ),
  },
};

const Axes: ObjectType<OnSheet> = {
  name: 'ChartAxes',
  members: {
    categoryAxis: child(
      '1.1',
      () => Axis,
      (target) => ({ ...target, axis: 'x' }),
    ),
    valueAxis: child(
      '1.1',
      () => Axis,
      (target) => ({ ...target, axis: 'y' }),
    ),
  },
};

function setPosition({ chart }: OnSheet, _: unknown, first: Place, last: Place | null): void {
  const { row, column } = first;
  chart.at = last
    ? { row, column, rows: last.row + last.rows - row, columns: last.column + last.columns - column }
    : { ...chart.at, row, column };
}

const Chart: ObjectType<OnSheet> = {
  name: 'Chart',
  check: ({ sheet, chart }) =>
    sheet.charts.includes(chart) || refuse('ItemNotFound', 'The chart has been deleted.'),
  members: {
    name: property(
      '1.1',
      ({ chart }) => chart.name,
      ({ chart }, _, name) => (chart.name = text(name)),
    ),
    title: child('1.1', () => Title),
    legend: child('1.1', () => Legend),
    axes: child('1.1', () => Axes),
    series: child('1.1', () => SeriesCollection),
    setPosition: action('1.1', setPosition),
    delete: action('1.1', ({ sheet, chart }) =>
      unprotected(sheet).charts.splice(sheet.charts.indexOf(chart), 1),
    ),
  },
};

/** Like Excel, it starts the chart with a series for each column of the source. */
function addChart(sheet: Sheet, _: unknown, excelType: unknown, source: Place, by: unknown): OnSheet {
  oneOf(by, ['Columns']);
  const [type, names] =
    Object.entries<readonly unknown[]>(CHART_TYPES).find(([, pair]) => pair.includes(excelType)) ??
    invalid(`The stand-in draws no ${String(excelType)} chart.`);
  const chart: ChartData = {
    name: `Chart ${sheet.charts.length + 1}`,
    type: type as ChartLook['type'],
    ...(names.indexOf(excelType) > 0 && { stacked: true }),
    title: 'Chart Title',
    xTitle: '',
    yTitle: '',
    series: Array.from({ length: source.columns }, (_, index) => ({
      name: `Series${index + 1}`,
      colour: index,
      y: { ...source, column: source.column + index, columns: 1 },
    })),
    at: { row: 5, column: 5, rows: 15, columns: 8 },
  };
  unprotected(sheet).charts.push(chart);
  return { sheet, chart };
}

export const ChartCollection: ObjectType<Sheet> = {
  name: 'ChartCollection',
  items: { type: () => Chart, list: (sheet) => sheet.charts.map((chart) => ({ sheet, chart })) },
  members: {
    add: finder('1.1', () => Chart, addChart),
    getItem: finder(
      '1.1',
      () => Chart,
      (sheet, _, name) => ({
        sheet,
        chart: named(sheet.charts, text(name)) ?? refuse('ItemNotFound', `There is no chart ${name}.`),
      }),
    ),
  },
};
