import { minimise } from '../minimise.ts';
import { fitConditionalSquares } from './conditional-squares.ts';
import { InnovationsFilter } from './innovations.ts';
import { bridgeGaps } from './model.ts';
import type { SeriesModel } from './model.ts';
import { difference, fromPartials, negated, toPartials } from './polynomials.ts';

export interface ArimaOrder {
  p: number;
  d: number;
  q: number;
  /** A mean when `d` is 0, a drift when it is 1. */
  constant: boolean;
}

/**
 * The exact likelihood with the constant and the missing values regressed out. A gap is an additive outlier with
 * the determinant corrected, as in Gómez, Maravall and Peña, "Missing observations in ARIMA models" (1999).
 */
class ProfileLikelihood {
  readonly gaps: number[];
  readonly bridged: number[];
  readonly differenced: number[];
  readonly count: number;
  /** The gaps' dummies, the constant, then the series. */
  private readonly columns: number[][];
  private readonly whitened: Float64Array[];
  /** The R of the whitened columns' QR decomposition, with a unit diagonal; `squares` holds the scales. */
  private readonly triangle: Float64Array[];
  readonly squares: Float64Array;
  private readonly filter: InnovationsFilter;

  constructor(series: number[], { d, constant }: ArimaOrder) {
    this.gaps = series.flatMap((value, t) => (Number.isNaN(value) ? [t] : []));
    this.bridged = bridgeGaps(series);
    this.differenced = difference(this.bridged, d);
    this.count = this.differenced.length - this.gaps.length;
    const dummy = (gap: number): number[] => series.map((_, t) => Number(t === gap));
    this.columns = [
      ...this.gaps.map((gap) => difference(dummy(gap), d)),
      ...(constant ? [this.differenced.map(() => 1)] : []),
      this.differenced,
    ];
    this.whitened = this.columns.map((column) => new Float64Array(column.length));
    this.triangle = this.columns.map(() => new Float64Array(this.columns.length));
    this.squares = new Float64Array(this.columns.length);
    this.filter = new InnovationsFilter(this.differenced.length);
  }

  /** Minus the log likelihood an observation, less its constant. */
  evaluate(ar: number[], ma: number[], partials?: number[]): number {
    const { columns, whitened, triangle, squares, filter } = this;
    let logDeterminant = filter.prepare(ar, ma, partials);
    for (let j = 0; j < columns.length; j++) {
      const column = whitened[j];
      filter.whiten(columns[j], column);
      for (let i = 0; i <= j; i++) {
        const earlier = whitened[i];
        let product = 0;
        for (let t = 0; t < column.length; t++) product += earlier[t] * column[t];
        if (i === j) squares[j] = product;
        else {
          const share = (triangle[i][j] = product / squares[i]);
          for (let t = 0; t < column.length; t++) column[t] -= share * earlier[t];
        }
      }
      if (j < this.gaps.length) logDeterminant += Math.log(squares[j]);
    }
    const value = (Math.log(squares[columns.length - 1] / this.count) + logDeterminant / this.count) / 2;
    return Number.isNaN(value) ? Infinity : value;
  }

  /** The regression coefficients of the last evaluation. */
  coefficients(): number[] {
    const last = this.columns.length - 1;
    const solved = new Array<number>(last).fill(0);
    for (let i = last - 1; i >= 0; i--) {
      solved[i] = solved.reduce(
        (rest, value, j) => rest - this.triangle[i][j] * value,
        this.triangle[i][last],
      );
    }
    return solved;
  }
}

/**
 * Free parameters map to partial autocorrelations (Jones, 1980), so every trial is stationary and invertible.
 * A sine serves the moving average, whose best value often lies on the boundary.
 */
function decode(point: number[], p: number): { ar: number[]; ma: number[]; partials: number[] } {
  const partials: number[] = [];
  const inverted: number[] = [];
  for (let i = 0; i < p; i++) partials.push(point[i] / Math.sqrt(1 + point[i] * point[i]));
  for (let i = p; i < point.length; i++) inverted.push(Math.sin(point[i]));
  return { ar: fromPartials(partials), ma: negated(fromPartials(inverted)), partials };
}

/** Moves the roots outwards until the polynomial is stationary. */
function partialsInside(ar: number[]): number[] {
  for (let shrink = 1; shrink > 0.01; shrink *= 0.9) {
    const partials = toPartials(ar.map((value, lag) => value * shrink ** (lag + 1)));
    if (partials?.every((value) => Math.abs(value) < 0.99)) return partials;
  }
  return ar.map(() => 0);
}

function startingPoint(differenced: number[], { p, q, constant }: ArimaOrder): number[] {
  if (p + q === 0) return [];
  const { ar, ma } = fitConditionalSquares(differenced, p, q, { withMean: constant });
  return [
    ...partialsInside(ar).map((value) => value / Math.sqrt(1 - value * value)),
    ...partialsInside(negated(ma)).map(Math.asin),
  ];
}

/** ARIMA of a given order by exact maximum likelihood. Gaps are NaN; the first and last values must be known. */
export function fitArima(series: number[], order: ArimaOrder): SeriesModel {
  const { p, d, q, constant } = order;
  const likelihood = new ProfileLikelihood(series, order);
  const objective = (point: number[]): number => {
    const { ar, ma, partials } = decode(point, p);
    return likelihood.evaluate(ar, ma, partials);
  };
  const { at } = minimise(objective, startingPoint(likelihood.differenced, order));
  const { count, gaps, bridged, squares } = likelihood;
  const logLikelihood = -count * (objective(at) + (1 + Math.log(2 * Math.PI)) / 2);
  const coefficients = likelihood.coefficients();
  gaps.forEach((t, i) => (bridged[t] -= coefficients[i]));
  const terms = p + q + Number(constant);
  const sigma2 = squares[squares.length - 1] / Math.max(1, count - terms);
  const aicc = -2 * logLikelihood + (2 * (terms + 1) * count) / Math.max(0, count - terms - 2);
  const { ar, ma } = decode(at, p);
  return {
    family: 'ARIMA',
    ar,
    d,
    ma,
    constant: constant ? coefficients[gaps.length] : undefined,
    driftError: constant && d === 1 ? Math.sqrt(sigma2 / squares[gaps.length]) : 0,
    sigma2,
    logLikelihood: Number.isFinite(logLikelihood) ? logLikelihood : undefined,
    aicc: Number.isFinite(aicc) ? aicc : undefined,
    series: bridged,
  };
}
