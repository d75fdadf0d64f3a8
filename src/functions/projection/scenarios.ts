import { ASSUMPTION_OPTIONS, REDUCTION_OPTIONS } from '../../disability/projection/assumptions.ts';
import { checkReduction, reductionFactor } from '../../disability/projection/reduction.ts';
import {
  byStateGrid,
  COMPARISON_OPTIONS,
  readScenarios,
  runScenarios,
  sideBySideGrid,
} from '../../disability/projection/scenarios.ts';
import {
  defaultSwings,
  readSwings,
  swingScenarios,
  tornadoGrid,
} from '../../disability/projection/tornado.ts';
import { placeOf } from '../../tables/cells.ts';
import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { checkCellCount, LIMITS } from '../../tables/limits.ts';
import { numberIn, readNumber, readOptions } from '../../tables/options.ts';
import type { OptionSpecs } from '../../tables/options.ts';
import type { WorksheetFunction } from '../definition.ts';
import {
  EXAMPLE_POPULATION,
  EXAMPLE_TRANSITIONS,
  LEADING_ARGUMENTS,
  TABLE_HELP,
  tablesIn,
  trailingArguments,
} from './arguments.ts';

const TORNADO_OPTIONS = { ...COMPARISON_OPTIONS, ...ASSUMPTION_OPTIONS } as const;

const SCENARIO_OPTIONS = {
  'by state': {
    type: 'flag',
    default: false,
    help: 'One row for each scenario and year, with every state, in place of one column a scenario.',
  },
  ...TORNADO_OPTIONS,
} as const satisfies OptionSpecs;

export const SCENARIOS: WorksheetFunction = {
  name: 'SCENARIOS',
  help: 'Projects a population under each of several scenarios and sets the results side by side.',
  args: [
    ...LEADING_ARGUMENTS,
    { name: 'scenarios', help: TABLE_HELP.scenarios },
    ...trailingArguments(SCENARIO_OPTIONS),
  ],
  result: 'One row a year and one column a scenario, of people in care unless "result" says otherwise.',
  example: [
    EXAMPLE_POPULATION,
    EXAMPLE_TRANSITIONS,
    2,
    [
      ['scenario', 'onset improvement'],
      ['no change', 0],
      ['healthier', 0.02],
    ],
  ],
  run(population: Source, transitions: Source, years: Source, table: Source, assumptions, ...optional) {
    const values = readOptions(assumptions, SCENARIO_OPTIONS);
    const { scenarios } = readScenarios(table, values);
    const outcomes = runScenarios(
      tablesIn(population, transitions, optional),
      readNumber(years),
      values,
      scenarios,
    );
    return values['by state'] ? byStateGrid(outcomes) : sideBySideGrid(outcomes, values.result);
  },
};

export const TORNADO: WorksheetFunction = {
  name: 'TORNADO',
  help: "Shows which assumption moves a projection's final result most, by setting each low and high in turn.",
  args: [
    ...LEADING_ARGUMENTS,
    { name: 'swings', help: TABLE_HELP.swings, optional: true },
    ...trailingArguments(TORNADO_OPTIONS),
  ],
  result:
    'One row an assumption, the widest swing first: its low and high, the result at each, the base result and the swing.',
  example: [EXAMPLE_POPULATION, EXAMPLE_TRANSITIONS, 2],
  run(population: Source, transitions: Source, years: Source, table, assumptions, ...optional) {
    const values = readOptions(assumptions, TORNADO_OPTIONS);
    const tables = tablesIn(population, transitions, optional);
    const swings = table ? readSwings(table) : defaultSwings(tables, values);
    return tornadoGrid(
      swings,
      runScenarios(tables, readNumber(years), values, swingScenarios(swings)),
      values.result,
    );
  },
};

/** The size of a result along one side, where an argument of one row or column is repeated along the other's. */
function sharedSize(ages: number, years: number, side: string): number {
  if (ages === years || ages === 1 || years === 1) return Math.max(ages, years);
  throw new InputError(
    `age has ${ages} ${side}, but years has ${years}; expected the same, or a column of ages and a row of years.`,
  );
}

function repeated(source: Source, row: number, column: number, max: number): number {
  const [down, across] = [row % source.cells.length, column % source.cells[0].length];
  return numberIn(source.cells[down][across] ?? 0, placeOf(source, down, across), { min: 0, max });
}

export const REDUCTIONFACTOR: WorksheetFunction = {
  name: 'REDUCTIONFACTOR',
  help: 'Gives the part of a rate of mortality or onset that remains after some years of improvement.',
  args: [
    { name: 'age', help: 'An age, or a range of ages.' },
    {
      name: 'years',
      help: 'Years since the base year: a number, or a range such as a row beside a column of ages.',
    },
    {
      name: 'parameters',
      help: 'Labels and values: c, h, and if wanted k, pivot, end and span.',
      options: REDUCTION_OPTIONS,
    },
  ],
  result: 'A factor from 0 to 1 for each age and number of years.',
  example: [
    65,
    38,
    [
      ['c', 0.224],
      ['h', 0.148],
      ['k', 0.391],
      ['end', 110],
      ['span', 65],
    ],
  ],
  run(age: Source, years: Source, parameters: Source) {
    const reduction = readOptions(parameters, REDUCTION_OPTIONS);
    checkReduction(reduction, parameters.label);
    const rows = sharedSize(age.cells.length, years.cells.length, 'rows');
    const columns = sharedSize(age.cells[0].length, years.cells[0].length, 'columns');
    checkCellCount(rows * columns, age.label);
    return Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) =>
        reductionFactor(
          reduction,
          repeated(age, row, column, LIMITS.age),
        )(repeated(years, row, column, LIMITS.years)),
      ),
    );
  },
};
