// All that the Office.js stand-in needs of a grid. Univer is one such grid; the tests have another, in memory.
import type { Look } from '../hosts/excel/cells.ts';
import type { Block } from '../hosts/excel/session.ts';
import type { Cell } from '../tables/cells.ts';
import type { ChartLook, SeriesSpec } from '../workbook/spec.ts';

export interface Place extends Block {
  sheet: Sheet;
}

export interface Content {
  /** An error is its text, such as `#REF!`. */
  value: Cell;
  /** With its leading `=`. */
  formula?: string;
  spilled?: boolean;
}

export interface CellLook extends Look {
  format: string;
}

export const PLAIN_LOOK: CellLook = {
  bold: false,
  italic: false,
  size: 11,
  colour: '#000000',
  fill: undefined,
  wrap: false,
  align: 'General',
  format: 'General',
};

export interface Series extends Omit<SeriesSpec, 'x' | 'y'> {
  x?: Place;
  y?: Place;
}

export interface Chart extends ChartLook {
  name: string;
  series: Series[];
  at: Block;
}

export type Axis = 'row' | 'column';

/** One object for as long as the sheet exists, whatever it is called. */
export interface Sheet {
  readonly id: string;
  name: string;
  readonly hidden: boolean;
  readonly protected: boolean;
  gridlines: boolean;
  frozen: { rows: number; columns: number };
  readonly charts: Chart[];
  content(row: number, column: number): Content | undefined;
  /** A null value with no formula empties the cell. */
  setContent(row: number, column: number, content: Content): void;
  look(row: number, column: number): CellLook;
  setLook(block: Block, change: Partial<CellLook>): void;
  /** The smallest block that holds every value and formula. */
  used(): Block | undefined;
  /** In points. */
  size(axis: Axis, index: number): number;
  setSize(axis: Axis, index: number, points: number): void;
}

export interface DefinedName {
  name: string;
  /** With its leading `=`. */
  formula: string;
  visible: boolean;
}

export type Happening = 'changed' | 'added' | 'deleted' | 'activated' | 'selected';

export interface Spreadsheet {
  sheets(): Sheet[];
  addSheet(name: string): Sheet;
  deleteSheet(sheet: Sheet): void;
  readonly protected: boolean;
  names(): DefinedName[];
  /** Adds the name, or changes the one so called. */
  setName(name: DefinedName): void;
  deleteName(name: string): void;
  activate(sheet: Sheet): void;
  select(place: Place): void;
  selection(): { active: Place; places: Place[] };
  /** Whether the user is typing in a cell. */
  readonly editing: boolean;
  /** Whether a calculation has begun and not yet shown its results. */
  readonly calculating: boolean;
  /** Ends a batch of changes. Formulas keep their results until `calculate`. */
  commit(): void;
  calculate(): Promise<void>;
  subscribe(listener: (happening: Happening, sheetId: string) => void): void;
}

export function forEachIn(block: Block, visit: (row: number, column: number) => void): void {
  for (let row = block.row; row < block.row + block.rows; row++) {
    for (let column = block.column; column < block.column + block.columns; column++) visit(row, column);
  }
}

export function mapIn<Item>(block: Block, pick: (row: number, column: number) => Item): Item[][] {
  return Array.from({ length: block.rows }, (_, row) =>
    Array.from({ length: block.columns }, (_, column) => pick(block.row + row, block.column + column)),
  );
}

/** The smallest block that holds `block`, if any, and the cell. */
export function including(block: Block | undefined, row: number, column: number): Block {
  if (!block) return { row, column, rows: 1, columns: 1 };
  const [top, left] = [Math.min(block.row, row), Math.min(block.column, column)];
  return {
    row: top,
    column: left,
    rows: Math.max(block.row + block.rows, row + 1) - top,
    columns: Math.max(block.column + block.columns, column + 1) - left,
  };
}

/** Excel matches the names of sheets and ranges in any case. */
export function named<Item extends { name: string }>(items: Item[], name: string): Item | undefined {
  const wanted = name.toLowerCase();
  return items.find((item) => item.name.toLowerCase() === wanted);
}
