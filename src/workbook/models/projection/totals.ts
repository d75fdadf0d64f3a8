import type { Plan } from '../../../disability/projection/plan.ts';
import { MEASURES, sexesSelected } from '../../../disability/projection/results.ts';
import type { Selection } from '../../../disability/projection/results.ts';
import { upTo } from '../../../numerics/sequences.ts';
import { careStatesIn } from '../../../tables/valuation/states.ts';
import { PEOPLE, PERCENT } from '../../formats.ts';
import type { Settings } from '../../layout/book.ts';
import type { Table } from '../../layout/table.ts';
import type { Field } from '../pieces/placed.ts';
import { cohortRow, stateFields, statesRow, sumTerms } from './working/context.ts';

/** The first and last rows of some sexes' people in a year. */
export function yearRows(plan: Plan, year: number, sexes = upTo(plan.sexes.length)): [number, number] {
  return [
    cohortRow(plan, { year, sex: sexes[0], age: 0 }),
    cohortRow(plan, { year, sex: sexes[sexes.length - 1], age: plan.ages.length - 1 }),
  ];
}

export const measureFormat = (measure: string): string => (measure === 'share in care' ? PERCENT : PEOPLE);

/** The plain form of `totalsOf`: the columns of a table whose rows each name a year and the people to add up. */
export function totalFields<Item extends { year: number; people?: Table }>(
  plan: Plan,
  selection: Selection,
  settings: Settings,
  own: () => Table,
): Field<Item>[] {
  const { states } = plan;
  const care = careStatesIn(selection['care states'], states);
  const sexes = sexesSelected(plan, selection);
  const limits = Object.entries({ 'from age': '>=', 'to age': '<=' }).filter(([label]) =>
    settings.has(label),
  );
  const count = (state: number, { year, people }: Item): string | undefined => {
    if (!people) return undefined;
    const column = (key: string): string => people.column(key, ...yearRows(plan, year, sexes));
    const conditions = limits.map(([label, test]) => `,${column('age')},"${test}"&${settings.name(label)}`);
    return `${limits.length > 0 ? 'SUMIFS' : 'SUM'}(${column(`state ${state}`)}${conditions.join('')})`;
  };
  const formulas: Record<(typeof MEASURES)[number], (row: number) => string | undefined> = {
    total: (row) => `SUM(${statesRow(own(), 'state', row, 0, states.length - 1)})`,
    'in care': (row) =>
      sumTerms(states.map((_, state) => care[state] > 0 && own().cell(`state ${state}`, row))),
    'share in care': (row) =>
      `IF(${own().cell('total', row)}>0,${own().cell('in care', row)}/${own().cell('total', row)},0)`,
  };
  return [
    ...stateFields('state', upTo(states.length), (state) => states[state], PEOPLE, count),
    ...MEASURES.map((header): Field<Item> => ({
      header,
      format: measureFormat(header),
      value: () => 0,
      formula: (_, row) => formulas[header](row),
    })),
  ];
}

/** `females aged 65 and over`. */
export function describeSelection(
  { ages }: Plan,
  { 'from age': from = 0, 'to age': to, sex = 'both' }: Selection,
): string {
  const first = Math.max(from, ages[0]);
  const range =
    to === undefined ? (first === 0 ? 'of all ages' : `aged ${first} and over`) : `aged ${first} to ${to}`;
  return `${sex === 'both' ? 'people' : `${sex}s`} ${range}`;
}
