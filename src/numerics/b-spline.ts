import { upTo } from './sequences.ts';

/** A design matrix whose row `i` is zero but for `values[i]`, which start in column `first[i]`. */
export interface Basis {
  size: number;
  first: number[];
  values: number[][];
}

interface Knots {
  /** Equal intervals between `from` and `to`. The basis has `segments + degree` functions. */
  segments: number;
  degree?: number;
  from?: number;
  to?: number;
}

/** The B-splines that are not zero at `t` of the way through a segment: the Cox-de Boor recurrence on equal knots. */
function localSplines(t: number, degree: number): number[] {
  let values = [1];
  for (let d = 1; d <= degree; d++) {
    const lower = values;
    values = Array.from(
      { length: d + 1 },
      (_, j) => ((t + d - j) * (lower[j - 1] ?? 0) + (j + 1 - t) * (lower[j] ?? 0)) / d,
    );
  }
  return values;
}

/** B-splines on equally spaced knots, cubic by default (Eilers and Marx, Flexible smoothing with B-splines and penalties). */
export function bSplineBasis(x: readonly number[], knots: Knots): Basis {
  const { segments, degree = 3, from = Math.min(...x), to = Math.max(...x) } = knots;
  const positions = x.map((value) => (to > from ? ((value - from) / (to - from)) * segments : 0));
  const first = positions.map((position) => Math.min(Math.max(Math.floor(position), 0), segments - 1));
  const values = positions.map((position, i) => localSplines(position - first[i], degree));
  return { size: segments + degree, first, values };
}

/** One coefficient a point. */
export function identityBasis(size: number): Basis {
  const first = upTo(size);
  return { size, first, values: first.map(() => [1]) };
}

/** The curve B a. */
export function evaluateBasis({ first, values }: Basis, coefficients: ArrayLike<number>): number[] {
  return values.map((row, i) => row.reduce((sum, value, j) => sum + value * coefficients[first[i] + j], 0));
}
