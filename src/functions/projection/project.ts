import { ASSUMPTION_OPTIONS } from '../../disability/projection/assumptions.ts';
import { project } from '../../disability/projection/project.ts';
import { AGE_RANGE_OPTIONS, flowsGrid, projectionGrid } from '../../disability/projection/results.ts';
import type { Source } from '../../tables/cells.ts';
import { readNumber, readOptions } from '../../tables/options.ts';
import type { OptionSpecs } from '../../tables/options.ts';
import type { WorksheetFunction } from '../definition.ts';
import {
  EXAMPLE_POPULATION,
  EXAMPLE_TRANSITIONS,
  LEADING_ARGUMENTS,
  tablesIn,
  trailingArguments,
} from './arguments.ts';

const PROJECT_OPTIONS = {
  'by age': { type: 'flag', default: false, help: 'One row for each age as well as each year and sex.' },
  ...AGE_RANGE_OPTIONS,
  ...ASSUMPTION_OPTIONS,
} as const satisfies OptionSpecs;

export const PROJECT: WorksheetFunction = {
  name: 'PROJECT',
  help: 'Projects a population by age, sex and state through a transition table.',
  args: [...LEADING_ARGUMENTS, ...trailingArguments(PROJECT_OPTIONS)],
  result:
    'Rows of year and sex (and age, on request) from the base year on, with one column a state and then the total.',
  example: [EXAMPLE_POPULATION, EXAMPLE_TRANSITIONS, 2],
  run(population: Source, transitions: Source, years: Source, assumptions, ...optional) {
    const values = readOptions(assumptions, PROJECT_OPTIONS);
    const projection = project(tablesIn(population, transitions, optional), readNumber(years), values);
    return projectionGrid(projection, values['by age'], values);
  },
};

export const FLOWS: WorksheetFunction = {
  name: 'FLOWS',
  help: "Accounts for a projection's change in each year, over all its ages. It takes the same arguments as PROJECT.",
  args: PROJECT.args,
  result:
    'Rows of year and sex with opening, births, entrants, net migration, deaths, closing and unmet emigration.',
  example: PROJECT.example,
  run(population: Source, transitions: Source, years: Source, assumptions, ...optional) {
    const values = readOptions(assumptions, PROJECT_OPTIONS);
    return flowsGrid(
      project(tablesIn(population, transitions, optional), readNumber(years, { min: 1 }), values),
    );
  },
};
