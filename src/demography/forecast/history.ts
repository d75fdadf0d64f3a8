import { InputError } from '../../tables/errors.ts';
import { commonDivisor } from '../../tables/forecasting.ts';
import { LIMITS } from '../../tables/limits.ts';
import { matchLabel } from '../../tables/options.ts';
import { bandLabel } from '../../tables/series.ts';
import type { AgeBand } from '../../tables/types.ts';
import { counted, listSome } from '../../tables/wording.ts';
import { distinct } from '../series.ts';
import { commonBands, populationName, populationsOf, regroup, samePopulation } from './observations.ts';
import type { Observations, Population, YearOfObservations } from './observations.ts';
import type { HistorySettings, Quantity } from './settings.ts';

/** One population's values, a row for each year of the history and a column for each band. NaN is missing. */
export interface Surface extends Population {
  values: number[][];
  /** 0 wherever the value is missing. */
  exposures?: number[][];
  /** Guides the other series, and has no forecast of its own. */
  reference: boolean;
}

/** What a model is fitted to. */
export interface History {
  quantity: Quantity;
  label: string;
  bands: AgeBand[];
  /** The years that every series has. They need not be consecutive. */
  years: number[];
  /** Years from one point of the time series to the next. */
  step: number;
  surfaces: Surface[];
  notes: string[];
}

type Dated = YearOfObservations & { reference: boolean };

export const FEWEST_YEARS = 3;
const DEFAULT_OPEN_AGE = 100;
/** With this many deaths expected, the chance of none is below one in a million. */
const IMPLAUSIBLE_ZERO = 14;

/** Beside males and females, a series for both is their total, and a forecast of its own would contradict theirs. */
function withoutTotals(all: Dated[], notes: string[]): Dated[] {
  const populations = populationsOf(all);
  const isTotal = ({ sex, group }: Population): boolean =>
    sex === 'both' && populations.filter((one) => one.group === group).length === 3;
  const totals = new Set(populations.filter(isTotal).map(({ group }) => group));
  const own = all.filter(({ sex, group, reference }) => !reference && !(sex === 'both' && totals.has(group)));
  if (own.length < all.filter(({ reference }) => !reference).length)
    notes.push('Males and females are forecast, and their total is left out.');
  const bySex = own.some(({ sex }) => sex !== 'both');
  return [
    ...own,
    ...all.filter(
      ({ sex, group, reference }) => reference && (!totals.has(group) || (sex === 'both') !== bySex),
    ),
  ];
}

function withReference(data: Observations, settings: HistorySettings, other?: Observations): Dated[] {
  const groups = distinct((other ?? data).series.map(({ group }) => group));
  const named = settings.reference !== undefined && groups.length > 0;
  const name = named ? matchLabel(settings.reference ?? '', groups, 'reference') : undefined;
  if (!other && settings.reference !== undefined && groups.length < 2) {
    throw new InputError(`reference: found "${settings.reference}", but ${data.label} has no other group.`);
  }
  const guides = (other ?? data).series.filter(({ group }) => (named ? group === name : other !== undefined));
  if (guides.length === 0 && settings.lag > 0) {
    throw new InputError(
      `lag: found ${settings.lag}, but no reference. Name a reference group, or give its table.`,
    );
  }
  const own = other ? data.series : data.series.filter(({ group }) => !named || group !== name);
  const renamed = (group?: string): string | undefined => (other ? `${group ?? ''} reference`.trim() : group);
  return [
    ...own.map((one) => ({ ...one, reference: false })),
    ...guides.map((one) => ({
      ...one,
      group: renamed(one.group),
      year: one.year + settings.lag,
      reference: true,
    })),
  ];
}

function sharedYears(
  { label, quantity }: Observations,
  series: Dated[],
  settings: HistorySettings,
  fewest: number,
): number[] {
  const { 'first year': first = -Infinity, 'last year': last = Infinity } = settings;
  // A year whose rates are all 0 is a blank one. Migration may well be 0.
  const byPopulation = populationsOf(series).map((population) => ({
    name: populationName(population),
    years: series
      .filter(
        (one) =>
          samePopulation(one, population) &&
          (quantity === 'migration' || one.rows.some(({ value }) => value)),
      )
      .map(({ year }) => year),
  }));
  const years = byPopulation[0].years
    .filter((year) => year >= first && year <= last && byPopulation.every((one) => one.years.includes(year)))
    .sort((a, b) => a - b);
  if (years.length < fewest) {
    const spans = byPopulation.map(({ name, years: own }) =>
      own.length > 0 ? `${name} ${Math.min(...own)}-${Math.max(...own)}` : `${name} none`,
    );
    const within = `${first > -Infinity ? ` from ${first}` : ''}${last < Infinity ? ` up to ${last}` : ''}`;
    throw new InputError(
      `${label}: found ${counted(years.length, 'usable year')}${within} (${listSome(spans)}); expected ${fewest} or more that every series has.`,
    );
  }
  if (years[years.length - 1] - years[0] > LIMITS.years) {
    throw new InputError(
      `${label}: found the years ${years[0]} to ${years[years.length - 1]}; expected a span of ${LIMITS.years} at most. Set "first year".`,
    );
  }
  return years;
}

/** Every point of the time series, whether or not it has data. */
export function yearGrid({ years, step }: Pick<History, 'years' | 'step'>): number[] {
  return Array.from(
    { length: (years[years.length - 1] - years[0]) / step + 1 },
    (_, t) => years[0] + t * step,
  );
}

function chooseBands(
  data: Observations,
  series: Dated[],
  settings: HistorySettings,
  notes: string[],
): AgeBand[] {
  const { 'first age': first = 0, 'last age': last = Infinity } = settings;
  const inRange = ({ from }: AgeBand): boolean => from >= first && from <= last;
  const finest = commonBands(series);
  const top = finest[finest.length - 1];
  const pooled = data.quantity === 'mortality' && last === Infinity && top.from > DEFAULT_OPEN_AGE;
  const openAge = settings['open age'] ?? (pooled ? DEFAULT_OPEN_AGE : undefined);
  const bands = commonBands(series, openAge).filter(inRange);
  if (bands.length === 0) {
    throw new InputError(
      `${data.label}: found ages ${finest[0].from} to ${top.to}, none of them between "first age" and "last age".`,
    );
  }
  const end = bands[bands.length - 1];
  if (pooled && settings['open age'] === undefined) notes.push(`Ages from ${end.from} are pooled.`);
  if ((settings['first age'] ?? Infinity) < bands[0].from || (last < Infinity && last > end.to)) {
    notes.push(
      `The ages fitted are ${bandLabel(bands[0])} to ${bandLabel(end)}: the table has no more of those asked for.`,
    );
  }
  if (series.some(({ rows, reference }) => !reference && rows.length > finest.length)) {
    notes.push(
      'The series have different age bands, so they are pooled into the bands that all of them share.',
    );
  }
  return bands;
}

/** A blank may arrive as a zero, so a zero death rate stands only where it is credible. */
function dropFalseZeros({ values, exposures }: Surface): void {
  values[0].forEach((_, x) => {
    const lowest = Math.min(...values.map((row) => row[x]).filter((value) => value > 0));
    values.forEach((row, t) => {
      const credible = exposures && (lowest === Infinity || lowest * exposures[t][x] < IMPLAUSIBLE_ZERO);
      if (row[x] === 0 && !credible) row[x] = NaN;
      if (exposures && Number.isNaN(row[x])) exposures[t][x] = 0;
    });
  });
}

function surfaceOf(own: Dated[], bands: AgeBand[], quantity: Quantity): Surface {
  const { sex, group, reference } = own[0];
  const cells = own.sort((a, b) => a.year - b.year).map(({ rows }) => regroup(rows, bands, quantity));
  const exposed = cells.every((row) => row.some(({ exposure }) => exposure));
  const surface = {
    sex,
    group,
    reference,
    values: cells.map((row) => row.map(({ value, exposure }) => (exposed && !exposure ? NaN : value))),
    exposures: exposed ? cells.map((row) => row.map(({ exposure = 0 }) => exposure)) : undefined,
  };
  if (quantity === 'mortality') dropFalseZeros(surface);
  return surface;
}

/** Drops the bands at either end that some series hardly has, and refuses such a band in the middle. */
function trimBands(history: History): History {
  const { bands, surfaces, label, notes } = history;
  const lacking = bands.map((_, x) =>
    surfaces.find(
      ({ values }) => values.filter((row) => !Number.isNaN(row[x])).length < Math.min(2, values.length),
    ),
  );
  const [first, last] = [lacking.indexOf(undefined), lacking.lastIndexOf(undefined)];
  lacking.forEach((surface, x) => {
    if (!surface || (first >= 0 && (x < first || x > last))) return;
    throw new InputError(
      `${label} (${populationName(surface)}): age ${bandLabel(bands[x])} has a usable value in fewer than two years. Use wider age bands, or give exposures so that zero deaths can count.`,
    );
  });
  const dropped = bands.filter((_, x) => lacking[x]).map(bandLabel);
  if (dropped.length > 0) notes.push(`Left out for want of data: age ${listSome(dropped)}.`);
  const cut = (rows: number[][]): number[][] => rows.map((row) => row.slice(first, last + 1));
  return {
    ...history,
    bands: bands.slice(first, last + 1),
    surfaces: surfaces.map((one) => ({
      ...one,
      values: cut(one.values),
      exposures: one.exposures && cut(one.exposures),
    })),
  };
}

function noteGaps(history: History, { 'first year': first, 'last year': last }: HistorySettings): void {
  const { years, step, bands, surfaces, notes, quantity } = history;
  const [start, end] = [years[0], years[years.length - 1]];
  if (start - (first ?? start) >= step || (last ?? end) - end >= step) {
    notes.push(`The years fitted are ${start} to ${end}: the table has no more of those asked for.`);
  }
  const skipped = yearGrid(history).filter((year) => !years.includes(year));
  if (skipped.length > 0)
    notes.push(`No data for ${listSome(skipped)}: the trend allows for the time that passed.`);
  const cellsWhere = (test: (value: number) => boolean): string[] =>
    surfaces.flatMap((surface) =>
      surface.values.flatMap((row, t) =>
        row.flatMap((value, x) =>
          test(value) ? `${populationName(surface)} age ${bandLabel(bands[x])} in ${years[t]}` : [],
        ),
      ),
    );
  const missing = cellsWhere(Number.isNaN);
  if (missing.length > 0) notes.push(`Treated as missing, and filled from the fit: ${listSome(missing)}.`);
  const zeros = quantity === 'mortality' ? cellsWhere((value) => value === 0) : [];
  if (zeros.length > 0)
    notes.push(`No deaths for ${listSome(zeros)}: half a death stands in where a logarithm is needed.`);
}

/** Lays the chosen years and ages out as matrices. A reference's years are moved forward by the lag. */
export function historyOf(
  data: Observations,
  settings: HistorySettings,
  reference?: Observations,
  fewest = FEWEST_YEARS,
): History {
  const { quantity, label } = data;
  const notes: string[] = [];
  const all = withoutTotals(withReference(data, settings, reference), notes);
  const years = sharedYears(data, all, settings, fewest);
  const series = all.filter(({ year }) => years.includes(year));
  const bands = chooseBands(data, series, settings, notes);
  const surfaces = populationsOf(series).map((population) =>
    surfaceOf(
      series.filter((one) => samePopulation(one, population)),
      bands,
      quantity,
    ),
  );
  const step = years.map((year) => year - years[0]).reduce(commonDivisor) || 1;
  const history = trimBands({ quantity, label, bands, years, step, surfaces, notes });
  noteGaps(history, settings);
  return history;
}
