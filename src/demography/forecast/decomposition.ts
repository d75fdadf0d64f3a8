import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { mean, sumSimple } from 'simple-statistics';
import { dot } from '../../numerics/cholesky.ts';
import { clamp } from '../../numerics/clamp.ts';

/** An age pattern and its weight in each year. */
export interface Component {
  bx: number[];
  kt: number[];
}

interface Decomposition {
  ax: number[];
  components: Component[];
}

export const columnOf = (rows: number[][], x: number): number[] => rows.map((row) => row[x]);

/**
 * Principal components of a matrix with a row a year. `weights` multiply the centred rows, as in Hyndman and
 * Shang, "Forecasting functional time series" (2009). Each kt has mean zero, and ax is the plain mean.
 */
export function decompose(rows: number[][], most: number, weights = rows.map(() => 1)): Decomposition {
  const ax = rows[0].map((_, x) => mean(columnOf(rows, x)));
  const centre = rows[0].map((_, x) => dot(columnOf(rows, x), weights) / sumSimple(weights));
  const weighted = new Matrix(rows.map((row, t) => row.map((value, x) => weights[t] * (value - centre[x]))));
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(weighted, {
    autoTranspose: true,
    computeLeftSingularVectors: false,
  });
  const roundingError = 1e-11 * Math.max(diagonal[0], ...ax.map(Math.abs));
  const count = Math.min(most, rows.length - 1, diagonal.filter((value) => value > roundingError).length);
  const components = Array.from({ length: Math.max(1, count) }, (_, j) => {
    const pattern = count > 0 ? rightSingularVectors.getColumn(j) : ax.map(() => ax.length ** -0.5);
    const bx = sumSimple(pattern) < 0 ? pattern.map((value) => -value) : pattern;
    return { bx, kt: rows.map((row) => (count > 0 ? dot(row, bx) - dot(ax, bx) : 0)) };
  });
  return { ax, components };
}

/** Rescales so that bx sums to 1. A pattern whose signs all but cancel has its sizes sum to 1 instead. */
export function unitSum({ bx, kt }: Component): Component {
  const size = sumSimple(bx.map(Math.abs));
  const total = Math.abs(sumSimple(bx)) > 1e-3 * size ? sumSimple(bx) : size || 1;
  return { bx: bx.map((value) => value / total), kt: kt.map((value) => value * total) };
}

function regressOnKnown(values: number[], kt: number[]): { a: number; b: number } {
  const known = values.flatMap((value, t) => (Number.isNaN(value) ? [] : [t]));
  if (known.length === 0) return { a: NaN, b: 0 };
  const [meanK, meanY] = [mean(known.map((t) => kt[t])), mean(known.map((t) => values[t]))];
  const centred = known.map((t) => kt[t] - meanK);
  const b =
    dot(
      centred,
      known.map((t) => values[t]),
    ) / (dot(centred, centred) || Infinity);
  return { a: meanY - b * meanK, b };
}

/** Fills missing cells from a one-component fit to the known ones, found by alternating least squares. */
export function fillCells(rows: number[][]): number[][] {
  if (!rows.some((row) => row.some(Number.isNaN))) return rows;
  const columns = rows[0].map((_, x) => columnOf(rows, x));
  const lowest = Math.min(...rows.map((row) => Math.min(...row.filter(Number.isFinite))));
  let kt = rows.map((_, t) => t);
  let lines = columns.map((column) => regressOnKnown(column, kt));
  for (let iteration = 0; iteration < 25; iteration++) {
    kt = rows.map((row, t) => {
      let [cross, square] = [0, 0];
      row.forEach((value, x) => {
        if (Number.isNaN(value)) return;
        cross += lines[x].b * (value - lines[x].a);
        square += lines[x].b ** 2;
      });
      return square > 0 ? cross / square : kt[t];
    });
    lines = columns.map((column) => regressOnKnown(column, kt));
  }
  return rows.map((row, t) =>
    row.map((value, x) => {
      if (!Number.isNaN(value)) return value;
      const known = columns[x].filter(Number.isFinite);
      if (known.length === 0) return lowest;
      // A line through a few noisy cells can point anywhere: stay within one range of the age's own values.
      const [low, high] = [Math.min(...known), Math.max(...known)];
      return clamp(lines[x].a + lines[x].b * kt[t], 2 * low - high, 2 * high - low);
    }),
  );
}
