import type { Area } from '../../tables/area.ts';
import { fullAddress } from '../../tables/area.ts';
import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { checkCellCount, LIMITS } from '../../tables/limits.ts';
import { optionsGrid } from '../../tables/options.ts';
import type { WorkbookHost } from '../host.ts';
import type { SolveRequest, TableSlot } from '../model.ts';
import { findKind } from '../models/index.ts';
import { anchors } from '../naming.ts';
import type { Link } from './links.ts';
import { locateWhole } from './located.ts';
import type { Located } from './located.ts';
import { cellsFingerprint } from './record.ts';
import { Shelf, sourceOf } from './shelf.ts';
import type { RunRequest, TableChoice } from './types.ts';

/** A slot's table, and where it came from. */
export interface Input {
  source: Source;
  /** For the Log. */
  description: string;
  range?: Located;
  link?: Link & { model: string };
  /** The model's own copy has been edited, and this table replaces it. */
  replacesEdits?: boolean;
}

/** Kept below the cells in use, so that rows added to a table later are watched and read too. */
const SPARE_ROWS = 1000;

/** Trims a reference to whole columns down to the cells in use, and some spare rows. */
async function readRange(host: WorkbookHost, area: Area, label: string): Promise<Located> {
  if (!(await host.sheetNames()).includes(area.sheet))
    throw new InputError(`${label}: there is no sheet "${area.sheet}".`);
  const used = await host.usedArea(area.sheet);
  const rows = used ? Math.min(area.rows, used.row + used.rows - area.row) : 0;
  const columns = used ? Math.min(area.columns, used.column + used.columns - area.column) : 0;
  if (rows < 1 || columns < 1) throw new InputError(`${label}: ${fullAddress(area)} is empty.`);
  checkCellCount(rows * columns, label);
  const spare = Math.min(SPARE_ROWS, Math.floor(LIMITS.cells / columns) - rows);
  const trimmed = { ...area, rows: Math.min(area.rows, rows + spare), columns };
  return locateWhole(trimmed, (await host.read([trimmed]))[0]);
}

async function rangeInput(
  shelf: Shelf,
  slot: TableSlot,
  choice: TableChoice & { from: 'range' },
  model?: string,
): Promise<Input> {
  const range = await readRange(shelf.host, choice.area, slot.key);
  const source = { ...sourceOf(slot.key, range), corrections: choice.corrections };
  const input = { source, range, description: fullAddress(choice.area) };
  const recorded = model === undefined ? undefined : shelf.get(model).record.slots[slot.key];
  const copy = model && recorded?.copy ? await shelf.table(anchors.block(model, slot.key)) : undefined;
  if (!recorded || !copy || cellsFingerprint(copy.cells) === recorded.copy) return input;
  // Of the range and the copy, the one that was edited counts.
  if (sourceFingerprint(source) !== recorded.source) return { ...input, replacesEdits: true };
  return {
    source: sourceOf(slot.key, copy),
    range,
    description: `${input.description}, as edited on ${copy.sheet}`,
  };
}

export function sourceFingerprint({ cells, corrections = [] }: Source): string {
  return cellsFingerprint([...cells, ...corrections]);
}

async function readInput(shelf: Shelf, slot: TableSlot, choice: TableChoice, model?: string): Promise<Input> {
  if (choice.from === 'range') return rangeInput(shelf, slot, choice, model);
  if (choice.from === 'file')
    return { source: { ...choice.source, label: slot.key }, description: choice.name };
  if (choice.from === 'copy') {
    const copy = await shelf.table(anchors.block(model ?? '', slot.key));
    if (!copy) throw new InputError(`${slot.key}: the model holds no copy of this table. Pick a range.`);
    return { source: sourceOf(slot.key, copy), description: `the copy on ${copy.sheet}` };
  }
  const name = anchors.output(choice.model, slot.linksTo ?? slot.key);
  const output = await shelf.output(choice.model, slot.linksTo ?? slot.key);
  if (!output || choice.model === model)
    throw new InputError(`${slot.key}: ${choice.model} offers no such table.`);
  return {
    source: sourceOf(slot.key, output),
    link: { name, output, model: choice.model },
    description: name,
  };
}

export async function readInputs(
  shelf: Shelf,
  { kind, model, tables }: RunRequest,
): Promise<Map<string, Input>> {
  const inputs = new Map<string, Input>();
  for (const slot of findKind(kind).tables) {
    const choice = tables[slot.key];
    if (choice) inputs.set(slot.key, await readInput(shelf, slot, choice, model));
    else if (!slot.optional) throw new InputError(`${slot.label}: no table is chosen.`);
  }
  return inputs;
}

/** One slot's table, as a run would read it. */
export async function readChoice(
  host: WorkbookHost,
  slot: TableSlot,
  choice: TableChoice,
  model?: string,
): Promise<Source> {
  return (await readInput(await Shelf.open(host), slot, choice, model)).source;
}

/** Gathers from the workbook all that a kind's `solve` needs, as plain data that can go to a worker. */
export async function prepareRun(host: WorkbookHost, request: RunRequest): Promise<SolveRequest> {
  const shelf = await Shelf.open(host);
  if (request.model !== undefined && shelf.get(request.model).kind.kind !== request.kind) {
    throw new InputError(`${request.model} is not a model of kind ${request.kind}.`);
  }
  const inputs = await readInputs(shelf, request);
  return {
    tables: Object.fromEntries([...inputs].map(([key, { source }]) => [key, source])),
    settings: { label: 'settings', cells: optionsGrid(request.settings) },
    previous: request.model === undefined ? undefined : await shelf.blocks(request.model),
  };
}
