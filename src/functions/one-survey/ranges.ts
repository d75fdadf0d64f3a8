import { ERRORS, drawnSets, readDraws } from '../../disability/rickayzen-walsh/draws.ts';
import type { ParameterSet } from '../../disability/rickayzen-walsh/parameters.ts';
import { transitionsOf } from '../../disability/rickayzen-walsh/transitions.ts';
import { DEFAULT_LEVEL, rangeOf } from '../../numerics/interval.ts';
import type { Cell, Grid, Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { labelKey, matchLabel, readOptions, readText } from '../../tables/options.ts';
import type { OptionSpecs } from '../../tables/options.ts';
import { MISSING, transitionsGrid } from '../../tables/write.ts';
import { invoke } from '../call.ts';
import type { WorksheetFunction } from '../definition.ts';
import { projectionFunctions } from '../projection/index.ts';
import { valuationFunctions } from '../valuation/index.ts';
import { EXAMPLE_MORTALITY, EXAMPLE_PARAMETERS, mortalityIn, parameterSets } from './arguments.ts';
import { ageList } from './model.ts';

const RANGE_OPTIONS = {
  error: {
    type: 'choice',
    choices: ERRORS,
    default: 'combined',
    help: 'Sampling error, assumption error, or the two combined.',
  },
  level: {
    type: 'number',
    min: 0.5,
    max: 0.99,
    default: DEFAULT_LEVEL,
    help: 'The share of draws inside the range.',
  },
  show: {
    type: 'choice',
    choices: ['all', 'low', 'high'],
    default: 'all',
    help: "low or high gives that end alone, in the function's own shape.",
  },
} as const satisfies OptionSpecs;

/** Columns of numbers that say where a row stands. */
const KEYS = ['age', 'year', 'step', 'years on', 'policy year', 'years in claim'];
/** Results held at once, over all draws. */
const MOST_VALUES = 20_000_000;

const taking = (argument: string): WorksheetFunction[] =>
  [...projectionFunctions.functions, ...valuationFunctions.functions].filter(
    // A simulation inside each draw would mix its own noise into the range.
    ({ name, args }) => name !== 'LIFEPATHS' && args.some((arg) => arg.name === argument),
  );

const functionName = (cell: Cell): string => String(cell).replace(/^LTC\./i, '');

function feeding(
  definition: WorksheetFunction,
  argument: string,
  others: (Source | undefined)[],
): (table: Grid) => Grid {
  const at = definition.args.findIndex(({ name }) => name === argument);
  const before = Array.from({ length: at }, (_, index) => others[index]);
  return (table) => invoke(definition, [...before, table, ...others.slice(at)]);
}

/** The named function of a transition table, then any function of its projection that the arguments name. */
function calculation(name: string, given: (Source | undefined)[]): (transitions: Grid) => Grid {
  const [first] = taking('transitions').filter((definition) => definition.name === name);
  const followers = given.map((source) =>
    taking('projection').find(
      (definition) =>
        source?.cells.length === 1 &&
        labelKey(definition.name) === labelKey(functionName(source.cells[0][0])),
    ),
  );
  const split = followers.findIndex(Boolean);
  const follower = followers[split];
  if (!follower) return feeding(first, 'transitions', given);
  const project = feeding(first, 'transitions', given.slice(0, split));
  const follow = feeding(follower, 'projection', given.slice(split + 1));
  return (transitions) => follow(project(transitions));
}

function withRanges(estimate: Grid, drawn: Grid[], level: number, show: 'all' | 'low' | 'high'): Grid {
  const headed = estimate[0].every((cell) => typeof cell === 'string');
  const ranged = estimate[0].map(
    (header, column) =>
      !KEYS.includes(String(header)) && estimate.some((row) => typeof row[column] === 'number'),
  );
  const endsOf = (cell: Cell, row: number, column: number): Record<'low' | 'high', Cell> => {
    if (headed && row === 0)
      return show === 'all' ? { low: `${cell} low`, high: `${cell} high` } : { low: cell, high: cell };
    const values = drawn.map((grid) => grid[row]?.[column]).filter((value) => typeof value === 'number');
    const whole = typeof cell === 'number' && values.length === drawn.length;
    return whole ? rangeOf(values, cell, level) : { low: MISSING, high: MISSING };
  };
  return estimate.map((cells, row) =>
    cells.flatMap((cell, column) => {
      if (!ranged[column]) return [cell];
      const ends = endsOf(cell, row, column);
      return show === 'all' ? [cell, ends.low, ends.high] : [ends[show]];
    }),
  );
}

export const ranges: WorksheetFunction = {
  name: 'RANGES',
  help: "Ranges on transitions, expectancies, projections, cost or premiums, from a one-survey fit's draws.",
  args: [
    { name: 'draws', help: "The fit's table of draws, with its header." },
    { name: 'parameters', help: "The same fit's parameters." },
    { name: 'mortality', help: "The same fit's mortality table." },
    {
      name: 'calculation',
      help: 'A function\'s name: "TRANSITIONS", "EXPECTANCY", "PROJECT", "PREMIUM" or another that takes transitions.',
    },
    { name: 'options', help: 'Label and value: error, level, show.', optional: true, options: RANGE_OPTIONS },
    {
      name: 'argument',
      help: 'That function\'s other arguments, in order. After PROJECT\'s, "COST" and its other arguments give ranges on cost.',
      optional: true,
      repeating: true,
    },
  ],
  result: "The function's own table, with a low and a high column after each column of results.",
  example: [
    [
      ['sex', 'error', 'draw', 'C', 'recovery scale'],
      ['both', 'combined', 1, 97, 1.3],
      ['both', 'combined', 2, 100.5, 1],
      ['both', 'combined', 3, 104, 0.7],
    ],
    EXAMPLE_PARAMETERS,
    EXAMPLE_MORTALITY,
    'EXPECTANCY',
    [['level', 0.9]],
    65,
  ],
  run(
    draws: Source,
    parameters: Source,
    mortality: Source,
    named: Source,
    options?: Source,
    ...given: (Source | undefined)[]
  ) {
    const { error, level, show } = readOptions(options, RANGE_OPTIONS);
    const names = ['TRANSITIONS', ...taking('transitions').map(({ name }) => name)];
    const name = matchLabel(functionName(readText(named)), names, named.label);
    const direct = name === 'TRANSITIONS';
    if (direct && given.slice(1).some(Boolean))
      throw new InputError(
        `argument: found ${given.length}; expected at most one for TRANSITIONS, the ages.`,
      );
    const ages = direct && given[0] ? ageList(given[0]) : undefined;
    const calculate = direct ? (table: Grid): Grid => table : calculation(name, given);
    const rates = mortalityIn(mortality);
    const resultOf = (sets: ParameterSet[]): Grid =>
      calculate(transitionsGrid(transitionsOf(sets, rates, ages)));

    const fitted = parameterSets.all(parameters);
    const alternatives = drawnSets(readDraws(draws), fitted, error);
    const estimate = resultOf(fitted);
    if (estimate.length * estimate[0].length * alternatives.length > MOST_VALUES) {
      throw new InputError(
        `${named.label}: ${name} gives ${estimate.length} rows for each of ${alternatives.length} draws, which is too many. Ask for fewer ages or years.`,
      );
    }
    return withRanges(estimate, alternatives.map(resultOf), level, show);
  },
};
