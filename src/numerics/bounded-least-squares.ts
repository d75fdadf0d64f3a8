import { cholesky, dot, solveCholesky, zeroRows } from './cholesky.ts';
import { clamp } from './clamp.ts';

/** Variables should be scaled so that a change of 1 is a large one in each. */
export interface BoundedProblem {
  lower: number[];
  upper: number[];
  residualCount: number;
  residuals(x: readonly number[], out: Float64Array): void;
}

export interface Minimum {
  x: number[];
  /** The sum of squared residuals. */
  value: number;
}

interface StopRule {
  iterations: number;
  /** Stop when two steps running each lower the value by less than this share of it. */
  tolerance: number;
}

const DIFFERENCE_STEP = 1e-7;
const FIRST_DAMPING = 1e-3;
const MOST_TRIALS = 12;

/** Forward differences, turned round at an upper bound. One row a variable. */
export function differentiate(
  problem: BoundedProblem,
  x: readonly number[],
  residuals: Float64Array,
  rows = zeroRows(x.length, problem.residualCount),
): Float64Array[] {
  const moved = [...x];
  rows.forEach((row, variable) => {
    const step = x[variable] + DIFFERENCE_STEP > problem.upper[variable] ? -DIFFERENCE_STEP : DIFFERENCE_STEP;
    moved[variable] += step;
    problem.residuals(moved, row);
    for (let index = 0; index < row.length; index++) row[index] = (row[index] - residuals[index]) / step;
    moved[variable] = x[variable];
  });
  return rows;
}

/** The damped Gauss-Newton point. A variable that would cross a bound is put on it, and the rest solved again. */
function dampedPoint(
  { lower, upper }: BoundedProblem,
  x: number[],
  curvature: Float64Array[],
  gradient: number[],
  damping: number,
): number[] | undefined {
  const next = [...x];
  const pinned: number[] = [];
  let free = [...x.keys()].filter((i) => (gradient[i] > 0 ? x[i] > lower[i] : x[i] < upper[i]));
  while (free.length > 0) {
    const factor = cholesky(free.map((i) => free.map((j) => curvature[i][j] + (i === j ? damping : 0))));
    if (!factor) return undefined;
    const pull = free.map((i) =>
      pinned.reduce((sum, j) => sum - curvature[i][j] * (next[j] - x[j]), -gradient[i]),
    );
    const step = solveCholesky(factor, pull);
    const inside = free.filter((i, index) => {
      const wanted = x[i] + step[index];
      next[i] = clamp(wanted, lower[i], upper[i]);
      if (next[i] !== wanted) pinned.push(i);
      return next[i] === wanted;
    });
    if (inside.length === free.length) break;
    free = inside;
  }
  return next;
}

/**
 * Levenberg-Marquardt within bounds, with the damping rule of Madsen, Nielsen and Tingleff, "Methods for Non-Linear
 * Least Squares Problems".
 */
export function minimise(problem: BoundedProblem, start: readonly number[], stop: StopRule): Minimum {
  let x = start.map((value, i) => clamp(value, problem.lower[i], problem.upper[i]));
  let [residuals, trial] = zeroRows(2, problem.residualCount);
  const jacobian = zeroRows(x.length, problem.residualCount);
  const curvature = zeroRows(x.length);
  problem.residuals(x, residuals);
  let value = dot(residuals, residuals);
  let damping = 0;
  for (let iteration = 0, smallSteps = 0; iteration < stop.iterations && smallSteps < 2; iteration++) {
    differentiate(problem, x, residuals, jacobian);
    const gradient = jacobian.map((row) => dot(row, residuals));
    for (let i = 0; i < x.length; i++)
      for (let j = 0; j <= i; j++) curvature[i][j] = curvature[j][i] = dot(jacobian[i], jacobian[j]);
    damping ||= FIRST_DAMPING * Math.max(0, ...curvature.map((row, i) => row[i]));

    const before = value;
    for (let attempt = 0, growth = 2; attempt < MOST_TRIALS && value === before; attempt++, growth *= 2) {
      const next = dampedPoint(problem, x, curvature, gradient, damping);
      if (next) problem.residuals(next, trial);
      const reached = next ? dot(trial, trial) : Infinity;
      if (next && reached < before) {
        const step = next.map((to, i) => to - x[i]);
        const promised = -step.reduce(
          (sum, by, i) => sum + by * (2 * gradient[i] + dot(curvature[i], step)),
          0,
        );
        const gain = promised > 0 ? (before - reached) / promised : 0;
        damping *= Math.max(1 / 5, 1 - (2 * gain - 1) ** 3);
        [x, value, residuals, trial] = [next, reached, trial, residuals];
      } else damping *= growth;
    }
    if (!(value < before)) break;
    smallSteps = before - value < stop.tolerance * before ? smallSteps + 1 : 0;
  }
  return { x, value: Number.isNaN(value) ? Infinity : value };
}
