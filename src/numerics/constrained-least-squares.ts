import { dot, zeroRows } from './cholesky.ts';
import { solveQuadraticProgram } from './quadratic-program.ts';
import type { Inequality } from './quadratic-program.ts';

/** A function with many values, and its exact derivatives. */
export interface VectorFunction {
  values(x: readonly number[]): Float64Array;
  /** One row a value. May be overwritten by the next call. */
  jacobian(x: readonly number[]): Float64Array[];
}

interface ConstrainedProblem {
  residuals: VectorFunction;
  /** Each value must be zero or more. */
  constraints?: VectorFunction;
  linear: readonly Inequality[];
}

interface ConstrainedOptions {
  iterations?: number;
  /** Stop when five steps together lower the objective by less than this share of it. */
  tolerance?: number;
  /** Stop at an objective this low. */
  target?: number;
  onStep?: (iteration: number, objective: number) => void;
}

interface ConstrainedFit {
  x: number[];
  objective: number;
  iterations: number;
  converged: boolean;
}

/** How far below zero a constraint may end. */
const CONSTRAINT_TOLERANCE = 1e-7;
const CORRECTIONS = 6;
const NONE: VectorFunction = { values: () => new Float64Array(), jacobian: () => [] };

interface Point {
  x: number[];
  residuals: Float64Array;
  objective: number;
  slacks: Float64Array;
}

/** The problem to first order around a point. */
interface Linearised {
  at: Point;
  jacobian: Float64Array[];
  gram: Float64Array[];
  gradient: Float64Array;
  normals: Float64Array[];
  linear: Inequality[];
}

/** The lower triangle of J'J, taking four rows at a pass to save memory traffic. */
export function gramMatrix(jacobian: Float64Array[], size: number): Float64Array[] {
  const gram = zeroRows(size);
  const zero = new Float64Array(size);
  for (let r = 0; r < jacobian.length; r += 4) {
    const [a, b = zero, c = zero, d = zero] = jacobian.slice(r, r + 4);
    for (let i = 0; i < size; i++) {
      const row = gram[i];
      const ai = a[i];
      const bi = b[i];
      const ci = c[i];
      const di = d[i];
      for (let j = 0; j <= i; j++) row[j] += ai * a[j] + bi * b[j] + ci * c[j] + di * d[j];
    }
  }
  return gram;
}

function transposeTimes(jacobian: Float64Array[], values: Float64Array, size: number): Float64Array {
  const product = new Float64Array(size);
  for (let r = 0; r < jacobian.length; r++) {
    const row = jacobian[r];
    const value = values[r];
    for (let j = 0; j < size; j++) product[j] += row[j] * value;
  }
  return product;
}

function gramTimes(gram: Float64Array[], step: number[]): number[] {
  return step.map((_, i) =>
    step.reduce((sum, value, j) => sum + value * (j <= i ? gram[i][j] : gram[j][i]), 0),
  );
}

function linearise(problem: Required<ConstrainedProblem>, at: Point): Linearised {
  const jacobian = problem.residuals.jacobian(at.x);
  return {
    at,
    jacobian,
    gram: gramMatrix(jacobian, at.x.length),
    gradient: transposeTimes(jacobian, at.residuals, at.x.length),
    normals: problem.constraints.jacobian(at.x),
    linear: problem.linear.map(({ normal, bound }) => ({ normal, bound: bound - dot(at.x, normal) })),
  };
}

/** Solves the damped subproblem, then again with the constraints' curvature allowed for, until they hold. */
function feasibleStep(
  problem: Required<ConstrainedProblem>,
  { at, normals, linear }: Linearised,
  hessian: Float64Array[],
  gradient: Float64Array,
): { step: number[]; point: Point } | undefined {
  let offsets = at.slacks;
  for (let attempt = 0; attempt < CORRECTIONS; attempt++) {
    const curved = normals.map((normal, i) => ({
      normal,
      bound: Math.min(0, at.slacks[i]) / 2 - offsets[i],
    }));
    const step = solveQuadraticProgram(hessian, gradient, [...linear, ...curved])?.x;
    if (!step) return undefined;
    const x = at.x.map((value, j) => value + step[j]);
    const slacks = problem.constraints.values(x);
    if (slacks.every((slack) => slack >= -CONSTRAINT_TOLERANCE)) {
      const residuals = problem.residuals.values(x);
      return { step, point: { x, residuals, objective: dot(residuals, residuals), slacks } };
    }
    offsets = slacks.map((slack, i) => slack - dot(normals[i], step));
  }
  return undefined;
}

/** The best point found at this damping, and its gain as a share of the predicted one. */
function tryDamping(
  problem: Required<ConstrainedProblem>,
  model: Linearised,
  damping: number,
): { point: Point; ratio: number } | undefined {
  const hessian = model.gram.map((row, i) => row.with(i, row[i] + damping));
  let best = feasibleStep(problem, model, hessian, model.gradient);
  if (!best) return undefined;
  const predicted = -2 * dot(model.gradient, best.step) - dot(best.step, gramTimes(model.gram, best.step));
  const ratio = (point: Point): number => (model.at.objective - point.objective) / predicted;
  // The same correction for the residuals' curvature lets a step follow a narrow, bending valley.
  for (let attempt = 0; attempt < 2 && ratio(best.point) < 0.75; attempt++) {
    const explained = gramTimes(model.gram, best.step);
    const gradient = transposeTimes(model.jacobian, best.point.residuals, explained.length);
    const bent = feasibleStep(
      problem,
      model,
      hessian,
      gradient.map((value, j) => value - explained[j]),
    );
    if (!bent || !(bent.point.objective < best.point.objective)) break;
    best = bent;
  }
  return { point: best.point, ratio: ratio(best.point) };
}

/**
 * Minimises a sum of squares under inequalities, from a start that meets them; every later point meets them too.
 * Levenberg-Marquardt steps come from quadratic programs, corrected to second order, as in Wright and Tenny's
 * feasible trust-region sequential quadratic programming. The variables should be of like scale.
 */
export function minimiseConstrained(
  given: ConstrainedProblem,
  start: readonly number[],
  { iterations = 500, tolerance = 1e-7, target = 0, onStep }: ConstrainedOptions = {},
): ConstrainedFit {
  const problem = { ...given, constraints: given.constraints ?? NONE };
  const residuals = problem.residuals.values(start);
  const slacks = problem.constraints.values(start);
  let at: Point = { x: [...start], residuals, objective: dot(residuals, residuals), slacks };
  const history = [at.objective];
  const result = (converged: boolean): ConstrainedFit => ({
    x: at.x,
    objective: at.objective,
    iterations: history.length - 1,
    converged,
  });
  let damping = 0;
  while (history.length <= iterations) {
    if (at.objective <= target) return result(true);
    const model = linearise(problem, at);
    const scale = Math.max(0, ...model.gram.map((row, i) => row[i]));
    if (!(scale > 0)) return result(true);
    damping = Math.max(damping || 1e-2 * scale, 1e-15 * scale);
    for (let growth = 3; ; growth *= 1.5) {
      const trial = tryDamping(problem, model, damping);
      if (trial && trial.point.objective < at.objective) {
        at = trial.point;
        damping *= trial.ratio > 0.75 ? 1 / 4 : trial.ratio < 0.25 ? 2 : 1;
        break;
      }
      damping *= growth;
      if (damping > 1e8 * scale) return result(true);
    }
    history.push(at.objective);
    onStep?.(history.length - 1, at.objective);
    if ((history.at(-6) ?? Infinity) - at.objective <= tolerance * at.objective) return result(true);
  }
  return result(false);
}

/** The nearest point to `start` that meets the constraints, found by minimising their squared shortfalls. */
export function findFeasible(
  constraints: VectorFunction,
  linear: readonly Inequality[],
  start: readonly number[],
): { x: number[]; feasible: boolean } {
  const residuals: VectorFunction = {
    values: (x) => constraints.values(x).map((slack) => Math.min(slack, 0)),
    jacobian(x) {
      const slacks = constraints.values(x);
      return constraints.jacobian(x).map((row, i) => (slacks[i] < 0 ? row : row.fill(0)));
    },
  };
  const target = (CONSTRAINT_TOLERANCE / 10) ** 2;
  const { x, objective } = minimiseConstrained({ residuals, linear }, start, {
    target,
    tolerance: 1e-3,
    iterations: 150,
  });
  return { x, feasible: objective <= CONSTRAINT_TOLERANCE ** 2 };
}
