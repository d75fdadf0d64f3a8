import type { Area } from '../../tables/area.ts';
import { InputError } from '../../tables/errors.ts';

export type Context = Excel.RequestContext;
export type Block = Omit<Area, 'sheet'>;

/** The lowest set with everything that the pane calls: cell properties and workbook-wide events. */
export const EXCEL_API = '1.9';

export function supportsExcelApi(version: string): boolean {
  return Office.context.requirements.isSetSupported('ExcelApi', version);
}

/** By `Excel.ErrorCodes`, since Excel's own messages are in the user's language and name no remedy. */
const ADVICE: Record<string, string> = {
  AccessDenied: 'Excel refused the change. The workbook may be read-only or protected.',
  InvalidOperationInCellEditMode: 'A cell is being edited. Press Enter or Esc in the sheet, then try again.',
  InvalidSelection: 'Select one rectangle of cells, then try again.',
  ItemNotFound: 'A sheet or a name is no longer in the workbook. Check the ranges, then try again.',
  RequestPayloadSizeLimitExceeded:
    'This is more than Excel on the web takes in one piece. Put the sheets in this workbook instead, or use Excel for Windows or Mac.',
};

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code);
}

/** Runs batches against the workbook, waiting while the user is typing in a cell. */
export async function inExcel<Result>(
  job: (context: Context) => Promise<Result>,
  options: Excel.RunOptions = {},
): Promise<Result> {
  try {
    return await Excel.run({ delayForCellEdit: true, ...options }, job);
  } catch (error) {
    const advice = ADVICE[codeOf(error)];
    throw advice ? new InputError(advice, { cause: error }) : error;
  }
}

export function rangeIn(sheet: Excel.Worksheet, { row, column, rows, columns }: Block): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

export function rangeOf(context: Context, area: Area): Excel.Range {
  return rangeIn(context.workbook.worksheets.getItem(area.sheet), area);
}

/** What `blockOf` needs loaded. */
export const EXTENT = 'rowIndex,columnIndex,rowCount,columnCount';

export function blockOf(range: Excel.Range): Block {
  return { row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}

/** Cuts an area into bands of whole rows, each of at most `cells` cells or one row. */
export function bandsOf(area: Area, cells: number): Area[] {
  const height = Math.max(1, Math.floor(cells / area.columns));
  return Array.from({ length: Math.ceil(area.rows / height) }, (_, band) => ({
    ...area,
    row: area.row + band * height,
    rows: Math.min(height, area.rows - band * height),
  }));
}
