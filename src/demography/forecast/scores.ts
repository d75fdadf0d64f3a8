import { sumSimple } from 'simple-statistics';
import type { AgeRow } from '../../tables/types.ts';
import { lastYearOf } from './forecast.ts';
import type { RateForecast, SurfaceForecast } from './forecast.ts';
import { regroup, samePopulation } from './observations.ts';
import type { Observations, Population } from './observations.ts';
import { summarise } from './summary.ts';

/** How one year's forecast of one population missed. An error is the observed value less the forecast. */
export interface Miss extends Population {
  horizon: number;
  /** By age, of log rates; of counts for migration. A rate of zero has no logarithm and is left out. */
  errors: number[];
  /** How many of those observations lay within the prediction interval. */
  covered: number;
  /** Of the log ratio of male to female rates, by age. */
  ratioErrors: number[];
  /** Of life expectancy, total fertility or total migration. NaN where an age is missing. */
  summaryError: number;
  /** Where a population was projected too: the mean absolute error by age, and the total's as a share of it. */
  population?: { byAge: number; share: number; projected: AgeRow[] };
}

/** Means over ages, years and origins. A figure that the data cannot give is left out. */
export interface Scores {
  cells: number;
  mafe?: number;
  mfe?: number;
  coverage?: number;
  sexRatioMafe?: number;
  summaryMafe?: number;
  summaryMfe?: number;
}

export function scoreForecast(
  { history, years, surfaces }: RateForecast,
  data: Observations,
  to: number,
): Miss[] {
  const { bands, quantity } = history;
  const errorOf = (observed: number, forecast: number): number =>
    quantity === 'migration' ? observed - forecast : Math.log(observed / forecast);
  return years.flatMap((year, t) => {
    const horizon = year - lastYearOf(history);
    if (horizon <= 0 || year > to) return [];
    const observedIn = (surface: SurfaceForecast): number[] => {
      const rows = data.series.find((one) => one.year === year && samePopulation(one, surface))?.rows ?? [];
      return regroup(rows, bands, quantity).map(({ value }) => value);
    };
    const observed = surfaces.map(observedIn);
    const errors = surfaces.map(({ central }, s) =>
      observed[s].map((value, x) => errorOf(value, central[t][x])),
    );
    return surfaces.flatMap(({ sex, group, central, lower, upper }, s) => {
      const known = bands.flatMap((_, x) => (Number.isFinite(errors[s][x]) ? [x] : []));
      if (known.length === 0) return [];
      const [male, female] = (['male', 'female'] as const).map(
        (one) => errors[surfaces.findIndex((other) => samePopulation(other, { sex: one, group }))],
      );
      const paired = male && female && sex !== 'both' && quantity !== 'migration';
      return {
        sex,
        group,
        horizon,
        errors: known.map((x) => errors[s][x]),
        covered: known.filter((x) => lower[t][x] <= observed[s][x] && observed[s][x] <= upper[t][x]).length,
        ratioErrors: paired ? male.map((error, x) => error - female[x]).filter(Number.isFinite) : [],
        summaryError: summarise(observed[s], history) - summarise(central[t], history),
      };
    });
  });
}

export const meanOf = (values: number[]): number | undefined =>
  values.length > 0 ? sumSimple(values) / values.length : undefined;

export function scoresOf(misses: Miss[]): Scores {
  const errors = misses.flatMap((miss) => miss.errors);
  const summaries = misses.map(({ summaryError }) => summaryError).filter(Number.isFinite);
  return {
    cells: errors.length,
    mafe: meanOf(errors.map(Math.abs)),
    mfe: meanOf(errors),
    coverage:
      errors.length > 0 ? misses.reduce((sum, { covered }) => sum + covered, 0) / errors.length : undefined,
    sexRatioMafe: meanOf(misses.flatMap(({ ratioErrors }) => ratioErrors).map(Math.abs)),
    summaryMafe: meanOf(summaries.map(Math.abs)),
    summaryMfe: meanOf(summaries),
  };
}
