import { BACKTEST_OPTIONS, backtest, backtestWindows } from '../../demography/forecast/backtest.ts';
import { scoresGrid } from '../../demography/forecast/backtest-grid.ts';
import type { Breakdown } from '../../demography/forecast/backtest-grid.ts';
import { cohortsGrid, growthBalance } from '../../demography/forecast/growth-balance.ts';
import { QUANTITY_OPTION, readObservations } from '../../demography/forecast/read.ts';
import { FLOW_OPTIONS } from '../../disability/projection/assumptions.ts';
import { measuresGrid, pyramidsGrid } from '../../disability/simulation/grids.ts';
import { prepareSimulation, spanOf } from '../../disability/simulation/prepare.ts';
import type { SimulationTables } from '../../disability/simulation/prepare.ts';
import { readSimulationTables } from '../../disability/simulation/read.ts';
import { SIMULATION_OPTIONS } from '../../disability/simulation/settings.ts';
import type { SimulationSettings } from '../../disability/simulation/settings.ts';
import { simulate } from '../../disability/simulation/simulate.ts';
import type { Source } from '../../tables/cells.ts';
import { readBirths, readDeaths } from '../../tables/forecasting.ts';
import { readNumber, readOptions } from '../../tables/options.ts';
import type { OptionSpecs } from '../../tables/options.ts';
import { readAgeTable } from '../../tables/read.ts';
import type { SeriesKey } from '../../tables/types.ts';
import { ageGrid } from '../../tables/write.ts';
import type { WorksheetFunction } from '../definition.ts';
import { checkWork, fittingWork, historyWork } from './budget.ts';
import { RATES } from './examples.ts';
import { RATES_ARGUMENT, REFERENCE_ARGUMENT, notesGrid, optionsOf } from './rates.ts';

const BALANCE = {
  'sex ratio': FLOW_OPTIONS['sex ratio'],
  show: {
    type: 'choice',
    choices: ['migrants', 'cohorts'],
    default: 'migrants',
    help: 'Net migrants, or each cohort’s opening count, deaths and closing count.',
  },
} as const satisfies OptionSpecs;

export const NETMIGRATION: WorksheetFunction = {
  name: 'NETMIGRATION',
  help: 'Estimates net migration by the growth balance: each cohort’s change that births and deaths do not explain.',
  args: [
    { name: 'population', help: 'People by age at the start of two or more consecutive years.' },
    { name: 'deaths', help: 'Death rates by age and year, or counts in a column headed "deaths".' },
    {
      name: 'births',
      optional: true,
      help: 'Columns year, [sex] and births, or fertility rates by age and year. Without them, age 0 is left out.',
    },
    optionsOf(BALANCE),
  ],
  result: 'A tidy table of net migrants by year and by age at the year’s end.',
  example: [
    [
      ['year', 'age', 'population'],
      [2020, 0, 100],
      [2020, 1, 90],
      [2020, '2+', 500],
      [2021, 0, 104],
      [2021, 1, 103],
      [2021, '2+', 585],
    ],
    [
      ['year', 'age', 'deaths'],
      [2020, 0, 0],
      [2020, 1, 2],
      [2020, '2+', 10],
    ],
    [
      ['year', 'births'],
      [2020, 101],
    ],
  ],
  run(population: Source, deaths: Source, births?: Source, options?: Source) {
    const tables = {
      population: readAgeTable(population, 'population'),
      deaths: readDeaths(deaths),
      births: births && readBirths(births),
    };
    const settings = readOptions(options, BALANCE);
    const balance = growthBalance(tables, settings['sex ratio']);
    return settings.show === 'cohorts' ? cohortsGrid(balance) : ageGrid(balance, 'migration');
  },
};

const BREAKDOWNS: Record<string, Breakdown[]> = {
  sex: ['sex', 'group'],
  model: [],
  origin: ['origin'],
  horizon: ['horizon'],
};

const TESTING = {
  ...BACKTEST_OPTIONS,
  quantity: QUANTITY_OPTION,
  show: {
    type: 'choice',
    choices: ['sex', 'model', 'origin', 'horizon', 'notes'],
    default: 'sex',
    help: 'What each model’s errors are broken down by, or what was assumed.',
  },
} as const satisfies OptionSpecs;

export const BACKTEST: WorksheetFunction = {
  name: 'BACKTEST',
  help: 'Fits the forecasting models to early years and compares their forecasts with the years held back.',
  args: [RATES_ARGUMENT, optionsOf(TESTING), REFERENCE_ARGUMENT],
  result:
    'A row a model: mean absolute and mean error (observed less forecast) of log rates, interval coverage, and errors of the sex ratio and of life expectancy.',
  example: [RATES, [['model', 'lee-carter']]],
  run(rates: Source, options?: Source, reference?: Source) {
    const settings = readOptions(options, TESTING);
    const data = readObservations(rates, settings.quantity);
    const guide = reference && readObservations(reference, data.quantity);
    const work = backtestWindows(data, settings, guide).reduce(
      (sum, { history }) => sum + historyWork(settings.model, history),
      0,
    );
    checkWork('BACKTEST', work, 'Test one model or fewer origins', 'backtest');
    const result = backtest(data, settings, guide);
    return settings.show === 'notes'
      ? notesGrid(result.notes)
      : scoresGrid(result, ['model', ...BREAKDOWNS[settings.show]]);
  },
};

const SIMULATING = {
  ...SIMULATION_OPTIONS,
  paths: { ...SIMULATION_OPTIONS.paths, default: 200 },
  show: {
    type: 'choice',
    choices: ['totals', 'pyramids', 'notes'],
    default: 'totals',
    help: 'Totals and ratios by year; people by sex and five-year band; or what was assumed.',
  },
} as const satisfies OptionSpecs;

/** For one path, year and state, at every age of both sexes. */
const STEP_MILLISECONDS = 0.04;

function simulationWork(tables: SimulationTables, years: number, settings: SimulationSettings): number {
  const [base, last] = spanOf(tables.population, years, settings);
  const fitted = (table?: { series: SeriesKey[] }): number =>
    table?.series.filter(
      ({ year = base }) =>
        year >= (settings['first year'] ?? year) && year <= (settings['last year'] ?? base),
    ).length ?? 0;
  return (
    fittingWork(settings.model, fitted(tables.mortality)) +
    fittingWork(settings['fertility model'], fitted(tables.fertility)) +
    fittingWork(
      settings['migration model'],
      fitted(tables.migration ?? (settings['growth balance'] ? tables.population : undefined)),
    ) +
    STEP_MILLISECONDS * settings.paths * (last - base) * (tables.transitions?.states.length ?? 1)
  );
}

export const SIMULATE: WorksheetFunction = {
  name: 'SIMULATE',
  help: 'Simulates a population from the histories of its mortality, fertility and migration.',
  args: [
    {
      name: 'population',
      help: 'People by age in the base year. With earlier years too, it gives past migration.',
    },
    { name: 'mortality', help: 'Death rates by age, for three years or more.' },
    { name: 'years', help: 'The number of years ahead, or the final calendar year.' },
    optionsOf(SIMULATING),
    { name: 'fertility', optional: true, help: 'Birth rates by age and year.' },
    { name: 'migration', optional: true, help: 'Net migrants by age and year.' },
    {
      name: 'transitions',
      optional: true,
      help: 'A transition table, to carry people by state along the same paths.',
    },
    { name: 'prevalence', optional: true, help: 'Splits the starting population by state.' },
  ],
  result:
    'A row for each measure and year, with its mean, median and intervals. The same seed gives the same result.',
  example: [
    [
      ['year', 'age', 'population'],
      [2020, '60-79', 4000],
      [2020, '80+', 1000],
    ],
    RATES,
    2,
  ],
  run(
    population: Source,
    mortality: Source,
    years: Source,
    options?: Source,
    fertility?: Source,
    migration?: Source,
    transitions?: Source,
    prevalence?: Source,
  ) {
    const settings = readOptions(options, SIMULATING);
    const tables = readSimulationTables(population, mortality, {
      fertility,
      migration,
      transitions,
      prevalence,
    });
    const ahead = readNumber(years);
    checkWork(
      'SIMULATE',
      simulationWork(tables, ahead, settings),
      'Use fewer paths or years, or set "first year"',
      'stochastic-population',
    );
    const result = simulate(prepareSimulation(tables, ahead, settings));
    if (settings.show === 'notes') return notesGrid(result.notes);
    return settings.show === 'totals' ? measuresGrid(result) : pyramidsGrid(result);
  },
};
