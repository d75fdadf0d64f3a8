import type { ChartSpec } from '../spec.ts';
import type { Sheet } from './sheet.ts';

type Box = ChartSpec['at'];

// Widths are in characters. Heights are in lines, as a row of wrapped text takes several.
const CHART = { width: 68, lines: 19 };
const SCREEN = { width: 160, lines: 38 };
const GAP = 3;
const EMPTY_COLUMN = 10;
/** Readers scroll down more readily than across. */
const SIDEWAYS = 2;

/**
 * Puts each chart in the free place that takes least scrolling: under a table, or beside them all. Lengthens
 * `widths` to cover the charts.
 */
export function placeCharts(sheet: Sheet, widths: number[], linesIn: (row: number) => number): ChartSpec[] {
  if (sheet.charts.length === 0) return [];
  if (sheet.head.chartsFirst) widths[0] = CHART.width;
  if (sheet.tables.length > 0) widths.push(GAP);
  const edgeOf = (column: number): number =>
    Array.from({ length: column }, (_, index) => widths[index] ?? EMPTY_COLUMN).reduce((a, b) => a + b, 0);
  const taken: Box[] = sheet.tables.map(({ extent }) => extent);
  const lanes = new Set([0, ...taken.map(({ column }) => column), widths.length]);

  const boxIn = (column: number): Box => {
    let columns = 1;
    while (edgeOf(column + columns) - edgeOf(column) < CHART.width) columns++;
    const above = taken.filter((box) => box.column < column + columns && column < box.column + box.columns);
    const row = Math.max(sheet.headRows + 2, ...above.map((box) => box.row + box.rows + 1));
    let rows = 0;
    for (let lines = 0; lines < CHART.lines; rows++) lines += linesIn(row + rows);
    return { row, column, rows, columns };
  };
  const across = ({ column, columns }: Box): number =>
    Math.max(0, edgeOf(column + columns) / SCREEN.width - 1);
  const scrolling = (box: Box): number =>
    SIDEWAYS * across(box) + Math.max(0, (box.row + box.rows) / SCREEN.lines - 1);

  return sheet.charts.map((chart) => {
    const [at] = [...lanes]
      .map(boxIn)
      .sort((a, b) => scrolling(a) - scrolling(b) || a.row - b.row || a.column - b.column);
    taken.push(at);
    const next = at.column + at.columns;
    while (widths.length < next) widths.push(EMPTY_COLUMN);
    if (edgeOf(next) + CHART.width <= SCREEN.width) lanes.add(next);
    return { ...chart, at };
  });
}
