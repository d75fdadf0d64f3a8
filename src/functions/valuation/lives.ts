import { sexesOf } from '../../disability/expectancy/course.ts';
import type { Course, Life } from '../../disability/expectancy/course.ts';
import type { Cell, Grid, Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { LIMITS } from '../../tables/limits.ts';
import type { OptionSpecs, OptionValues } from '../../tables/options.ts';
import { readList } from '../../tables/spans.ts';
import type { Sex, TransitionTable } from '../../tables/types.ts';
import type { Argument } from '../definition.ts';

export const LIFE_OPTIONS = {
  sex: {
    type: 'choice',
    choices: ['male', 'female', 'both'],
    help: 'The one sex to show; every sex in the table when left out.',
  },
  year: {
    type: 'number',
    integer: true,
    help: 'The calendar year at the starting age, for a table by year; its first when left out.',
  },
  rates: {
    type: 'choice',
    choices: ['cohort', 'period'],
    captions: { cohort: 'Cohort: move on through the years', period: 'Period: stay in the starting year' },
    default: 'cohort',
    help: 'For a table by year: cohort moves on through its years, period keeps the starting year’s rates.',
  },
  'to age': {
    type: 'number',
    integer: true,
    min: 0,
    max: 200,
    help: 'Nothing counts from this birthday on. When left out, the last age’s rates hold for life.',
  },
} as const satisfies OptionSpecs;

export const CARE_STATES = {
  type: 'text',
  help: 'The states that count as care, such as "moderate, severe" or "moderate or worse". All but the first when left out.',
} as const;

export const TRANSITIONS: Argument = { name: 'transitions', help: 'A transition table.' };
export const AGE: Argument = {
  name: 'age',
  help: 'The starting age, a range of ages, or a span such as "60-70".',
};
export const STATE: Argument = {
  name: 'state',
  help: 'The starting state, by name or by number from 0, or rows of state and share. The first state when left out.',
  optional: true,
};

export function optionsArgument(options: OptionSpecs): Argument {
  return { name: 'options', help: 'Rows of label and value.', optional: true, options };
}

/** Made-up figures. */
export const EXAMPLE_TRANSITIONS: Grid = [
  ['sex', 'age', 'from', 'able', 'disabled', 'dead'],
  ['female', 80, 'able', 0.85, 0.1, 0.05],
  ['female', 80, 'disabled', 0.1, 0.7, 0.2],
  ['female', 81, 'able', 0.7, 0.2, 0.1],
  ['female', 81, 'disabled', 0.05, 0.6, 0.35],
];

export function readAges(source: Source, integer = false): number[] {
  const ages = readList(source, { min: 0, max: LIMITS.age, integer });
  if (ages.length > 0 && ages.length <= LIMITS.age + 1) return ages;
  throw new InputError(`${source.label}: found ${ages.length} ages; expected from 1 to ${LIMITS.age + 1}.`);
}

function lifeOf(options: OptionValues<typeof LIFE_OPTIONS>, age: number, sex?: Sex): Life {
  // A blank may arrive as 0.
  return {
    age,
    sex,
    year: options.year || undefined,
    rates: options.rates,
    toAge: options['to age'] || undefined,
  };
}

/** Results with one header, one under another. Each key that tells them apart becomes a leading column. */
export function stackResults(parts: { keys: Record<string, Cell | undefined>; result: Grid }[]): Grid {
  const varying = Object.keys(parts[0].keys).filter((key) =>
    parts.some(({ keys }) => keys[key] !== parts[0].keys[key]),
  );
  const rows = parts.flatMap(({ keys, result }) =>
    result.slice(1).map((row) => [...varying.map((key) => keys[key] ?? ''), ...row]),
  );
  return [[...varying, ...parts[0].result[0]], ...rows];
}

/** Multiplications that a worksheet function may spend. */
const MOST_WORK = 2e8;

/** Charges a call for `passes` over a course, and stops it before it would block the workbook. */
type Meter = (course: Course, passes?: number) => Course;

function newMeter(): Meter {
  let work = 0;
  return (course, passes = 1) => {
    work += passes * course.matrices.length * (course.states.length + 4) ** 2;
    if (work <= MOST_WORK) return course;
    throw new InputError(
      'This is too much work for one formula. Ask for fewer ages or lives, or give the option "to age".',
    );
  };
}

/** One result for each sex and age asked for, with `sex` and `age` columns where there are several. */
export function forEachLife(
  table: TransitionTable,
  age: Source,
  options: OptionValues<typeof LIFE_OPTIONS>,
  resultFor: (life: Life, meter: Meter) => Grid,
  ageHeader = 'age',
): Grid {
  const ages = readAges(age);
  const meter = newMeter();
  const parts = (options.sex ? [options.sex] : sexesOf(table)).flatMap((sex) =>
    ages.map((one) => ({
      keys: { sex, [ageHeader]: one },
      result: resultFor(lifeOf(options, one, sex), meter),
    })),
  );
  return stackResults(parts);
}
