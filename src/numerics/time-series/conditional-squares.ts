import { sumSimple } from 'simple-statistics';
import { minimise } from '../minimise.ts';

interface ConditionalFit {
  ar: number[];
  ma: number[];
  /** The mean squared one-step error. */
  variance: number;
}

/** ARMA coefficients by least squares, conditional on the first `p` values (Box and Jenkins, chapter 7). */
export function fitConditionalSquares(
  series: number[],
  p: number,
  q: number,
  { withMean = false, tolerance = 1e-5 } = {},
): ConditionalFit {
  const count = series.length;
  const centre = withMean ? sumSimple(series) / count : 0;
  const spread = Math.sqrt(series.reduce((sum, value) => sum + (value - centre) ** 2, 0) / count);
  const errors = new Float64Array(count);
  const halfLogVariance = (point: number[]): number => {
    const level = withMean ? centre + spread * point[p + q] : 0;
    let squares = 0;
    for (let t = p; t < count; t++) {
      let error = series[t] - level;
      for (let i = 0; i < p; i++) error -= point[i] * (series[t - 1 - i] - level);
      for (let j = 0; j < q && j < t; j++) error -= point[p + j] * errors[t - 1 - j];
      errors[t] = error;
      squares += error * error;
    }
    return Math.log(squares / (count - p)) / 2;
  };
  const { at, value } = minimise(halfLogVariance, new Array(p + q + Number(withMean)).fill(0), tolerance);
  return { ar: at.slice(0, p), ma: at.slice(p, p + q), variance: Math.exp(2 * value) };
}
