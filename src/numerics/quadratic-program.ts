import { cholesky, dot, zeroRows } from './cholesky.ts';
import type { Rows } from './cholesky.ts';

/** normal · x ≥ bound. */
export interface Inequality {
  normal: ArrayLike<number>;
  bound: number;
}

interface QuadraticSolution {
  x: number[];
  /** The constraints that hold the solution back. */
  active: number[];
}

const FEASIBLE = 1e-11;

/** The rows of the inverse of a lower triangle. */
function invertLower(lower: Float64Array[]): Float64Array[] {
  const inverse = zeroRows(lower.length);
  inverse.forEach((row, i) => {
    row[i] = 1;
    for (let k = 0; k < i; k++) addScaled(row, -lower[i][k], inverse[k]);
    for (let j = 0; j <= i; j++) row[j] /= lower[i][i];
  });
  return inverse;
}

function addScaled(target: Float64Array, factor: number, values: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * values[i];
}

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < a.length; i++) {
    const first = a[i];
    a[i] = cos * first + sin * b[i];
    b[i] = cos * b[i] - sin * first;
  }
}

/** The active constraints, with the factors J and R that Goldfarb and Idnani update by Givens rotations. */
class ActiveSet {
  readonly members: number[] = [];
  readonly multipliers: number[] = [];
  /** Columns of R. */
  private readonly triangle: Float64Array[] = [];
  /** Columns of J. */
  private readonly basis: Float64Array[];

  constructor(basis: Float64Array[]) {
    this.basis = basis;
  }

  /** How x and the multipliers move as the constraint with this normal is enforced. */
  directions(normal: ArrayLike<number>): {
    rotated: Float64Array;
    primal: Float64Array;
    dual: Float64Array;
    gain: number;
  } {
    const count = this.members.length;
    const rotated = new Float64Array(this.basis.length);
    const primal = new Float64Array(rotated.length);
    let gain = 0;
    for (let j = 0; j < rotated.length; j++) {
      rotated[j] = dot(this.basis[j], normal);
      if (j < count) continue;
      addScaled(primal, rotated[j], this.basis[j]);
      gain += rotated[j] ** 2;
    }
    const dual = rotated.slice(0, count);
    for (let j = count - 1; j >= 0; j--) {
      dual[j] /= this.triangle[j][j];
      for (let i = 0; i < j; i++) dual[i] -= this.triangle[j][i] * dual[j];
    }
    return { rotated, primal, dual, gain: gain > 1e-24 * dot(rotated, rotated) ? gain : 0 };
  }

  add(index: number, multiplier: number, rotated: Float64Array): void {
    for (let j = rotated.length - 1; j > this.members.length; j--) this.eliminate(rotated, j, [rotated]);
    this.members.push(index);
    this.multipliers.push(multiplier);
    this.triangle.push(rotated);
  }

  drop(position: number): void {
    for (const list of [this.members, this.multipliers, this.triangle]) list.splice(position, 1);
    for (let j = position; j < this.members.length; j++)
      this.eliminate(this.triangle[j], j + 1, this.triangle.slice(j));
  }

  /** Rotates entry `j` of `pivot` into the one above it, in all of `columns` and in J. */
  private eliminate(pivot: Float64Array, j: number, columns: Float64Array[]): void {
    const length = Math.sqrt(pivot[j - 1] ** 2 + pivot[j] ** 2);
    if (pivot[j] === 0 || length === 0) return;
    const cos = pivot[j - 1] / length;
    const sin = pivot[j] / length;
    for (const column of columns) {
      const above = column[j - 1];
      column[j - 1] = cos * above + sin * column[j];
      column[j] = cos * column[j] - sin * above;
    }
    rotate(this.basis[j - 1], this.basis[j], cos, sin);
  }
}

/** Moves x onto one violated constraint, dropping those that it makes idle. False when it cannot be met. */
function enforce(set: ActiveSet, x: Float64Array, index: number, { normal, bound }: Inequality): boolean {
  for (let multiplier = 0; ;) {
    const { rotated, primal, dual, gain } = set.directions(normal);
    const full = gain > 0 ? (bound - dot(x, normal)) / gain : Infinity;
    let step = full;
    let blocking = -1;
    dual.forEach((rate, j) => {
      if (rate > 0 && set.multipliers[j] / rate < step) [step, blocking] = [set.multipliers[j] / rate, j];
    });
    if (!Number.isFinite(step)) return false;
    if (gain > 0) addScaled(x, step, primal);
    dual.forEach((rate, j) => (set.multipliers[j] -= step * rate));
    multiplier += step;
    if (blocking < 0) {
      set.add(index, multiplier, rotated);
      return true;
    }
    set.drop(blocking);
  }
}

/**
 * Minimises x'Gx / 2 + g'x under inequalities, by the dual active-set method of Goldfarb and Idnani (A numerically
 * stable dual method for solving strictly convex quadratic programs). `undefined` when G is not positive definite or
 * the constraints cannot all be met.
 */
export function solveQuadraticProgram(
  hessian: Rows,
  gradient: ArrayLike<number>,
  constraints: readonly Inequality[],
): QuadraticSolution | undefined {
  const factor = cholesky(hessian);
  if (!factor) return undefined;
  const basis = invertLower(factor.lower);
  const x = new Float64Array(basis.length);
  for (const column of basis) addScaled(x, -dot(column, gradient), column);
  const set = new ActiveSet(basis);
  const lengths = constraints.map(({ normal }) => Math.sqrt(dot(normal, normal)) || 1);
  for (let round = 0; round < 10 * (x.length + constraints.length) + 1; round++) {
    let worst = -1;
    let depth = FEASIBLE;
    for (let i = 0; i < constraints.length; i++) {
      const distance = (constraints[i].bound - dot(x, constraints[i].normal)) / lengths[i];
      if (distance > depth && !set.members.includes(i)) [worst, depth] = [i, distance];
    }
    if (worst < 0) return { x: Array.from(x), active: set.members };
    if (!enforce(set, x, worst, constraints[worst])) return undefined;
  }
  return undefined;
}
