import type { Improved } from '../../../../disability/projection/assumptions.ts';
import { REDUCTION_YEARS } from '../../../../disability/projection/reduction.ts';
import { range } from '../../../../numerics/sequences.ts';
import { FINE_CHANCE } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { listTable } from '../../pieces/placed.ts';
import type { Field } from '../../pieces/placed.ts';
import { assumed, cohortFields, cohortRow, cohortsOf, stateFields } from './context.ts';
import type { Cohort, Context, NumberLabel, Run } from './context.ts';
import { levelOf } from './matrices.ts';

/** What the passing of time does at every age alike, one row a step: the plain form of `Drift`. */
export function placeDrift({ book, plan }: Context, sheet: Sheet, run: Run): Table {
  const value = (label: NumberLabel): string => assumed(book, run, label);
  const elapsed = (row: number): string => table.cell('elapsed', row);
  const factor = (what: Improved): Field<number> => ({
    key: what,
    header: `${what} factor`,
    format: FINE_CHANCE,
    formula: (_, row) => `(1+${value(`${what} change`)})*(1-${value(`${what} improvement`)})^${elapsed(row)}`,
  });
  const origin = (): string =>
    run.values['improvement from'] === undefined ? table.fixed('year', 0) : value('improvement from');
  const table: Table = listTable(sheet, { heading: 'Improvement by year' }, plan.years.slice(0, -1), [
    { header: 'year', value: (year) => year },
    {
      key: 'elapsed',
      header: 'years of improvement',
      formula: (_, row) => `MAX(0,${table.cell('year', row)}-${origin()})`,
    },
    factor('mortality'),
    factor('onset'),
    ...stateFields(
      'severity',
      range(1, plan.states.length),
      (state) => `weight of ${plan.states[state]}`,
      FINE_CHANCE,
      (state, _, row) => `(1-${value('severity improvement')})^(${elapsed(row)}*(${levelOf(book, state)}-1))`,
    ),
    {
      key: 'decay',
      header: 'part of F less 1 that remains',
      format: FINE_CHANCE,
      formula: (_, row) => `(1-${value('deterioration improvement')})^${elapsed(row)}`,
    },
  ]);
  return table;
}

/** The plain form of `reductionFactor`. Gives a cohort's factor after the years in a cell, or nothing if none is assumed. */
export function placeReduction(
  { book, plan }: Context,
  sheet: Sheet,
  run: Run,
  what: Improved,
): ((cohort: Cohort, elapsed: string) => string) | undefined {
  const given = (label: NumberLabel): string | undefined =>
    run.values[label] === undefined ? undefined : assumed(book, run, label);
  const speeds = [`${what} h`, `${what} k`, `female ${what} h`, `female ${what} k`] as const;
  if (!speeds.some((label) => run.cell(label) ?? run.values[label])) return undefined;
  const [pivot, end] = [assumed(book, run, `${what} pivot`), assumed(book, run, `${what} end`)];
  const span = given(`${what} span`) ?? `(${end}-${pivot})`;
  const own = (label: 'c' | 'h' | 'k', { sex }: Cohort): string | undefined =>
    (plan.sexes[sex] === 'female' ? given(`female ${what} ${label}`) : undefined) ??
    given(`${what} ${label}`);
  const tapered = (row: number, below: string | undefined, above: (x: string) => string): string =>
    `IF(${table.cell('age', row)}<${pivot},${below},${above(table.cell('x', row))})`;
  const { sex, age } = cohortFields(plan);
  const table: Table = listTable(sheet, { heading: `Reduction factor for ${what}` }, cohortsOf(plan, 1), [
    sex,
    age,
    {
      key: 'x',
      header: 'age, up to the end age',
      formula: (_, row) => `MIN(${table.cell('age', row)},${end})`,
    },
    {
      key: 'a',
      header: 'a: what remains in the end',
      format: FINE_CHANCE,
      formula: (item, row) =>
        tapered(row, own('c', item), (x) => `1+(1-${own('c', item)})*(${x}-${end})/${span}`),
    },
    {
      key: 'g',
      header: 'g: part of the fall in 20 years',
      format: FINE_CHANCE,
      formula: (item, row) =>
        tapered(
          row,
          own('h', item),
          (x) =>
            `((${end}-${x})*${own('h', item)}+(${x}-${pivot})*${own('k', item) ?? own('h', item)})/${span}`,
        ),
    },
  ]);
  const years = book.constant(
    'reduction years',
    REDUCTION_YEARS,
    'The years over which h and k of a reduction factor are measured.',
  );
  return (cohort, elapsed) => {
    const [a, g] = ['a', 'g'].map((key) => table.cell(key, cohortRow(plan, { ...cohort, year: 0 })));
    return `IF(${elapsed}=0,1,${a}+(1-${a})*MAX(0,1-${g})^(${elapsed}/${years}))`;
  };
}
