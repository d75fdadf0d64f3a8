import { fullAddress } from '../../tables/area.ts';
import type { Cell } from '../../tables/cells.ts';
import type { WorkbookHost } from '../host.ts';
import type { Solution, SolveRequest } from '../model.ts';
import { findKind } from '../models/index.ts';
import { anchors, freeName } from '../naming.ts';
import { planExample, planRun, prepareRun, StagingHost } from '../store/index.ts';
import { extentOf } from '../store/located.ts';
import { Shelf } from '../store/shelf.ts';
import type { Plan } from '../store/types.ts';
import { ComparisonSheet } from './comparison-sheet.ts';
import type { Result, WorkedExample, Workshop } from './worked-example.ts';

/** Runs a kind's solver, in a worker if the caller has one. */
type Solver = (kind: string, request: SolveRequest) => Solution | Promise<Solution>;

const solveHere: Solver = (kind, request) => findKind(kind).solve(request, () => undefined);

async function resultOf(host: WorkbookHost, name: string): Promise<Result> {
  const table = await (await Shelf.open(host)).table(name);
  if (!table) throw new Error(`There is no table ${name}.`);
  const [headers, ...rows] = table.cells;
  const indexOf = (header: string): number => {
    if (!headers.includes(header)) throw new Error(`${name} has no column ${header}.`);
    return headers.indexOf(header);
  };
  const range = (header: string): string =>
    fullAddress({ ...extentOf(table), column: table.columns[indexOf(header)], columns: 1 }, true);
  const literal = (value: Cell): string => (typeof value === 'string' ? `"${value}"` : String(value));
  return {
    pick(column, where) {
      const conditions = Object.entries(where);
      const found = [...rows.keys()].filter((row) =>
        conditions.every(([header, value]) => rows[row][indexOf(header)] === value),
      );
      if (found.length === 1) {
        const [row, across] = [table.rows[found[0] + 1], table.columns[indexOf(column)]];
        return fullAddress({ sheet: table.sheet, row, column: across, rows: 1, columns: 1 });
      }
      return `SUMIFS(${range(column)},${conditions.map(([header, value]) => `${range(header)},${literal(value)}`).join(',')})`;
    },
  };
}

/** One change that adds a worked example's data, its models and a sheet that sets them beside the paper. */
export async function planGallery(
  host: WorkbookHost,
  example: WorkedExample,
  solve: Solver = solveHere,
): Promise<Plan & { models: string[] }> {
  const staging = new StagingHost(host);
  const name = freeName(`${example.key} Paper`, await host.sheetNames());
  const rangesName = freeName(`${example.key} Ranges`, await host.sheetNames());
  const sheet = new ComparisonSheet(name, rangesName, example);
  const models: string[] = [];
  const overwrites: string[] = [];
  const workshop: Workshop = {
    async run(kind, tables, links = {}) {
      const { change, request } = await planExample(staging, findKind(kind), tables);
      if (Object.keys(tables.tables).length > 0) await staging.apply(change);
      for (const [slot, model] of Object.entries(links)) request.tables[slot] = { from: 'model', model };
      const plan = await planRun(staging, request, await solve(kind, await prepareRun(staging, request)));
      await staging.apply(plan.change);
      models.push(plan.model);
      overwrites.push(...plan.overwrites);
      return plan.model;
    },
    output: (model, key) => resultOf(staging, anchors.output(model, key)),
    table: (model, key, heading) => resultOf(staging, anchors.table(model, key, heading)),
    place: (heading, cells) => sheet.place(heading, cells),
  };
  const comparisons = await example.build(workshop);
  const { change } = staging;
  const sheets = [...sheet.finish(comparisons, change), ...change.sheets];
  return { change: { ...change, sheets, activate: name }, overwrites, models };
}
