import type { Quantity } from '../../../demography/forecast/settings.ts';
import { distinct } from '../../../demography/series.ts';
import type { Cell, Grid } from '../../../tables/cells.ts';
import type { OptionSpecs } from '../../../tables/options.ts';
import { readTable } from '../../../tables/read.ts';
import { records } from '../../../tables/records.ts';
import type { SeriesKey } from '../../../tables/types.ts';
import { MISSING } from '../../../tables/write.ts';
import type { Book, Settings } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import type { ReportChart, TableSlot, Tables } from '../../model.ts';
import type { SeriesSpec } from '../../spec.ts';

export type Row = Record<string, Cell>;

/** A block's rows by header, each with its `row` in the placed table. */
export function rowsOf(grid: Grid): (Row & { row: number })[] {
  return records(grid).map((record, row) => Object.assign(record, { row }));
}

/** `male`, `Malay female` or `all`. */
export const nameOf = ({ sex, group }: Row): string =>
  [group, sex].filter((part) => part && part !== MISSING && part !== 'both').join(' ') || 'all';

/** Tells one population's year from another's, whether it is a series or a block's row. */
export const yearKey = ({ sex, year, group = MISSING }: Row | SeriesKey): string => `${sex}|${year}|${group}`;

export const SUMMARY_FORMATS: Record<Quantity, string> = {
  mortality: '0.00',
  fertility: '0.000',
  migration: '#,##0',
};

/** Three or four digits, with thousands marked. */
export const shown = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: Math.abs(value) < 100 ? 3 : 4 });

/** Keys are labels; what was found is green. */
export const solvedFrom =
  (firstValue: number) =>
  (_: number, column: number): 'label' | 'solved' =>
    column < firstValue ? 'label' : 'solved';

/** The settings with their sheet, and the tables given. */
export interface Inputs {
  settings: Settings;
  sheet: Sheet;
  table(key: string): Table;
}

/** A sheet of settings, and one of every table given. `follows` says what recalculates from them. */
export function placeInputs(
  book: Book,
  blocks: Tables,
  slots: TableSlot[],
  specs: OptionSpecs,
  follows?: string,
): Inputs {
  const sheet = book.sheet('Settings', {
    title: 'Settings',
    notes: ['After changing a setting, run the model again.'],
  });
  const settings = book.settings(sheet, specs);
  const given = book.sheet('Inputs', {
    title: 'Inputs',
    notes: [
      'The tables as they were understood. After changing one, run the model again.',
      ...(follows ? [follows] : []),
    ],
  });
  const tables = new Map(
    slots.flatMap(({ key, label }) =>
      blocks[key] ? [[key, given.block(key, { heading: label })] as const] : [],
    ),
  );
  return {
    settings,
    sheet,
    table(key) {
      const table = tables.get(key);
      if (!table) throw new Error(`The model has no table "${key}".`);
      return table;
    },
  };
}

/** Puts the settings and the inputs after the working, which was placed later because it refers to them. */
export function inputsLast({ sheets }: Book): void {
  const late = ({ key }: Sheet): number => Number(key === 'Settings' || key === 'Inputs');
  sheets.sort((a, b) => late(a) - late(b));
}

/** One line of a chart, as rows of a grid that follow one another. */
export interface Line extends Pick<SeriesSpec, 'name' | 'colour' | 'look'> {
  rows: (Row & { row: number })[];
  x: string;
  y: string;
}

export function sheetSeries(table: Table, lines: Line[]): SeriesSpec[] {
  return lines
    .filter(({ rows }) => rows.length > 0)
    .map(({ rows, x, y, ...look }) => {
      const [first, last] = [rows[0].row, rows[rows.length - 1].row];
      return { ...look, x: table.area(x, first, last), y: table.area(y, first, last) };
    });
}

export function reportSeries(lines: Line[]): ReportChart['series'] {
  return lines.map(({ rows, x, y, ...look }) => ({
    ...look,
    x: rows.map((row) => Number(row[x])),
    y: rows.map((row) => Number(row[y])),
  }));
}

export function yearRange(rows: Row[]): [number, number] {
  const years = distinct(rows.map(({ year }) => Number(year)));
  return [5 * Math.floor(Math.min(...years) / 5), 5 * Math.ceil(Math.max(...years) / 5)];
}

/** The tidy copy of each given table whose slot names its kind. */
export function tidyCopies(tables: Tables, slots: TableSlot[]): Record<string, Grid> {
  return Object.fromEntries(
    slots.flatMap(({ key, kind }) => {
      const source = tables[key];
      return source && kind ? [[key, readTable(source, kind).grid]] : [];
    }),
  );
}
