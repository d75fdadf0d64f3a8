import type { CellRows, CellSpec, SheetSpec } from '../spec.ts';
import { sizedFormat } from '../sized-format.ts';
import { placeCharts } from './place-charts.ts';
import type { Sheet } from './sheet.ts';
import type { Table } from './table.ts';
import { LINE_HEIGHT, ONE_LINE, wrappedHeight } from './wrapping.ts';

// Widths are in characters and heights in points.
const NARROWEST = 9;
const WIDEST_LABEL = 48;
const LONGEST_KEY = 24;
const SHORT_HEADER = 13;
const PARAGRAPH = 96;
/** Column A also holds labels, which must stay near their figures. */
const FIRST_PARAGRAPH = 62;
const GAP = 3;

function bodyOf(rows: CellRows, { extent }: Table, column: number): CellSpec[] {
  const body = rows.slice(extent.row + 1, extent.row + extent.rows).map((cells) => cells?.[column]);
  return body.filter((cell) => cell !== undefined);
}

function formatFor(numbers: number[]): string | undefined {
  const largest = numbers.reduce((most, number) => Math.max(most, Math.abs(number)), 0);
  if (largest >= 1e15) return '0.000E+00';
  if (numbers.every(Number.isInteger)) return largest >= 10_000 ? '#,##0' : undefined;
  if (largest >= 10_000) return '#,##0';
  return largest >= 20 ? '#,##0.00' : '0.00000';
}

function formatColumn(cells: CellSpec[], mixed: boolean): void {
  const bare = cells.filter((cell) => cell.format === undefined && typeof cell.value === 'number');
  const common = formatFor(bare.map((cell) => Number(cell.value)));
  for (const cell of bare) {
    // An input shows as it was typed.
    const format = !mixed ? common : cell.style === 'input' ? undefined : formatFor([Number(cell.value)]);
    if (format) cell.format = format;
  }
}

/** Left-aligned text would run into the right-aligned numbers before it. */
function centreKeys(cells: CellSpec[], before: CellSpec[]): void {
  const isKey = ({ value, style }: CellSpec): boolean =>
    (style === 'label' || style === 'calculation') &&
    typeof value !== 'number' &&
    String(value).length <= LONGEST_KEY;
  if (
    cells.every(isKey) &&
    before.some(({ value }) => typeof value === 'number' || typeof value === 'boolean')
  )
    for (const cell of cells) cell.style = 'key';
}

/** Where the text stays on the left, the numbers before it leave a space. */
function padNumbers(cells: CellSpec[], after: CellSpec[]): void {
  const texts = after.filter(({ value, style }) => typeof value === 'string' && style !== 'key');
  if (texts.length <= after.length / 2) return;
  for (const cell of cells) {
    if (typeof cell.value === 'number' && !cell.format?.endsWith('_)'))
      cell.format = `${cell.format ?? 'General'}_)`;
  }
}

function shownLength({ value, format }: CellSpec): number {
  if (typeof value !== 'number') return String(value ?? '').length;
  if (format === undefined || format.startsWith('General')) return Math.min(String(value).length, 11);
  if (format.includes('E+')) return format.length;
  const digits = Math.floor(Math.log10(Math.max(1, Math.abs(value) * (format.includes('%') ? 100 : 1)))) + 1;
  const trimmings = format.split(';')[0].replace(/^[#,0]+/, '').length;
  // Room for a sign, and for a result to grow tenfold when an assumption changes.
  return digits + (format.includes(',') ? Math.floor(digits / 3) : 0) + trimmings + 2;
}

function columnWidth(header: string, cells: CellSpec[], widest: number): number {
  let width = Math.max(
    NARROWEST,
    ...header.split(' ').map((word) => word.length + 3),
    // A short header stays on one line, and a long one takes two or three.
    header.length <= SHORT_HEADER ? header.length + 3 : Math.ceil(header.length / 2) + 2,
  );
  for (const cell of cells) {
    const length = shownLength(cell) + 2;
    if (length > WIDEST_LABEL && (cell.style === 'calculation' || cell.style === 'label'))
      cell.style = 'paragraph';
    width = Math.max(width, Math.min(length, widest));
  }
  return width;
}

function columnWidths(sheet: Sheet, rows: CellRows): number[] {
  const widths: number[] = Array<number>(sheet.width).fill(GAP);
  for (const table of sheet.tables) {
    const body = table.spec.columns.flatMap((_, index) => bodyOf(rows, table, table.extent.column + index));
    const sized = sizedFormat(body);
    for (const cell of body) if (cell.format) cell.format = sized(cell.format);
    table.spec.columns.forEach(({ header }, index) => {
      const column = table.extent.column + index;
      const cells = bodyOf(rows, table, column);
      formatColumn(cells, header === 'value');
      const before = bodyOf(rows, table, column - 1);
      centreKeys(cells, before);
      padNumbers(before, cells);
      const widest = column === 0 ? FIRST_PARAGRAPH : PARAGRAPH;
      widths[column] = Math.max(widths[column], columnWidth(String(header), cells, widest));
    });
  }
  for (const { spec, extent } of sheet.tables.filter((table) => !sheet.unheaded.has(table))) {
    // A heading runs on only as far as the next table's.
    const next = sheet.tables.find(
      (other) => !sheet.unheaded.has(other) && other.extent.column > extent.column,
    );
    if (!next) continue;
    const room = widths.slice(extent.column, next.extent.column).reduce((sum, width) => sum + width, 0);
    widths[extent.column] += Math.max(0, Math.ceil(spec.heading.length * 1.15) - room);
  }
  return widths;
}

function rowHeights(sheet: Sheet, rows: CellRows, widths: number[]): Record<number, number> {
  const heights: Record<number, number> = { 0: 24 };
  for (const { extent } of sheet.tables) {
    for (let row = extent.row; row < extent.row + extent.rows; row++) {
      for (let column = extent.column; column < extent.column + extent.columns; column++) {
        const cell = rows[row]?.[column];
        if (cell?.style !== 'header' && cell?.style !== 'paragraph') continue;
        const height = wrappedHeight(cell, widths[column]);
        if (height > (heights[row] ?? ONE_LINE)) heights[row] = height;
      }
    }
  }
  return heights;
}

/** Fits number formats, widths, heights and charts to a sheet's computed cells. */
export function dressSheet(sheet: Sheet, rows: CellRows): SheetSpec {
  const widths = columnWidths(sheet, rows);
  const heights = rowHeights(sheet, rows, widths);
  const oneHeaderRow =
    sheet.tables.length > 0 && sheet.tables.every(({ extent }) => extent.row === sheet.headRows + 1);
  return {
    name: sheet.name,
    rows,
    rowHeights: heights,
    charts: placeCharts(sheet, widths, (row) => (heights[row] ?? LINE_HEIGHT) / LINE_HEIGHT),
    columnWidths: widths,
    freeze: { rows: sheet.headRows + (oneHeaderRow ? 2 : 0), columns: 0 },
  };
}
