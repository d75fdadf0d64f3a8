import type { Progress } from '../../numerics/progress.ts';
import type { Grid } from '../../tables/cells.ts';
import type { WorkbookHost } from '../host.ts';
import type { Solution } from '../model.ts';
import { findKind } from '../models/index.ts';
import { anchors } from '../naming.ts';
import { VERSION } from '../version.ts';
import { prepareRun, readInputs, sourceFingerprint } from './inputs.ts';
import type { Input } from './inputs.ts';
import { followersOf, relink, sameFrame } from './links.ts';
import { planLogEntry } from './log-sheet.ts';
import type { LogEntry } from './log-sheet.ts';
import { cellsFingerprint } from './record.ts';
import type { SlotRecord } from './record.ts';
import { Shelf } from './shelf.ts';
import { reportBlocks } from './summary-sheet.ts';
import type { RunPlan, RunRequest } from './types.ts';
import { freeModelName, writeModel } from './write-model.ts';
import type { WrittenModel } from './write-model.ts';

function slotRecord(
  request: RunRequest,
  slot: string,
  { range, link }: Input,
  before?: SlotRecord,
  copy?: Grid,
): SlotRecord {
  const choice = request.tables[slot];
  const corrections = choice?.from === 'range' ? choice.corrections : undefined;
  const source = range && sourceFingerprint({ label: slot, cells: range.cells, corrections });
  // While the range is unchanged the copy is measured against its first form, so that edits to it keep counting.
  const unchanged = source !== undefined && source === before?.source;
  return {
    source,
    corrections,
    link: link?.model,
    copy: copy && ((unchanged && before.copy) || cellsFingerprint(copy)),
  };
}

function logEntry(
  model: string,
  kind: string,
  inputs: Map<string, Input>,
  { blocks, report }: Solution,
): LogEntry {
  const settings = (blocks.settings as Grid | undefined)?.slice(1) ?? [];
  return {
    'time (UTC)': new Date().toISOString().slice(0, 19).replace('T', ' '),
    model,
    kind,
    version: VERSION,
    sources: [...inputs].map(([slot, { description }]) => `${slot}: ${description}`).join('; '),
    'input fingerprint': cellsFingerprint([
      ...[...inputs.values()].map(({ source }) => [sourceFingerprint(source)]),
      ...settings,
    ]),
    basis: report.basis ?? null,
    options: settings.map(([label, value]) => `${label}: ${value}`).join('; '),
    seed: report.seed ?? null,
    error: report.error ?? null,
    warnings: report.warnings.join(' ') || 'none',
  };
}

/** Re-points the models that follow this one, and lists those that need a new run. */
async function carryToFollowers(shelf: Shelf, model: string, written: WrittenModel): Promise<string[]> {
  const outdated = new Set<string>();
  for (const { model: follower, slot, output: key } of followersOf(shelf, model)) {
    const output = written.outputs.get(key);
    const standing = await shelf.table(anchors.block(follower, slot));
    if (written.rebuilt || (output && standing && !sameFrame(standing, output))) {
      written.change.patches.push(
        ...(await relink(shelf, follower, slot, output && { name: anchors.output(model, key), output })),
      );
    }
    // Even where its formulas follow, its summary and any ranges are stored values.
    if (!output || !standing || cellsFingerprint(standing.cells) !== cellsFingerprint(output.cells))
      outdated.add(follower);
  }
  return [...outdated];
}

/** Turns a solution into one change: the model's sheets, its followers' links and a row of the Log. */
export async function planRun(host: WorkbookHost, request: RunRequest, solution: Solution): Promise<RunPlan> {
  const shelf = await Shelf.open(host);
  const kind = findKind(request.kind);
  const before = request.model === undefined ? undefined : shelf.get(request.model).record;
  const model = request.model ?? freeModelName(shelf, kind.stem);
  const inputs = await readInputs(shelf, request);
  const links = new Map(
    [...inputs].flatMap(([slot, { link }]) =>
      link && slot in solution.blocks ? [[slot, link] as const] : [],
    ),
  );
  const grids = { ...solution.blocks, ...reportBlocks(solution.report) };
  for (const [slot, { output }] of links) grids[slot] = output.cells;
  const latestLinked = Math.max(0, ...[...links.values()].map((link) => shelf.get(link.model).record.order));
  const last = shelf.models.at(-1)?.record.order ?? 0;

  const written = await writeModel(shelf, {
    kind,
    model,
    blocks: Object.fromEntries(Object.entries(grids).map(([label, cells]) => [label, { label, cells }])),
    record: {
      kind: kind.kind,
      style: request.style ?? before?.style ?? 'addin',
      order: before && before.order > latestLinked ? before.order : last + 1,
      figureFormats: solution.report.figures.map(({ format }) => format ?? ''),
      slots: Object.fromEntries(
        [...inputs].map(([slot, input]) => [
          slot,
          slotRecord(request, slot, input, before?.slots[slot], grids[slot]),
        ]),
      ),
    },
    sources: new Map([...inputs].flatMap(([slot, { range }]) => (range ? [[slot, range] as const] : []))),
    links,
  });
  for (const [slot, { replacesEdits }] of inputs) {
    if (replacesEdits)
      written.overwrites.push(
        `Your edits to ${model}'s copy of the ${slot} table, as its source has changed too`,
      );
  }
  const outdated = await carryToFollowers(shelf, model, written);
  await planLogEntry(shelf, logEntry(model, kind.kind, inputs, solution), written);
  return { change: written.change, overwrites: written.overwrites, model, outdated };
}

/** Reads, solves and plans in one go. Nothing is written until the plan's change is applied. */
export async function solveAndPlan(
  host: WorkbookHost,
  request: RunRequest,
  progress: Progress = () => undefined,
): Promise<RunPlan & { solution: Solution }> {
  const solution = findKind(request.kind).solve(await prepareRun(host, request), progress);
  return { ...(await planRun(host, request, solution)), solution };
}
