import { columnLetters } from './cells.ts';

/** A rectangle of cells. `row` and `column` count from 0. */
export interface Area {
  sheet: string;
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export function quoteSheet(sheet: string): string {
  return `'${sheet.replaceAll("'", "''")}'`;
}

/** `B2:C5`, or `$B$2:$C$5` when absolute. */
export function localAddress({ row, column, rows, columns }: Omit<Area, 'sheet'>, absolute = false): string {
  const mark = absolute ? '$' : '';
  const corner = (r: number, c: number): string => `${mark}${columnLetters(c)}${mark}${r + 1}`;
  const first = corner(row, column);
  return rows === 1 && columns === 1 ? first : `${first}:${corner(row + rows - 1, column + columns - 1)}`;
}

/** `'Sheet 1'!B2:C5`. */
export function fullAddress(area: Area, absolute = false): string {
  return `${quoteSheet(area.sheet)}!${localAddress(area, absolute)}`;
}

export function columnNumber(letters: string): number {
  let number = 0;
  for (const letter of letters.toUpperCase()) number = number * 26 + letter.charCodeAt(0) - 64;
  return number - 1;
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;
const ADDRESS =
  /^(?:(?:'((?:[^']|'')+)'|([^'!]+))!)?\$?([A-Z]{1,3})(?:\$?(\d+))?(?::\$?([A-Z]{1,3})(?:\$?(\d+))?)?$/i;

/** Reads `Data!$A$1:F20`, `B2` or `A:C`; `undefined` for anything else. `sheet` serves where none is named. */
export function parseAddress(address: string, sheet = ''): Area | undefined {
  const match = ADDRESS.exec(address.trim());
  if (!match) return undefined;
  const [, quoted, bare, left, top, right, bottom] = match as (string | undefined)[];
  const wholeColumns = top === undefined;
  if (right === undefined ? wholeColumns : wholeColumns !== (bottom === undefined)) return undefined;
  const rows = wholeColumns ? [0, SHEET_ROWS - 1] : [Number(top) - 1, Number(bottom ?? top) - 1];
  const columns = [columnNumber(left ?? ''), columnNumber(right ?? left ?? '')];
  if (Math.min(...rows) < 0) return undefined;
  return {
    sheet: quoted?.replaceAll("''", "'") ?? bare ?? sheet,
    row: Math.min(...rows),
    column: Math.min(...columns),
    rows: Math.abs(rows[1] - rows[0]) + 1,
    columns: Math.abs(columns[1] - columns[0]) + 1,
  };
}

export function contains(area: Area, sheet: string, row: number, column: number): boolean {
  const inRows = row >= area.row && row < area.row + area.rows;
  return area.sheet === sheet && inRows && column >= area.column && column < area.column + area.columns;
}
