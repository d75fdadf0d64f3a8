import { mean, sumSimple } from 'simple-statistics';
import { poissonDeviance } from '../../numerics/smoothing.ts';
import { columnOf, decompose, fillCells, unitSum } from './decomposition.ts';
import type { Component } from './decomposition.ts';
import type { Surface } from './history.ts';

/** A row a year. `exposures` may carry an offset: they are the deaths expected at a rate of 1. */
export interface Counts {
  deaths: number[][];
  exposures: number[][];
}

interface PoissonFactor extends Component {
  ax: number[];
  converged: boolean;
}

/**
 * Deaths and exposures. An age with deaths in fewer than half of its years may have no finite estimate, so it gets
 * half a death more, spread over the years.
 */
export function countsOf({ values, exposures = [] }: Surface): Counts {
  const deaths = values.map((row, t) =>
    row.map((rate, x) => (exposures[t][x] > 0 ? rate * exposures[t][x] : 0)),
  );
  deaths[0].forEach((_, x) => {
    const exposed = columnOf(exposures, x);
    const withDeaths = columnOf(deaths, x).filter((count) => count > 0).length;
    if (withDeaths > exposed.filter((exposure) => exposure > 0).length / 2) return;
    const total = sumSimple(exposed);
    deaths.forEach((row, t) => (row[x] += (0.5 * exposed[t]) / total));
  });
  return { deaths, exposures };
}

/** The same deaths, with ax + bx kt folded into the exposures. */
export function withOffset({ deaths, exposures }: Counts, ax: number[], { bx, kt }: Component): Counts {
  return {
    deaths,
    exposures: exposures.map((row, t) =>
      row.map((exposure, x) => exposure * Math.exp(ax[x] + bx[x] * kt[t])),
    ),
  };
}

/** The deviance of taking the exposures as the expected deaths. */
export function devianceOf({ deaths, exposures }: Counts): number {
  return sumSimple(deaths.map((row, t) => poissonDeviance(row, exposures[t])));
}

/** A Newton step in each age's (a, b). Returns the largest change in a log rate. */
function updateAges({ deaths, exposures }: Counts, { ax, bx, kt }: PoissonFactor): number {
  const reach = Math.max(...kt.map(Math.abs));
  let largest = 0;
  for (let x = 0; x < ax.length; x++) {
    let [scoreA, scoreB, aa, ab, bb] = [0, 0, 0, 0, 0];
    for (let t = 0; t < kt.length; t++) {
      const expected = exposures[t][x] * Math.exp(ax[x] + bx[x] * kt[t]);
      scoreA += deaths[t][x] - expected;
      scoreB += (deaths[t][x] - expected) * kt[t];
      aa += expected;
      ab += expected * kt[t];
      bb += expected * kt[t] * kt[t];
    }
    if (!(aa > 0)) continue;
    const curvature = bb - (ab * ab) / aa;
    const stepB = curvature > 1e-12 * bb ? (scoreB - (ab * scoreA) / aa) / curvature : 0;
    const stepA = (scoreA - ab * stepB) / aa;
    const size = Math.abs(stepA) + Math.abs(stepB) * reach;
    ax[x] += stepA / Math.max(1, size);
    bx[x] += stepB / Math.max(1, size);
    largest = Math.max(largest, size);
  }
  return largest;
}

function updateYears({ deaths, exposures }: Counts, { ax, bx, kt }: PoissonFactor): number {
  const reach = Math.max(...bx.map(Math.abs));
  let largest = 0;
  for (let t = 0; t < kt.length; t++) {
    let [score, curvature] = [0, 0];
    for (let x = 0; x < ax.length; x++) {
      const expected = exposures[t][x] * Math.exp(ax[x] + bx[x] * kt[t]);
      score += (deaths[t][x] - expected) * bx[x];
      curvature += expected * bx[x] * bx[x];
    }
    const step = curvature > 0 ? score / curvature : 0;
    kt[t] += step / Math.max(1, Math.abs(step) * reach);
    largest = Math.max(largest, Math.abs(step) * reach);
  }
  return largest;
}

/** The first component of the log rates, with each age weighted by its precision. */
function firstGuess({ deaths, exposures }: Counts): PoissonFactor {
  const logRates = fillCells(
    deaths.map((row, t) =>
      row.map((count, x) => (exposures[t][x] > 0 ? Math.log((count || 0.5) / exposures[t][x]) : NaN)),
    ),
  );
  const precision = deaths[0].map((_, x) => Math.sqrt(mean(columnOf(deaths, x))) || 1);
  const { ax, components } = decompose(
    logRates.map((row) => row.map((value, x) => value * precision[x])),
    1,
  );
  const unweighted = (values: number[]): number[] => values.map((value, x) => value / precision[x]);
  return { ax: unweighted(ax), bx: unweighted(components[0].bx), kt: components[0].kt, converged: false };
}

/**
 * Maximum likelihood for deaths that are Poisson with mean exposure × exp(ax + bx kt), by the alternating Newton
 * steps of Brouhns, Denuit and Vermunt (2002). bx sums to 1 and kt to 0.
 */
export function fitPoissonFactor(counts: Counts): PoissonFactor {
  const fit = firstGuess(counts);
  for (let iteration = 0; iteration < 500 && !fit.converged; iteration++) {
    fit.converged = updateAges(counts, fit) + updateYears(counts, fit) < 1e-8;
  }
  const centre = mean(fit.kt);
  return {
    ax: fit.ax.map((value, x) => value + fit.bx[x] * centre),
    ...unitSum({ bx: fit.bx, kt: fit.kt.map((value) => value - centre) }),
    converged: fit.converged,
  };
}
