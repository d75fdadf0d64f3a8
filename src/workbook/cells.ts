import type { Area } from '../tables/area.ts';
import type { Cell, Grid } from '../tables/cells.ts';
import type { CellRows, CellSpec, SheetSpec } from './spec.ts';

export function putCell(rows: CellRows, row: number, column: number, cell: CellSpec): void {
  (rows[row] ??= [])[column] = cell;
}

export function forEachCell(
  rows: CellRows,
  visit: (cell: CellSpec, row: number, column: number) => void,
): void {
  rows.forEach((cells, row) => cells?.forEach((cell, column) => cell && visit(cell, row, column)));
}

/** An area's cells as a full grid: their values, unless `pick` says otherwise. */
export function gridAt(
  rows: CellRows,
  area: Area,
  pick: (cell: CellSpec, row: number, column: number) => Cell = (cell) => cell.value,
): Grid {
  const grid: Grid = [];
  for (let row = area.row; row < area.row + area.rows; row++) {
    const cells: Cell[] = [];
    for (let column = area.column; column < area.column + area.columns; column++) {
      const cell = rows[row]?.[column];
      cells.push(cell ? pick(cell, row, column) : null);
    }
    grid.push(cells);
  }
  return grid;
}

export function cellArea(sheet: string, row: number, column: number): Area {
  return { sheet, row, column, rows: 1, columns: 1 };
}

/** The areas that a sheet's formulas spill into. */
export function spillsOn({ name, rows }: Pick<SheetSpec, 'name' | 'rows'>): Area[] {
  const spills: Area[] = [];
  forEachCell(rows, ({ spill }, row, column) => spill && spills.push({ sheet: name, row, column, ...spill }));
  return spills;
}
