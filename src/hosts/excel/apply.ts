import { fullAddress } from '../../tables/area.ts';
import { InputError } from '../../tables/errors.ts';
import type { NameSpec, SheetSpec, WorkbookChange } from '../../workbook/spec.ts';
import { Batch, CALL_BYTES } from './batch.ts';
import { EMPTY_CELL, writeCells, writesOf } from './cells.ts';
import { addCharts } from './charts.ts';
import { frameOf, writeFrame } from './frame.ts';
import { rollBack } from './rollback.ts';
import { codeOf, inExcel, rangeOf, supportsExcelApi } from './session.ts';
import { reachOf, takeSnapshot } from './snapshot.ts';
import type { Snapshot } from './snapshot.ts';

/** A name that exists is re-pointed: deleting it would turn the formulas that use it into #NAME?. */
async function writeNames(batch: Batch, specs: NameSpec[], before: Snapshot): Promise<void> {
  const { names } = batch.context.workbook;
  for (const { name, area, hidden = false } of specs) {
    await batch.reserve(3 * CALL_BYTES);
    const formula = `=${fullAddress(area, true)}`;
    const old = before.names.get(name.toLowerCase());
    const item = old ? names.getItem(old.name) : names.add(name, formula);
    if (old) item.formula = formula;
    if ((old?.visible ?? true) === hidden) item.visible = !hidden;
  }
}

/** A sheet that exists is emptied, never deleted, so that the user's references to it survive. */
async function writeSheet(batch: Batch, spec: SheetSpec, before: Snapshot): Promise<void> {
  const writes = writesOf({ sheet: spec.name, row: 0, column: 0, rows: spec.rows });
  const old = before.rewritten.get(spec.name);
  if (old) {
    const { rows, columns } = reachOf(spec, old.used);
    writes.rows = Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => writes.rows[row]?.[column] ?? EMPTY_CELL),
    );
    if (old.used) rangeOf(batch.context, old.used).clear('Contents');
  }
  await writeCells(batch, writes);
  await writeFrame(batch, spec.name, frameOf(spec));
}

/** Comes last and in one batch, because a deleted chart or sheet cannot be put back. */
async function discard(batch: Batch, change: WorkbookChange, before: Snapshot): Promise<void> {
  const { names, worksheets } = batch.context.workbook;
  for (const name of change.removeNames) {
    if (!before.names.has(name.toLowerCase())) continue;
    await batch.reserve(2 * CALL_BYTES);
    names.getItem(name).delete();
  }
  for (const [sheet, { replaced }] of before.rewritten) {
    for (const name of replaced) worksheets.getItem(sheet).charts.getItem(name).delete();
  }
  for (const name of before.removed) worksheets.getItem(name).delete();
  await batch.send();
}

async function write(batch: Batch, change: WorkbookChange, before: Snapshot): Promise<void> {
  const { application, workbook } = batch.context;
  for (const { name } of change.sheets) {
    if (!before.rewritten.has(name)) workbook.worksheets.add(name).showGridlines = false;
  }
  await writeNames(batch, change.names, before);
  for (const spec of change.sheets) await writeSheet(batch, spec, before);
  for (const patch of change.patches) await writeCells(batch, writesOf(patch));
  await batch.send();
  // Calculation was suspended while writing, and the workbook may be set to manual.
  application.calculate('Recalculate');
  for (const { name, charts } of change.sheets) {
    await addCharts(batch, name, charts, before.rewritten.get(name)?.charts ?? []);
  }
  await batch.send();
  await discard(batch, change, before);
}

/** The change is whole by now, so a hidden sheet, which cannot be shown, is no reason to fail. */
async function show(sheet: string): Promise<void> {
  await inExcel(async (context) => {
    context.workbook.worksheets.getItem(sheet).activate();
    await context.sync();
  }).catch(() => undefined);
}

async function writeOrRollBack(
  change: WorkbookChange,
  before: Snapshot,
  options: Excel.RunOptions,
  signal?: AbortSignal,
): Promise<void> {
  try {
    await inExcel((context) => write(new Batch(context, signal), change, before), options);
  } catch (error) {
    await inExcel((context) => rollBack(new Batch(context), change, before)).catch((cause: unknown) => {
      throw new InputError(
        `Excel stopped partway (${String(error)}) and the workbook could not be put back. Run this again, or close the workbook without saving.`,
        { cause },
      );
    });
    throw error;
  }
}

export async function applyChange(change: WorkbookChange, signal?: AbortSignal): Promise<void> {
  const before = await inExcel((context) => takeSnapshot(new Batch(context, signal), change));
  signal?.throwIfAborted();
  // Excel refuses to put a call that it cannot undo, such as deleting a sheet, into one Undo step.
  const oneUndo = supportsExcelApi('1.20') && before.removed.length === 0;
  try {
    await writeOrRollBack(change, before, oneUndo ? { mergeUndoGroup: true } : {}, signal);
  } catch (error) {
    if (!oneUndo || codeOf(error) !== 'UndoNotSupported') throw error;
    await writeOrRollBack(change, before, {}, signal);
  }
  if (change.activate !== undefined) await show(change.activate);
}
