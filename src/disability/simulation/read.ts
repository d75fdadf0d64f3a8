import { BACKTEST_OPTIONS, backtest } from '../../demography/forecast/backtest.ts';
import type { Backtest } from '../../demography/forecast/backtest.ts';
import { QUANTITY_OPTION, readObservations } from '../../demography/forecast/read.ts';
import { showingOnly } from '../../demography/forecast/settings.ts';
import type { Progress } from '../../numerics/progress.ts';
import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import type { OptionValues } from '../../tables/options.ts';
import { readWithStates } from '../../tables/known-states.ts';
import { readAgeTable, readMortality, readPrevalence, readTransitions } from '../../tables/read.ts';
import { readPeople } from '../projection/read.ts';
import type { Histories } from './components.ts';
import { withPopulationErrors } from './population-errors.ts';
import type { SimulationTables } from './prepare.ts';
import { FLOW_MODEL_OPTIONS } from './settings.ts';

type Sources<Key extends string> = Partial<Record<Key, Source>>;

function readHistories(
  population: Source,
  mortality: Source,
  { fertility, migration }: Sources<'fertility' | 'migration'>,
  states: string[] = [],
): Histories {
  return {
    population: readPeople(population, states),
    mortality: readMortality(mortality),
    fertility: fertility && readAgeTable(fertility, 'fertility'),
    migration: migration && readAgeTable(migration, 'migration'),
  };
}

export function readSimulationTables(
  population: Source,
  mortality: Source,
  others: Sources<'fertility' | 'migration' | 'transitions' | 'prevalence' | 'entrants'>,
): SimulationTables {
  const { transitions, prevalence, entrants } = others;
  if (prevalence && !transitions)
    throw new InputError('prevalence: splits the population by state, which needs a transition table too.');
  const table = transitions && readTransitions(transitions);
  const states = table?.states ?? [];
  return {
    ...readHistories(population, mortality, others, states),
    transitions: table,
    prevalence: prevalence && readWithStates(prevalence, states, readPrevalence),
    entrants: entrants && readAgeTable(entrants, 'population'),
  };
}

export const FULL_BACKTEST_OPTIONS = showingOnly(
  { ...BACKTEST_OPTIONS, quantity: QUANTITY_OPTION, ...FLOW_MODEL_OPTIONS },
  ['model', 'last year', 'origins', 'horizon'],
);

/** A back-test of a table of rates and, given a population, of the projections that they drive. */
export function backtestSources(
  rates: Source,
  others: Sources<'reference' | 'population' | 'fertility' | 'migration'>,
  settings: OptionValues<typeof FULL_BACKTEST_OPTIONS>,
  progress?: Progress,
): Backtest {
  const { reference, population, fertility, migration } = others;
  const data = readObservations(rates, settings.quantity);
  const unused = fertility ?? migration;
  if (unused && !population)
    throw new InputError(`${unused.label}: serves only to project a population, and none is given.`);
  if (population && data.quantity !== 'mortality')
    throw new InputError(
      `${rates.label}: found ${data.quantity}, but the errors of a population need death rates.`,
    );
  const histories = population && readHistories(population, rates, others);
  const result = backtest(data, settings, reference && readObservations(reference, data.quantity), progress);
  return histories ? withPopulationErrors(result, histories, settings) : result;
}
