// Univer's core has no charts, so the playground keeps them itself.
import type { Block } from '../hosts/excel/session.ts';
import type { Area } from '../tables/area.ts';
import type { Cell } from '../tables/cells.ts';
import type { ReportChart } from '../workbook/model.ts';
import type { ChartSpec } from '../workbook/spec.ts';
import { mapIn, named } from './spreadsheet.ts';
import type { Axis, Chart, Place, Series, Sheet } from './spreadsheet.ts';

/** Follows `count` lines inserted before line `at`, or removed from there when negative, as a reference would. */
function shift(block: Block, axis: Axis, at: number, count: number): void {
  const start = block[axis];
  const end = start + block[`${axis}s`];
  const newStart = start < at ? start : Math.max(at, start + count);
  const newEnd = end <= at ? end : Math.max(at, end + count);
  block[axis] = newStart;
  block[`${axis}s`] = newEnd - newStart;
}

export function moveCharts(sheets: Sheet[], changed: Sheet, axis: Axis, at: number, count: number): void {
  for (const chart of changed.charts) {
    const size = chart.at[`${axis}s`];
    shift(chart.at, axis, at, count);
    chart.at[`${axis}s`] = size;
  }
  const places = sheets.flatMap(({ charts }) =>
    charts.flatMap(({ series }) => series.flatMap(({ x, y }) => [x, y])),
  );
  for (const place of new Set(places)) if (place?.sheet === changed) shift(place, axis, at, count);
}

/** The series whose cells are all still there. */
function drawn({ series }: Chart, sheets: Sheet[]): (Series & { x: Place; y: Place })[] {
  const present = (place?: Place): place is Place =>
    !!place && place.rows * place.columns > 0 && sheets.includes(place.sheet);
  return series.flatMap(({ x, y, ...rest }) => (present(x) && present(y) ? { ...rest, x, y } : []));
}

export function chartFromSpec(spec: ChartSpec, name: string, sheets: Sheet[]): Chart {
  const placeOf = (area: Area): Place | undefined => {
    const sheet = named(sheets, area.sheet);
    return sheet && { ...area, sheet };
  };
  return {
    ...spec,
    name,
    series: spec.series.map((one) => ({ ...one, x: placeOf(one.x), y: placeOf(one.y) })),
  };
}

export function chartToSpec(chart: Chart, sheets: Sheet[]): ChartSpec {
  const areaOf = (place: Place): Area => ({ ...place, sheet: place.sheet.name });
  return {
    ...chart,
    series: drawn(chart, sheets).map((one) => ({ ...one, x: areaOf(one.x), y: areaOf(one.y) })),
  };
}

/** The chart with its cells' present values. A point that is not a number is left out. */
export function plotted(chart: Chart, sheets: Sheet[]): ReportChart {
  const valuesOf = (place: Place): Cell[] =>
    mapIn(place, (row, column) => place.sheet.content(row, column)?.value ?? null).flat();
  const series = drawn(chart, sheets).map((one) => {
    const xs = valuesOf(one.x);
    const points = valuesOf(one.y).flatMap((y, index) => {
      const x = xs[index];
      return typeof y === 'number' && (typeof x === 'number' || typeof x === 'string') ? { x, y } : [];
    });
    return { ...one, x: points.map(({ x }) => x), y: points.map(({ y }) => y) };
  });
  return { ...chart, series };
}
