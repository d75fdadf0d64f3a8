import { randomNormal } from 'd3-random';
import { quantileSorted } from 'simple-statistics';
import type { Random } from '../../numerics/random.ts';
import { seededRandom } from '../../numerics/random.ts';
import { forecastSeries } from '../../numerics/time-series/model.ts';
import { InputError } from '../../tables/errors.ts';
import type { Member, RateModel } from './fit.ts';
import { between } from './forecast.ts';
import { fromScale } from './scale.ts';
import { summarise } from './summary.ts';

/** One simulated future on the model's scale: by population, then by year from the last year fitted (0), then by band. */
type RatePath = Float64Array[][];

interface PathTerm {
  bx: Float64Array;
  kt: Float64Array;
}

/** Adds every bx kt to the row. This is the simulation's innermost loop, so it takes six terms at a pass. */
// prettier-ignore
function addTerms(row: Float64Array, terms: PathTerm[], h: number): void {
  let j = 0;
  for (; j + 6 <= terms.length; j += 6) {
    const a = terms[j].bx, b = terms[j + 1].bx, c = terms[j + 2].bx, d = terms[j + 3].bx, e = terms[j + 4].bx, f = terms[j + 5].bx;
    const ka = terms[j].kt[h], kb = terms[j + 1].kt[h], kc = terms[j + 2].kt[h], kd = terms[j + 3].kt[h], ke = terms[j + 4].kt[h], kf = terms[j + 5].kt[h];
    for (let x = 0; x < row.length; x++) row[x] += a[x] * ka + b[x] * kb + c[x] * kc + (d[x] * kd + e[x] * ke + f[x] * kf);
  }
  for (; j < terms.length; j++) {
    const { bx, kt } = terms[j];
    for (let x = 0; x < row.length; x++) row[x] += bx[x] * kt[h];
  }
}

/**
 * A residual is taken from the same past year at every age and in every population, which keeps their correlation.
 * It takes either sign, so that the paths are centred on the forecast.
 */
function memberSampler(
  { surfaces, indexes, observedJumpOff }: Member,
  path: RatePath,
  step: number,
  random: Random,
): () => void {
  const years = path[0].length - 1;
  const steps = Math.ceil(years / step);
  const normal = randomNormal.source(random)();
  const shocks = new Float64Array(steps);
  const series = indexes.map(({ model }) => {
    const { mean, response } = forecastSeries(model, steps);
    const values = new Float64Array(steps + 1).fill(model.series[model.series.length - 1]);
    const yearly = step === 1 ? values : new Float64Array(years + 1);
    return {
      yearly,
      mean: Float64Array.from(mean),
      response: Float64Array.from(response),
      driftError: model.driftError,
      values,
    };
  });
  const signed = surfaces.map(({ residuals }) => [
    ...residuals,
    ...residuals.map((row) => row.map((error) => -error)),
  ]);
  const parts = surfaces.map(({ ax, jump, terms }, s) => ({
    levels: signed[s].map((row) => Float64Array.from(row, (error, x) => ax[x] + jump[x] + error)),
    residuals: signed[s],
    start: Float64Array.from(ax, (value, x) => value + jump[x]),
    terms: terms.map(({ bx, index }) => ({
      bx: Float64Array.from(bx),
      kt: series[indexes.indexOf(index)].yearly,
    })),
  }));
  const anyYear = (): number => Math.floor(random() * signed[0].length);
  return () => {
    for (const { mean, response, driftError, values, yearly } of series) {
      const drift = driftError * normal();
      for (let h = 0; h < steps; h++) {
        shocks[h] = normal();
        let value = mean[h] + (h + 1) * drift;
        for (let lag = 0; lag <= h; lag++) value += response[lag] * shocks[h - lag];
        values[h + 1] = value;
      }
      if (step > 1) for (let h = 0; h <= years; h++) yearly[h] = between(values, h / step);
    }
    const jumpYear = anyYear();
    for (let h = 0; h <= years; h++) {
      const year = anyYear();
      parts.forEach(({ levels, residuals, start, terms }, s) => {
        const row = path[s][h];
        row.set(h === 0 ? start : levels[year]);
        if (observedJumpOff && h > 0) for (let x = 0; x < row.length; x++) row[x] -= residuals[jumpYear][x];
        addTerms(row, terms, h);
      });
    }
  };
}

/**
 * Draws futures as in Hyndman and Booth, "Stochastic population forecasts using functional data models" (2008):
 * simulated indexes and resampled residuals. An ensemble's members take turns. Each call overwrites the last path.
 */
export function pathSampler({ history, members }: RateModel, years: number, random: Random): () => RatePath {
  const path = members[0].surfaces.map(() =>
    Array.from({ length: years + 1 }, () => new Float64Array(history.bands.length)),
  );
  const samplers = members.map((member) => memberSampler(member, path, history.step, random));
  let drawn = 0;
  return () => {
    samplers[drawn++ % samplers.length]();
    return path;
  };
}

export interface Spread {
  mean: number;
  median: number;
  /** The ends of the interval asked for, and of the 95% one. */
  lower: number;
  upper: number;
  lower95: number;
  upper95: number;
}

export function spreadOf(draws: Float64Array, coverage: number): Spread {
  const sorted = Array.from(draws.toSorted());
  const at = (share: number): number => quantileSorted(sorted, share);
  return {
    mean: sorted.reduce((sum, value) => sum + value) / sorted.length,
    median: at(0.5),
    lower: at((1 - coverage) / 2),
    upper: at((1 + coverage) / 2),
    lower95: at(0.025),
    upper95: at(0.975),
  };
}

/** The spread of life expectancy, total fertility or total migration, by population and year from the last year fitted. */
export function summarySpreads(
  model: RateModel,
  years: number,
  { paths, seed, coverage }: { paths: number; seed: number; coverage: number },
): Spread[][] {
  const next = pathSampler(model, years, seededRandom(seed));
  const draws = model.members[0].surfaces.map(() =>
    Array.from({ length: years + 1 }, () => new Float64Array(paths)),
  );
  for (let path = 0; path < paths; path++) {
    next().forEach((rows, s) =>
      rows.forEach((row, h) => {
        for (let x = 0; x < row.length; x++) row[x] = fromScale(row[x], model.scale);
        draws[s][h][path] = summarise(row, model.history);
        if (!Number.isFinite(draws[s][h][path]))
          throw new InputError(
            `${model.history.label}: some simulated paths run away. Forecast fewer years, fit more, or use wider age bands.`,
          );
      }),
    );
  }
  return draws.map((rows) => rows.map((row) => spreadOf(row, coverage)));
}
