import { keysOf } from '../../../demography/grids.ts';
import type { Cell } from '../../../tables/cells.ts';
import type { AgeBand, SeriesKey } from '../../../tables/types.ts';
import { MISSING } from '../../../tables/write.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Column, Table, TableSpec } from '../../layout/table.ts';

/** A tidy table on a sheet, with its typed form. Both hold the same rows in the same order. */
export interface Placed<Data> {
  table: Table;
  data: Data;
}

/** Gives the row at which each group starts, when groups follow one another. */
export function firstRows<Group>(
  groups: Group[],
  sizeOf: (group: Group) => number,
): (group: Group) => number {
  const starts = new Map<Group, number>();
  let row = 0;
  for (const group of groups) {
    starts.set(group, row);
    row += sizeOf(group);
  }
  return (group) => {
    const start = starts.get(group);
    if (start === undefined) throw new Error('The table holds no such series.');
    return start;
  };
}

export function seriesRows<Series extends { rows: AgeBand[] }>(series: Series[]): (one: Series) => number {
  return firstRows(series, ({ rows }) => rows.length);
}

/** A column whose cells depend on what their row stands for. */
export interface Field<Item> {
  key?: string;
  header: Cell;
  format?: string;
  style?: Column['style'];
  value?: (item: Item, row: number) => Cell;
  formula?: (item: Item, row: number) => string | undefined;
}

/** Places a table with one row an item. A field that is `false` or missing is left out. */
export function listTable<Item>(
  sheet: Sheet,
  spec: Omit<TableSpec, 'rows' | 'columns'>,
  items: Item[],
  fields: (Field<Item> | false | undefined)[],
): Table {
  const columns = fields.flatMap((field) => {
    if (!field) return [];
    const { value, formula } = field;
    return {
      ...field,
      value: value && ((row: number) => value(items[row], row)),
      formula: formula && ((row: number) => formula(items[row], row)),
    };
  });
  return sheet.table({ ...spec, rows: items.length, columns });
}

/** Sex, and year and group where the series have them. */
export function keyFields(series: SeriesKey[]): Field<{ series: SeriesKey }>[] {
  return keysOf(series).map((key) => ({ header: key, value: (item) => item.series[key] ?? MISSING }));
}
