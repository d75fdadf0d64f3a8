import { offsetOf, sumOf } from '../../demography/cohort-component.ts';
import type { Frame, People } from '../../demography/cohort-component.ts';
import { AGE } from '../../demography/options.ts';
import { describeSexes } from '../../demography/series.ts';
import type { Grid } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { checkCellCount } from '../../tables/limits.ts';
import type { OptionSpecs, OptionValues } from '../../tables/options.ts';
import { careStatesIn } from '../../tables/valuation/states.ts';
import type { Projection } from './project.ts';

/** People by year, sex, age and state: all that results need of a projection. */
export interface Projected extends Frame {
  step: number;
  years: number[];
  people: People[];
}

export const AGE_RANGE_OPTIONS = {
  'from age': { ...AGE, default: 0, help: 'The youngest age counted in the results.' },
  'to age': { ...AGE, expert: true, help: 'The oldest age counted in the results.' },
} as const satisfies OptionSpecs;

export const TOTAL_OPTIONS = {
  ...AGE_RANGE_OPTIONS,
  'care states': {
    type: 'text',
    help: 'The states that count as in care: "moderate, severe" or "moderate or worse". All but the first when left out.',
  },
  sex: {
    type: 'choice',
    choices: ['both', 'male', 'female'],
    default: 'both',
    expert: true,
    help: 'The sex counted in the results.',
  },
} as const satisfies OptionSpecs;

export type Selection = Partial<OptionValues<typeof TOTAL_OPTIONS>>;

/** The first and last age groups counted, as indexes. A limit may not cut a group in two. */
function groupsSelected(
  { ages, step }: Pick<Projected, 'ages' | 'step'>,
  selection: Selection,
): [number, number] {
  const top = ages[ages.length - 1];
  const { 'from age': from = ages[0], 'to age': to = Infinity } = selection;
  const [first, last] = [ages.findIndex((age) => age >= from), ages.findLastIndex((age) => age <= to)];
  const cuts = (from > ages[0] && ages[first] !== from) || (to < top && ages[last] + step - 1 !== to);
  if (!cuts && first <= last) return [first, last];
  const asked = to === Infinity ? `${from} and over` : `${from} to ${to}`;
  const groups = step === 1 ? '' : ` in groups of ${step} years`;
  throw new InputError(
    `Ages ${asked} are asked for, but the projection has ages ${ages[0]} to ${top} and over${groups}.`,
  );
}

/** The sexes counted, as indexes. */
export function sexesSelected({ sexes }: Frame, { sex = 'both' }: Selection): number[] {
  if (sex === 'both') return sexes.map((_, index) => index);
  if (sexes.includes(sex)) return [sexes.indexOf(sex)];
  throw new InputError(`"sex" is ${sex}, but the projection has ${describeSexes(sexes)}.`);
}

/** People by state, over some sexes and the age groups `first` to `last`. */
export function countByState(
  frame: Frame,
  people: People,
  sexes: number[],
  [first, last]: [number, number],
): number[] {
  return frame.states.map((_, state) => {
    let sum = 0;
    for (const sex of sexes)
      for (let age = first; age <= last; age++) sum += people[offsetOf(frame, sex, age) + state];
    return sum;
  });
}

/** `year, sex, [age]`, one column a state, `total`. */
export function projectionGrid(projected: Projected, byAge = false, selection: Selection = {}): Grid {
  const { years, sexes, ages, states, people } = projected;
  const [first, last] = groupsSelected(projected, selection);
  const spans = byAge
    ? ages.map((_, age): [number, number] => [age, age]).slice(first, last + 1)
    : [[first, last] as [number, number]];
  checkCellCount(years.length * sexes.length * spans.length * (states.length + 4), 'the projection');
  const rows = years.flatMap((year, index) =>
    sexes.flatMap((name, sex) =>
      spans.map((span) => {
        const counts = countByState(projected, people[index], [sex], span);
        return [year, name, ...(byAge ? [ages[span[0]]] : []), ...counts, sumOf(counts)];
      }),
    ),
  );
  return [['year', 'sex', ...(byAge ? ['age'] : []), ...states, 'total'], ...rows];
}

export const FLOW_COLUMNS = [
  'opening',
  'births',
  'entrants',
  'migration',
  'deaths',
  'closing',
  'unmet',
] as const;
export const FLOW_HEADERS = [
  'opening',
  'births',
  'entrants',
  'net migration',
  'deaths',
  'closing',
  'unmet emigration',
];

/** One row a step and sex, under the year in which the step starts. */
export function flowsGrid({ years, sexes, flows }: Projection): Grid {
  const rows = flows.flatMap((bySex, index) =>
    bySex.map((own, sex) => [years[index], sexes[sex], ...FLOW_COLUMNS.map((column) => own[column])]),
  );
  return [['year', 'sex', ...FLOW_HEADERS], ...rows];
}

/** What a total can measure, in the order of the last columns of `totalsOf`. */
export const MEASURES = ['total', 'in care', 'share in care'] as const;
export type Measure = (typeof MEASURES)[number];

/** For each year: people by state, then each of `MEASURES`. */
export function totalsOf(projected: Projected, selection: Selection = {}): number[][] {
  const care = careStatesIn(selection['care states'], projected.states);
  const [sexes, groups] = [sexesSelected(projected, selection), groupsSelected(projected, selection)];
  return projected.people.map((people) => {
    const counts = countByState(projected, people, sexes, groups);
    const [total, inCare] = [sumOf(counts), sumOf(counts.filter((_, state) => care[state]))];
    return [...counts, total, inCare, total > 0 ? inCare / total : 0];
  });
}

export function measureOf(totals: number[], measure: Measure): number {
  return totals[totals.length - MEASURES.length + MEASURES.indexOf(measure)];
}

/** `year`, one column a state, `total, in care, share in care`. */
export function totalsGrid(projected: Projected, selection: Selection = {}): Grid {
  const rows = totalsOf(projected, selection).map((totals, index) => [projected.years[index], ...totals]);
  return [['year', ...projected.states, ...MEASURES], ...rows];
}
