import { clamp } from '../../numerics/clamp.ts';
import type { Inequality } from '../../numerics/quadratic-program.ts';
import { TERMS } from '../../tables/moves.ts';
import type { IntensityModel, Move } from '../../tables/moves.ts';

export interface BoundedMove extends Move {
  low: number[];
  high: number[];
}

/** Starting values inside their bounds. A coefficient whose bounds are equal is fixed. */
export interface BoundedModel extends IntensityModel {
  moves: BoundedMove[];
}

interface Variable {
  move: number;
  term: number;
  centre: number;
  scale: number;
}

/** Maps a solver's variables to the coefficients of every move, listed move after move. */
export interface Coding {
  /** The move that each variable acts on. */
  moves: Int32Array;
  decode(x: readonly number[]): Float64Array;
  /** The derivative of each variable's log intensity with respect to it. */
  slopes(covariates: number[]): Float64Array;
}

/**
 * The free coefficients on centred and scaled covariates. Over ages 60 to 99 an intercept and an age coefficient are
 * nearly collinear and differ a hundredfold in size; here a unit step in any variable moves a log intensity by about 1.
 * Bounds on the coefficients become linear constraints.
 */
export class Variables implements Coding {
  readonly list: Variable[];
  readonly moves: Int32Array;
  /** At zero, the variables stand for the starting values. */
  readonly origin: number[];
  private readonly model: BoundedModel;

  /** `sample` holds the covariates of every cell of the data. */
  constructor(model: BoundedModel, sample: number[][]) {
    const means = TERMS.map((_, k) => sample.reduce((sum, row) => sum + row[k], 0) / sample.length);
    const spread = (k: number, centre: number): number =>
      Math.sqrt(sample.reduce((sum, row) => sum + (row[k] - centre) ** 2, 0) / sample.length) || 1;
    this.model = model;
    this.list = model.moves.flatMap(({ low, high }, move) =>
      TERMS.flatMap((_, term) => {
        // A fixed intercept cannot absorb the centring.
        const centre = term > 0 && high[0] > low[0] ? means[term] : 0;
        return high[term] > low[term] ? [{ move, term, centre, scale: spread(term, centre) }] : [];
      }),
    );
    this.moves = Int32Array.from(this.list, ({ move }) => move);
    this.origin = this.list.map(() => 0);
  }

  decode(x: readonly number[]): Float64Array {
    const coefficients = flatCoefficients(this.model);
    this.list.forEach(({ move, term, centre, scale }, v) => {
      coefficients[move * TERMS.length + term] += x[v] / scale;
      coefficients[move * TERMS.length] -= (x[v] * centre) / scale;
    });
    return coefficients;
  }

  slopes(covariates: number[]): Float64Array {
    return Float64Array.from(this.list, ({ term, centre, scale }) => (covariates[term] - centre) / scale);
  }

  /** The derivatives of one coefficient with respect to the variables. */
  gradient(move: number, term: number): Float64Array {
    return Float64Array.from(this.list, (variable) => {
      if (variable.move !== move) return 0;
      return (variable.term === term ? 1 : term === 0 ? -variable.centre : 0) / variable.scale;
    });
  }

  bounds(): Inequality[] {
    return this.list.flatMap(({ move, term }) => {
      const { coefficients, low, high } = this.model.moves[move];
      const normal = this.gradient(move, term);
      return [
        { normal, bound: low[term] - coefficients[term] },
        { normal: normal.map((value) => -value), bound: coefficients[term] - high[term] },
      ];
    });
  }

  /** The model at `x`, with rounding error trimmed off at the bounds. */
  modelAt(x: readonly number[]): BoundedModel {
    const flat = this.decode(x);
    const moves = this.model.moves.map((move, m) => ({
      ...move,
      coefficients: TERMS.map((_, k) => clamp(flat[m * TERMS.length + k], move.low[k], move.high[k])),
    }));
    return { states: this.model.states, moves };
  }
}

export function flatCoefficients({ moves }: IntensityModel): Float64Array {
  return Float64Array.from(moves.flatMap(({ coefficients }) => coefficients));
}

/** A solver may try absurd coefficients on its way, and must get finite figures back. */
const LOG_CEILING = 12;

export function fillRates(rates: Float64Array, coefficients: Float64Array, covariates: number[]): void {
  for (let m = 0, at = 0; m < rates.length; m++) {
    let log = 0;
    for (let k = 0; k < covariates.length; k++) log += coefficients[at++] * covariates[k];
    rates[m] = Math.exp(Math.min(log, LOG_CEILING));
  }
}
