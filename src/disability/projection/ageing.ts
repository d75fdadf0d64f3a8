import { sumOf } from '../../demography/cohort-component.ts';
import { AGE } from '../../demography/options.ts';
import type { Cell, Grid } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import type { OptionSpecs, OptionValues } from '../../tables/options.ts';
import { bandLabel } from '../../tables/series.ts';
import { careStatesIn } from '../../tables/valuation/states.ts';
import { MISSING } from '../../tables/write.ts';
import { countByState, sexesSelected, TOTAL_OPTIONS } from './results.ts';
import type { Projected } from './results.ts';

export const AGEING_OPTIONS = {
  'adult age': {
    ...AGE,
    default: 15,
    expert: true,
    help: 'For the ageing index: those younger than this are children.',
  },
  'working age': {
    ...AGE,
    default: 20,
    expert: true,
    help: 'For the dependency ratios: working life starts at this age.',
  },
  'old age': { ...AGE, default: 65, expert: true, help: 'People count as older from this age.' },
  'oldest age': { ...AGE, default: 80, expert: true, help: 'People count among the oldest from this age.' },
  'care states': TOTAL_OPTIONS['care states'],
} as const satisfies OptionSpecs;

export const AGEING_HEADERS = [
  'population',
  'older people',
  'share older',
  'share oldest',
  'median age',
  'old-age dependency ratio',
  'care dependency ratio',
  'ageing index',
] as const;

/** The age that halves the people, who are spread evenly within each group. */
function medianAge({ ages, step }: Projected, byAge: number[]): number {
  let [wanted, groups] = [sumOf(byAge) / 2, 0];
  for (const people of byAge) {
    if (wanted > 0) groups += people > wanted ? wanted / people : 1;
    wanted -= people;
  }
  return ages[0] + step * groups;
}

/** One row a year. An indicator that needs ages which the projection lacks, or divides by nobody, is `n/a`. */
export function ageingGrid(projected: Projected, values: OptionValues<typeof AGEING_OPTIONS>): Grid {
  const { ages, years, states } = projected;
  if (values['working age'] >= values['old age'])
    throw new InputError(
      `"working age" is ${values['working age']}; expected an age below "old age", which is ${values['old age']}.`,
    );
  const care = careStatesIn(values['care states'], states);
  const sexes = sexesSelected(projected, {});
  const rows = projected.people.map((people, year): Cell[] => {
    const counts = ages.map((_, age) => countByState(projected, people, sexes, [age, age]));
    const byAge = counts.map((byState) => sumOf(byState));
    const inCare = counts.map((byState) => sumOf(byState.filter((_, state) => care[state])));
    const from = (age: number, own = byAge): number =>
      ages.includes(age) ? sumOf(own.slice(ages.indexOf(age))) : NaN;
    const [total, older] = [sumOf(byAge), from(values['old age'])];
    const working = from(values['working age']) - older;
    const children = from(0) - from(values['adult age']);
    const figures = [
      total,
      older,
      older / total,
      from(values['oldest age']) / total,
      medianAge(projected, byAge),
      older / working,
      from(values['old age'], inCare) / working,
      older / children,
    ];
    return [years[year], ...figures.map((figure) => (Number.isFinite(figure) ? figure : MISSING))];
  });
  return [['year', ...AGEING_HEADERS], ...rows];
}

const BAND_YEARS = 5;
const OLDEST_BAND = 100;

/** A band of a pyramid: the indexes of its first and last age groups. */
export interface PyramidBand {
  label: string;
  groups: [number, number];
}

/** Five-year bands, or the projection's own groups where they are wider than a year. */
export function pyramidBands({ ages, step }: Pick<Projected, 'ages' | 'step'>): PyramidBand[] {
  const starts = [...ages.keys()].filter(
    (group) => group === 0 || step > 1 || (ages[group] % BAND_YEARS === 0 && ages[group] <= OLDEST_BAND),
  );
  return starts.map((first, index) => {
    const last = (starts.at(index + 1) ?? ages.length) - 1;
    return {
      label: bandLabel({ from: ages[first], to: ages[last] + step - 1, open: last === ages.length - 1 }),
      groups: [first, last],
    };
  });
}

/** One column of a pyramid. Beside females, males are negative, so that a stacked bar chart draws them to the left. */
export function pyramidColumns({
  sexes,
  states,
}: Pick<Projected, 'sexes' | 'states'>): { header: string; sex: number; state: number; left: boolean }[] {
  return sexes.flatMap((name, sex) =>
    states.map((own, state) => ({
      header: name === 'both' ? own : `${name} ${own}`,
      sex,
      state,
      left: name === 'male' && sexes.length > 1,
    })),
  );
}

export function pyramidGrid(projected: Projected, year: number): Grid {
  const { years, people } = projected;
  if (!years.includes(year))
    throw new InputError(
      `year: found ${year}, but the projection has ${years.length} years from ${years[0]} to ${years[years.length - 1]}.`,
    );
  const columns = pyramidColumns(projected);
  const rows = pyramidBands(projected).map(({ label, groups }) => [
    label,
    ...columns.map(({ sex, state, left }) => {
      const count = countByState(projected, people[years.indexOf(year)], [sex], groups)[state];
      return left ? 0 - count : count;
    }),
  ]);
  return [['age', ...columns.map(({ header }) => header)], ...rows];
}
