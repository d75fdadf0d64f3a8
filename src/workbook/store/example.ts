import type { Area } from '../../tables/area.ts';
import type { Cell, Grid, Source } from '../../tables/cells.ts';
import { readProjection } from '../../tables/projection.ts';
import { readTransitions } from '../../tables/read.ts';
import type { WorkbookHost } from '../host.ts';
import { noteLines, Sheet } from '../layout/sheet.ts';
import { dressSheet } from '../layout/dress.ts';
import { fillSheet } from '../layout/fill.ts';
import type { ModelExample, ModelKind } from '../model.ts';
import { anchors, freeName, LONGEST_SHEET_NAME } from '../naming.ts';
import type { WorkbookChange } from '../spec.ts';
import { linkOf } from './default-links.ts';
import { Shelf } from './shelf.ts';
import type { RunRequest } from './types.ts';

const STATE_READERS: Record<string, ((source: Source) => { states: string[] }) | undefined> = {
  transitions: readTransitions,
  projection: readProjection,
};

/**
 * The example, for a form whose tables already follow other models. Its optional tables and its settings are left
 * out where they name a state that those models lack.
 */
export async function adaptExample(
  host: WorkbookHost,
  kind: ModelKind,
  example: ModelExample,
  standing: RunRequest['tables'],
): Promise<ModelExample> {
  const { tables, settings = {} } = example;
  const slot = kind.tables.find(
    ({ key, linksTo = '' }) => STATE_READERS[linksTo] && tables[key] && linkOf(standing[key]),
  );
  const read = STATE_READERS[slot?.linksTo ?? ''];
  if (!slot || !read) return example;
  const output = anchors.output(linkOf(standing[slot.key]) ?? '', slot.linksTo ?? '');
  const followed = await (await Shelf.open(host)).table(output);
  if (!followed) return example;
  const statesOf = (cells: Grid): string[] => read({ label: slot.label, cells }).states;
  const known = statesOf(followed.cells);
  const foreign = statesOf(tables[slot.key]).filter((state) => !known.includes(state));
  const suits = (cell: Cell): boolean =>
    !foreign.some((state) => ` ${cell} `.replaceAll(',', ' ').includes(` ${state} `));
  const kept = kind.tables.filter(
    ({ key, optional }) => tables[key] && (key === slot.key || !optional || tables[key].flat().every(suits)),
  );
  return {
    ...example,
    tables: Object.fromEntries(kept.map(({ key }) => [key, tables[key]])),
    settings: Object.fromEntries(Object.entries(settings).filter(([, value]) => suits(value))),
  };
}

/** A new sheet with an example's tables, and the request that runs the model on them. */
export async function planExample(
  host: WorkbookHost,
  kind: ModelKind,
  example: ModelExample,
): Promise<{ change: WorkbookChange; request: RunRequest }> {
  const name = freeName(`${kind.stem} Example`, await host.sheetNames(), LONGEST_SHEET_NAME);
  const notes = noteLines(example.credit);
  const sheet = new Sheet('Example', name, { title: example.title, notes }, (key) => example.tables[key]);
  const areas = new Map<string, Area>();
  for (const { key, label } of kind.tables.filter((slot) => slot.key in example.tables)) {
    areas.set(key, sheet.block(key, { heading: label, format: 'General' }).extent);
  }
  return {
    change: {
      sheets: [dressSheet(sheet, fillSheet(sheet, true))],
      names: [],
      patches: [],
      removeNames: [],
      activate: name,
    },
    request: {
      kind: kind.kind,
      tables: Object.fromEntries([...areas].map(([key, area]) => [key, { from: 'range', area }])),
      settings: example.settings ?? {},
    },
  };
}
