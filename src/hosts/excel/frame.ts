import { SHEET_COLUMNS, SHEET_ROWS } from '../../tables/area.ts';
import type { SheetSpec } from '../../workbook/spec.ts';
import { CALL_BYTES } from './batch.ts';
import type { Batch } from './batch.ts';
import { blockOf, EXTENT } from './session.ts';

/** A sheet's column widths and row heights, in points by index, and its frozen panes. */
export interface Frame {
  widths: [number, number][];
  heights: [number, number][];
  freeze: SheetSpec['freeze'];
}

/** A digit of the default font is 7 pixels wide, a cell adds 5, and a pixel is 0.75 points. */
export const pointsOf = (characters: number): number => (characters * 7 + 5) * 0.75;

export function frameOf({ columnWidths, rowHeights, freeze }: SheetSpec): Frame {
  return {
    widths: columnWidths.flatMap((width, column): Frame['widths'] =>
      width ? [[column, pointsOf(width)]] : [],
    ),
    heights: Object.entries(rowHeights).map(([row, height]) => [Number(row), height]),
    freeze,
  };
}

/** The present size of the rows and columns that `next` would change. */
export async function readFrame(batch: Batch, sheet: Excel.Worksheet, next: Frame): Promise<Frame> {
  const formatAt = (row: number, column: number): Excel.RangeFormat =>
    sheet.getRangeByIndexes(row, column, 1, 1).format;
  const widths = next.widths.map(([column]) => formatAt(0, column).load('columnWidth'));
  const heights = next.heights.map(([row]) => formatAt(row, 0).load('rowHeight'));
  const frozen = sheet.freezePanes.getLocationOrNullObject().load(EXTENT);
  await batch.send();
  const { rows, columns } = frozen.isNullObject ? { rows: 0, columns: 0 } : blockOf(frozen);
  return {
    widths: next.widths.map(([column], index) => [column, widths[index].columnWidth]),
    heights: next.heights.map(([row], index) => [row, heights[index].rowHeight]),
    // Frozen rows span every column, and frozen columns every row.
    freeze: { rows: rows % SHEET_ROWS, columns: columns % SHEET_COLUMNS },
  };
}

export async function writeFrame(
  batch: Batch,
  name: string,
  { widths, heights, freeze }: Frame,
): Promise<void> {
  await batch.reserve(3 * CALL_BYTES * (widths.length + heights.length + 1));
  const sheet = batch.context.workbook.worksheets.getItem(name);
  for (const [column, width] of widths) sheet.getRangeByIndexes(0, column, 1, 1).format.columnWidth = width;
  for (const [row, height] of heights) sheet.getRangeByIndexes(row, 0, 1, 1).format.rowHeight = height;
  const { rows, columns } = freeze;
  sheet.freezePanes.unfreeze();
  if (rows > 0 && columns > 0) sheet.freezePanes.freezeAt(sheet.getRangeByIndexes(0, 0, rows, columns));
  else if (rows > 0) sheet.freezePanes.freezeRows(rows);
  else if (columns > 0) sheet.freezePanes.freezeColumns(columns);
}
