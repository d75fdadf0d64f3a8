import { upTo } from '../../numerics/sequences.ts';
import type { Area } from '../../tables/area.ts';
import { isBlank } from '../../tables/cells.ts';
import type { Cell, Grid } from '../../tables/cells.ts';

/** A table's cells with the sheet row and column of each, which need not be adjacent once a user has inserted some. */
export interface Located {
  sheet: string;
  rows: number[];
  columns: number[];
  cells: Grid;
}

/** A table that other models can follow. */
export interface Output extends Located {
  /** One formula fills it. */
  spilled: boolean;
}

function picked(area: Area, cells: Grid, rows: number[], columns: number[]): Located {
  return {
    sheet: area.sheet,
    rows: rows.map((row) => area.row + row),
    columns: columns.map((column) => area.column + column),
    cells: rows.map((row) => columns.map((column) => cells[row][column])),
  };
}

export function locateWhole(area: Area, cells: Grid): Located {
  return picked(area, cells, upTo(area.rows), upTo(area.columns));
}

/** Leaves out what a user inserted: rows with nothing in the first column, and columns without a header. */
export function locateTable(area: Area, cells: Grid): Located {
  const rows = upTo(area.rows).filter((row) => !isBlank(cells[row][0]));
  const columns = upTo(area.columns).filter((column) => !isBlank(cells[0][column]));
  return picked(area, cells, rows, columns);
}

/** What a table had along its top and down its first column when it was written. */
interface Margins {
  headers: Cell[];
  labels: Cell[];
}

/** Which of `lines` are the table's own: all, if as many as `wanted`; else those marked alike, if there is no doubt. */
function ownLines(lines: number[], marks: Cell[], wanted: Cell[]): number[] | undefined {
  if (lines.length === wanted.length) return lines;
  const matching = (order: number[], sought: Cell[]): number[] => {
    const found: number[] = [];
    for (const line of order) if (marks[line] === sought[found.length]) found.push(lines[line]);
    return found;
  };
  const forwards = matching(upTo(lines.length), wanted);
  const backwards = matching(upTo(lines.length).reverse(), [...wanted].reverse()).reverse();
  return forwards.length === wanted.length && forwards.join() === backwards.join() ? forwards : undefined;
}

/** Finds a known table within its anchor, less what a user inserted, even under a header or a label of their own. */
export function locateKnown(area: Area, cells: Grid, { headers, labels }: Margins): Located | undefined {
  if (area.rows === labels.length && area.columns === headers.length) return locateWhole(area, cells);
  const filled = locateTable({ ...area, row: 0, column: 0 }, cells);
  const rows = ownLines(filled.rows, marginsOf(filled.cells).labels, labels);
  const columns = ownLines(filled.columns, marginsOf(filled.cells).headers, headers);
  return rows && columns && picked(area, cells, rows, columns);
}

export function marginsOf(cells: Grid): Margins {
  return { headers: cells[0] ?? [], labels: cells.map(([label]) => label) };
}

export function extentOf({ sheet, rows, columns }: Located): Area {
  const span = (positions: number[]): number => positions[positions.length - 1] - positions[0] + 1;
  return { sheet, row: rows[0], column: columns[0], rows: span(rows), columns: span(columns) };
}
