import { InputError } from '../../tables/errors.ts';
import type { WorkbookHost } from '../host.ts';
import type { Check } from '../layout/book.ts';
import { MemoryHost } from '../memory-host.ts';
import { findKind } from '../models/index.ts';
import { anchors } from '../naming.ts';
import type { FormulaStyle, WorkbookSpec } from '../spec.ts';
import { describeModel } from './find.ts';
import { sameFrame } from './links.ts';
import type { Link } from './links.ts';
import { locateWhole } from './located.ts';
import type { Located } from './located.ts';
import { logWorkbook } from './log-sheet.ts';
import { digestOf } from './record-sheet.ts';
import { Shelf } from './shelf.ts';
import { StagingHost } from './staging-host.ts';
import type { Plan } from './types.ts';
import { freeModelName, writeModel } from './write-model.ts';
import type { ModelContent } from './write-model.ts';

/** A model as it stands on `from`, ready to be written to `to`. `renamed` gives each model's name there. */
async function contentOf(
  from: Shelf,
  to: Shelf,
  model: string,
  style: FormulaStyle,
  renamed: Map<string, string>,
): Promise<ModelContent> {
  const { record } = from.get(model);
  const kind = findKind(record.kind);
  const blocks = await from.blocks(model);
  const slots = structuredClone(record.slots);
  const links = new Map<string, Link>();
  const sources = new Map<string, Located>();
  for (const { key, linksTo = key } of kind.tables) {
    const [slot, block] = [slots[key], await from.table(anchors.block(model, key))];
    if (!slot) continue;
    const range = to.area(anchors.source(model, key));
    if (range) sources.set(key, locateWhole(range, (await to.host.read([range]))[0]));
    slot.link &&= renamed.get(slot.link);
    const name = anchors.output(slot.link ?? '', linksTo);
    const output = await to.output(slot.link ?? '', linksTo);
    if (!output || !block || !sameFrame(block, output)) continue;
    links.set(key, { name, output });
    blocks[key] = { label: key, cells: output.cells };
  }
  const { stale } = await describeModel(from, { model, record });
  return {
    kind,
    model: renamed.get(model) ?? model,
    blocks,
    record: { ...record, style, slots },
    sources,
    links,
    stale,
  };
}

function originalsOf(shelf: Shelf): string[] {
  const models = shelf.models.filter(({ record }) => !record.copyOf).map(({ model }) => model);
  if (models.length === 0) throw new InputError('This workbook has no model to share. Run one first.');
  return models;
}

/** Every model in a workbook of its own, with the Log, in the style asked for. */
export async function exportWorkbook(host: WorkbookHost, style: FormulaStyle): Promise<WorkbookSpec> {
  const from = await Shelf.open(host);
  const models = originalsOf(from);
  const target = new MemoryHost();
  for (const model of models) {
    const to = await Shelf.open(target);
    const content = await contentOf(from, to, model, style, new Map(models.map((name) => [name, name])));
    await target.apply((await writeModel(to, content)).change);
  }
  const log = await from.table(anchors.log);
  await target.apply({ ...logWorkbook('Log', log?.cells.slice(1) ?? []), patches: [], removeNames: [] });
  return target.workbook;
}

/** Cell by cell, until a line is inserted through either table; then by sums that pass over blanks. */
function gapBetween(ours: string, theirs: string, cells: number): string {
  const asWritten = `ROWS(${ours})*COLUMNS(${ours})+ROWS(${theirs})*COLUMNS(${theirs})=2*${cells}`;
  const apart = (sum: (name: string) => string): string => `ABS(${sum(theirs)}/${sum(ours)}-1)`;
  const bySums = `${apart(digestOf)}+${apart((name) => `SUMSQ(${name})`)}`;
  return `IF(${asWritten},SQRT(SUMXMY2(${ours},${theirs})/SUMSQ(${ours})),${bySums})`;
}

/** Checks that each of a copy's results equals the original's, relative to the size of the numbers. */
async function agreementChecks(shelf: Shelf, original: string, content: ModelContent): Promise<Check[]> {
  const { outputs } = await writeModel(shelf, content);
  const checks: Check[] = [];
  for (const [key, { cells }] of outputs) {
    const [ours, theirs] = [anchors.output(content.model, key), anchors.output(original, key)];
    const standing = await shelf.table(theirs);
    if (standing?.cells.length !== cells.length || key in content.blocks) continue;
    let [squaredGap, squaredSize] = [0, 0];
    cells.forEach((row, r) =>
      row.forEach((cell, c) => {
        const other = standing.cells[r][c];
        if (typeof cell === 'number') squaredSize += cell ** 2;
        if (typeof cell === 'number' && typeof other === 'number') squaredGap += (cell - other) ** 2;
      }),
    );
    checks.push({
      label: `The ${key} here equal the add-in's in ${original} (while both have the same inputs)`,
      gap: () => gapBetween(ours, theirs, cells.length * cells[0].length),
      tolerance: 1e-11,
      known: Math.sqrt(squaredGap / squaredSize),
    });
  }
  return checks;
}

/** Rewrites every model in another style: on its own sheets, or as a copy beside them. */
export async function planRestyle(
  host: WorkbookHost,
  style: FormulaStyle,
  where: 'in place' | 'beside',
): Promise<Plan> {
  const from = await Shelf.open(host);
  const staging = new StagingHost(host);
  const renamed = new Map<string, string>();
  const overwrites: string[] = [];
  for (const model of originalsOf(from)) {
    const to = await Shelf.open(staging);
    const copy = from.models.find(({ record }) => record.copyOf === model && record.style === style);
    const stem = `${model}${{ addin: 'Addin', native: 'Plain', values: 'Values' }[style]}`;
    renamed.set(model, where === 'in place' ? model : (copy?.model ?? freeModelName(to, stem)));
    const content = await contentOf(from, to, model, style, renamed);
    if (where === 'beside') {
      content.record = {
        ...content.record,
        copyOf: model,
        order: copy?.record.order ?? (to.models.at(-1)?.record.order ?? 0) + 1,
      };
      if (style === 'native' && from.get(model).record.style === 'addin')
        content.extraChecks = await agreementChecks(to, model, content);
    }
    const written = await writeModel(to, content);
    overwrites.push(...written.overwrites);
    await staging.apply(written.change);
  }
  return { change: staging.change, overwrites };
}
