/** What a cell can hold. A blank is `null`, though hosts may also hand over `''` or, in a worksheet function, 0. */
export type Cell = string | number | boolean | null;

/** The most characters that Excel keeps in a cell, and in a formula. */
export const LONGEST_TEXT = 32_767;
export const LONGEST_FORMULA = 8192;

/** Rows of cells. */
export type Grid = Cell[][];

/** Where a grid's first cell stands. Rows and columns count from 0. A text file has no sheet. */
export interface Origin {
  sheet?: string;
  row: number;
  column: number;
}

/** Cells from the user, with what a message needs to point at one of them. */
export interface Source {
  /** The argument or table, as the user knows it: `prevalence`, `options`. */
  label: string;
  cells: Grid;
  origin?: Origin;
  /** Label and value rows that settle how the table is read: a column's role, the unit, the sex. */
  corrections?: Grid;
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

/** 0 gives A, 26 gives AA. */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** Names one cell of a source: `prevalence, Data!C5 (row 4, column 3)`. */
export function placeOf(source: Source, row: number, column: number): string {
  const { label, cells, origin } = source;
  const position = `row ${row + 1}, column ${column + 1}`;
  if (!origin) return cells.length === 1 && cells[0].length === 1 ? label : `${label}, ${position}`;
  const address = `${columnLetters(origin.column + column)}${origin.row + row + 1}`;
  return origin.sheet === undefined
    ? `${label}, cell ${address} (row ${origin.row + row + 1})`
    : `${label}, ${origin.sheet}!${address} (${position})`;
}

/** A cell as a message quotes it. */
export function quoteCell(cell: Cell | undefined): string {
  if (isBlank(cell)) return 'a blank';
  if (typeof cell !== 'string') return String(cell);
  return `"${cell.slice(0, 40).replace(/\p{Cc}/gu, ' ')}${cell.length > 40 ? '…' : ''}"`;
}
