import type { Cell, Grid } from '../../tables/cells.ts';
import type { ChartLook, SeriesSpec } from '../spec.ts';
import type { StyleName } from '../styles.ts';
import { Table } from './table.ts';
import type { Placement, TableSpec } from './table.ts';

export interface SheetHead {
  title: string;
  /** One line each, of up to some 120 characters: what the sheet shows and how. */
  notes?: string[];
  /** A main result: its tab comes straight after the Summary. */
  leads?: true;
  /** Keeps column A for the charts, where tables both long and wide would push them out of sight. */
  chartsFirst?: true;
}

/** Breaks a text into notes. */
export function noteLines(text: string): string[] {
  return text.match(/\S.{0,119}(?=\s|$)/g) ?? [];
}

interface BlockSpec extends Placement {
  /** `input` unless an optimiser or a simulation made the values. Rows count from 0, below the header. */
  style?: StyleName | ((row: number, column: number) => StyleName);
  /** For every fractional number, or by header. Without one, a format is chosen from each column's values. */
  format?: string | Record<string, string>;
}

export type Chart = ChartLook & { series: SeriesSpec[] };

/** Tables flow from left to right under one frozen header row; charts go in the nearest free place. */
export class Sheet {
  readonly tables: Table[] = [];
  readonly charts: Chart[] = [];
  /** The tables that hold blocks, by block key. */
  readonly blocks = new Map<string, Table>();
  /** Tables whose heading is not shown. */
  readonly unheaded = new Set<Table>();
  /** The title, the notes and the line for alerts. */
  readonly headRows: number;
  /** The first column that no table uses. */
  width: number;

  constructor(
    readonly key: string,
    readonly name: string,
    readonly head: SheetHead,
    private readonly blockCells: (key: string) => Grid,
  ) {
    this.headRows = (head.notes?.length ?? 0) + 2;
    this.width = head.chartsFirst ? 1 : 0;
  }

  table(spec: TableSpec): Table {
    if (this.tables.some((table) => table.spec.heading === spec.heading)) {
      throw new Error(`Sheet ${this.key} has two tables headed "${spec.heading}".`);
    }
    const above = spec.below ? this.tables.at(-1)?.extent : undefined;
    const row = above ? above.row + above.rows + 2 : this.headRows + 1;
    const column = spec.column ?? above?.column ?? (this.width && this.width + 1);
    const table = new Table(spec, {
      sheet: this.name,
      row,
      column,
      rows: spec.rows + 1,
      columns: spec.columns.length,
    });
    this.width = Math.max(this.width, column + spec.columns.length);
    this.tables.push(table);
    return table;
  }

  /** Places one of the model's blocks. Where its slot is linked to another model, the cells follow that model's. */
  block(key: string, { style = 'input', format, ...placement }: BlockSpec): Table {
    const [headers, ...rows] = this.blockCells(key);
    const fractional = (column: number): boolean =>
      rows.some((cells) => typeof cells[column] === 'number' && !Number.isInteger(cells[column]));
    const table = this.table({
      ...placement,
      rows: rows.length,
      columns: headers.map((header, column) => ({
        header,
        format:
          typeof format === 'string' ? (fractional(column) ? format : undefined) : format?.[String(header)],
        style: typeof style === 'string' ? style : (row: number) => style(row, column),
        value: (row: number): Cell => rows[row][column] ?? null,
      })),
    });
    this.blocks.set(key, table);
    return table;
  }

  /** Explains each row of the table placed last, in a column of its own that is no part of the table. */
  remarks(table: Table, remark: (row: number) => Cell): void {
    const { row, column, rows, columns } = table.extent;
    const spec: TableSpec = {
      heading: `${table.spec.heading}: meaning`,
      rows: table.rows,
      columns: [{ header: 'meaning', style: 'paragraph', value: remark }],
    };
    const remarks = new Table(spec, { sheet: this.name, row, column: column + columns, rows, columns: 1 });
    this.tables.splice(-1, 0, remarks);
    this.unheaded.add(remarks);
    this.width = Math.max(this.width, column + columns + 1);
  }

  /** A few labelled results, one a row. */
  figures(placement: Placement, figures: { label: string; formula: () => string; format?: string }[]): Table {
    return this.table({
      ...placement,
      rows: figures.length,
      columns: [
        { header: 'figure', value: (row) => figures[row].label },
        { header: 'value', formula: (row) => figures[row].formula(), format: (row) => figures[row].format },
      ],
    });
  }

  chart(chart: Chart): void {
    this.charts.push(chart);
  }
}
