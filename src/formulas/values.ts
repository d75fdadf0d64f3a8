import type { Cell, Grid } from '../tables/cells.ts';

/** What an expression gives. A reference, even to one cell, gives a grid. */
export type Value = Cell | Grid;

/** Where Excel would show an error such as `#DIV/0!`. */
export class FormulaError extends Error {}

export function gridOf(value: Value): Grid {
  return Array.isArray(value) ? value : [[value]];
}

function isRange(value: Value): value is Grid {
  return Array.isArray(value) && (value.length > 1 || value[0].length > 1);
}

export function cellOf(value: Value): Cell {
  if (isRange(value)) throw new FormulaError('#VALUE! (a range where one value is needed)');
  return Array.isArray(value) ? value[0][0] : value;
}

export function numberOf(value: Value): number {
  if (typeof value === 'number') return value;
  const cell = cellOf(value);
  if (typeof cell === 'string')
    throw new FormulaError(`#VALUE! (the text "${cell}" where a number is needed)`);
  return Number(cell);
}

export function finite(number: number): number {
  if (!Number.isFinite(number)) throw new FormulaError('#NUM! or #DIV/0!');
  return number;
}

export function textOf(cell: Cell): string {
  return typeof cell === 'boolean' ? String(cell).toUpperCase() : String(cell ?? '');
}

/** Excel's order: numbers, then text in any case, then flags. A blank is like the other side's empty value. */
export function compare(left: Cell, right: Cell): number {
  const ranked = (cell: Cell, other: Cell): [number, number | string] => {
    const value = cell ?? (typeof other === 'string' ? '' : typeof other === 'boolean' ? false : 0);
    if (typeof value === 'string') return [1, value.toLowerCase()];
    return [typeof value === 'number' ? 0 : 2, Number(value)];
  };
  const [[leftRank, a], [rightRank, b]] = [ranked(left, right), ranked(right, left)];
  return leftRank - rightRank || (a < b ? -1 : a > b ? 1 : 0);
}

/** Applies `operation` cell by cell, stretching a single row or column as Excel does inside SUMPRODUCT. */
export function cellwise(left: Value, right: Value, operation: (left: Cell, right: Cell) => Cell): Value {
  if (!isRange(left) && !isRange(right)) return operation(cellOf(left), cellOf(right));
  const [a, b] = [gridOf(left), gridOf(right)];
  const common = (one: number, other: number): number => {
    if (one !== other && one !== 1 && other !== 1) throw new FormulaError('#N/A (ranges of different sizes)');
    return Math.max(one, other);
  };
  const at = (grid: Grid, row: number, column: number): Cell =>
    grid[row % grid.length][column % grid[0].length];
  const columns = common(a[0].length, b[0].length);
  return Array.from({ length: common(a.length, b.length) }, (_, row) =>
    Array.from({ length: columns }, (_, column) => operation(at(a, row, column), at(b, row, column))),
  );
}
