import { MemoryHost } from '../../src/workbook/memory-host.ts';
import { findKind } from '../../src/workbook/models/index.ts';
import { planExample, solveAndPlan } from '../../src/workbook/store/index.ts';

/** Runs a request as the pane does, and applies it. */
export async function run(host, request) {
  const plan = await solveAndPlan(host, request);
  await host.apply(plan.change);
  if (request.model) host.recalculate();
  return plan;
}

/** A workbook with a model run on `{ tables, settings }`, such as one of the kind's examples. */
export async function modelWorkbook(kindName, example, style = 'native', host = new MemoryHost()) {
  const kind = findKind(kindName);
  const { change, request } = await planExample(host, kind, {
    title: 'Test',
    credit: 'Test data.',
    ...example,
  });
  await host.apply(change);
  const { model, solution } = await run(host, { ...request, style });
  return { host, model, solution, request };
}

export function areaOf(host, name) {
  const found = host.workbook.names.find((candidate) => candidate.name === name);
  if (!found) throw new Error(`No name ${name}`);
  return found.area;
}

export const named = async (host, name) => (await host.read([areaOf(host, name)]))[0];

/** Types a value into a named cell, or into a cell of a named table. */
export function type(host, name, value, down = 0, across = 0) {
  const { sheet, row, column } = areaOf(host, name);
  const { rows } = host.workbook.sheets.find((candidate) => candidate.name === sheet);
  (rows[row + down] ??= [])[column + across] = { style: 'input', value };
}

/** The label and gap of each of a workbook's checks that is not TRUE. */
export function failingChecks({ sheets }) {
  return sheets
    .filter(({ name }) => name.endsWith(' Checks'))
    .flatMap(({ name, rows }) =>
      rows
        .map((row) => row?.filter(Boolean))
        .filter((row) => row?.[1]?.formula && row[1].value !== true)
        .map((row) => [name, row[0].value, row[2]?.value]),
    );
}

/** The largest difference between two grids, relative to numbers above 1. Infinite if shapes or labels differ. */
export function largestGap(one, other) {
  if (one.length !== other.length || one[0].length !== other[0].length) return Infinity;
  const gap = (a, b) =>
    typeof a === 'number' && typeof b === 'number'
      ? Math.abs(a - b) / Math.max(1, Math.abs(a))
      : (a ?? '') === (b ?? '')
        ? 0
        : Infinity;
  return one.reduce(
    (most, row, r) => row.reduce((inner, cell, c) => Math.max(inner, gap(cell, other[r][c])), most),
    0,
  );
}

/** Every table that both workbooks hold and that differs by more than 1e-9, with its place and gap. */
export async function disagreements(host, other) {
  const found = [];
  for (const { name, area } of host.workbook.names) {
    const twin = other.workbook.names.find((candidate) => candidate.name === name);
    if (!twin || !name.includes('__table_') || / (Checks|Record|Summary)$/.test(area.sheet)) continue;
    const gap = largestGap((await host.read([area]))[0], (await other.read([twin.area]))[0]);
    if (gap > 1e-9) found.push({ ...area, gap });
  }
  return found;
}
