import { offsetOf, sumOf } from '../../demography/cohort-component.ts';
import type { Flows, People } from '../../demography/cohort-component.ts';
import { InputError } from '../../tables/errors.ts';
import type { Plan } from '../projection/plan.ts';
import type { SimulationSettings } from './settings.ts';

/** One path in one year. */
export interface Moment {
  /** Counted from the base year. */
  elapsed: number;
  people: People;
  /** Everybody of each age or older, with a last entry of 0. */
  fromAge: Float64Array;
  /** Of the year that has just ended; none in the base year. */
  flows: Flows[];
}

/** A figure whose distribution over the paths is reported. */
export interface Measure {
  name: string;
  unit: 'people' | 'share' | 'money';
  /** Counts what happened in the year before, so the base year has none. */
  flow?: boolean;
  of(moment: Moment): number;
}

export const POPULATION = 'population';
export const FLOWS = {
  births: 'births',
  entrants: 'entrants',
  migration: 'net migrants',
  deaths: 'deaths',
} as const;
export const DISABLED = 'disabled';

function stateMeasures(plan: Plan, firstOld: number, oldAge: number): Measure[] {
  const count = plan.states.length;
  if (count === 1) return [];
  const inStates = (name: string, first: number, end: number, from = 0): Measure => ({
    name,
    unit: 'people',
    of({ people }) {
      let total = 0;
      for (let sex = 0; sex < plan.sexes.length; sex++) {
        for (let age = from; age < plan.ages.length; age++)
          total += sumOf(people, offsetOf(plan, sex, age) + first, end - first);
      }
      return total;
    },
  });
  return [
    inStates(DISABLED, 1, count),
    ...(firstOld > 0 ? [inStates(`${DISABLED} aged ${oldAge} and over`, 1, count, firstOld)] : []),
    ...plan.states.map((state, index) => inStates(`state: ${state}`, index, index + 1)),
  ];
}

/** A ratio is left out where the ages simulated do not reach down to its denominator's. */
export function populationMeasures(plan: Plan, settings: SimulationSettings): Measure[] {
  const { 'old age': old, 'working from': working, 'retired from': retired } = settings;
  const [first, top] = [plan.ages[0], plan.ages[plan.ages.length - 1]];
  if (working >= retired)
    throw new InputError(`"working from" is ${working}; expected an age below "retired from", ${retired}.`);
  if (Math.max(old, retired) > top)
    throw new InputError(`"old age" and "retired from" must not pass the top age, ${top}.`);
  const aged = ({ fromAge }: Moment, from: number, below = top + 1): number =>
    fromAge[Math.max(0, from - first)] - fromAge[below - first];
  const ratio = (name: string, above: (moment: Moment) => number, from: number, below?: number): Measure => ({
    name,
    unit: 'share',
    of: (moment) => above(moment) / aged(moment, from, below),
  });
  const perSex = plan.ages.length * plan.states.length;
  const young = (moment: Moment): number => aged(moment, 0, working);
  const measures: (Measure | false)[] = [
    { name: POPULATION, unit: 'people', of: ({ fromAge }) => fromAge[0] },
    ...plan.sexes.map(
      (sex, index): Measure | false =>
        plan.sexes.length > 1 && {
          name: `${sex}s`,
          unit: 'people',
          of: ({ people }) => sumOf(people, index * perSex, perSex),
        },
    ),
    old > first && { name: `aged ${old} and over`, unit: 'people', of: (moment) => aged(moment, old) },
    first === 0 && ratio(`share aged ${old} and over`, (moment) => aged(moment, old), 0),
    first <= working &&
      ratio('old-age dependency ratio', (moment) => aged(moment, retired), working, retired),
    first === 0 && ratio('child dependency ratio', young, working, retired),
    first === 0 &&
      ratio('total dependency ratio', (moment) => young(moment) + aged(moment, retired), working, retired),
    ...(['births', 'entrants', 'migration', 'deaths'] as const).map((part): Measure => ({
      name: FLOWS[part],
      unit: 'people',
      flow: true,
      of: ({ flows }) => flows.reduce((sum, own) => sum + own[part], 0),
    })),
  ];
  return [...measures.filter((measure) => measure !== false), ...stateMeasures(plan, old - first, old)];
}
