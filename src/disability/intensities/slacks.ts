import type { VectorFunction } from '../../numerics/constrained-least-squares.ts';
import { GeneratorExponential } from '../../numerics/matrix-exponential.ts';
import type { IntensityModel } from '../../tables/moves.ts';
import type { PanelCell } from '../../tables/panel.ts';
import type { Chance, Condition } from './conditions.ts';
import { covariatesOf } from './model.ts';
import { fillRates } from './variables.ts';
import type { Coding } from './variables.ts';

/** The solver keeps this far inside each condition, in log odds, so that rounding cannot break one. */
const MARGIN = 1e-6;
/** Stands for a probability of 0, which has no logarithm. */
export const TINY = 1e-300;

interface Matrix {
  values: Float64Array;
  derivatives?: Float64Array;
}

/** Measures conditions under given coefficients. */
export class Slacks {
  private readonly size: number;
  private readonly exponential: GeneratorExponential;
  private readonly rates: Float64Array;
  private readonly ageOffset: number;

  constructor({ states, moves }: IntensityModel, ageOffset: number) {
    this.size = states.length + 1;
    this.exponential = new GeneratorExponential(this.size, moves);
    this.rates = new Float64Array(moves.length);
    this.ageOffset = ageOffset;
  }

  private covariates(cell: PanelCell): number[] {
    return covariatesOf({ sex: cell.sex, year: cell.year, age: cell.age + this.ageOffset });
  }

  /** Each cell's matrix, worked out once however many conditions ask for it. */
  private matrices(coefficients: Float64Array, differentiate = false): (cell: PanelCell) => Matrix {
    const known = new Map<PanelCell, Matrix>();
    return (cell) => {
      let matrix = known.get(cell);
      if (matrix) return matrix;
      fillRates(this.rates, coefficients, this.covariates(cell));
      this.exponential.matrix(this.rates, differentiate);
      const { values, derivatives } = this.exponential;
      matrix = { values: values.slice(), derivatives: differentiate ? derivatives.slice() : undefined };
      known.set(cell, matrix);
      return matrix;
    };
  }

  /** A probability and its complement, each summed apart so that both stay accurate near zero. */
  private odds(side: Chance | number, matrixAt: (cell: PanelCell) => Matrix): [number, number] {
    if (typeof side === 'number') return [side, 1 - side];
    const { values } = matrixAt(side.cell);
    const odds: [number, number] = [TINY, TINY];
    for (let i = side.from ?? 0; i <= (side.from ?? this.size - 2); i++) {
      const weight = side.from === undefined ? side.cell.shares[i] : 1;
      for (let j = 0; j < this.size; j++) odds[j === side.to ? 0 : 1] += weight * values[i * this.size + j];
    }
    return odds;
  }

  /** Both sides of each condition, as probabilities. */
  sides(conditions: Condition[], coefficients: Float64Array): [larger: number, smaller: number][] {
    const matrixAt = this.matrices(coefficients);
    return conditions.map(({ larger, smaller, times }) => {
      const [chance, rest] = this.odds(smaller, matrixAt);
      return [this.odds(larger, matrixAt)[0], (times * chance) / (times * chance + rest)];
    });
  }

  /** By how much each condition holds, in log odds, which are nearly linear in the coefficients. */
  logOdds(conditions: Condition[], coefficients: Float64Array): Float64Array {
    const matrixAt = this.matrices(coefficients);
    const logit = (side: Chance | number): number => {
      const odds = this.odds(side, matrixAt);
      return Math.log(odds[0] / odds[1]);
    };
    return Float64Array.from(
      conditions.map(({ larger, smaller, times }) => logit(larger) - logit(smaller) - Math.log(times)),
    );
  }

  asFunction(conditions: Condition[], coding: Coding): VectorFunction {
    const known = new Map<PanelCell, Float64Array>();
    const slopesAt = (cell: PanelCell): Float64Array => {
      const slopes = known.get(cell) ?? coding.slopes(this.covariates(cell));
      known.set(cell, slopes);
      return slopes;
    };
    return {
      values: (x) => this.logOdds(conditions, coding.decode(x)).map((slack) => slack - MARGIN),
      jacobian: (x) => {
        const matrixAt = this.matrices(coding.decode(x), true);
        return conditions.map(({ larger, smaller }) => {
          const row = new Float64Array(coding.moves.length);
          [larger, smaller].forEach((side, index) => {
            if (typeof side === 'number') return;
            const byMove = this.logitDerivatives(side, matrixAt);
            const slopes = slopesAt(side.cell);
            for (let v = 0; v < row.length; v++)
              row[v] += (1 - 2 * index) * byMove[coding.moves[v]] * slopes[v];
          });
          return row;
        });
      },
    };
  }

  private logitDerivatives(side: Chance, matrixAt: (cell: PanelCell) => Matrix): Float64Array {
    const [chance, rest] = this.odds(side, matrixAt);
    const { derivatives = [] } = matrixAt(side.cell);
    const byMove = new Float64Array(this.rates.length);
    for (let i = side.from ?? 0; i <= (side.from ?? this.size - 2); i++) {
      const weight = side.from === undefined ? side.cell.shares[i] : 1;
      for (let j = 0; j < this.size; j++) {
        const factor = j === side.to ? weight / chance : -weight / rest;
        const at = (i * this.size + j) * byMove.length;
        for (let m = 0; m < byMove.length; m++) byMove[m] += factor * derivatives[at + m];
      }
    }
    return byMove;
  }
}
