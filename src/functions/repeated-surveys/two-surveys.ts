import { readPeople } from '../../disability/projection/read.ts';
import { pairSurveys } from '../../disability/two-surveys/cohorts.ts';
import { projectCycles } from '../../disability/two-surveys/cycles.ts';
import { TWO_SURVEY_TABLES } from '../../disability/two-surveys/grids.ts';
import { TWO_SURVEY_OPTIONS } from '../../disability/two-surveys/options.ts';
import { fitTwoSurveys } from '../../disability/two-surveys/solve.ts';
import type { Source } from '../../tables/cells.ts';
import { readEntrants } from '../../tables/entrants.ts';
import { InputError } from '../../tables/errors.ts';
import { LIMITS } from '../../tables/limits.ts';
import { matchLabel, readNumber, readOptions, readText } from '../../tables/options.ts';
import type { OptionSpecs } from '../../tables/options.ts';
import { readTransitions } from '../../tables/read.ts';
import type { WorksheetFunction } from '../definition.ts';
import { optionsArgument } from '../valuation/lives.ts';
import { BY_AGE, readSurveyTables, SURVEY_ARGUMENTS } from './arguments.ts';
import { EXAMPLE_SURVEYS } from './examples.ts';

const TABLES = Object.keys(TWO_SURVEY_TABLES) as (keyof typeof TWO_SURVEY_TABLES)[];

export const TWOSURVEYS: WorksheetFunction = {
  name: 'TWOSURVEYS',
  help: 'Transitions between independent, dependent and dead, from two surveys of the same cohorts.',
  args: [
    ...SURVEY_ARGUMENTS,
    optionsArgument(TWO_SURVEY_OPTIONS),
    {
      name: 'table',
      help: 'yearly (the default) or step transitions; cohorts; solution, with feasible intervals; or the base of a projection.',
      optional: true,
    },
  ],
  result: 'A transition table with one-year steps, or the stage of the method asked for.',
  example: [EXAMPLE_SURVEYS],
  run(prevalence: Source, population?: Source, mortality?: Source, given?: Source, table?: Source) {
    const wanted = table ? matchLabel(readText(table), TABLES, table.label) : 'yearly';
    const options = readOptions(given, TWO_SURVEY_OPTIONS);
    // The cohorts are where a user looks to see which of them grow.
    if (wanted === 'cohorts') options['growing cohorts'] = 'no-deaths';
    const pair = pairSurveys(readSurveyTables(prevalence, population, mortality), options);
    return TWO_SURVEY_TABLES[wanted](fitTwoSurveys(pair, options));
  },
};

const CYCLE_OPTIONS = {
  'base year': {
    type: 'number',
    integer: true,
    min: 0,
    max: 2300,
    help: 'The year of the population. Its own when left out, or else 0.',
  },
  'by age': BY_AGE,
} as const satisfies OptionSpecs;

export const PROJECTCYCLES: WorksheetFunction = {
  name: 'PROJECTCYCLES',
  help: 'Projects age bands a whole step at a time, with entrants and an open top group, and interpolates the years between.',
  args: [
    { name: 'population', help: 'People by state, in bands as wide as the step of the transitions.' },
    { name: 'transitions', help: 'A transition table with one matrix a band.' },
    { name: 'years', help: 'How many years to project.' },
    {
      name: 'entrants',
      help: 'Rows of sex, year and entrants, or a population by year and age. The youngest band stays as it is when left out.',
      optional: true,
    },
    optionsArgument(CYCLE_OPTIONS),
  ],
  result: 'People by year, sex and state, with their total; by age on request.',
  example: [
    [
      ['year', 'age', 'independent', 'dependent'],
      [2024, '78-80', 900, 100],
      [2024, '81+', 1400, 600],
    ],
    [
      ['age', 'step', 'from', 'independent', 'dependent', 'dead'],
      [78, 3, 'independent', 0.8, 0.1, 0.1],
      [78, 3, 'dependent', 0, 0.8, 0.2],
      [81, 3, 'independent', 0.55, 0.15, 0.3],
      [81, 3, 'dependent', 0, 0.4, 0.6],
    ],
    6,
  ],
  run(base: Source, transitions: Source, years: Source, entrants?: Source, given?: Source) {
    const options = readOptions(given, CYCLE_OPTIONS);
    const table = readTransitions(transitions);
    const population = readPeople(base, table.states);
    const baseYear = options['base year'] ?? population.series[0].year;
    if (entrants && baseYear === undefined)
      throw new InputError('options: entrants are dated, but population is not. Give "base year".');
    return projectCycles(
      {
        population,
        transitions: table,
        baseYear: baseYear ?? 0,
        years: readNumber(years, { min: 0, max: LIMITS.years, integer: true }),
        entrants: entrants && readEntrants(entrants),
        group: population.series[0].group,
      },
      options['by age'],
    );
  },
};
