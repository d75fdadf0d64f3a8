import {
  bandAt,
  cohortAges,
  groupOf,
  prevalenceSeries,
  stateOrder,
} from '../../../../disability/projection/start.ts';
import { upTo } from '../../../../numerics/sequences.ts';
import { BAND_HEADERS } from '../../../../tables/write.ts';
import { FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Table } from '../../../layout/table.ts';
import { firstRows, listTable } from '../../pieces/placed.ts';
import { placeSplit, sumOfAges } from '../../pieces/split-ages.ts';
import { cohortFields, cohortRow, cohortsOf, stateFields, statesRow, sumTerms } from './context.ts';
import type { Cohort, Context } from './context.ts';
import type { Matrices } from './matrices.ts';

/** References to the base year's people, and to their shares by state. */
export type StartCells = Record<'people' | 'mix', (cohort: Cohort, state: number) => string>;

/** The plain form of `cohortThrough`. */
function placeCohort(
  { sheet, plan }: Context,
  matrices: Matrices,
): { table: Table; rowOf: (cohort: Cohort) => number } {
  const ages = cohortAges(plan);
  const younger = ages.length - plan.ages.length;
  const last = plan.states.length - 1;
  const items = plan.sexes.flatMap((_, sex) => ages.map((_, age) => ({ year: 0, sex, age: age - younger })));
  const table: Table = listTable(
    sheet,
    { heading: 'Survivors of one person who is able at the first age' },
    items,
    [
      cohortFields(plan).sex,
      { header: 'age', value: ({ age }) => ages[age + younger] },
      ...stateFields<Cohort>(
        'state',
        upTo(last + 1),
        (state) => plan.states[state],
        FINE_CHANCE,
        (to, cohort, row) =>
          cohort.age === -younger
            ? undefined
            : `SUMPRODUCT(${statesRow(table, 'state', row - 1, 0, last)},${statesRow(matrices.table, `to ${to}`, matrices.rowOf(cohort) - 1, 0, last)})`,
      ).map((field, state) => ({ ...field, value: () => (state === 0 ? 1 : 0) })),
      {
        key: 'alive',
        header: 'survivors',
        format: FINE_CHANCE,
        formula: (_, row) => `SUM(${statesRow(table, 'state', row, 0, last)})`,
      },
    ],
  );
  return { table, rowOf: ({ sex, age }) => sex * ages.length + younger + age };
}

function observedShares({ tables: { prevalence }, plan }: Context): StartCells['mix'] | undefined {
  if (!prevalence) return undefined;
  const { table, data } = prevalence;
  const order = stateOrder(plan.states, data.states, 'prevalence');
  const firstRow = firstRows(data.series, ({ bands }) => bands.length);
  const firstColumn = table.indexOf(BAND_HEADERS[BAND_HEADERS.length - 1]) + 1;
  const surveys = plan.sexes.map((sex) => prevalenceSeries(data, sex, plan.years[0]));
  return ({ sex, age }, state) => {
    const row = firstRow(surveys[sex]) + bandAt(surveys[sex], plan.ages[age], plan);
    return `${table.cell(firstColumn + order[state], row)}/SUM(${table.row(row, firstColumn, firstColumn + order.length - 1)})`;
  };
}

/** The plain form of `startOf`. */
export function placeStart(context: Context, matrices: Matrices): StartCells {
  const {
    book,
    sheet,
    tables: { population },
    plan,
    values,
  } = context;
  const { states, ages, step } = plan;
  const all = upTo(states.length);
  const top = ages.length - 1;
  const singles = plan.start.map(
    placeSplit(book, sheet, 'Population', population, plan.start, values.splitting),
  );
  const cohort = placeCohort(context, matrices);
  const observed = observedShares(context);
  const ownOrder =
    population.data.states && states.length > 1
      ? stateOrder(states, population.data.states, 'population')
      : undefined;
  const openAges = plan.start.map(({ rows }) => rows.find(({ open }) => open)?.from ?? Infinity);
  const openGroups = openAges.map((age) => (age === Infinity ? Infinity : groupOf(plan, age)));
  const inOpenBand = ({ sex, age }: Cohort): boolean => openGroups[sex] >= 0 && age >= openGroups[sex];
  const at = (key: string, row: number): string => table.cell(key, row);

  const counted = (item: Cohort, row: number, state?: number): string | undefined => {
    const { sex, age } = item;
    const oldest = Math.min(age === top ? Infinity : ages[age] + step - 1, openAges[sex] - 1);
    return sumTerms([
      sumOfAges(singles[sex], ages[age], oldest, state),
      inOpenBand(item) && `${sumOfAges(singles[sex], openAges[sex], Infinity, state)}*${at('open', row)}`,
    ]);
  };
  const share = (state: number, item: Cohort, row: number): string => {
    const [alive, own] = ['alive', `state ${state}`].map((key) => cohort.table.cell(key, cohort.rowOf(item)));
    const otherwise = observed?.(item, state) ?? `IF(${alive}>0,${own}/${alive},${state === 0 ? 1 : 0})`;
    return ownOrder
      ? `IF(${at('total', row)}>0,${at(`state ${state}`, row)}/${at('total', row)},${otherwise})`
      : otherwise;
  };
  const { sex: sexField, age: ageField } = cohortFields(plan);
  const table: Table = listTable(sheet, { heading: 'The starting population' }, cohortsOf(plan, 1), [
    sexField,
    ageField,
    openAges.some(Number.isFinite) && {
      key: 'open',
      header: 'part of the open band',
      format: FINE_CHANCE,
      value: () => 0,
      formula(item) {
        if (!inOpenBand(item)) return undefined;
        const [first, last] = [openGroups[item.sex], top].map((age) => cohort.rowOf({ ...item, age }));
        const older = `SUM(${cohort.table.column('alive', first, last)})`;
        return `IF(${older}>0,${cohort.table.cell('alive', cohort.rowOf(item))}/${older},${item.age === openGroups[item.sex] ? 1 : 0})`;
      },
    },
    ...(ownOrder
      ? stateFields<Cohort>(
          'state',
          all,
          (state) => states[state],
          PEOPLE,
          (state, item, row) => counted(item, row, ownOrder[state]),
        )
      : []),
    {
      key: 'total',
      header: 'people',
      format: PEOPLE,
      value: () => 0,
      formula: (item, row) =>
        ownOrder ? `SUM(${statesRow(table, 'state', row, 0, all.length - 1)})` : counted(item, row),
    },
    ...stateFields('mix', all, (state) => `share ${states[state]}`, FINE_CHANCE, share),
  ]);
  const rowOf = (item: Cohort): number => cohortRow(plan, { ...item, year: 0 });
  const mix: StartCells['mix'] = (item, state) => at(`mix ${state}`, rowOf(item));
  return {
    mix,
    people: (item, state) =>
      ownOrder ? at(`state ${state}`, rowOf(item)) : `${at('total', rowOf(item))}*${mix(item, state)}`,
  };
}
