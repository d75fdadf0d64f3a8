import type { Area } from '../../tables/area.ts';
import type { WorkbookHost } from '../host.ts';
import { noteLines, Sheet } from '../layout/sheet.ts';
import { dressSheet } from '../layout/dress.ts';
import { fillSheet } from '../layout/fill.ts';
import type { ModelExample, ModelKind } from '../model.ts';
import { freeName, LONGEST_SHEET_NAME } from '../naming.ts';
import type { WorkbookChange } from '../spec.ts';
import type { RunRequest } from './types.ts';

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
