import type { WorkbookChange } from '../../workbook/spec.ts';
import { CALL_BYTES } from './batch.ts';
import type { Batch } from './batch.ts';
import { writeCells } from './cells.ts';
import { writeFrame } from './frame.ts';
import type { Snapshot } from './snapshot.ts';

async function restoreNames(batch: Batch, change: WorkbookChange, before: Snapshot): Promise<void> {
  const names = batch.context.workbook.names.load('items/name');
  await batch.send();
  const present = new Set(names.items.map(({ name }) => name.toLowerCase()));
  for (const name of [...change.names.map((spec) => spec.name), ...change.removeNames]) {
    const old = before.names.get(name.toLowerCase());
    const exists = present.has(name.toLowerCase());
    await batch.reserve(3 * CALL_BYTES);
    if (old) {
      const item = exists ? names.getItem(name) : names.add(old.name, old.formula);
      item.formula = old.formula;
      item.visible = old.visible;
    } else if (exists) names.getItem(name).delete();
  }
}

async function removeAdditions(batch: Batch, change: WorkbookChange, before: Snapshot): Promise<void> {
  const sheets = batch.context.workbook.worksheets.load('items/name');
  const drawn = [...before.rewritten].map(([name, { charts }]) => ({
    old: charts,
    now: sheets.getItem(name).charts.load('items/name'),
  }));
  await batch.send();
  for (const { old, now } of drawn) {
    for (const { name } of now.items) if (!old.includes(name)) now.getItem(name).delete();
  }
  const added = change.sheets.filter(({ name }) => !before.rewritten.has(name)).map(({ name }) => name);
  for (const { name } of sheets.items) if (added.includes(name)) sheets.getItem(name).delete();
}

/** Once an old chart or sheet has gone, undoing the rest would only take away its replacement too. */
async function refuseIfDiscarded(batch: Batch, before: Snapshot): Promise<void> {
  const sheets = batch.context.workbook.worksheets.load('items/name');
  const drawn = [...before.rewritten].map(([name, { replaced }]) => ({
    replaced,
    now: sheets.getItem(name).charts.load('items/name'),
  }));
  await batch.send();
  const lacks = (items: { name: string }[], wanted: string[]): boolean =>
    wanted.some((name) => !items.some((item) => item.name.toLowerCase() === name.toLowerCase()));
  if (lacks(sheets.items, before.removed) || drawn.some(({ now, replaced }) => lacks(now.items, replaced))) {
    throw new Error('An old chart or sheet has already been deleted.');
  }
}

/** Excel keeps whatever part of a failed batch had run, so this looks at what is there and undoes that. */
export async function rollBack(batch: Batch, change: WorkbookChange, before: Snapshot): Promise<void> {
  await refuseIfDiscarded(batch, before);
  await restoreNames(batch, change, before);
  for (const cells of before.cells) await writeCells(batch, cells);
  for (const [name, { frame }] of before.rewritten) await writeFrame(batch, name, frame);
  await removeAdditions(batch, change, before);
  await batch.send();
  batch.context.application.calculate('Recalculate');
  await batch.send();
}
