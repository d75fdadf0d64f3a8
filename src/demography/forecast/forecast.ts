import { normalQuantile } from '../../numerics/distributions.ts';
import { fromTo } from '../../numerics/sequences.ts';
import { driftOf, forecastSeries } from '../../numerics/time-series/model.ts';
import { InputError } from '../../tables/errors.ts';
import { LIMITS } from '../../tables/limits.ts';
import { bandLabel } from '../../tables/series.ts';
import type { Index } from './factors.ts';
import type { FittedSurface, Member, RateModel } from './fit.ts';
import type { History } from './history.ts';
import { populationName } from './observations.ts';
import type { Population } from './observations.ts';
import { fromScale } from './scale.ts';
import { coverageOf } from './settings.ts';
import { summarise } from './summary.ts';

/** Means and variances: an index's by year, or a population's by age. */
interface Moments {
  mean: number[];
  variance: number[];
}

/** A row for each of the forecast's years and a column for each band. */
export interface SurfaceForecast extends Population {
  central: number[][];
  lower: number[][];
  upper: number[][];
}

export interface RateForecast {
  history: History;
  years: number[];
  surfaces: SurfaceForecast[];
  warnings: string[];
}

interface Span {
  to: number;
  /** The first year wanted; up to the last year fitted, the values are the fitted ones. */
  from: number;
  level: number;
}

export const lastYearOf = ({ years }: History): number => years[years.length - 1];

/** A series' value part of the way from one point to the next. */
export function between(values: ArrayLike<number>, position: number): number {
  const before = Math.floor(position);
  return position === before
    ? values[before]
    : values[before] + (position - before) * (values[before + 1] - values[before]);
}

/** From `years`, which is their number or the final calendar year. */
export function horizonOf(
  history: History,
  years: number,
  from = lastYearOf(history),
): { from: number; to: number } {
  const last = lastYearOf(history);
  const to = years > LIMITS.years ? years : last + years;
  if (to <= last || to > last + LIMITS.years) {
    throw new InputError(
      `years: found ${years}; expected 1 to ${LIMITS.years} years, or a final year that far after ${last}, the last year fitted.`,
    );
  }
  if (from > to)
    throw new InputError(`from: found ${from}; expected a year up to ${to}, where the forecast ends.`);
  return { from, to };
}

/** An index in one year, less its drift. */
interface IndexYear {
  year: number;
  /** Steps past the last year fitted: 0.2 a year for five-yearly data. */
  ahead: number;
  withoutDrift: number;
  shockVariance: number;
}

/** An index in every year from the first fitted, running straight between the points of a five-yearly series. */
export function indexYears({ model }: Index, history: History, to: number): IndexYear[] {
  const {
    years: [first],
    step,
  } = history;
  const last = lastYearOf(history);
  const { mean, variance } = forecastSeries(model, Math.max(0, Math.ceil((to - last) / step)));
  const values = [...model.series, ...mean.map((value, h) => value - (h + 1) * driftOf(model))];
  const variances = [...model.series.map(() => 0), ...variance];
  return Array.from({ length: Math.max(to, last) - first + 1 }, (_, t) => ({
    year: first + t,
    ahead: (first + t - last) / step,
    withoutDrift: between(values, t / step),
    shockVariance: between(variances, t / step),
  }));
}

/** The variance counts future shocks and the error in the drift. */
function withDrift({ model }: Index, years: IndexYear[]): Moments {
  return {
    mean: years.map(({ ahead, withoutDrift }) => withoutDrift + Math.max(0, ahead) * driftOf(model)),
    variance: years.map(
      ({ ahead, shockVariance }) => shockVariance + (Math.max(0, ahead) * model.driftError) ** 2,
    ),
  };
}

/** One population's mean and variance by age, at one point, on the model's scale. */
function moments(
  { ax, jump, noise, terms }: FittedSurface,
  paths: Moments[],
  point: number,
  lastFitted: number,
): Moments {
  const mean = ax.map((value, x) => value + (point >= lastFitted ? jump[x] : 0));
  const variance = noise.map((value) => (point > lastFitted ? value : 0));
  terms.forEach(({ bx }, j) => {
    for (let x = 0; x < bx.length; x++) {
      mean[x] += bx[x] * paths[j].mean[point];
      variance[x] += bx[x] * bx[x] * paths[j].variance[point];
    }
  });
  return { mean, variance };
}

/** The mean and variance of an equal mixture, so that disagreement between models widens the interval. */
function mixture(parts: Moments[]): Moments {
  if (parts.length === 1) return parts[0];
  const average = (value: (part: Moments) => number): number =>
    parts.reduce((sum, part) => sum + value(part), 0) / parts.length;
  const mean = parts[0].mean.map((_, x) => average((part) => part.mean[x]));
  return {
    mean,
    variance: mean.map((centre, x) => average((part) => part.variance[x] + (part.mean[x] - centre) ** 2)),
  };
}

/** The highest death rate that a table may hold. A forecast that passes it has run away. */
const ABSURD_RATE = 50;
const SUSPECT_RISE = 2;
const SUSPECT_FERTILITY_CHANGE = 1.5;

function checkForecast({ history, years, surfaces }: Omit<RateForecast, 'warnings'>): string[] {
  const { quantity, label, bands } = history;
  return surfaces.flatMap((surface) => {
    const { central, upper } = surface;
    const place = (x: number): string => `${populationName(surface)}, age ${bandLabel(bands[x])}`;
    central.forEach((row, t) => {
      const x = row.findIndex(
        (value, i) => !Number.isFinite(upper[t][i]) || (quantity !== 'migration' && value > ABSURD_RATE),
      );
      if (x < 0) return;
      throw new InputError(
        `${label} (${place(x)}): the forecast runs away by ${years[t]}. Forecast fewer years, fit more, pool sparse ages with "open age", or set "index model" to random-walk.`,
      );
    });
    const start = central[Math.max(0, years.indexOf(lastYearOf(history)))];
    if (quantity === 'fertility') {
      const [first, last] = [start, central[central.length - 1]].map((rates) => summarise(rates, history));
      if (last > first / SUSPECT_FERTILITY_CHANGE && last < first * SUSPECT_FERTILITY_CHANGE) return [];
      return `Total fertility (${populationName(surface)}) goes from ${first.toFixed(2)} to ${last.toFixed(2)}, as the past trend runs on. Fit later years only, or use an arma index model, if you expect it to level off.`;
    }
    const rising = start.findIndex((value, x) => central[central.length - 1][x] > SUSPECT_RISE * value);
    if (quantity !== 'mortality' || rising < 0) return [];
    return `The forecast death rate more than doubles (${place(rising)}): the years fitted show a rise there, or mostly noise.`;
  });
}

function pathsOf({ surfaces, indexes }: Member, history: History, to: number): Moments[][] {
  const paths = indexes.map((index) => withDrift(index, indexYears(index, history, to)));
  return surfaces.map(({ terms }) => terms.map(({ index }) => paths[indexes.indexOf(index)]));
}

/** Median forecasts for every year, with normal prediction intervals on the model's scale. */
export function forecastRates(
  { history, members, scale }: RateModel,
  { to, from, level }: Span,
): RateForecast {
  const [start] = history.years;
  const first = Math.max(from, start);
  const years = fromTo(first, to);
  const z = normalQuantile((1 + coverageOf(level)) / 2);
  const paths = members.map((member) => pathsOf(member, history, to));
  const surfaces = members[0].surfaces.map(({ surface: { sex, group } }, s) => {
    const byYear = years.map((year) =>
      mixture(
        members.map((member, m) =>
          moments(member.surfaces[s], paths[m][s], year - start, lastYearOf(history) - start),
        ),
      ),
    );
    const at = (deviations: number): number[][] =>
      byYear.map(({ mean, variance }) =>
        mean.map((value, x) => fromScale(value + deviations * Math.sqrt(variance[x]), scale)),
      );
    return { sex, group, central: at(0), lower: at(-z), upper: at(z) };
  });
  return { history, years, surfaces, warnings: checkForecast({ history, years, surfaces }) };
}
