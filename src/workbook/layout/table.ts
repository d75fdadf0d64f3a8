import { quoteSheet } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import { columnLetters } from '../../tables/cells.ts';
import type { Cell } from '../../tables/cells.ts';
import type { StyleName } from '../styles.ts';

export interface Column {
  /** What formulas know the column by; the header when left out. Give one wherever the header is a user's text. */
  key?: string;
  header: Cell;
  /** An Excel number format. */
  format?: string | ((row: number) => string | undefined);
  style?: StyleName | ((row: number) => StyleName);
  /** A constant: a label, an age, a year. Users' text goes here and never into a formula. */
  value?: (row: number) => Cell;
  /** Without the `=`. Called once every table is placed, so it may refer to any. `undefined` leaves the row to `value`. */
  formula?: (row: number) => string | undefined;
  /** The result of a formula that refers outside the model, and so cannot be computed here. */
  known?: (row: number) => Cell | undefined;
}

export interface Placement {
  /** Unique on its sheet. */
  heading: string;
  /** Under the last table instead of to its right. The two then share column widths. */
  below?: boolean;
  /** The sheet's column that it starts in, from 0, so that it lines up with a table above or below. */
  column?: number;
  /** Offers the table to other models' slots under this name. */
  output?: string;
}

export interface TableSpec extends Placement {
  rows: number;
  columns: Column[];
  /** One add-in formula that spills the whole table, header included. The columns' formulas are its plain form. */
  spill?: () => string;
}

/** A column's key, or its position from 0. */
type ColumnKey = string | number;

/** A placed table, which gives the references that formulas need. Rows count from 0, below the header. */
export class Table {
  private readonly positions = new Map<string, number>();
  private readonly letters: string[];
  private readonly prefix: string;

  /** `extent` includes the header row. */
  constructor(
    readonly spec: TableSpec,
    readonly extent: Area,
  ) {
    spec.columns.forEach(({ key, header }, index) => {
      if (!this.positions.has(key ?? String(header))) this.positions.set(key ?? String(header), index);
    });
    this.letters = spec.columns.map((_, index) => columnLetters(extent.column + index));
    this.prefix = `${quoteSheet(extent.sheet)}!`;
  }

  get rows(): number {
    return this.spec.rows;
  }

  has(key: string): boolean {
    return this.positions.has(key);
  }

  indexOf(key: ColumnKey): number {
    const index = typeof key === 'number' ? key : this.positions.get(key);
    if (index === undefined || !this.spec.columns[index])
      throw new Error(`"${this.spec.heading}" has no column ${key}.`);
    return index;
  }

  private corner(key: ColumnKey, row: number, columnMark: string, rowMark: string): string {
    if (!(row >= -1 && row < this.rows)) throw new Error(`"${this.spec.heading}" has no row ${row}.`);
    return `${columnMark}${this.letters[this.indexOf(key)]}${rowMark}${this.extent.row + row + 2}`;
  }

  /** `B7`: moves with the formula that holds it. */
  cell(key: ColumnKey, row: number): string {
    return this.prefix + this.corner(key, row, '', '');
  }

  /** `$B$7`: the same cell all the way down a column. */
  fixed(key: ColumnKey, row: number): string {
    return this.prefix + this.corner(key, row, '$', '$');
  }

  header(key: ColumnKey): string {
    return this.fixed(key, -1);
  }

  /** `B7:E7`. */
  row(row: number, first: ColumnKey, last: ColumnKey): string {
    return `${this.cell(first, row)}:${this.corner(last, row, '', '')}`;
  }

  /** `$B$6:$B$30`: the whole column, or its rows `from` to `to` inclusive. */
  column(key: ColumnKey, from = 0, to = this.rows - 1): string {
    return this.range(key, key, from, to);
  }

  /** A column as a worksheet function takes a list: less any inserted row, which could reach it as a 0. */
  list(key: ColumnKey): string {
    return `FILTER(${this.column(key)},${this.column(key)}<>"")`;
  }

  /** `$B$6:$E$30`. */
  range(first: ColumnKey, last: ColumnKey, from = 0, to = this.rows - 1): string {
    return `${this.fixed(first, from)}:${this.corner(last, to, '$', '$')}`;
  }

  /** The table with its header, as a worksheet function takes it. */
  all(): string {
    return this.range(0, this.spec.columns.length - 1, -1);
  }

  /** A column's rows `from` to `to` inclusive, for a chart or a name. */
  area(key: ColumnKey, from = 0, to = this.rows - 1): Area {
    const { sheet, row, column } = this.extent;
    return {
      sheet,
      row: row + 1 + from,
      column: column + this.indexOf(key),
      rows: to - from + 1,
      columns: 1,
    };
  }
}
