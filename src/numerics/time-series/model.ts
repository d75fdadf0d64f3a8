import { InnovationsFilter } from './innovations.ts';
import { difference, fractionalDifference, shockWeights } from './polynomials.ts';

/** A fitted model of an evenly spaced series. Moving-average terms enter with a plus sign. */
export interface SeriesModel {
  family: 'ARIMA' | 'ARFIMA';
  ar: number[];
  /** Whole for ARIMA; from 0 to 0.5 for ARFIMA. */
  d: number;
  ma: number[];
  /** The drift a step when `d` is 1, otherwise the mean. */
  constant?: number;
  /** The standard error of the drift; 0 without one. */
  driftError: number;
  sigma2: number;
  /** Left out where the series is too short or too regular to have them. */
  logLikelihood?: number;
  aicc?: number;
  /** The series, with the model's estimates in its gaps. */
  series: number[];
}

interface SeriesForecast {
  mean: number[];
  /** What a shock of one standard deviation adds 0, 1, 2 … steps later. */
  response: number[];
  /** From future shocks alone. */
  variance: number[];
}

export function describeModel({ family, ar, d, ma, constant }: SeriesModel): string {
  const order = `${family}(${ar.length},${Number(d.toFixed(2))},${ma.length})`;
  return constant === undefined || family === 'ARFIMA'
    ? order
    : `${order} with ${d === 1 ? 'drift' : 'mean'}`;
}

export const driftOf = ({ d, constant = 0 }: SeriesModel): number => (d === 1 ? constant : 0);

function predictStationary({ ar, ma }: SeriesModel, series: number[], steps: number): number[] {
  const filter = new InnovationsFilter(series.length);
  filter.prepare(ar, ma);
  return filter.predict(series, steps);
}

function arimaMean(model: SeriesModel, steps: number): number[] {
  const { series, d, constant = 0 } = model;
  const centred = difference(series, d).map((value) => value - constant);
  let ahead = predictStationary(model, centred, steps).map((value) => value + constant);
  for (let order = d - 1; order >= 0; order--) {
    let level = difference(series, order)[series.length - order - 1];
    ahead = ahead.map((value) => (level += value));
  }
  return ahead;
}

function arfimaMean(model: SeriesModel, steps: number): number[] {
  const { series, d, constant = 0 } = model;
  const past = fractionalDifference(
    series.map((value) => value - constant),
    d,
  );
  const whole = fractionalDifference([...past, ...predictStationary(model, past, steps)], -d);
  return whole.slice(series.length).map((value) => value + constant);
}

export function forecastSeries(model: SeriesModel, steps: number): SeriesForecast {
  const response = shockWeights(model.ar, model.d, model.ma, steps).map(
    (psi) => psi * Math.sqrt(model.sigma2),
  );
  let total = 0;
  return {
    mean: model.family === 'ARIMA' ? arimaMean(model, steps) : arfimaMean(model, steps),
    response,
    variance: response.map((value) => (total += value * value)),
  };
}

/** The positions of a series' known values. A gap is NaN. */
export function knownPositions(series: number[]): number[] {
  return series.flatMap((value, t) => (Number.isNaN(value) ? [] : [t]));
}

/** Straight lines across the gaps, and the nearest value beyond the ends. */
export function bridgeGaps(series: number[]): number[] {
  const known = knownPositions(series);
  let next = 0;
  return series.map((value, t) => {
    if (!Number.isNaN(value)) {
      next++;
      return value;
    }
    const [before, after] = [known[next - 1] ?? known[next], known[next] ?? known[next - 1]];
    if (before === after) return series[before];
    return series[before] + ((series[after] - series[before]) * (t - before)) / (after - before);
  });
}
