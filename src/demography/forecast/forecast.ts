import { normalQuantile } from '../../numerics/distributions.ts';
import { forecastSeries } from '../../numerics/time-series/model.ts';
import { InputError } from '../../tables/errors.ts';
import { LIMITS } from '../../tables/limits.ts';
import { bandLabel } from '../../tables/series.ts';
import type { Index } from './factors.ts';
import type { FittedSurface, Member, RateModel } from './fit.ts';
import { yearGrid } from './history.ts';
import type { History } from './history.ts';
import { populationName } from './observations.ts';
import type { Population } from './observations.ts';
import { fromScale } from './scale.ts';
import { coverageOf } from './settings.ts';

/** An index at every point from the first year fitted to the last year forecast. */
export interface IndexPath {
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

export interface Span {
  /** The last year wanted. With five-yearly data, the forecast runs to the first point at or past it. */
  to: number;
  /** The first year wanted; up to the last year fitted, the values are the fitted ones. */
  from: number;
  level: number;
}

export const lastYearOf = ({ years }: History): number => years[years.length - 1];

export const stepsTo = (history: History, year: number): number =>
  Math.max(0, Math.ceil((year - lastYearOf(history)) / history.step));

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

/** The variance counts future shocks and the error in the drift. */
export function indexPath({ model }: Index, steps: number): IndexPath {
  const { mean, variance } = forecastSeries(model, steps);
  return {
    mean: [...model.series, ...mean],
    variance: [
      ...model.series.map(() => 0),
      ...variance.map((value, h) => value + ((h + 1) * model.driftError) ** 2),
    ],
  };
}

/** One population's mean and variance by age, at one point, on the model's scale. */
function moments(
  { ax, jump, noise, terms }: FittedSurface,
  paths: IndexPath[],
  point: number,
  lastFitted: number,
): IndexPath {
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
function mixture(parts: IndexPath[]): IndexPath {
  if (parts.length === 1) return parts[0];
  const average = (value: (part: IndexPath) => number): number =>
    parts.reduce((sum, part) => sum + value(part), 0) / parts.length;
  const mean = parts[0].mean.map((_, x) => average((part) => part.mean[x]));
  return {
    mean,
    variance: mean.map((centre, x) => average((part) => part.variance[x] + (part.mean[x] - centre) ** 2)),
  };
}

/** No death or birth rate comes near this; a forecast that does has run away. */
const ABSURD_RATE = 1000;
const SUSPECT_RISE = 2;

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
        `${label} (${place(x)}): the forecast runs away by ${years[t]}. Forecast fewer years, fit more, pool sparse ages, or set "index model" to random-walk.`,
      );
    });
    const start = central[Math.max(0, years.indexOf(lastYearOf(history)))];
    const rising = start.findIndex((value, x) => central[central.length - 1][x] > SUSPECT_RISE * value);
    if (quantity !== 'mortality' || rising < 0) return [];
    return `The forecast death rate more than doubles (${place(rising)}): the years fitted show a rise there, or mostly noise.`;
  });
}

function pathsOf({ surfaces, indexes }: Member, steps: number): IndexPath[][] {
  const paths = indexes.map((index) => indexPath(index, steps));
  return surfaces.map(({ terms }) => terms.map(({ index }) => paths[indexes.indexOf(index)]));
}

/** Median forecasts with normal prediction intervals on the model's scale. */
export function forecastRates(
  { history, members, scale }: RateModel,
  { to, from, level }: Span,
): RateForecast {
  const fitted = yearGrid(history);
  const steps = stepsTo(history, to);
  const grid = [
    ...fitted,
    ...Array.from({ length: steps }, (_, h) => lastYearOf(history) + (h + 1) * history.step),
  ];
  const first =
    from === undefined
      ? fitted.length
      : Math.max(
          0,
          grid.findLastIndex((year) => year <= from),
        );
  const years = grid.slice(first);
  const z = normalQuantile((1 + coverageOf(level)) / 2);
  const paths = members.map((member) => pathsOf(member, steps));
  const surfaces = members[0].surfaces.map(({ surface: { sex, group } }, s) => {
    const byYear = years.map((_, t) =>
      mixture(
        members.map((member, m) => moments(member.surfaces[s], paths[m][s], first + t, fitted.length - 1)),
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
