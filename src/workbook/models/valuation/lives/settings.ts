import { sum } from 'simple-statistics';
import { distinct } from '../../../../demography/series.ts';
import { lifeCourse, occupancy, seriesFor, sexesOf } from '../../../../disability/expectancy/course.ts';
import type { Course, Life } from '../../../../disability/expectancy/course.ts';
import { LIFE_OPTIONS } from '../../../../functions/valuation/lives.ts';
import { upTo } from '../../../../numerics/sequences.ts';
import { InputError } from '../../../../tables/errors.ts';
import { LIMITS } from '../../../../tables/limits.ts';
import type { OptionSpecs, OptionValues } from '../../../../tables/options.ts';
import type { Sex, TransitionTable } from '../../../../tables/types.ts';
import { stateIn } from '../../../../tables/valuation/states.ts';
import type { TableSlot } from '../../../model.ts';
import { percent } from '../../pieces/words.ts';

const USUAL_AGE = 65;
const USUAL_GAP = 5;
const USUAL_END = 120;

export const TRANSITIONS_SLOT: TableSlot = {
  key: 'transitions',
  label: 'Transitions',
  help: 'A fitted model, or a transition table of your own.',
  kind: 'transitions',
  linksTo: 'transitions',
};

/** Who is followed through the transition table. */
export const LIFE_SETTINGS = {
  age: {
    type: 'number',
    integer: true,
    min: 0,
    max: LIMITS.age,
    help: `The starting age. When left out, ${USUAL_AGE} or the nearest that the table has.`,
  },
  state: { type: 'text', expert: true, help: 'The state at that age; the first when left out.' },
  'further ages': {
    type: 'number',
    integer: true,
    min: 0,
    max: 12,
    default: 0,
    expert: true,
    help: 'How many older starting ages to add, for a table by age.',
  },
  'age gap': {
    type: 'number',
    integer: true,
    min: 1,
    max: 50,
    expert: true,
    help: `Years between the starting ages; ${USUAL_GAP} when left out.`,
  },
  sex: { ...LIFE_OPTIONS.sex, expert: true },
  year: { ...LIFE_OPTIONS.year, expert: true },
  'to age': {
    ...LIFE_OPTIONS['to age'],
    expert: true,
    help: `Nothing counts from this birthday on; ${USUAL_END} when left out.`,
  },
} as const satisfies OptionSpecs;

type Given = OptionValues<typeof LIFE_SETTINGS>;

export type LifeSettings = Given & { age: number; state: string; 'to age': number };

/** One life that a model reports on. */
export interface Subject extends Life {
  sex: Sex;
  toAge: number;
  /** Its place among the starting ages. */
  ageIndex: number;
}

export function isByYear({ series }: TransitionTable): boolean {
  return distinct(series.map(({ year }) => year)).length > 1;
}

/** The settings with every gap filled from the table, so that the sheet shows what was used. */
export function settleLives(table: TransitionTable, given: Given): LifeSettings {
  const { step, states } = table;
  const series = seriesFor(table, given.sex ?? sexesOf(table)[0]);
  const ages = series[0].ages.map(Math.floor);
  const age = given.age ?? ages.find((one) => one >= USUAL_AGE) ?? ages[ages.length - 1];
  const wholeSteps = (years: number): number => Math.ceil(years / step) * step;
  const end = Math.max(USUAL_END, ages[ages.length - 1] + 1);
  return {
    sex: given.sex,
    'further ages': given['further ages'],
    age,
    state: states[given.state === undefined ? 0 : stateIn(given.state, 'state', { states })],
    'age gap': given['further ages'] > 0 ? (given['age gap'] ?? wholeSteps(USUAL_GAP)) : undefined,
    year: isByYear(table) ? given.year || series[0].year : undefined,
    'to age': given['to age'] || age + wholeSteps(end - age),
  };
}

export function startingAges(settings: LifeSettings): number[] {
  return upTo(settings['further ages'] + 1).map((index) => settings.age + index * (settings['age gap'] ?? 0));
}

/** In the order that the worksheet functions list them. */
export function subjectsOf(table: TransitionTable, settings: LifeSettings, rates: Life['rates']): Subject[] {
  const [ages, toAge] = [startingAges(settings), settings['to age']];
  if (settings['further ages'] > 0 && ages[ages.length - 1] >= toAge)
    throw new InputError(`further ages: the starting ages reach ${ages.at(-1)}, but "to age" is ${toAge}.`);
  return (settings.sex ? [settings.sex] : sexesOf(table)).flatMap((sex) =>
    ages.map((age, ageIndex) => ({ sex, age, ageIndex, year: settings.year, rates, toAge })),
  );
}

/** `female, 65`, or `age 65` where the table names no sex. */
export function describeSubject({ sex, age }: Pick<Subject, 'sex' | 'age'>): string {
  return sex === 'both' ? `age ${age}` : `${sex}, ${age}`;
}

/** `a woman aged 65`. */
export function personOf({ sex, age }: Subject): string {
  return `a ${{ male: 'man', female: 'woman', both: 'life' }[sex]} aged ${age}`;
}

function aliveAt(course: Course, start: number[], age: number): number {
  return sum(occupancy(course, start)[Math.ceil((age - course.age) / course.step)] ?? []);
}

/** Says where the results lean on ages or years that the table does not have. */
export function reachWarnings(table: TransitionTable, subjects: Subject[], start: number[]): string[] {
  const courses = subjects.map((subject) => lifeCourse(table, subject));
  const mostAlive = (age: (course: Course) => number): number =>
    Math.max(...courses.map((course) => aliveAt(course, start, age(course))));
  const [{ toAge, year, rates }, { lastAge }] = [subjects[0], courses[0]];
  const warnings: string[] = [];
  const pastTable = lastAge + table.step < toAge ? mostAlive((course) => course.lastAge + table.step) : 0;
  if (pastTable > 0.05)
    warnings.push(
      `The table ends at age ${lastAge}, and up to ${percent(pastTable)} live longer. They keep that age’s rates, which probably overstates survival.`,
    );
  const pastEnd = toAge >= USUAL_END ? mostAlive(() => toAge) : 0;
  if (pastEnd > 0.001)
    warnings.push(
      `Up to ${percent(pastEnd)} are still alive at ${toAge}, where counting stops. Check the death rates at the oldest ages, or raise "to age".`,
    );
  const lastYear = Math.max(...table.series.map((series) => series.year ?? 0));
  const pastYears = year && rates === 'cohort' ? mostAlive(({ age }) => age + lastYear + 1 - year) : 0;
  if (pastYears > 0.05)
    warnings.push(
      `The table ends in ${lastYear}, and up to ${percent(pastYears)} live beyond it. They keep that year’s rates.`,
    );
  return warnings;
}
