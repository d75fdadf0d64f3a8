import { toPartials } from './polynomials.ts';

export const MAX_ORDER = 5;

// A search evaluates thousands of likelihoods, so the work space is made once.
const SPACE = 2 * MAX_ORDER + 3;
const pure = new Float64Array(SPACE);
const predictor = new Float64Array(SPACE);
const gain = new Float64Array(SPACE);
const change = new Float64Array(SPACE);

/** Fills `pure` with the autocovariances of the autoregression alone, for unit shocks. */
function autoregressionCovariances(ar: number[], partials: number[], lags: number): void {
  let variance = 1;
  for (let k = 0; k < partials.length; k++) variance /= 1 - partials[k] * partials[k];
  pure[0] = variance;
  for (let k = 0; k < lags; k++) {
    const partial = k < ar.length ? partials[k] : 0;
    let sum = partial * variance;
    for (let i = 0; i < Math.min(k, ar.length); i++) sum += predictor[i] * pure[k - i];
    pure[k + 1] = sum;
    if (k >= ar.length) continue;
    variance *= 1 - partial * partial;
    for (let i = 0, j = k - 1; i <= j; i++, j--) {
      const low = predictor[i];
      const high = predictor[j];
      predictor[i] = low - partial * high;
      predictor[j] = high - partial * low;
    }
    predictor[k] = partial;
  }
}

function autocovariance(ma: number[], lag: number): number {
  let sum = 0;
  for (let i = 0; i <= ma.length; i++) {
    for (let j = 0; j <= ma.length; j++) {
      sum += (i ? ma[i - 1] : 1) * (j ? ma[j - 1] : 1) * pure[Math.abs(lag + i - j)];
    }
  }
  return sum;
}

/** The Kalman filter of an ARMA model, for series of one length. */
export class InnovationsFilter {
  private ar: number[] = [];
  private size = 1;
  private readonly gains: Float64Array;
  private readonly scales: Float64Array;
  private readonly state = new Float64Array(MAX_ORDER + 2);

  constructor(private readonly length: number) {
    this.gains = new Float64Array(length * (MAX_ORDER + 1));
    this.scales = new Float64Array(length);
  }

  /**
   * Sets the model and returns the log determinant of its covariance matrix, or NaN if it is not stationary.
   * Uses the fast recursions of Morf, Sidhu and Kailath (1974), with the next few predictions as the state.
   */
  prepare(ar: number[], ma: number[], partials = toPartials(ar)): number {
    if (!partials) return NaN;
    const { gains, scales, length } = this;
    const size = Math.max(ar.length, ma.length + 1);
    this.ar = ar;
    this.size = size;
    autoregressionCovariances(ar, partials, size + ma.length);
    for (let i = 0; i < size; i++) gain[i] = change[i] = autocovariance(ma, i + 1);
    let variance = autocovariance(ma, 0);
    let determinant = 1;
    for (let t = 0; t < length; t++) {
      const precision = 1 / variance;
      determinant *= variance;
      scales[t] = Math.sqrt(precision);
      const reflection = change[0] * precision;
      let last = 0;
      for (let i = 0; i < ar.length; i++) last += ar[i] * change[size - 1 - i];
      change[size] = last;
      for (let i = 0; i < size; i++) {
        gains[t * size + i] = gain[i] * precision;
        change[i] = change[i + 1] - reflection * gain[i];
        gain[i] -= reflection * change[i + 1];
      }
      variance *= 1 - reflection * reflection;
    }
    return Math.log(determinant);
  }

  /** Writes the standardised one-step errors of `series` to `errors`. */
  whiten(series: number[], errors: Float64Array): void {
    const { ar, size, gains, scales, state, length } = this;
    for (let i = 0; i < size; i++) state[i] = 0;
    for (let t = 0; t < length; t++) {
      const error = series[t] - state[0];
      errors[t] = error * scales[t];
      let last = 0;
      for (let i = 0; i < ar.length; i++) last += ar[i] * state[size - 1 - i];
      state[size] = last;
      for (let i = 0; i < size; i++) state[i] = state[i + 1] + gains[t * size + i] * error;
    }
  }

  /** The best linear predictions of the values that follow `series`. */
  predict(series: number[], count: number): number[] {
    this.whiten(series, new Float64Array(this.length));
    const ahead = Array.from(this.state.subarray(0, this.size));
    while (ahead.length < count) {
      ahead.push(this.ar.reduce((sum, value, i) => sum + value * ahead[ahead.length - 1 - i], 0));
    }
    return ahead.slice(0, count);
  }
}
