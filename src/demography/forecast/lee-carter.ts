import { sumSimple } from 'simple-statistics';
import { dot } from '../../numerics/cholesky.ts';
import { InputError } from '../../tables/errors.ts';
import { listSome } from '../../tables/wording.ts';
import { decompose, fillCells, unitSum } from './decomposition.ts';
import { fitIndex } from './factors.ts';
import type { Factors, Fitter, Fitting } from './factors.ts';
import type { Surface } from './history.ts';
import { populationName } from './observations.ts';
import { scaledValues } from './scale.ts';

/** The k at which a year's expected deaths are the observed ones, by Newton's method on their logarithm. */
function matchDeaths(
  ax: number[],
  bx: number[],
  start: number,
  rates: number[],
  exposures: number[],
): number | undefined {
  const observed = rates.reduce((sum, rate, x) => sum + (exposures[x] > 0 ? rate * exposures[x] : 0), 0);
  let k = start;
  for (let iteration = 0; iteration < 50; iteration++) {
    const deaths = exposures.map((exposure, x) => exposure * Math.exp(ax[x] + bx[x] * k));
    const total = sumSimple(deaths);
    const excess = Math.log(total / observed);
    if (Math.abs(excess) < 1e-13) return k;
    k -= (excess * total) / dot(deaths, bx);
  }
  return undefined;
}

function adjustedToDeaths(
  surface: Surface,
  ax: number[],
  bx: number[],
  kt: number[],
  fitting: Fitting,
): number[] {
  const { history, settings, notes } = fitting;
  const { exposures, values } = surface;
  if (settings.adjust === 'none') return kt;
  if (!exposures) {
    if (settings.adjust === 'deaths') {
      throw new InputError(
        `${history.label}: found no exposures, which "adjust" deaths needs. Add them, or set it to none.`,
      );
    }
    if (history.quantity === 'mortality')
      notes.push('Without exposures, Lee-Carter kt is not refitted to total deaths.');
    return kt;
  }
  const matched = kt.map((k, t) => matchDeaths(ax, bx, k, values[t], exposures[t]));
  const failed = history.years.filter((_, t) => matched[t] === undefined);
  if (failed.length === 0) return matched.map((k, t) => k ?? kt[t]);
  notes.push(
    `No Lee-Carter kt gives the total deaths of ${listSome(failed)} (${populationName(surface)}), so it is not refitted.`,
  );
  return kt;
}

function fitOne(surface: Surface, fitting: Fitting): Factors {
  const { ax, components } = decompose(fillCells(scaledValues(surface, fitting.scale)), 1);
  const { bx, kt } = unitSum(components[0]);
  const adjusted = adjustedToDeaths(surface, ax, bx, kt, fitting);
  const method = fitting.settings['index model'] ?? 'random-walk';
  return {
    surface,
    ax,
    terms: [{ bx, index: fitIndex(`${populationName(surface)} k`, adjusted, method, fitting) }],
  };
}

/** Lee and Carter, "Modeling and forecasting U.S. mortality" (1992): the first singular vectors of the log rates. */
export const leeCarter: Fitter = (surfaces, fitting) => surfaces.map((surface) => fitOne(surface, fitting));
