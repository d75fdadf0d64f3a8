import type { Plan } from '../../../../disability/projection/plan.ts';
import { FLOW_COLUMNS, FLOW_HEADERS } from '../../../../disability/projection/results.ts';
import { upTo } from '../../../../numerics/sequences.ts';
import { FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { listTable } from '../../pieces/placed.ts';
import { assumed, cohortFields, cohortRow, cohortsOf, statesRow } from './context.ts';
import type { Cohort, Context, NumberLabel, Run } from './context.ts';
import type { Moves } from './moves.ts';
import type { RateCells } from './rates.ts';

type FlowFormulas = Partial<
  Record<(typeof FLOW_COLUMNS)[number], (cohort: Cohort, row: number) => string | undefined>
>;

/** The table that FLOWS gives, from its add-in formula or from plain ones. */
export function placeFlowsTable(
  plan: Plan,
  sheet: Sheet,
  formulas: FlowFormulas,
  spill?: () => string,
): Table {
  const { year, sex } = cohortFields(plan);
  const items = cohortsOf(plan, plan.years.length - 1).filter(({ age }) => age === 0);
  return listTable(sheet, { heading: 'Flows in the year, at all ages', spill }, items, [
    year,
    sex,
    ...FLOW_COLUMNS.map((key, index) => ({
      key,
      header: FLOW_HEADERS[index],
      format: PEOPLE,
      value: () => 0,
      formula: formulas[key],
    })),
  ]);
}

/** `name` tells one run's checks from another's. `emigration` adds the check that everybody assumed to leave could. */
export function checkFlows(
  book: Book,
  flows: Table,
  { name = '', emigration }: { name?: string; emigration?: boolean } = {},
): void {
  const column = (key: string): string => flows.column(key);
  const balance = (): string =>
    `${column('opening')}+${column('births')}+${column('entrants')}+${column('migration')}-${column('deaths')}-${column('closing')}`;
  book.check(
    `${name}People are conserved: opening, births, entrants and migration, less deaths, equal closing`,
    () => `SUMPRODUCT(ABS(${balance()}))/MAX(1,SUM(${column('opening')}))`,
  );
  if (emigration)
    book.check(
      `${name}Emigration never exceeds the people present`,
      () => `SUM(${column('unmet')})/MAX(1,SUM(${column('opening')}))`,
    );
}

export interface FlowSources {
  people: Table;
  moves: Moves;
  rates: RateCells;
  arrivals?: Table;
}

interface FlowCells {
  table: Table;
  /** Births or entrants, if anybody joins. */
  joining(year: number, sex: number): string | undefined;
  migrationScale(year: number): string;
}

/** The sex whose people bear the children. */
const mothersIn = ({ sexes }: Plan): number => sexes.findIndex((sex) => sex !== 'male');

/** The rows of all ages, in the year and sex of a cohort of the first age. */
function rowsOf(plan: Plan, cohort: Cohort): [number, number] {
  return [cohortRow(plan, cohort), cohortRow(plan, cohort) + plan.ages.length - 1];
}

/** Each cohort's deaths and births, on the same rows as its people. */
function placeEvents(
  { plan }: Context,
  sheet: Sheet,
  { people, moves, rates: { fertility } }: FlowSources,
): Table {
  const last = plan.states.length - 1;
  return listTable(sheet, { heading: 'Events in the year' }, cohortsOf(plan, plan.years.length - 1), [
    {
      header: 'deaths',
      format: PEOPLE,
      formula: (cohort, row) =>
        `SUMPRODUCT(${statesRow(people, 'state', row, 0, last)},${moves.dying(cohort)})`,
    },
    fertility && {
      key: 'births',
      header: 'birth rate times mean people',
      format: PEOPLE,
      value: () => 0,
      formula({ year, sex, age }, row) {
        if (sex !== mothersIn(plan) || age === 0) return undefined;
        const later = people.cell('total', cohortRow(plan, { year: year + 1, sex, age }));
        return `${fertility(year, age)}*AVERAGE(${people.cell('total', row)},${later})`;
      },
    },
  ]);
}

/** The scales of fertility and migration, and all births, one row a year. */
function placeYearly(
  { book, plan }: Context,
  sheet: Sheet,
  run: Run,
  { fertility, allMigrants }: RateCells,
  events: Table,
): Table {
  const value = (label: NumberLabel): string => assumed(book, run, label);
  const mothers = mothersIn(plan);
  const table: Table = listTable(
    sheet,
    { heading: 'Fertility and migration by year' },
    upTo(plan.years.length - 1),
    [
      { header: 'year', value: (year) => plan.years[year] },
      fertility && {
        key: 'fertility',
        header: 'factor on fertility',
        format: FINE_CHANCE,
        formula: (year) =>
          `(1+${value('fertility change')})${run.values['total fertility'] === undefined ? '' : `*${value('total fertility')}/SUM(${fertility(year)})`}`,
      },
      fertility && {
        header: 'births',
        format: PEOPLE,
        formula: (year) =>
          `${table.cell('fertility', year)}*SUM(${events.column('births', ...rowsOf(plan, { year, sex: mothers, age: 0 }))})${plan.sexes[mothers] === 'both' ? `*${value('female share')}` : ''}`,
      },
      allMigrants && {
        key: 'given',
        header: 'net migrants in the table',
        format: PEOPLE,
        formula: allMigrants,
      },
      allMigrants && {
        key: 'migration',
        header: 'factor on migration',
        format: FINE_CHANCE,
        formula: (year) =>
          `(1+${value('migration change')})${run.values['net migration'] === undefined ? '' : `*IF(${value('net migration')}=0,0,${value('net migration')}/${table.cell('given', year)})`}`,
      },
    ],
  );
  return table;
}

/** The plain form of `flowsByYear`, and the accounts of each year. */
export function placeFlows(
  context: Context,
  sheets: { beside: Sheet; apart: Sheet; flows: Sheet },
  run: Run,
  sources: FlowSources,
): FlowCells {
  const { book, plan } = context;
  const { people, rates, arrivals } = sources;
  const last = plan.states.length - 1;
  const events = placeEvents(context, sheets.beside, sources);
  const yearly =
    (rates.fertility ?? rates.migrants) && placeYearly(context, sheets.apart, run, rates, events);
  const everybody = (cohort: Cohort): string =>
    people.range('state 0', `state ${last}`, ...rowsOf(plan, cohort));
  const migrants = (key: string, cohort: Cohort): string | undefined =>
    arrivals && `SUM(${arrivals.column(key, ...rowsOf(plan, cohort))})`;
  const refills = run.values.entrants !== 'none';
  const table: Table = placeFlowsTable(plan, sheets.flows, {
    opening: (cohort) => `SUM(${everybody(cohort)})`,
    births({ year, sex }) {
      if (!rates.fertility || !yearly) return undefined;
      if (plan.sexes[sex] === 'both') return yearly.cell('births', year);
      const ratio = assumed(book, run, 'sex ratio');
      return `${yearly.cell('births', year)}${plan.sexes[sex] === 'male' ? `*${ratio}` : ''}/(1+${ratio})`;
    },
    entrants(cohort) {
      if (!refills) return rates.entrants?.(cohort.year, cohort.sex);
      const first = `SUM(${statesRow(people, 'state', cohortRow(plan, { ...cohort, year: 0 }), 0, last)})`;
      const elapsed = `${people.cell('year', cohortRow(plan, { ...cohort, year: cohort.year + 1 }))}-${people.fixed('year', 0)}`;
      return `${first}*(1+${assumed(book, run, 'entrant growth')})^(${elapsed})`;
    },
    migration: (cohort) => migrants('moved', cohort),
    deaths: (cohort) => `SUM(${events.column('deaths', ...rowsOf(plan, cohort))})`,
    closing: (cohort) => `SUM(${everybody({ ...cohort, year: cohort.year + 1 })})`,
    unmet: (cohort, row) => arrivals && `${table.cell('migration', row)}-${migrants('wanted', cohort)}`,
  });
  const source = rates.fertility ? 'births' : (rates.entrants ?? refills) ? 'entrants' : undefined;
  return {
    table,
    joining: (year, sex) => source && table.cell(source, year * plan.sexes.length + sex),
    migrationScale: (year) => yearly?.fixed('migration', year) ?? '1',
  };
}
