import { fitRates } from '../../demography/forecast/fit.ts';
import type { RateModel } from '../../demography/forecast/fit.ts';
import { forecastRates } from '../../demography/forecast/forecast.ts';
import { centralTable } from '../../demography/forecast/grids.ts';
import { historyOf } from '../../demography/forecast/history.ts';
import { observationsOf } from '../../demography/forecast/observations.ts';
import { distinct } from '../../demography/series.ts';
import type { Progress } from '../../numerics/progress.ts';
import { InputError } from '../../tables/errors.ts';
import { LIMITS } from '../../tables/limits.ts';
import type { AgeTable, MortalityTable, PrevalenceTable, TransitionTable } from '../../tables/types.ts';
import { DEFAULT_ASSUMPTIONS } from '../projection/assumptions.ts';
import type { Assumptions } from '../projection/assumptions.ts';
import { lifeTransitions } from '../projection/matrices.ts';
import { planProjection } from '../projection/plan.ts';
import type { Plan, ProjectionTables } from '../projection/plan.ts';
import { bySexOf, cohortsFrom, flowComponents, onlyGroup } from './components.ts';
import type { Histories } from './components.ts';
import type { SimulationSettings } from './settings.ts';

export interface SimulationTables extends Histories {
  transitions?: TransitionTable;
  /** Other transition tables that the survey allows. The paths are shared equally among them. */
  draws?: TransitionTable[];
  prevalence?: PrevalenceTable;
  entrants?: AgeTable;
}

/** Everything fitted and checked. `project(central, …, assumptions)` is the path on which nothing is left to chance. */
export interface Prepared {
  plan: Plan;
  central: ProjectionTables & { mortality: MortalityTable };
  draws: TransitionTable[];
  assumptions: Assumptions;
  settings: SimulationSettings;
  models: { mortality: RateModel; fertility?: RateModel; migration?: RateModel };
  notes: string[];
}

/** The base year and the last year. `years` is their number, or the final calendar year. */
export function spanOf(
  { series }: AgeTable,
  years: number,
  settings: Pick<SimulationSettings, 'base year' | 'last year'>,
): [number, number] {
  const dated = distinct(series.map(({ year }) => year));
  const base = settings['base year'] ?? (dated.length > 0 ? Math.max(...dated) : undefined);
  if (base === undefined)
    throw new InputError(
      'population: names no year, so the forecasts cannot be lined up with it. Set "base year".',
    );
  const last = years > LIMITS.years ? years : base + years;
  if (!Number.isInteger(last) || last <= base || last > base + LIMITS.years) {
    throw new InputError(
      `years: found ${years}; expected 1 to ${LIMITS.years} years, or a final year that far after the base year, ${base}.`,
    );
  }
  if ((settings['last year'] ?? base) > base)
    throw new InputError(
      `"last year" is ${settings['last year']}; expected the base year, ${base}, or an earlier one.`,
    );
  return [base, last];
}

/** Fits mortality, fertility and migration up to the base year, and lays out the population that they will drive. */
export function prepareSimulation(
  tables: SimulationTables,
  years: number,
  given: SimulationSettings,
  progress?: Progress,
): Prepared {
  const [from, to] = spanOf(tables.population, years, given);
  const groups = distinct(tables.population.series.map(({ group }) => group));
  if (groups.length > 1 && given.group === undefined)
    throw new InputError(
      `population: found ${groups.length} groups, such as ${groups[0]}. Set "group" to the one to simulate.`,
    );
  const latest = Math.min(from, Math.max(...tables.mortality.series.map(({ year = from }) => year)));
  const dated = { ...given, 'base year': from, 'last year': given['last year'] ?? latest };
  const history = historyOf(observationsOf(bySexOf(tables.mortality, tables.population), 'mortality'), {
    ...dated,
    'first age': undefined,
  });
  const forecastGroups = distinct(
    history.surfaces.map(({ group, reference }) => (reference ? undefined : group)),
  );
  const settings = { ...dated, group: given.group ?? groups[0] ?? forecastGroups[0] };
  if (forecastGroups.length > 1 && (given.group ?? groups[0]) === undefined)
    throw new InputError(
      `mortality: found ${forecastGroups.length} groups, such as ${forecastGroups[0]}. Set "group" to the one to simulate.`,
    );
  const population = onlyGroup(tables.population, settings.group, 'population');

  const model = fitRates(history, settings, progress);
  const forecast = forecastRates(model, { from, to, level: settings.level });
  const mortality = onlyGroup(centralTable(forecast), settings.group, 'mortality');
  const notes = [
    ...(['population', 'mortality', 'fertility', 'migration'] as const).flatMap(
      (label) => tables[label]?.notes.map((note) => `Reading ${label}: ${note}`) ?? [],
    ),
    ...[...model.notes, ...forecast.warnings].map((note) => `Mortality: ${note}`),
  ];

  const youngest = Math.min(...population.series.map(({ rows }) => rows[0].from));
  const firstAge = settings['first age'] ?? Math.max(youngest, history.bands[0].from);
  if (settings['first age'] === undefined && firstAge > youngest)
    notes.push(`Death rates start at age ${firstAge}, so younger people are left out.`);
  const { fertility, migration } = flowComponents(
    { ...tables, population: cohortsFrom(population, history.bands[0].from, settings.group) },
    { ...settings, 'last year': given['last year'] },
    [from, to],
    notes,
  );
  if (!fertility && !tables.entrants && settings.entrants === 'none')
    notes.push(`Nobody joins at age ${firstAge}: give fertility or entrants to fill the younger ages.`);

  const transitions = tables.transitions ?? lifeTransitions(mortality, settings);
  if (transitions.step !== 1)
    throw new InputError(
      `transitions: moves in steps of ${transitions.step} years, but a simulation moves a year at a time.`,
    );
  const topAge =
    settings['top age'] ?? Math.min(...transitions.series.map(({ ages }) => ages[ages.length - 1]));
  const assumptions: Assumptions = {
    ...DEFAULT_ASSUMPTIONS,
    ...settings,
    'first age': firstAge,
    'top age': topAge,
    'excess emigration': 'cap',
  };
  const central = {
    population,
    transitions,
    mortality,
    prevalence: tables.transitions && tables.prevalence,
    entrants: tables.entrants,
    fertility: fertility && onlyGroup(fertility.central, settings.group, 'fertility'),
    migration: migration && onlyGroup(migration.central, settings.group, 'migration'),
  };
  const models = { mortality: model, fertility: fertility?.model, migration: migration?.model };
  return {
    plan: planProjection(central, to - from, assumptions),
    central,
    draws: tables.draws ?? [transitions],
    assumptions,
    settings,
    models,
    notes,
  };
}
