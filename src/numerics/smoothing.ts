import { bSplineBasis, evaluateBasis, identityBasis } from './b-spline.ts';
import type { Basis } from './b-spline.ts';
import { cholesky, solveCholesky, zeroRows } from './cholesky.ts';
import type { Cholesky } from './cholesky.ts';
import { clamp } from './clamp.ts';

interface Penalty {
  lambda: number;
  /** Of the differences that are penalised. */
  order: number;
}

/** B'WB and B'Wy. */
interface NormalEquations {
  gram: Float64Array[];
  moments: Float64Array;
  bandwidth: number;
}

interface Smooth {
  fitted: number[];
  coefficients: number[];
  lambda: number;
  /** The trace of the hat matrix. */
  degreesOfFreedom: number;
}

/** The weights of one difference: order 2 gives 1, -2, 1. */
function differenceWeights(order: number): number[] {
  if (order === 0) return [1];
  const lower = differenceWeights(order - 1);
  return [...lower, 0].map((value, j) => (lower[j - 1] ?? 0) - value);
}

export function normalEquations(
  basis: Basis,
  y: ArrayLike<number>,
  weights: ArrayLike<number>,
): NormalEquations {
  const gram = zeroRows(basis.size);
  const moments = new Float64Array(basis.size);
  basis.values.forEach((row, i) => {
    if (weights[i] === 0) return;
    const first = basis.first[i];
    for (let j = 0; j < row.length; j++) {
      moments[first + j] += weights[i] * row[j] * y[i];
      for (let k = 0; k < row.length; k++) gram[first + j][first + k] += weights[i] * row[j] * row[k];
    }
  });
  return { gram, moments, bandwidth: basis.values[0].length - 1 };
}

/** B'WB + lambda D'D. */
export function penalisedMatrix(gram: Float64Array[], { lambda, order }: Penalty): Float64Array[] {
  const matrix = gram.map((row) => row.slice());
  const weights = differenceWeights(order);
  for (let i = 0; i + order < matrix.length; i++) {
    for (let j = 0; j <= order; j++) {
      for (let k = 0; k <= order; k++) matrix[i + j][i + k] += lambda * weights[j] * weights[k];
    }
  }
  return matrix;
}

function factorise(equations: NormalEquations, penalty: Penalty): Cholesky | undefined {
  return cholesky(penalisedMatrix(equations.gram, penalty), Math.max(equations.bandwidth, penalty.order));
}

function hatTrace(factor: Cholesky, { gram }: NormalEquations): number {
  return gram.reduce((sum, column, j) => sum + solveCholesky(factor, column)[j], 0);
}

/** Minimises the weighted squared error plus lambda times the coefficients' squared differences. `undefined` if singular. */
export function penalisedFit(basis: Basis, equations: NormalEquations, penalty: Penalty): Smooth | undefined {
  const factor = factorise(equations, penalty);
  if (!factor) return undefined;
  const coefficients = solveCholesky(factor, equations.moments);
  const fitted = evaluateBasis(basis, coefficients);
  return { fitted, coefficients, lambda: penalty.lambda, degreesOfFreedom: hatTrace(factor, equations) };
}

/** Whittaker-Henderson graduation of equally spaced values. `undefined` when too few of them have weight. */
export function whittakerHenderson(
  y: readonly number[],
  penalty: Penalty,
  weights: readonly number[] = y.map(() => 1),
): number[] | undefined {
  const equations = normalEquations(identityBasis(y.length), y, weights);
  const factor = factorise(equations, penalty);
  return factor && solveCholesky(factor, equations.moments);
}

export const SMOOTHING_CRITERIA = ['bic', 'aic', 'gcv'] as const;

interface PoissonSplineOptions {
  /** Chosen by `criterion` when left out. */
  lambda?: number;
  criterion?: (typeof SMOOTHING_CRITERIA)[number];
  /** One for every five points when left out. */
  segments?: number;
  degree?: number;
  order?: number;
  exposure?: readonly number[];
}

interface PoissonSmooth extends Smooth {
  deviance: number;
}

export function poissonDeviance(counts: readonly number[], means: number[]): number {
  return 2 * counts.reduce((sum, y, i) => sum + (y > 0 ? y * Math.log(y / means[i]) : 0) - y + means[i], 0);
}

/** Penalised iteratively reweighted least squares, with a log link. */
function poissonFit(
  basis: Basis,
  counts: readonly number[],
  exposure: readonly number[],
  penalty: Penalty,
): PoissonSmooth | undefined {
  const largest = Math.max(...counts);
  let means = counts.map((count, i) => (exposure[i] > 0 ? count + Math.min(0.5, largest / 100) : 0));
  let logRates = means.map((mean, i) => Math.log(mean / exposure[i]));
  for (let iteration = 0; iteration < 100; iteration++) {
    const working = logRates.map((value, i) => value + counts[i] / means[i] - 1);
    const equations = normalEquations(basis, working, means);
    const factor = factorise(equations, penalty);
    if (!factor) return undefined;
    const coefficients = solveCholesky(factor, equations.moments);
    logRates = evaluateBasis(basis, coefficients);
    const before = means;
    means = logRates.map((value, i) => exposure[i] * Math.exp(value));
    if (means.every((mean, i) => Math.abs(mean - before[i]) <= 1e-7 * mean + 1e-11 * largest)) {
      const degreesOfFreedom = hatTrace(factor, equations);
      const deviance = poissonDeviance(counts, means);
      return { fitted: means, coefficients, lambda: penalty.lambda, degreesOfFreedom, deviance };
    }
  }
  return undefined;
}

/**
 * Poisson P-spline (Eilers and Marx): smooth expected counts whose total is the observed one. Lambda is searched in
 * quarter powers of ten. `undefined` when the counts determine no curve, as when all are zero.
 */
export function poissonPSpline(
  x: readonly number[],
  counts: readonly number[],
  options: PoissonSplineOptions = {},
): PoissonSmooth | undefined {
  const n = x.length;
  const { segments = clamp(Math.floor(n / 5), 1, 40), degree, order = 2, criterion = 'bic' } = options;
  const basis = bSplineBasis(x, { segments, degree });
  const exposure = options.exposure ?? x.map(() => 1);
  const lambdas =
    options.lambda === undefined ? Array.from({ length: 49 }, (_, i) => 10 ** (i / 4 - 4)) : [options.lambda];
  const score = ({ deviance, degreesOfFreedom: df }: PoissonSmooth): number =>
    criterion === 'gcv'
      ? (n * deviance) / (n - df) ** 2
      : deviance + (criterion === 'aic' ? 2 : Math.log(n)) * df;
  return lambdas
    .flatMap((lambda) => poissonFit(basis, counts, exposure, { lambda, order }) ?? [])
    .reduce<PoissonSmooth | undefined>(
      (best, fit) => (best && !(score(fit) < score(best)) ? best : fit),
      undefined,
    );
}
