import { range } from '../../numerics/sequences.ts';
import type { Cell } from '../cells.ts';
import { parseYear } from '../text/dates.ts';
import { isVoid } from '../trim.ts';
import { isFigure } from './view.ts';
import type { View } from './view.ts';

/** One of the tables that stand side by side, or the only one. */
export interface Panel {
  view: View;
  ageColumn: number;
  /** All but the ages, from left to right. */
  columns: number[];
}

const SEARCHED_ROWS = 400;

/** A panel with no labels of its own shares those of the first. */
export function splitPanels(view: View, ageColumns: number[]): Panel[] {
  const { top, bottom, left, right } = view.extent;
  const rows = ageColumns.length > 1 ? range(top, Math.min(bottom, top + SEARCHED_ROWS)) : [];
  const holdsFigures = (column: number): boolean =>
    rows.some((row) => isFigure(view.at(row, column)) && parseYear(view.at(row, column)) === undefined);
  const starts = ageColumns.map((column, index) => {
    if (index === 0) return left;
    while (column - 1 > ageColumns[index - 1] + 1 && !holdsFigures(column - 1)) column--;
    return column;
  });
  return ageColumns.map((ageColumn, index) => {
    const own = range(starts[index], starts[index + 1] ?? right).filter((column) => column !== ageColumn);
    const labelled = own.some(
      (column) => column < ageColumn && rows.some((row) => !isVoid(view.at(row, column))),
    );
    return {
      view,
      ageColumn,
      columns: index === 0 || labelled ? own : [...range(left, ageColumns[0]), ...own],
    };
  });
}

export function hasFigures({ view, columns }: Panel, row: number): boolean {
  return columns.some((column) => isFigure(view.at(row, column)));
}

/** What a row holds apart from its age. */
export function filledCells({ view, columns }: Panel, row: number): Cell[] {
  return columns.map((column) => view.at(row, column)).filter((cell) => !isVoid(cell));
}

/** A row as one line of text. A merged cell may repeat its text in each of its columns. */
export function lineText({ view, ageColumn, columns }: Panel, row: number): string {
  const texts = [...columns, ageColumn].sort((a, b) => a - b).map((column) => view.text(row, column));
  return [...new Set(texts)].filter(Boolean).join(' ');
}
