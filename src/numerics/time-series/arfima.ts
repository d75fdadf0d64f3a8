import { mean } from 'simple-statistics';
import { minimiseBetween } from '../minimise.ts';
import { fitArima } from './arima.ts';
import { autoArima } from './auto-arima.ts';
import { fitConditionalSquares } from './conditional-squares.ts';
import { bridgeGaps, knownPositions } from './model.ts';
import type { SeriesModel } from './model.ts';
import { fractionalDifference } from './polynomials.ts';

/** Fewer values than this say nothing about long memory. */
export const FEWEST_FOR_ARFIMA = 10;

/** Standardised one-step errors of fractional noise about its estimated mean (Hosking, 1981). */
function fractionalErrors(series: number[], d: number): { errors: number[]; logDeterminant: number } {
  const errors: number[] = [];
  const ones: number[] = [];
  let variance = 1;
  let logDeterminant = 0;
  let [cross, square] = [0, 0];
  for (let t = 0; t < series.length; t++) {
    let [error, one] = [series[t], 1];
    let weight = t === 0 ? 0 : (t * d) / (t - d);
    for (let lag = 1; lag <= t; lag++) {
      error -= weight * series[t - lag];
      one -= weight;
      weight *= ((t - lag) * (lag - d)) / ((lag + 1) * (t - lag - d));
    }
    if (t > 0) variance *= 1 - (d / (t - d)) ** 2;
    logDeterminant += Math.log(variance);
    errors.push(error / Math.sqrt(variance));
    ones.push(one / Math.sqrt(variance));
    cross += errors[t] * ones[t];
    square += ones[t] * ones[t];
  }
  return { errors: errors.map((error, t) => error - (ones[t] * cross) / square), logDeterminant };
}

/** The memory parameter, by the approximate likelihood of Haslett and Raftery (1989). */
function estimateMemory(series: number[], p: number, q: number): number {
  const deviance = (d: number): number => {
    const { errors, logDeterminant } = fractionalErrors(series, d);
    const { variance } = fitConditionalSquares(errors, p, q, { tolerance: 1e-9 });
    return series.length * Math.log(variance) + logDeterminant;
  };
  return minimiseBetween(deviance, 0, 0.5, 2e-4);
}

/**
 * A stationary long-memory model, as in Hyndman, Booth and Yasmeen (2013): d under an AR(2), the ARMA order from
 * the differenced series, then d and the coefficients again. Gaps are bridged. A short series gets an ARMA model.
 */
export function autoArfima(series: number[]): SeriesModel {
  const bridged = bridgeGaps(series);
  const constant = mean(bridged);
  const centred = bridged.map((value) => value - constant);
  const flat = centred.every((value) => Math.abs(value) <= 1e-10 * Math.abs(constant));
  if (flat || knownPositions(series).length < FEWEST_FOR_ARFIMA) return autoArima(series, { d: 0 });
  const firstMemory = estimateMemory(centred, 2, 0);
  const { ar, ma } = autoArima(fractionalDifference(centred, firstMemory), { d: 0 });
  const [p, q] = [ar.length, ma.length];
  const d = p === 2 && q === 0 ? firstMemory : estimateMemory(centred, p, q);
  const arma = fitArima(fractionalDifference(centred, d), { p, d: 0, q, constant: false });
  return { ...arma, family: 'ARFIMA', d, constant, series: bridged };
}
