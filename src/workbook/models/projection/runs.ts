import { planProjection } from '../../../disability/projection/plan.ts';
import type { Plan, ProjectionTables } from '../../../disability/projection/plan.ts';
import { MEASURES } from '../../../disability/projection/results.ts';
import {
  comparedMeasure,
  COMPARISON_OPTIONS,
  runScenarios,
} from '../../../disability/projection/scenarios.ts';
import type { Outcome, Scenario, Varied } from '../../../disability/projection/scenarios.ts';
import type { Progress } from '../../../numerics/progress.ts';
import { readOptions } from '../../../tables/options.ts';
import type { OptionValues } from '../../../tables/options.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import type { Solution, Tables } from '../../model.ts';
import { listTable } from '../pieces/placed.ts';
import { percent, shown } from '../pieces/words.ts';
import {
  checkLength,
  inputSheets,
  placeInputs,
  projectionSettings,
  readTables,
  settingsBlock,
  tableBlocks,
} from './inputs.ts';
import type { PlacedInputs } from './inputs.ts';
import { totalFields } from './totals.ts';
import { planWarnings, shortfallWarnings } from './warnings.ts';
import { assumed } from './working/context.ts';
import type { NumberLabel, Run } from './working/context.ts';
import { checkFlows } from './working/flows.ts';
import { placeRun, placeShared } from './working/people.ts';

export const COMPARISON_SETTINGS = projectionSettings(COMPARISON_OPTIONS);

/** What the kinds that repeat a projection start from. */
export interface Comparison {
  data: ProjectionTables;
  values: OptionValues<typeof COMPARISON_SETTINGS>;
  plan: Plan;
}

export function readComparison(sources: Tables): Comparison {
  const [data, values] = [readTables(sources), readOptions(sources.settings, COMPARISON_SETTINGS)];
  const plan = planProjection(data, values.years, values);
  checkLength(plan);
  return { data, values: { ...values, result: comparedMeasure(values.result, plan.states) }, plan };
}

export function solveRuns(
  { data, values, plan }: Comparison,
  scenarios: Scenario[],
  varied: Varied[],
  progress: Progress,
): { outcomes: Outcome[]; blocks: Solution['blocks']; warnings: string[] } {
  const outcomes = scenarios.flatMap((scenario, done) => {
    progress(done / scenarios.length);
    return runScenarios(data, values.years, values, [scenario]);
  });
  return {
    outcomes,
    blocks: { ...tableBlocks(data), settings: settingsBlock(COMPARISON_SETTINGS, values, data, varied) },
    warnings: [
      ...outcomes.flatMap(({ name, shortfalls }) => shortfallWarnings(shortfalls, `${name}: `)),
      ...planWarnings(data, plan, values, values['from age']),
    ],
  };
}

export function shownResult({ values }: Comparison, result: number): string {
  return values.result === MEASURES[2] ? percent(result) : shown(result);
}

/** A scenario, with the cells that hold its own numbers. Text in such a cell keeps the base assumption. */
export interface PlacedScenario extends Scenario {
  cells: [Varied, string][];
}

export interface RunInputs extends PlacedInputs {
  settingsSheet: Sheet;
  working?: Sheet;
}

export function placeRunInputs(book: Book, blocks: Tables, { data, values }: Comparison): RunInputs {
  const sheets = inputSheets(book);
  return {
    ...placeInputs(book, sheets, blocks, data, COMPARISON_SETTINGS, values),
    settingsSheet: sheets.settings,
    working: sheets.working,
  };
}

/** Places the numbers in force in one scenario. */
function placeAssumptions(book: Book, sheet: Sheet, base: Run, { changes, cells }: PlacedScenario): Run {
  const values = { ...base.values, ...changes };
  const numbers = cells.filter(
    (entry): entry is [Varied & NumberLabel, string] => typeof values[entry[0]] === 'number',
  );
  if (numbers.length === 0) return { ...base, values };
  const table = listTable(sheet, { heading: 'Assumptions of this run' }, numbers, [
    { header: 'assumption', value: ([label]) => label },
    {
      header: 'value',
      format: 'General',
      formula: ([label, cell]) =>
        base.values[label] === undefined
          ? cell
          : `IF(ISNUMBER(${cell}),${cell},${assumed(book, base, label)})`,
    },
  ]);
  return {
    values,
    cell(label) {
      const row = numbers.findIndex(([own]) => own === label);
      return row < 0 ? base.cell(label) : table.fixed('value', row);
    },
  };
}

/** In plain formulas, gives each scenario a sheet with its whole projection, and returns its people. */
export function placeRuns(
  book: Book,
  { plan, values, data }: Comparison,
  inputs: RunInputs,
  scenarios: PlacedScenario[],
): (Table | undefined)[] {
  if (!inputs.working) return scenarios.map(() => undefined);
  const shared = placeShared(
    { book, sheet: inputs.working, tables: inputs.tables, plan, values },
    scenarios.map(({ changes }) => ({ values: { ...values, ...changes } })),
  );
  return scenarios.map((scenario, index) => {
    const sheet = book.sheet(`Run ${index + 1}`, { title: `Working of the run "${scenario.name}"` });
    const run = placeAssumptions(book, sheet, inputs.base, scenario);
    const ownParts = scenario.cells.some(([label]) => label === 'recovery change');
    const { people, flows } = placeRun(shared, { beside: sheet, apart: sheet, flows: sheet }, run, {
      ownParts,
    });
    if (flows)
      checkFlows(book, flows, {
        name: `${scenario.name}: `,
        emigration: data.migration && run.values['excess emigration'] === 'stop',
      });
    return people;
  });
}

/** `scenario, year`, one column a state, and the measures, for each scenario in some years. */
export function placeOutcomes(
  sheet: Sheet,
  { plan, values }: Comparison,
  { settings }: RunInputs,
  runs: { name: string; people?: Table }[],
  years: number[],
  spill?: () => string,
): Table {
  const items = runs.flatMap((run) => years.map((year) => ({ ...run, year })));
  const table: Table = listTable(sheet, { heading: 'People by scenario, year and state', spill }, items, [
    { header: 'scenario', value: ({ name }) => name },
    { header: 'year', value: ({ year }) => plan.years[year] },
    ...totalFields(plan, values, settings, () => table),
  ]);
  return table;
}
