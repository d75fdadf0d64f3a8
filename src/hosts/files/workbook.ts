import { readXls, readXlsx, streamXlsxRows } from 'hucre/xlsx';
import type { Area } from '../../tables/area.ts';
import type { Cell, Grid } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { checkCellCount, LIMITS } from '../../tables/limits.ts';
import { serialOf } from '../../tables/text/dates.ts';
import { checkSheetSize, checkUnpackedSize } from './archive.ts';

/** The values of a workbook file. Formulas give the results that were saved with them. */
export interface WorkbookValues {
  sheets: string[];
  /** A sheet's cells from A1. With an area, only its rows and columns are sure to be filled in. */
  cells(sheet: number, area?: Area): Promise<Grid>;
}

/** Dates become serial numbers, as they are in a range. */
function toCell(value: unknown): Cell {
  if (value instanceof Date) return serialOf(value);
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? value : null;
}

function toRow(values: unknown[]): Cell[] {
  let length = values.length;
  while (length > 0 && (values[length - 1] ?? null) === null) length--;
  return Array.from(values.slice(0, length), toCell);
}

async function streamSheet(bytes: Uint8Array, sheet: number, label: string, area?: Area): Promise<Grid> {
  if (!area || area.rows * area.columns > LIMITS.cells) checkSheetSize(bytes, sheet, label);
  const grid: Grid = [];
  let count = 0;
  for await (const { index, values } of streamXlsxRows(bytes, { sheet })) {
    if (area && index >= area.row + area.rows) break;
    const row = area && index < area.row ? [] : toRow(values.slice(0, area && area.column + area.columns));
    if (row.length === 0) continue;
    checkCellCount(Math.max(index, (count += row.length)), label);
    while (grid.length < index) grid.push([]);
    grid[index] = row;
  }
  return grid;
}

async function openZipped(bytes: Uint8Array, label: string): Promise<WorkbookValues> {
  checkUnpackedSize(bytes, label);
  const sheets: string[] = [];
  await readXlsx(bytes, { sheets: ({ name }) => sheets.push(name) < 0 });
  return { sheets, cells: (sheet, area) => explained(streamSheet(bytes, sheet, label, area), label) };
}

async function openBinary(bytes: Uint8Array): Promise<WorkbookValues> {
  const { sheets } = await readXls(bytes);
  return {
    sheets: sheets.map(({ name }) => name),
    cells: async (sheet) => Array.from(sheets[sheet].rows, (row) => toRow(row ?? [])),
  };
}

async function explained<Result>(work: Promise<Result>, label: string): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = error instanceof Error ? error.message : String(error);
    throw new InputError(
      `${label}: the workbook cannot be read (${cause}). Open it in Excel and save it as .xlsx, without a password.`,
    );
  }
}

/** Opens .xlsx (also Strict and .xlsm) or .xls, known by content and not by name; `undefined` for any other file. */
export async function openWorkbookValues(
  bytes: Uint8Array,
  label: string,
): Promise<WorkbookValues | undefined> {
  const startsWith = (...signature: number[]): boolean => signature.every((byte, at) => bytes[at] === byte);
  if (startsWith(0x50, 0x4b, 3, 4)) return explained(openZipped(bytes, label), label);
  return startsWith(0xd0, 0xcf, 0x11, 0xe0) ? explained(openBinary(bytes), label) : undefined;
}
