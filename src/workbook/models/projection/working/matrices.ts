import { distinct } from '../../../../demography/series.ts';
import { matrixSource } from '../../../../disability/projection/matrices.ts';
import { cohortAges } from '../../../../disability/projection/start.ts';
import { range, upTo } from '../../../../numerics/sequences.ts';
import type { TransitionSeries } from '../../../../tables/types.ts';
import { FINE_CHANCE } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { firstRows, listTable } from '../../pieces/placed.ts';
import type { Field } from '../../pieces/placed.ts';
import { seriesByYear, stateFields, stepYears, sumTerms } from './context.ts';
import type { Cohort, Context } from './context.ts';

interface MatrixItem {
  sex: number;
  series: TransitionSeries;
  age: number;
}

/** One matrix a row. Column `to 2 0` holds the chance of moving to state 2 from state 0; dead follows the live states. */
export interface Matrices {
  table: Table;
  items: MatrixItem[];
  keys: (Field<MatrixItem> | false)[];
  /** A negative age reaches the table's ages that are younger than the projection's, in the base year. */
  rowOf(cohort: Cohort): number;
}

/** The plain form of `matricesByYear`: each matrix laid flat, so that a row of people can multiply a column of it. */
export function placeMatrices({ sheet, tables, plan, values }: Context): Matrices {
  const { table: source, data } = tables.transitions;
  const count = plan.states.length;
  const sourceRow = firstRows(data.series, ({ ages }) => ages.length * count);
  const items: MatrixItem[] = [];
  const firstAgeRows = plan.sexes.map((name, sex) => {
    const byYear = seriesByYear(data.series, name, stepYears(plan), 'transitions');
    const rows = new Map<TransitionSeries, number>();
    distinct(byYear).forEach((series, index) => {
      items.push(...(index === 0 ? cohortAges(plan) : plan.ages).map((age) => ({ sex, series, age })));
      rows.set(series, items.length - plan.ages.length);
    });
    return byYear.map((series) => rows.get(series) ?? 0);
  });
  const chance = (to: number, from: number, { series, age }: MatrixItem): string | undefined => {
    const { indexes, carried } = matrixSource(series, age, plan, values['age basis']);
    const cell = (index: number, state: number, column: number): string =>
      source.cell(source.spec.columns.length - 1 - count + column, sourceRow(series) + index * count + state);
    if (carried)
      return to === count
        ? cell(indexes[0], 0, count)
        : to === from
          ? `1-${cell(indexes[0], 0, count)}`
          : undefined;
    const cells = indexes.map((index) => cell(index, from, to));
    return cells.length === 1 ? cells[0] : `AVERAGE(${cells.join(',')})`;
  };
  const keys: Matrices['keys'] = [
    { header: 'sex', value: ({ sex }) => plan.sexes[sex] },
    data.series.some(({ year }) => year !== undefined) && {
      header: 'from year',
      value: ({ series }) => series.year ?? null,
    },
    { header: 'age', value: ({ age }) => age },
  ];
  const table = listTable(sheet, { heading: 'Transitions, one row an age' }, items, [
    ...keys,
    ...[...plan.states, 'dead'].flatMap((name, to) =>
      stateFields<MatrixItem>(
        `to ${to}`,
        upTo(count),
        (from) => `${plan.states[from]} to ${name}`,
        FINE_CHANCE,
        (from, item) => chance(to, from, item),
      ),
    ),
  ]);
  return { table, items, keys, rowOf: ({ year, sex, age }) => firstAgeRows[sex][year] + age };
}

/**
 * The plain form of the parts that `improver` takes a matrix into, on the same rows as the matrices.
 * `recoveryChange` is a reference.
 */
export function placeParts(
  { book, plan: { states } }: Context,
  sheet: Sheet,
  matrices: Matrices,
  recoveryChange: string,
): Table {
  const count = states.length;
  const given = (to: number, from: number, row: number): string =>
    matrices.table.cell(`to ${to} ${from}`, row);
  const at = (key: string, state: number, row: number): string => table.cell(`${key} ${state}`, row);
  const fields = (
    name: string,
    own: number[],
    header: string,
    formula: (state: number, row: number) => string | undefined,
  ): Field<MatrixItem>[] =>
    stateFields(
      name,
      own,
      (state) => `${states[state]}: ${header}`,
      FINE_CHANCE,
      (state, _, row) => formula(state, row),
    );
  const beyond = (state: number, from: number, row: number): string | undefined =>
    sumTerms(range(state + 1, count).map((to) => at(`move ${to}`, from, row)));
  const move = (to: number, from: number, row: number): string | undefined => {
    if (to === from) return from === 0 ? undefined : `1-${at('recovery', from, row)}`;
    const chance = given(to, from, row);
    return `IF(${chance}=0,0,${to > from ? `${chance}/${at('alive', from, row)}` : `${at('recovery', from, row)}*${chance}/${at('better', from, row)}`})`;
  };
  const middle = range(1, count - 1);
  const table: Table = listTable(
    sheet,
    { heading: 'Transitions taken apart: die, or else worsen, or else recover or stay' },
    matrices.items,
    [
      ...matrices.keys,
      ...fields('alive', upTo(count - 1), 'survives', (from, row) =>
        sumTerms(upTo(count).map((to) => given(to, from, row))),
      ),
      ...fields('better', range(1, count), 'gets better', (from, row) =>
        sumTerms(upTo(from).map((to) => given(to, from, row))),
      ),
      ...fields('recovery', range(1, count), 'recovers, if no worse', (from, row) => {
        const better = at('better', from, row);
        return `IF(${better}>0,MIN(1,(1+${recoveryChange})*${better}/(${better}+${given(from, from, row)})),0)`;
      }),
      ...states.flatMap((name, to) =>
        stateFields<MatrixItem>(
          `move ${to}`,
          upTo(count),
          (from) => `${states[from]} to ${name}, if ${to > from ? 'alive' : 'no worse'}`,
          FINE_CHANCE,
          (from, _, row) => move(to, from, row),
        ).map((field) => ({ ...field, value: () => 1 })),
      ),
      ...fields('worsens', upTo(count - 1), 'worsens, if alive', (from, row) => beyond(from, from, row)),
      ...fields('passed', middle, 'passed by the able', (state, row) => beyond(state, 0, row)),
      ...fields('inverse', middle, '1 / F', (state, row) => {
        const [own, able] = [at('worsens', state, row), at('passed', state, row)];
        return `IF(${own}>${able},(${able}/${own})^(1/${levelOf(book, state)}),1)`;
      }),
    ],
  );
  return table;
}

export function levelOf(book: Context['book'], state: number): string {
  return book.constant(
    `level number ${state}`,
    state,
    'The number of a level of disability, counting the able as 0.',
  );
}
