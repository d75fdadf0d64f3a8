import { InputError } from '../../tables/errors.ts';
import { gridAt } from '../cells.ts';
import type { Check } from '../layout/book.ts';
import { Draft } from '../layout/draft.ts';
import type { DraftRequest } from '../layout/draft.ts';
import type { Table } from '../layout/table.ts';
import type { ModelKind, Tables } from '../model.ts';
import { findKind } from '../models/index.ts';
import { anchors, freeName, LONGEST_SHEET_NAME } from '../naming.ts';
import type { WorkbookChange } from '../spec.ts';
import { FORMAT_VERSION } from '../version.ts';
import { linkWatch, mirror } from './links.ts';
import type { Link } from './links.ts';
import { extentOf, locateWhole } from './located.ts';
import type { Located, Output } from './located.ts';
import { addRecordSheet, watchesOf } from './record-sheet.ts';
import type { Watch } from './record-sheet.ts';
import type { ModelRecord } from './record.ts';
import type { Shelf } from './shelf.ts';
import { patchTable, refitSpills, standingArea, standingTables } from './standing.ts';
import { addSummarySheet } from './summary-sheet.ts';
import type { Plan } from './types.ts';
import { enlargedTables, usersCells } from './users-cells.ts';

export interface ModelContent {
  kind: ModelKind;
  model: string;
  blocks: Tables;
  record: Omit<ModelRecord, 'format' | 'shape'>;
  /** By slot: the ranges that its tables were read from, and the outputs that they follow. */
  sources: Map<string, Located>;
  links: Map<string, Link>;
  /** Its inputs had changed since the last run before these sheets were written. */
  stale?: boolean;
  extraChecks?: Check[];
}

export interface WrittenModel extends Plan {
  outputs: Map<string, Output>;
  /** Its sheets were written anew, so cells may have moved. */
  rebuilt: boolean;
}

/** Describes a model's sheets under the names that they have in the workbook, or free ones. */
function draftModel(shelf: Shelf, request: Omit<DraftRequest, 'sheetName'>): Draft {
  const { model } = request;
  const taken = [...shelf.sheets];
  const sheetName = (key: string): string => {
    const name =
      shelf.area(anchors.sheet(model, key))?.sheet ?? freeName(`${model} ${key}`, taken, LONGEST_SHEET_NAME);
    taken.push(name);
    return name;
  };
  return new Draft({ ...request, sheetName });
}

/** The model as it stands, to tell the user's cells from its own; nothing if its blocks no longer make sense. */
async function standingDraft(shelf: Shelf, model: string): Promise<Draft | undefined> {
  const { record } = shelf.get(model);
  const kind = findKind(record.kind);
  const blocks = await shelf.blocks(model);
  try {
    return draftModel(shelf, { kind, model, style: record.style, blocks, linked: [] });
  } catch {
    return undefined;
  }
}

function watchesFor(draft: Draft, content: ModelContent, place: (table: Table) => Located): Watch[] {
  const { model, sources, links, stale } = content;
  const holds = (table: Table, style: string): boolean =>
    gridAt(draft.rowsAround(table), table.extent, (cell) => cell.style === style).some((row) =>
      row.includes(true),
    );
  const storesValues = draft.tables.some(({ table }) => holds(table, 'solved'));
  const watches = [...sources].flatMap(([slot, located]) => watchesOf(`${slot}, source`, located));
  for (const [key, table] of draft.blocks) {
    const link = links.get(key);
    if (link) watches.push(linkWatch(model, key, link));
    // Formulas follow a linked table by themselves; stored values do not.
    const small = table.extent.rows * table.extent.columns <= 400;
    if (link ? storesValues : holds(table, 'input') || (small && holds(table, 'solved'))) {
      watches.push(...watchesOf(key, place(table)));
    }
  }
  return stale
    ? [{ label: 'changed before these sheets were written', now: 'yes', then: 'no' }, ...watches]
    : watches;
}

/**
 * Plans a model's sheets. When only constants differ from those that stand, it sets just those, so that the user's
 * inserted rows, notes and references survive. Otherwise it rewrites the sheets.
 */
export async function writeModel(shelf: Shelf, content: ModelContent): Promise<WrittenModel> {
  const { kind, model, blocks, record, sources, links } = content;
  const draft = draftModel(shelf, { kind, model, style: record.style, blocks, linked: [...links.keys()] });
  draft.book.checks.push(...(content.extraChecks ?? []));
  const shape = `${draft.fix()}${links.size > 0 ? `, following ${[...links.keys()].join(', ')}` : ''}`;
  for (const [slot, link] of links) mirror(draft, slot, link);

  const before = shelf.models.find((shelved) => shelved.model === model);
  const sameShape = before?.record.shape === shape;
  const standing = sameShape ? await standingTables(shelf, draft) : new Map<Table, Located>();
  const enlarged = sameShape ? enlargedTables(shelf, draft, standing) : [];
  const rebuilt = standing.size < draft.tables.length;
  const kept = rebuilt ? new Map<Table, Located>() : standing;
  const keptSheets = rebuilt ? [] : draft.book.sheets.map(({ name }) => name);
  const place = (table: Table): Located => {
    const drafted = locateWhole(table.extent, gridAt(draft.rowsAround(table), table.extent));
    return { ...(kept.get(table) ?? drafted), cells: drafted.cells };
  };

  const watches = watchesFor(draft, content, place);
  addSummarySheet(draft.book, kind, record.figureFormats, (area) => standingArea(kept, area));
  addRecordSheet(draft.book, { ...record, format: FORMAT_VERSION, shape }, watches);
  const unplaced = Object.keys(blocks).find((key) => blocks[key] && !draft.blocks.has(key));
  if (unplaced) throw new Error(`The layout of ${kind.kind} does not place its block "${unplaced}".`);
  const finished = draft.finish();

  const sheets = finished.sheets.filter(({ name }) => !keptSheets.includes(name));
  const names = finished.names.filter(({ area }) => !keptSheets.includes(area.sheet));
  for (const [slot, located] of sources)
    names.push({ name: anchors.source(model, slot), area: extentOf(located), hidden: true });
  const linked = new Set([...links.keys()].map((slot) => draft.blocks.get(slot)));
  const refitted = refitSpills(shelf, draft, kept);
  const change: WorkbookChange = {
    sheets,
    names: [...names, ...refitted.names],
    patches: [
      ...[...kept].flatMap(([table, located]) => patchTable(draft, table, located, linked.has(table))),
      ...refitted.patches,
    ],
    removeNames: obsoleteNames(shelf, model, [...finished.names, ...names], keptSheets),
    removeSheets: shelf
      .sheetsOf(model)
      .filter((name) => !finished.sheets.some((sheet) => sheet.name === name)),
    activate: finished.sheets[0].name,
  };
  const cleared = [...sheets.map(({ name }) => name), ...(change.removeSheets ?? [])];
  const within = [...sources].find(([, { sheet }]) => cleared.includes(sheet));
  if (within) {
    throw new InputError(
      `${within[0]}: the range is on ${within[1].sheet}, which this run rewrites. Move it to a sheet of your own.`,
    );
  }
  const old = before && rebuilt ? await standingDraft(shelf, model) : undefined;
  return {
    change,
    overwrites: before ? [...enlarged, ...(await usersCells(shelf, model, cleared, old))] : [],
    outputs: new Map(
      [...draft.outputs].map(([key, table]) => [
        key,
        { ...place(table), spilled: draft.spilled.includes(table) },
      ]),
    ),
    rebuilt,
  };
}

/** The model's names that it no longer defines. A user's name with the same prefix points elsewhere, and stays. */
function obsoleteNames(
  shelf: Shelf,
  model: string,
  defined: { name: string }[],
  keptSheets: string[],
): string[] {
  const current = new Set(defined.map(({ name }) => name.toLowerCase()));
  const rewritten = shelf.sheetsOf(model).filter((sheet) => !keptSheets.includes(sheet));
  return shelf
    .namesFrom(`${model}_`)
    .filter(({ name, area }) => name.startsWith(`${model}__`) || rewritten.includes(area.sheet))
    .map(({ name }) => name)
    .filter((name) => !current.has(name.toLowerCase()));
}

/** A name that no model, defined name or sheet of the workbook starts with. */
export function freeModelName(shelf: Shelf, stem: string): string {
  const prefixes = [...shelf.names.map(({ name }) => name.split('_')[0]), ...shelf.unreadable];
  const tabs = shelf.sheets.filter((sheet) => sheet.endsWith(' Summary')).map((sheet) => sheet.split(' ')[0]);
  return freeName(stem, [...prefixes, ...tabs]);
}
