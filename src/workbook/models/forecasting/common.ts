import { distinct } from '../../../demography/series.ts';
import type { Cell, Grid } from '../../../tables/cells.ts';
import type { OptionSpecs } from '../../../tables/options.ts';
import { readTable } from '../../../tables/read.ts';
import { records } from '../../../tables/records.ts';
import { MISSING } from '../../../tables/write.ts';
import type { Book, Settings } from '../../layout/book.ts';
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

/** Three or four digits, with thousands marked. */
export const shown = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: Math.abs(value) < 100 ? 3 : 4 });

/** Keys are labels; what was found is green. */
export const solvedFrom =
  (firstValue: number) =>
  (_: number, column: number): 'label' | 'solved' =>
    column < firstValue ? 'label' : 'solved';

/** A sheet of settings, and one of every table given. */
export function placeInputs(book: Book, blocks: Tables, slots: TableSlot[], specs: OptionSpecs): Settings {
  const settings = book.settings(
    book.sheet('Settings', { title: 'Settings', notes: ['After changing a setting, run the model again.'] }),
    specs,
  );
  const sheet = book.sheet('Inputs', {
    title: 'Inputs',
    notes: ['The tables as they were understood. After changing one, run the model again.'],
  });
  for (const { key, label } of slots) if (blocks[key]) sheet.block(key, { heading: label });
  return settings;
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
