import { upTo } from '../../numerics/sequences.ts';
import type { Area } from '../../tables/area.ts';
import { isBlank } from '../../tables/cells.ts';
import type { Grid } from '../../tables/cells.ts';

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

/** Finds a table of a known size within its anchor, or `undefined` if it no longer has that size. */
export function locateSized(
  area: Area,
  cells: Grid,
  size: { rows: number; columns: number },
): Located | undefined {
  if (area.rows === size.rows && area.columns === size.columns) return locateWhole(area, cells);
  const located = locateTable(area, cells);
  return located.rows.length === size.rows && located.columns.length === size.columns ? located : undefined;
}

export function extentOf({ sheet, rows, columns }: Located): Area {
  const span = (positions: number[]): number => positions[positions.length - 1] - positions[0] + 1;
  return { sheet, row: rows[0], column: columns[0], rows: span(rows), columns: span(columns) };
}
