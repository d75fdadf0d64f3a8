import { OPTIONAL_TABLES, readProjectionTables } from '../../disability/projection/read.ts';
import type { ProjectionTables } from '../../disability/projection/plan.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import type { OptionSpecs } from '../../tables/options.ts';
import type { Argument } from '../definition.ts';

export const TABLE_HELP = {
  population: 'People by age, and by sex and state if known. Bands are split into single ages.',
  transitions: 'A transition table. If it has years, each serves until the next.',
  prevalence: "Splits a population that has no states. Without it, the transition table's own cohort does.",
  mortality: 'Death rates by year, such as a forecast, to use in place of those in the transition table.',
  fertility: 'Births per woman by age, for one year or several.',
  migration: 'Net migrants a year by age and sex, for one year or several.',
  entrants: 'People who join at the first age, by year. A population by age and year serves too.',
  scenarios: 'One row a scenario: its name, then one column an assumption. "base" keeps the base assumption.',
  swings: 'Rows of assumption, low value and high value. When left out, each rate moves a tenth down and up.',
};

export const LEADING_ARGUMENTS: Argument[] = [
  { name: 'population', help: TABLE_HELP.population },
  { name: 'transitions', help: TABLE_HELP.transitions },
  { name: 'years', help: 'How many years to project, or the final calendar year.' },
];

export function trailingArguments(options: OptionSpecs): Argument[] {
  return [
    {
      name: 'assumptions',
      help: 'Labels and values, such as "base year" or "mortality improvement".',
      optional: true,
      options,
    },
    ...OPTIONAL_TABLES.map((name) => ({ name, help: TABLE_HELP[name], optional: true })),
  ];
}

export function tablesIn(
  population: Source,
  transitions: Source,
  optional: (Source | undefined)[],
): ProjectionTables {
  return readProjectionTables({
    population,
    transitions,
    ...Object.fromEntries(OPTIONAL_TABLES.map((name, index) => [name, optional[index]])),
  });
}

export const EXAMPLE_POPULATION: Grid = [
  ['sex', 'age', 'able', 'disabled'],
  ['female', 80, 800, 200],
  ['female', 81, 700, 200],
];

export const EXAMPLE_TRANSITIONS: Grid = [
  ['sex', 'age', 'from', 'able', 'disabled', 'dead'],
  ['female', 80, 'able', 0.87, 0.09, 0.04],
  ['female', 80, 'disabled', 0.1, 0.78, 0.12],
  ['female', 81, 'able', 0.85, 0.1, 0.05],
  ['female', 81, 'disabled', 0.09, 0.77, 0.14],
];
