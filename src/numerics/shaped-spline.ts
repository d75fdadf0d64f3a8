import { sumSimple } from 'simple-statistics';
import { bSplineBasis, evaluateBasis } from './b-spline.ts';
import type { Basis } from './b-spline.ts';
import { dot } from './cholesky.ts';
import { minimiseBetween } from './minimise.ts';
import { solveQuadraticProgram } from './quadratic-program.ts';
import type { Inequality } from './quadratic-program.ts';
import { normalEquations, penalisedFit, penalisedMatrix } from './smoothing.ts';

export interface Shape {
  /** The curve never falls from this x on. */
  increasingFrom?: number;
  concave?: boolean;
}

const SEGMENTS = 27;
const ORDER = 2;
/** Powers of ten of the penalty, for weights that average 1. */
const COARSE_GRID = [-5, -3, -1, 1, 3];

function constraintsOf(
  x: number[],
  basis: Basis,
  { increasingFrom = Infinity, concave }: Shape,
): Inequality[] {
  const combine = (parts: [point: number, weight: number][]): Inequality => {
    const normal = new Float64Array(basis.size);
    for (const [i, weight] of parts)
      basis.values[i].forEach((value, j) => (normal[basis.first[i] + j] += weight * value));
    return { normal, bound: 0 };
  };
  return x.flatMap((_, i) => {
    const rises =
      i > 0 && x[i - 1] >= increasingFrom
        ? [
            combine([
              [i, 1],
              [i - 1, -1],
            ]),
          ]
        : [];
    if (!concave || i < 2) return rises;
    const [before, after] = [1 / (x[i - 1] - x[i - 2]), 1 / (x[i] - x[i - 1])];
    return [
      ...rises,
      combine([
        [i - 2, -before],
        [i - 1, before + after],
        [i, -after],
      ]),
    ];
  });
}

/**
 * A smoother for values at ascending `x`: a weighted P-spline whose penalty minimises generalised cross-validation,
 * refitted under the shape's constraints where it breaks them (Wood, "Monotonic smoothing splines", 1994).
 */
export function shapedSpline(x: number[], shape: Shape): (y: number[], weights: number[]) => number[] {
  const basis = bSplineBasis(x, { segments: SEGMENTS });
  const constraints = constraintsOf(x, basis, shape);
  return (y, given) => {
    const total = sumSimple(given);
    const weights = given.map((weight) => (weight * given.length) / total);
    const equations = normalEquations(basis, y, weights);
    const fitAt = (power: number): ReturnType<typeof penalisedFit> =>
      penalisedFit(basis, equations, { lambda: 10 ** power, order: ORDER });
    const score = (power: number): number => {
      const fit = fitAt(power);
      if (!fit) return Infinity;
      const squares = fit.fitted.reduce((sum, value, i) => sum + weights[i] * (y[i] - value) ** 2, 0);
      return squares / (y.length - fit.degreesOfFreedom) ** 2;
    };
    const scores = COARSE_GRID.map(score);
    const best = COARSE_GRID[scores.indexOf(Math.min(...scores))];
    const fit = fitAt(minimiseBetween(score, best - 1.5, best + 1.5, 0.05));
    if (!fit) return y;
    if (constraints.every(({ normal }) => dot(normal, fit.coefficients) >= 0)) return fit.fitted;
    const hessian = penalisedMatrix(equations.gram, { lambda: fit.lambda, order: ORDER });
    const solution = solveQuadraticProgram(
      hessian,
      equations.moments.map((value) => -value),
      constraints,
    );
    return solution ? evaluateBasis(basis, solution.x) : fit.fitted;
  };
}
