import { distinct } from '../../../../demography/series.ts';
import { IMPROVEMENT_RATES } from '../../../../disability/projection/improvement.ts';
import { usesForecast } from '../../../../disability/projection/project.ts';
import { remembering } from '../../../../numerics/remembering.ts';
import { upTo } from '../../../../numerics/sequences.ts';
import { PEOPLE } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table, TableSpec } from '../../../layout/table.ts';
import { listTable } from '../../pieces/placed.ts';
import {
  assumed,
  cohortFields,
  cohortRow,
  cohortsOf,
  dataOf,
  stateFields,
  statesRow,
  stepYears,
  sumTerms,
} from './context.ts';
import type { Cohort, Context, Run } from './context.ts';
import { placeMatrices, placeParts } from './matrices.ts';
import type { Matrices } from './matrices.ts';
import { fixedMoves, placeImprovedMoves } from './moves.ts';
import type { Moves } from './moves.ts';
import { placeRates } from './rates.ts';
import type { RateCells } from './rates.ts';
import { placeStart } from './start.ts';
import type { StartCells } from './start.ts';
import { placeFlows } from './flows.ts';
import type { FlowSources } from './flows.ts';

/** The working that every run shares. */
interface Shared {
  context: Context;
  matrices: Matrices;
  start: StartCells;
  rates: RateCells;
  /** The parts of the matrices with recovery as the base assumptions have it. */
  parts(recoveryChange: string): Table;
}

export function placeShared(context: Context, runs: Pick<Run, 'values'>[]): Shared {
  const { plan } = context;
  const forecasting = runs.filter(({ values }) => usesForecast(dataOf(context.tables), values));
  const origins = forecasting.flatMap(({ values }) =>
    values['mortality forecast'] === 'trend' ? (values['improvement from'] ?? []) : [],
  );
  const matrices = placeMatrices(context);
  return {
    context,
    matrices,
    start: placeStart(context, matrices),
    rates: placeRates(context, forecasting.length > 0 ? distinct([...origins, ...stepYears(plan)]) : []),
    parts: remembering((recoveryChange) => placeParts(context, context.sheet, matrices, recoveryChange)),
  };
}

/** `year, sex, age`, one column a state keyed `state 0` and so on, and `total` unless it is left out to save room. */
export function placePeopleTable(
  { plan }: Pick<Context, 'plan'>,
  sheet: Sheet,
  spec: Pick<TableSpec, 'output' | 'spill'> & { totals?: false },
  formula?: (cohort: Cohort, state: number) => string | undefined,
): Table {
  const { states } = plan;
  const { totals, ...placement } = spec;
  const table: Table = listTable(
    sheet,
    { heading: 'People by year, sex and age', ...placement },
    cohortsOf(plan, plan.years.length),
    [
      ...Object.values(cohortFields(plan)),
      ...stateFields<Cohort>(
        'state',
        upTo(states.length),
        (state) => states[state],
        PEOPLE,
        (state, cohort) => formula?.(cohort, state),
      ),
      totals ?? {
        header: 'total',
        format: PEOPLE,
        formula: (_, row) => `SUM(${statesRow(table, 'state', row, 0, states.length - 1)})`,
      },
    ],
  );
  return table;
}

type Aged = (cohort: Cohort, state: number) => string | undefined;

/** The plain form of `migration`. Its rows are those of the people, with the age reached at the year's end. */
function placeArrivals(
  { context: { plan }, start, rates }: Shared,
  sheet: Sheet,
  aged: Aged,
  scale: (year: number) => string,
): { table: Table; closing: Aged } {
  const { states } = plan;
  const at = (key: string, row: number): string => table.cell(key, row);
  const table: Table = listTable(
    sheet,
    { heading: "At the year's end, by the age reached" },
    cohortsOf(plan, plan.years.length - 1),
    [
      ...stateFields<Cohort>(
        'state',
        upTo(states.length),
        (state) => `${states[state]}, before migration`,
        PEOPLE,
        (state, cohort) => aged(cohort, state),
      ),
      {
        header: 'present',
        format: PEOPLE,
        formula: (_, row) => `SUM(${statesRow(table, 'state', row, 0, states.length - 1)})`,
      },
      {
        key: 'wanted',
        header: 'net migrants assumed',
        format: PEOPLE,
        value: () => 0,
        formula(cohort) {
          const migrants = rates.migrants?.(cohort);
          return migrants && `${migrants}*${scale(cohort.year)}`;
        },
      },
      {
        key: 'moved',
        header: 'net migrants possible',
        format: PEOPLE,
        formula: (_, row) => `MAX(${at('wanted', row)},-${at('present', row)})`,
      },
    ],
  );
  return {
    table,
    closing(cohort, state) {
      const [present, moved, own] = ['present', 'moved', `state ${state}`].map((key) =>
        at(key, cohortRow(plan, cohort)),
      );
      return `(${present}+${moved})*IF(${present}>0,${own}/${present},${start.mix(cohort, state)})`;
    },
  };
}

/** Where one run's tables go. All may be one sheet. */
interface RunSheets {
  /** The people, and beside them the working that shares their rows. */
  beside: Sheet;
  /** Working by year or by age. */
  apart: Sheet;
  flows: Sheet;
}

/** One projection in plain formulas: the plain form of `project`. */
export function placeRun(
  shared: Shared,
  sheets: RunSheets,
  run: Run,
  spec: { output?: string; totals?: false; ownParts?: boolean } = {},
): { people: Table; flows: Table | undefined } {
  const { context, matrices, start, rates } = shared;
  const { book, plan } = context;
  const { ownParts, ...peopleSpec } = spec;
  const top = plan.ages.length - 1;
  const people = placePeopleTable(context, sheets.beside, peopleSpec, (cohort, state) =>
    cohort.year === 0 ? start.people(cohort, state) : closing({ ...cohort, year: cohort.year - 1 }, state),
  );
  if (plan.years.length === 1) return { people, flows: undefined };

  const forecast = usesForecast(dataOf(context.tables), run.values) ? rates.mortality : undefined;
  const improvedMoves = (): Moves => {
    const recovery = assumed(book, run, 'recovery change');
    const parts = ownParts ? placeParts(context, sheets.apart, matrices, recovery) : shared.parts(recovery);
    return placeImprovedMoves(context, sheets, run, { matrices, parts, people, forecast });
  };
  const improving =
    forecast !== undefined || IMPROVEMENT_RATES.some((label) => run.cell(label) ?? run.values[label]);
  const moves = improving ? improvedMoves() : fixedMoves(context, matrices, people);
  const aged: Aged = (cohort, state) => {
    const joining = cohort.age === 0 ? flows.joining(cohort.year, cohort.sex) : undefined;
    return sumTerms([
      joining && `${joining}*${start.mix(cohort, state)}`,
      cohort.age > 0 && moves.survivors({ ...cohort, age: cohort.age - 1 }, state),
      cohort.age === top && moves.survivors(cohort, state),
    ]);
  };
  const arrivals =
    rates.migrants && placeArrivals(shared, sheets.beside, aged, (year) => flows.migrationScale(year));
  const closing: Aged = arrivals?.closing ?? aged;
  const sources: FlowSources = { people, moves, rates, arrivals: arrivals?.table };
  const flows = placeFlows(context, sheets, run, sources);
  return { people, flows: flows.table };
}
