import { fitRates } from '../../demography/forecast/fit.ts';
import type { RateModel } from '../../demography/forecast/fit.ts';
import { forecastRates } from '../../demography/forecast/forecast.ts';
import { centralTable } from '../../demography/forecast/grids.ts';
import { growthBalance } from '../../demography/forecast/growth-balance.ts';
import { FEWEST_YEARS, historyOf } from '../../demography/forecast/history.ts';
import { observationsOf } from '../../demography/forecast/observations.ts';
import type { ForecastSettings } from '../../demography/forecast/settings.ts';
import { distinct } from '../../demography/series.ts';
import { InputError } from '../../tables/errors.ts';
import { labelKey, matchLabel } from '../../tables/options.ts';
import type { OptionValues } from '../../tables/options.ts';
import type { AgeTable, MortalityTable, SeriesKey } from '../../tables/types.ts';
import type { FLOW_MODEL_OPTIONS } from './settings.ts';

export interface Histories {
  population: AgeTable;
  mortality: MortalityTable;
  fertility?: AgeTable;
  migration?: AgeTable;
}

/** Fertility or migration: forecast from its history, or taken as given when it has none. */
interface Component {
  model?: RateModel;
  central: AgeTable;
}

export type FlowSettings = Omit<ForecastSettings, 'model'> & OptionValues<typeof FLOW_MODEL_OPTIONS>;

/** One group's series, from a table that may have one or none. */
export function onlyGroup<Table extends { series: SeriesKey[] }>(
  table: Table,
  group: string | undefined,
  label: string,
): Table {
  const groups = distinct(table.series.map((one) => one.group));
  if (group === undefined || groups.length < 2) return table;
  const name = matchLabel(group, groups, `${label}, group`);
  return { ...table, series: table.series.filter((one) => one.group === name) };
}

/** For a population that names no sex, only the table's totals, if it has any. */
export function bySexOf<Table extends { series: SeriesKey[] }>(table: Table, population: AgeTable): Table {
  const totals = table.series.filter(({ sex }) => sex === 'both');
  return totals.length > 0 && population.series.every(({ sex }) => sex === 'both')
    ? { ...table, series: totals }
    : table;
}

/** The part of a population that has death rates, under the name of the group whose rates they are. */
export function cohortsFrom(population: AgeTable, firstAge: number, group: string | undefined): AgeTable {
  const series = onlyGroup(population, group, 'population').series.map((one) => ({
    ...one,
    group,
    rows: one.rows.filter(({ from }) => from >= firstAge),
  }));
  if (series.some(({ rows }) => rows.length === 0))
    throw new InputError(`population: has no age from ${firstAge}, where the death rates start.`);
  return { ...population, series };
}

function component(
  table: AgeTable,
  quantity: 'fertility' | 'migration',
  settings: FlowSettings,
  [from, to]: number[],
  notes: string[],
): Component {
  const { 'first year': first = -Infinity, 'last year': last = from, reference } = settings;
  const years = distinct(table.series.map(({ year }) => year)).filter(
    (year) => year >= first && year <= last,
  );
  if (years.length < FEWEST_YEARS) {
    notes.push(
      `The ${quantity} table has fewer than ${FEWEST_YEARS} years to fit, so it is taken as given and adds no uncertainty.`,
    );
    return { central: table };
  }
  const guided = table.series.some(
    ({ group }) => group !== undefined && labelKey(group) === labelKey(reference ?? ''),
  );
  const own: ForecastSettings = {
    ...settings,
    ...(!guided && { reference: undefined, lag: 0 }),
    model: settings[`${quantity} model`],
    'index model': settings[`${quantity} index model`],
    'last year': Math.max(...years),
    'first age': undefined,
    'last age': undefined,
    'open age': undefined,
    adjust: undefined,
  };
  const model = fitRates(historyOf(observationsOf(table, quantity), own), own);
  const forecast = forecastRates(model, { from, to, level: settings.level });
  notes.push(
    ...[...model.notes, ...forecast.warnings].map(
      (note) => `${quantity === 'fertility' ? 'Fertility' : 'Migration'}: ${note}`,
    ),
  );
  return { model, central: centralTable(forecast) };
}

function estimatedMigration(
  { population, mortality, fertility }: Histories,
  settings: FlowSettings,
  baseYear: number,
  notes: string[],
): AgeTable | undefined {
  const { 'first year': first = -Infinity } = settings;
  const past = population.series.filter(({ year = NaN }) => year >= first && year <= baseYear);
  const years = distinct(past.map(({ year }) => year));
  const rated = (year: number): boolean => mortality.series.some((one) => (one.year ?? year) <= year);
  if (
    !settings['growth balance'] ||
    years.filter((year) => years.includes(year + 1) && rated(year)).length < FEWEST_YEARS
  ) {
    notes.push(
      'There is no migration: the population is closed, and its intervals leave out what is often the largest uncertainty.',
    );
    return undefined;
  }
  const balance = growthBalance(
    { population: { ...population, series: past }, deaths: mortality, births: fertility },
    settings['sex ratio'],
  );
  notes.push(
    'Past migration is estimated by the growth balance: the change in each cohort that births and deaths do not explain.',
    ...balance.notes,
  );
  return balance;
}

/** Forecasts fertility and migration over `span`, from nothing later than its first year. */
export function flowComponents(
  histories: Histories,
  settings: FlowSettings,
  span: [number, number],
  notes: string[],
): { fertility?: Component; migration?: Component } {
  const migration = histories.migration ?? estimatedMigration(histories, settings, span[0], notes);
  return {
    fertility: histories.fertility && component(histories.fertility, 'fertility', settings, span, notes),
    migration:
      migration && component(bySexOf(migration, histories.population), 'migration', settings, span, notes),
  };
}
