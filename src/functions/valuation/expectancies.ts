import { sum } from 'simple-statistics';
import { lifetimeCare } from '../../disability/expectancy/care.ts';
import type { LifetimeCare } from '../../disability/expectancy/care.ts';
import { lifeCourse, occupancy } from '../../disability/expectancy/course.ts';
import type { Course } from '../../disability/expectancy/course.ts';
import { PERCENTILES, simulateLives, summariseLives } from '../../disability/expectancy/paths.ts';
import type { SimulatedLife } from '../../disability/expectancy/paths.ts';
import { deviationsByState, yearsByState } from '../../disability/expectancy/years.ts';
import { dot } from '../../numerics/cholesky.ts';
import { upTo } from '../../numerics/sequences.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import { checkCellCount, LIMITS } from '../../tables/limits.ts';
import { readOptions } from '../../tables/options.ts';
import type { OptionSpecs } from '../../tables/options.ts';
import { readTransitions } from '../../tables/read.ts';
import { careStatesIn, readStart } from '../../tables/valuation/states.ts';
import type { WorksheetFunction } from '../definition.ts';
import {
  AGE,
  CARE_STATES,
  EXAMPLE_TRANSITIONS,
  forEachLife,
  LIFE_OPTIONS,
  optionsArgument,
  STATE,
  TRANSITIONS,
} from './lives.ts';

export const NOT_DEFINED = 'n/a';

const EXPECTANCY_OPTIONS = {
  ...LIFE_OPTIONS,
  'standard deviation': {
    type: 'flag',
    default: false,
    help: 'Adds a column with the exact standard deviation of the years between lives.',
  },
} as const satisfies OptionSpecs;

export const EXPECTANCY: WorksheetFunction = {
  name: 'EXPECTANCY',
  help: 'Expected years in each state, exactly, with moves at mid-year.',
  args: [TRANSITIONS, AGE, STATE, optionsArgument(EXPECTANCY_OPTIONS)],
  result: 'Rows of state and years, then the total; with sex and age first where there are several.',
  example: [EXAMPLE_TRANSITIONS, 80, 'able'],
  run(transitions: Source, age: Source, state?: Source, given?: Source) {
    const table = readTransitions(transitions);
    const options = readOptions(given, EXPECTANCY_OPTIONS);
    const start = readStart(state, table.states);
    const names = [...table.states, 'total'];
    return forEachLife(table, age, options, (life, meter) => {
      const course = meter(lifeCourse(table, life));
      const years = yearsByState(course, start);
      const rows = [...years, sum(years)].map((value, row) => [names[row], value]);
      if (!options['standard deviation']) return [['state', 'years'], ...rows];
      const deviations = deviationsByState(meter(course, 2 * names.length), start);
      return [['state', 'years', 'standard deviation'], ...rows.map((row, at) => [...row, deviations[at]])];
    });
  },
};

const OCCUPANCY_OPTIONS = {
  ...LIFE_OPTIONS,
  years: {
    type: 'number',
    integer: true,
    min: 0,
    max: LIMITS.years,
    help: 'How many years on to list, so that the result keeps its size. Chances after "to age" are 0.',
  },
} as const satisfies OptionSpecs;

export const OCCUPANCY: WorksheetFunction = {
  name: 'OCCUPANCY',
  help: 'The chance of being in each state at each later birthday.',
  args: [TRANSITIONS, AGE, STATE, optionsArgument(OCCUPANCY_OPTIONS)],
  result: 'Rows of years on, age, one chance a state, and alive.',
  example: [EXAMPLE_TRANSITIONS, 80],
  run(transitions: Source, age: Source, state?: Source, given?: Source) {
    const table = readTransitions(transitions);
    const options = readOptions(given, OCCUPANCY_OPTIONS);
    const start = readStart(state, table.states);
    const resultFor: Parameters<typeof forEachLife>[3] = (life, meter) => {
      const course = meter(lifeCourse(table, life, 1, options.years));
      const chances = occupancy(course, start);
      const years = options.years || (life.toAge ?? course.lastAge + course.step) - Math.floor(life.age);
      const rows = upTo(Math.floor(years / course.step) + 1).map((steps) => {
        const row = chances[steps] ?? start.map(() => 0);
        return [steps * course.step, life.age + steps * course.step, ...row, sum(row)];
      });
      return [['years on', 'age', ...table.states, 'alive'], ...rows];
    };
    return forEachLife(table, age, options, resultFor, 'starting age');
  },
};

export const CARE_FIGURES: Record<keyof LifetimeCare, string> = {
  chance: 'chance of needing care',
  onsetAge: 'mean age at onset',
  years: 'years in care',
  yearsDeviation: 'standard deviation of years in care',
  yearsIfNeeded: 'years in care if needed',
  spells: 'spells in care',
  spellLength: 'years in one spell',
};

const CARE_OPTIONS = { ...LIFE_OPTIONS, 'care states': CARE_STATES } as const satisfies OptionSpecs;

export const LIFETIMECARE: WorksheetFunction = {
  name: 'LIFETIMECARE',
  help: 'The lifetime chance of needing care, the mean age at onset and the length of care, exactly.',
  args: [TRANSITIONS, AGE, STATE, optionsArgument(CARE_OPTIONS)],
  result: `Rows of figure and value: ${Object.values(CARE_FIGURES).join('; ')}.`,
  example: [EXAMPLE_TRANSITIONS, 80],
  run(transitions: Source, age: Source, state?: Source, given?: Source) {
    const table = readTransitions(transitions);
    const options = readOptions(given, CARE_OPTIONS);
    const start = readStart(state, table.states);
    const inCare = careStatesIn(options['care states'], table.states);
    return forEachLife(table, age, options, (life, meter) => {
      const care = lifetimeCare(meter(lifeCourse(table, life), 6), start, inCare);
      const keys = Object.keys(CARE_FIGURES) as (keyof LifetimeCare)[];
      return [['figure', 'value'], ...keys.map((key) => [CARE_FIGURES[key], care[key] ?? NOT_DEFINED])];
    });
  },
};

export const PATH_OPTIONS = {
  ...CARE_OPTIONS,
  lives: {
    type: 'number',
    integer: true,
    min: 1,
    max: LIMITS.paths,
    default: 10_000,
    help: 'Lives to simulate.',
  },
  seed: {
    type: 'number',
    integer: true,
    min: 0,
    max: 2 ** 31 - 1,
    default: 1,
    help: 'The same seed gives the same lives.',
  },
  show: {
    type: 'choice',
    choices: ['summary', 'lives', 'paths'],
    default: 'summary',
    help: 'Percentiles, one row of years for each life, or each life’s state at every age.',
  },
} as const satisfies OptionSpecs;

export function summaryGrid({ states }: Course, lives: SimulatedLife[], inCare: number[]): Grid {
  const columns = ['mean', 'standard deviation', ...PERCENTILES.map((percent) => `p${percent}`)];
  const rows = summariseLives(states, lives, inCare).map(({ name, lives: counted, figures }) => [
    name,
    counted,
    ...columns.map((_, column) => figures[column] ?? NOT_DEFINED),
  ]);
  return [['figure', 'lives', ...columns], ...rows];
}

function livesGrid({ states }: Course, lives: SimulatedLife[], inCare: number[]): Grid {
  const rows = lives.map(({ years, onsetAge }, life) => [
    life + 1,
    ...years,
    sum(years),
    dot(years, inCare),
    onsetAge ?? NOT_DEFINED,
  ]);
  return [['life', ...states, 'total', 'in care', 'age at onset'], ...rows];
}

function pathsGrid({ states, age, step }: Course, lives: SimulatedLife[]): Grid {
  checkCellCount(3 * sum(lives.map(({ path }) => path.length)), 'the paths');
  const rows = lives.flatMap(({ path }, life) =>
    path.map((state, steps) => [life + 1, age + steps * step, states[state] ?? 'dead']),
  );
  return [['life', 'age', 'state'], ...rows];
}

const PATH_GRIDS = { summary: summaryGrid, lives: livesGrid, paths: pathsGrid };

export const LIFEPATHS: WorksheetFunction = {
  name: 'LIFEPATHS',
  help: 'Simulates individual lives from a seed, for the distribution of years in each state and in care.',
  args: [TRANSITIONS, AGE, STATE, optionsArgument(PATH_OPTIONS)],
  result: 'For each figure its mean, standard deviation and percentiles; or the lives themselves.',
  example: [EXAMPLE_TRANSITIONS, 80, 'able', [['lives', 1000]]],
  run(transitions: Source, age: Source, state?: Source, given?: Source) {
    const table = readTransitions(transitions);
    const options = readOptions(given, PATH_OPTIONS);
    const start = readStart(state, table.states);
    const inCare = careStatesIn(options['care states'], table.states);
    const resultFor: Parameters<typeof forEachLife>[3] = (life, meter) => {
      const course = lifeCourse(table, life);
      // A simulated life costs by the steps that it lives, however long the course's tail.
      const stepsLived = 1 + sum(yearsByState(course, start)) / course.step;
      meter(course, (options.lives * stepsLived) / course.matrices.length / 2);
      const lives = simulateLives(course, start, { ...options, inCare });
      return PATH_GRIDS[options.show](course, lives, inCare);
    };
    return forEachLife(table, age, options, resultFor, 'starting age');
  },
};
