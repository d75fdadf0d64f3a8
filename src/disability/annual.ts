import { Matrix } from 'ml-matrix';
import type { TransitionMatrix, TransitionTable } from '../tables/types.ts';

const MOST_ROUNDS = 400;
const SETTLED = 1e-12;

function powersOf(matrix: Matrix, highest: number): Matrix[] {
  const powers = [Matrix.eye(matrix.rows)];
  while (powers.length <= highest) powers.push(powers[powers.length - 1].mmul(matrix));
  return powers;
}

/**
 * The valid one-year matrix whose power best explains a matrix of `step` years: the EM algorithm of Craig and
 * Sendi, Estimation of the transition matrix of a discrete-time Markov chain. An algebraic root can be negative.
 */
function oneYearMatrix(matrix: TransitionMatrix, step: number): TransitionMatrix {
  const target = new Matrix(matrix);
  let root = Matrix.eye(target.rows)
    .mul(step - 1)
    .add(target)
    .div(step);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const powers = powersOf(root, step);
    if (Matrix.sub(powers[step], target).norm() < SETTLED) break;
    const ratios = new Matrix(matrix.map((row, i) => row.map((p, j) => p && p / powers[step].get(i, j))));
    const moves = Matrix.zeros(root.rows, root.rows);
    for (let before = 0; before < step; before++)
      moves.add(
        powers[before]
          .transpose()
          .mmul(ratios)
          .mmul(powers[step - 1 - before].transpose()),
      );
    root = moves.mul(root).divColumnVector(moves.sum('row'));
  }
  return root.to2DArray();
}

/** The table with a step of one year. Each matrix is split evenly over the ages that it spans. */
export function annualTable(table: TransitionTable): TransitionTable {
  const { step } = table;
  if (step === 1) return table;
  const series = table.series.map((one) => {
    const spans = one.ages.map((age, index) => Math.min(step, (one.ages[index + 1] ?? Infinity) - age));
    return {
      ...one,
      ages: one.ages.flatMap((age, index) => Array.from({ length: spans[index] }, (_, years) => age + years)),
      matrices: one.matrices.flatMap((matrix, index) =>
        new Array<TransitionMatrix>(spans[index]).fill(oneYearMatrix(matrix, step)),
      ),
    };
  });
  return { ...table, step: 1, series };
}
