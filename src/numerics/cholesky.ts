export type Rows = readonly ArrayLike<number>[];

/** The lower triangle L of A = L L'. Entries further than `bandwidth` from the diagonal are zero. */
export interface Cholesky {
  lower: Float64Array[];
  bandwidth: number;
}

export function zeroRows(rows: number, columns = rows): Float64Array[] {
  return Array.from({ length: rows }, () => new Float64Array(columns));
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/**
 * Band Cholesky factorisation (Golub and Van Loan, Matrix Computations, section 4.3). Reads the lower triangle only.
 * `undefined` when the matrix is not positive definite to working precision.
 */
export function cholesky(matrix: Rows, bandwidth = matrix.length): Cholesky | undefined {
  const lower = zeroRows(matrix.length);
  for (let i = 0; i < matrix.length; i++) {
    const first = Math.max(0, i - bandwidth);
    const row = lower[i];
    for (let j = first; j <= i; j++) {
      const other = lower[j];
      let rest = matrix[i][j];
      for (let k = first; k < j; k++) rest -= row[k] * other[k];
      if (j < i) row[j] = rest / other[j];
      else if (rest > Number.EPSILON * matrix[i][i] && rest < Infinity) row[j] = Math.sqrt(rest);
      else return undefined;
    }
  }
  return { lower, bandwidth };
}

/** Solves A x = b. */
export function solveCholesky({ lower, bandwidth }: Cholesky, b: ArrayLike<number>): number[] {
  const x = Array.from(b);
  for (let i = 0; i < x.length; i++) {
    for (let k = Math.max(0, i - bandwidth); k < i; k++) x[i] -= lower[i][k] * x[k];
    x[i] /= lower[i][i];
  }
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] /= lower[i][i];
    for (let k = Math.max(0, i - bandwidth); k < i; k++) x[k] -= lower[i][k] * x[i];
  }
  return x;
}
