// What the pane needs of Excel's window, beyond the workbook's content.
import type { Area } from '../../tables/area.ts';
import { blockOf, EXTENT, inExcel, rangeOf } from './session.ts';
import type { Context } from './session.ts';

function locate(find: (context: Context) => Excel.Range): Promise<Area> {
  return inExcel(async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load('name');
    const range = find(context).load(EXTENT);
    await context.sync();
    return { sheet: sheet.name, ...blockOf(range) };
  });
}

export function activeCell(): Promise<Area> {
  return locate(({ workbook }) => workbook.getActiveCell());
}

/** The selection or, when that is one cell, the table around it. */
export async function selectedTable(): Promise<Area> {
  const selected = await locate(({ workbook }) => workbook.getSelectedRange());
  if (selected.rows * selected.columns > 1) return selected;
  return locate((context) => rangeOf(context, selected).getSurroundingRegion());
}

export function goTo(area: Area): Promise<void> {
  return inExcel(async (context) => {
    context.workbook.worksheets.getItem(area.sheet).activate();
    rangeOf(context, area).select();
    await context.sync();
  });
}

/** Calls back, for as long as the add-in runs, when a cell is edited or a sheet deleted. */
export function watchEdits(onEdit: () => void): Promise<void> {
  return inExcel(async (context) => {
    const { worksheets } = context.workbook;
    worksheets.onChanged.add(async () => onEdit());
    worksheets.onDeleted.add(async () => onEdit());
    await context.sync();
  });
}

/** Opens an .xlsx file as a new workbook in its own window. */
export function openWorkbook(file: Uint8Array): Promise<void> {
  let binary = '';
  for (let start = 0; start < file.length; start += 0x8000) {
    binary += String.fromCharCode(...file.subarray(start, start + 0x8000));
  }
  return Excel.createWorkbook(btoa(binary));
}
