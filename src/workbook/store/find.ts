import type { Cell } from '../../tables/cells.ts';
import type { WorkbookHost } from '../host.ts';
import { kindForms } from '../models/forms.ts';
import { anchors } from '../naming.ts';
import type { SlotRecord } from './record.ts';
import { Shelf } from './shelf.ts';
import type { Shelved } from './shelf.ts';
import type { StoredModel, TableChoice } from './types.ts';

function choiceOf(
  shelf: Shelf,
  { model, record }: Shelved,
  slot: string,
  { link, corrections, copy }: SlotRecord,
): TableChoice | undefined {
  const slots = kindForms.find(({ kind }) => kind === record.kind)?.tables;
  // The model followed may have gone, or have stopped offering the table: a fit run again without ranges has no draws.
  const output = link && anchors.output(link, slots?.find(({ key }) => key === slot)?.linksTo ?? slot);
  if (output && shelf.area(output) && shelf.models.some((other) => other.model === link))
    return { from: 'model', model: link };
  const area = shelf.area(anchors.source(model, slot));
  if (area) return { from: 'range', area, corrections };
  return copy ? { from: 'copy' } : undefined;
}

export async function describeModel(shelf: Shelf, shelved: Shelved): Promise<StoredModel> {
  const { model, record } = shelved;
  const valueOf = async (name: string): Promise<Cell> => {
    const area = shelf.area(name);
    return area ? (await shelf.host.read([area]))[0][0][0] : null;
  };
  const settings = (await shelf.table(anchors.block(model, 'settings')))?.cells.slice(1) ?? [];
  const passes = await valueOf(anchors.allChecks(model));
  return {
    model,
    kind: record.kind,
    style: record.style,
    tables: Object.fromEntries(
      Object.entries(record.slots).map(([slot, entry]) => [
        slot,
        choiceOf(shelf, shelved, slot, entry ?? {}),
      ]),
    ),
    settings: Object.fromEntries(settings.map(([label, value]) => [String(label), value])),
    copyOf: record.copyOf,
    outputs: shelf.keysOf(model, 'output'),
    sheets: shelf.sheetsOf(model),
    stale: (await valueOf(anchors.changes(model))) !== 0,
    checksPass: passes === true || passes === 1 || passes === 'none apply',
    problem: shelf.problemOf(shelved),
  };
}

/** The workbook's models, each after those it is linked to. */
export async function findModels(host: WorkbookHost): Promise<StoredModel[]> {
  const shelf = await Shelf.open(host);
  const models: StoredModel[] = [];
  for (const shelved of shelf.models) models.push(await describeModel(shelf, shelved));
  const damaged = shelf.unreadable.map((model): StoredModel => {
    const problem = `${model}: its Record sheet has been altered. Undo that, or add the model afresh.`;
    const blank = { kind: '', tables: {}, settings: {}, outputs: [], stale: true, checksPass: false };
    return { ...blank, model, style: 'values', sheets: shelf.sheetsOf(model), problem };
  });
  return [...models, ...damaged];
}
