import type { Grid } from '../../../tables/cells.ts';
import type { Sex, TransitionTable } from '../../../tables/types.ts';
import { FINE_CHANCE } from '../../formats.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet, SheetHead } from '../../layout/sheet.ts';
import type { Placement, Table } from '../../layout/table.ts';
import type { ReportChart } from '../../model.ts';
import { excessOverOne } from '../pieces/chances.ts';
import { STATES_CHART } from '../pieces/charts.ts';
import { listTable } from '../pieces/placed.ts';

interface ResultSpec extends Placement {
  /** What the add-in's function gives, header included. */
  grid: Grid;
  spill?: () => string;
  /** The plain form of a cell. Where there is none, the plain form holds its value and marks it as solved. */
  formula?: (row: number, column: number) => string | undefined;
  /** How many columns at the left only label their row. */
  keys: number;
  format?: (column: number) => string | undefined;
}

/** Places the result of a worksheet function, in either form. */
export function placeResult(
  book: Book,
  sheet: Sheet,
  { grid, formula, keys, format, ...spec }: ResultSpec,
): Table {
  const [headers, ...rows] = grid;
  const stored = (row: number, column: number): boolean =>
    book.plain &&
    column >= keys &&
    typeof rows[row][column] === 'number' &&
    formula?.(row, column) === undefined;
  return sheet.table({
    ...spec,
    rows: rows.length,
    columns: headers.map((header, column) => ({
      header,
      format: column < keys ? undefined : format?.(column),
      style: (row) => (stored(row, column) ? 'solved' : 'calculation'),
      value: (row) => rows[row][column],
      formula: (row) => (column < keys ? undefined : formula?.(row, column)),
    })),
  });
}

/** A sheet that is added when it is first asked for. */
export function sheetOnDemand(book: Book, key: string, head: SheetHead): () => Sheet {
  return () => book.sheets.find((sheet) => sheet.key === key) ?? book.sheet(key, head);
}

/** How far the rows are from adding up to 1 over the columns from `first` on. */
export function gapFromOne(table: Table, first: number): string {
  return `SUMPRODUCT(ABS(${excessOverOne(table, first)}))`;
}

export function checkTransitions(book: Book, table: Table, live: number, label = 'transitions'): void {
  const last = table.spec.columns.length - 1;
  book.check(`Every row of the ${label} adds up to 1`, () => gapFromOne(table, last - live));
  book.check(
    `No probability in the ${label} is negative`,
    () => `MIN(0,${table.range(last - live, last)})`,
    1e-12,
  );
}

const ONSET_CHART = {
  type: 'scatter',
  title: 'Leaving the first state alive within a year',
  xTitle: 'Age',
  yTitle: 'Probability',
  yFormat: '0.0%',
} as const;

/** Each sex's series in the table's first year. */
function firstYear({ series }: TransitionTable): TransitionTable['series'] {
  return series.filter(({ year }) => year === series[0].year);
}

export function onsetChart(transitions: TransitionTable): ReportChart {
  const series = firstYear(transitions).map(({ sex, ages, matrices }, colour) => ({
    name: sex,
    colour,
    x: ages,
    y: matrices.map(([row]) => 1 - row[0] - row[row.length - 1]),
  }));
  return { ...ONSET_CHART, series, xRange: [series[0].x[0], series[0].x[series[0].x.length - 1]] };
}

/** Draws onset and each state's mortality by age, from a table of them beside the transitions. */
export function chartTransitions(sheet: Sheet, table: Table, transitions: TransitionTable): void {
  const { states } = transitions;
  const { ages } = transitions.series[0];
  const dead = table.spec.columns.length - 1;
  const shown = firstYear(transitions);
  const items = shown.flatMap((one) =>
    ages.map((age, a) => ({
      sex: one.sex,
      age,
      row: (transitions.series.indexOf(one) * ages.length + a) * states.length,
    })),
  );
  const byAge = listTable(sheet, { heading: `By age${shown[0].year ? `, ${shown[0].year}` : ''}` }, items, [
    { header: 'sex', value: ({ sex }) => sex },
    { header: 'age', value: ({ age }) => age },
    {
      header: 'onset',
      format: FINE_CHANCE,
      formula: ({ row }) => `SUM(${table.row(row, dead - states.length + 1, dead - 1)})`,
    },
    ...states.map((state, from) => ({
      header: `death if ${state}`,
      format: FINE_CHANCE,
      formula: ({ row }: { row: number }) => table.cell(dead, row + from),
    })),
  ]);
  const line = (
    name: string,
    column: number,
    s: number,
    colour: number,
  ): Sheet['charts'][number]['series'][number] => {
    const rows = [s * ages.length, (s + 1) * ages.length - 1];
    return { name, colour, x: byAge.area('age', ...rows), y: byAge.area(column, ...rows) };
  };
  const look = { ...ONSET_CHART, xRange: [ages[0], ages[ages.length - 1]] as [number, number] };
  sheet.chart({ ...look, series: shown.map(({ sex }, s) => line(sex, 2, s, s)) });
  shown.forEach(({ sex }, s) =>
    sheet.chart({
      ...look,
      title: `Dying within a year, ${sex}`,
      series: states.map((state, from) => line(state, 3 + from, s, from)),
    }),
  );
}

/** Draws a projection, whose rows run by year and then sex, from a table of its totals by year. */
export function chartProjection(sheet: Sheet, table: Table, states: string[], sexes: Sex[]): void {
  const starts = Array.from({ length: table.rows / sexes.length }, (_, year) => year * sexes.length);
  const totals = listTable(sheet, { heading: 'Both sexes' }, starts, [
    { header: 'year', format: '0', formula: (row) => table.cell(0, row) },
    ...states.map((header, state) => ({
      header,
      format: '#,##0',
      formula: (row: number) => sexes.map((_, s) => table.cell(2 + state, row + s)).join('+'),
    })),
  ]);
  sheet.chart({
    ...STATES_CHART,
    series: states.map((name, state) => ({
      name,
      colour: state,
      x: totals.area(0),
      y: totals.area(1 + state),
    })),
  });
}
