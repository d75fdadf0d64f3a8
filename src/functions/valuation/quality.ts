import { sum } from 'simple-statistics';
import { lifeCourse } from '../../disability/expectancy/course.ts';
import { yearsByState } from '../../disability/expectancy/years.ts';
import { isBlank, placeOf, quoteCell } from '../../tables/cells.ts';
import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { numberIn, readNumber, readOptions } from '../../tables/options.ts';
import type { OptionSpecs } from '../../tables/options.ts';
import { readTransitions } from '../../tables/read.ts';
import { levelsIn, readHealthStates, readValueSet, VALUE_SET_LABELS } from '../../tables/valuation/eq5d.ts';
import { cellsByState, readStart } from '../../tables/valuation/states.ts';
import { eq5dScore, MALAYSIAN_VALUE_SET, meanScore, verdictOn } from '../../valuation/eq5d.ts';
import type { Argument, WorksheetFunction } from '../definition.ts';
import {
  AGE,
  EXAMPLE_TRANSITIONS,
  forEachLife,
  LIFE_OPTIONS,
  optionsArgument,
  STATE,
  TRANSITIONS,
} from './lives.ts';

/** Wide enough for any real rate, and narrow enough to catch 3 typed for 3%. */
export const RATE_LIMITS = { min: -0.2, max: 0.5 } as const;

const VALUE_SET: Argument = {
  name: 'valueSet',
  help: 'Your own value set, as rows of label and value. The Malaysian EQ-5D-3L set when left out.',
  optional: true,
  options: VALUE_SET_LABELS,
};

function scoresOf(states: Source, given: Source | undefined): (number | undefined)[][] {
  const valueSet = readValueSet(given) ?? MALAYSIAN_VALUE_SET;
  return readHealthStates(states, valueSet).map((row) =>
    row.map((levels) => levels && eq5dScore(levels, valueSet)),
  );
}

export const EQ5D: WorksheetFunction = {
  name: 'EQ5D',
  help: 'The EQ-5D score of a five-digit health state.',
  args: [
    {
      name: 'state',
      help: 'Five digits, for mobility, self-care, usual activities, pain and anxiety. May be a range, or five columns of digits.',
    },
    VALUE_SET,
  ],
  result: 'The score, in the shape of state.',
  example: [21232],
  run: (state: Source, valueSet?: Source) =>
    scoresOf(state, valueSet).map((row) => row.map((score) => score ?? '')),
};

function peopleIn(source: Source, scores: (number | undefined)[]): number[] {
  const width = source.cells[0].length;
  const cells = source.cells.flat();
  if (cells.length !== scores.length)
    throw new InputError(`people: found ${cells.length} cells, but states has ${scores.length}.`);
  const people = cells.map((cell, at) => {
    const place = placeOf(source, Math.floor(at / width), at % width);
    if (scores[at] !== undefined) return isBlank(cell) ? 0 : numberIn(cell, place, { min: 0 });
    if (typeof cell !== 'number' || cell === 0) return 0;
    throw new InputError(`${place}: found ${cell}, but states has no state beside it.`);
  });
  if (sum(people) > 0) return people;
  throw new InputError('people: every count is 0; expected at least one above 0.');
}

export const EQ5DMEAN: WorksheetFunction = {
  name: 'EQ5DMEAN',
  help: 'The mean EQ-5D score of a group of people: the QALYs that one of them lives in a year.',
  args: [
    { name: 'states', help: 'Five-digit states, as for EQ5D.' },
    { name: 'people', help: 'The people in each state. One each when left out.', optional: true },
    VALUE_SET,
  ],
  result: 'The mean score.',
  example: [
    [[11111], [21232]],
    [[30], [10]],
  ],
  run(states: Source, people?: Source, valueSet?: Source) {
    const scores = scoresOf(states, valueSet).flat();
    if (scores.every((score) => score === undefined))
      throw new InputError('states: found no five-digit state.');
    const weights = people ? peopleIn(people, scores) : scores.map((score) => (score === undefined ? 0 : 1));
    return [
      [
        meanScore(
          scores.map((score) => score ?? 0),
          weights,
        ),
      ],
    ];
  },
};

export function readUtilities(source: Source, states: string[]): number[] {
  return cellsByState(source, states).map((cell, state) => {
    if (!cell || isBlank(cell.value))
      throw new InputError(
        `${source.label}: found no score for ${quoteCell(states[state])}, a state in transitions.`,
      );
    if (Number(cell.value) > 10_000) return eq5dScore(levelsIn(cell.value, cell.place, MALAYSIAN_VALUE_SET));
    return numberIn(cell.value, cell.place, { min: -2, max: 1 });
  });
}

export const QALY_OPTIONS = {
  ...LIFE_OPTIONS,
  'discount rate': { type: 'number', ...RATE_LIMITS, default: 0, help: 'Yearly, applied to the QALYs.' },
} as const satisfies OptionSpecs;

export const QALYS: WorksheetFunction = {
  name: 'QALYS',
  help: 'Quality-adjusted life expectancy: the years in each state, weighted by its score.',
  args: [
    TRANSITIONS,
    AGE,
    {
      name: 'utilities',
      help: 'Rows of state and score. A five-digit EQ-5D state is scored with the Malaysian set.',
    },
    STATE,
    optionsArgument(QALY_OPTIONS),
  ],
  result: 'Rows of state, years and qalys, then the total.',
  example: [
    EXAMPLE_TRANSITIONS,
    80,
    [
      ['able', 11111],
      ['disabled', 0.5],
    ],
  ],
  run(transitions: Source, age: Source, utilities: Source, state?: Source, given?: Source) {
    const table = readTransitions(transitions);
    const options = readOptions(given, QALY_OPTIONS);
    const start = readStart(state, table.states);
    const scores = readUtilities(utilities, table.states);
    const rate = options['discount rate'];
    return forEachLife(table, age, options, (life, meter) => {
      const course = meter(lifeCourse(table, life, Math.max(1, 1 / (1 + rate))), 2);
      const years = yearsByState(course, start);
      const qalys = yearsByState(course, start, rate).map((value, at) => value * scores[at]);
      const rows = table.states.map((name, at) => [name, years[at], qalys[at]]);
      return [['state', 'years', 'qalys'], ...rows, ['total', sum(years), sum(qalys)]];
    });
  },
};

export const COSTPERQALY: WorksheetFunction = {
  name: 'COSTPERQALY',
  help: 'Cost per quality-adjusted life year, set against a willingness-to-pay range.',
  args: [
    { name: 'cost', help: 'The cost, such as that of one person for a year.' },
    { name: 'qalys', help: 'The QALYs that it buys, such as a mean EQ-5D score.' },
    { name: 'low', help: 'The least that people are willing to pay for a QALY.', optional: true },
    { name: 'high', help: 'The most; the same as low when left out.', optional: true },
  ],
  result: 'The cost per QALY; with a range, a second cell says whether it is below, within or above it.',
  example: [20_000, 0.8, 19_929, 28_469],
  run(cost: Source, qalys: Source, low?: Source, high?: Source) {
    const gained = readNumber(qalys);
    if (gained <= 0)
      throw new InputError(`${placeOf(qalys, 0, 0)}: found ${gained}; expected a number above 0.`);
    const ratio = readNumber(cost, { min: 0 }) / gained;
    if (!low && !high) return [[ratio]];
    const least = low ? readNumber(low, { min: 0 }) : 0;
    return [[ratio, verdictOn(ratio, least, high ? readNumber(high, { min: least }) : least)]];
  },
};
