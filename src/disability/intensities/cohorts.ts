import { dot } from '../../numerics/cholesky.ts';
import type { VectorFunction } from '../../numerics/constrained-least-squares.ts';
import { GeneratorExponential } from '../../numerics/matrix-exponential.ts';
import type { Edge } from '../../numerics/matrix-exponential.ts';
import type { Panel } from '../../tables/panel.ts';
import { covariatesOf } from './model.ts';
import { fillRates } from './variables.ts';
import type { Coding } from './variables.ts';

export const OBJECTIVES = ['chi-square', 'relative', 'absolute'] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** The power of the actual share that divides a squared error: equations 3, 4 and 5 of Park and Sherris. */
export const OBJECTIVE_POWERS: Record<Objective, number> = { 'chi-square': 1, relative: 2, absolute: 0 };

/**
 * Carries the first year's actual population forward under given coefficients, and compares each year's shares with
 * the actual ones. Every array runs over year, then sex, then age, then live state.
 */
export class Cohorts {
  /** The covariates of each year, sex and age. */
  readonly covariates: number[][];
  private readonly actual: Float64Array;
  private readonly shares: Float64Array;
  private readonly weights: Float64Array;
  private readonly growth: number[];
  private readonly live: number;
  private readonly ages: number;
  private readonly cellsInYear: number;
  private readonly exponential: GeneratorExponential;
  private readonly rates: Float64Array;
  private readonly start: Float64Array;

  constructor(panel: Panel, moves: readonly Edge[], objective: Objective, ageOffset: number) {
    const cells = panel.cells.flat(2);
    this.live = panel.states.length;
    this.ages = panel.ages.length;
    this.cellsInYear = panel.sexes.length * this.ages;
    this.covariates = cells.map((cell) => covariatesOf({ ...cell, age: cell.age + ageOffset }));
    this.growth = cells.map(({ migration = 0 }) => 1 + migration);
    this.actual = Float64Array.from(
      cells.flatMap(({ people, shares }) => shares.map((share) => people * share)),
    );
    const totals = this.yearTotals(this.actual);
    this.shares = this.actual.map(
      (count, i) => count / totals[Math.floor(i / (this.cellsInYear * this.live))],
    );
    const power = OBJECTIVE_POWERS[objective];
    this.weights = this.shares.map((share) => (share > 0 || power === 0 ? share ** (-power / 2) : 0));
    this.exponential = new GeneratorExponential(this.live + 1, moves);
    this.rates = new Float64Array(moves.length);
    this.start = new Float64Array(this.live + 1);
  }

  private yearTotals(counts: Float64Array): number[] {
    const width = this.cellsInYear * this.live;
    return Array.from({ length: counts.length / width }, (_, year) => {
      let total = 0;
      for (let i = year * width; i < (year + 1) * width; i++) total += counts[i];
      return total;
    });
  }

  /** Modelled people. `onMove` is called after each cohort's year, with its first and last cell. */
  people(coefficients: Float64Array, onMove?: (from: number, to: number) => void): Float64Array {
    const { live, exponential, rates, start } = this;
    const counts = this.actual.slice();
    for (let cell = 0; cell < this.covariates.length - this.cellsInYear; cell++) {
      if (cell % this.ages === this.ages - 1) continue;
      const next = cell + this.cellsInYear + 1;
      fillRates(rates, coefficients, this.covariates[cell]);
      for (let i = 0; i < live; i++) start[i] = counts[cell * live + i] * this.growth[cell];
      exponential.advance(start, rates, onMove !== undefined);
      for (let i = 0; i < live; i++) counts[next * live + i] = exponential.values[i];
      onMove?.(cell, next);
    }
    return counts;
  }

  /** The objective, were every share off by this part of itself. */
  objectiveAtError(part: number): number {
    return this.shares.reduce((sum, share, i) => sum + (this.weights[i] * share * part) ** 2, 0);
  }

  objective(coefficients: Float64Array): number {
    const residuals = this.residuals(coefficients);
    return dot(residuals, residuals);
  }

  /** Their squares sum to the objective. */
  residuals(coefficients: Float64Array): Float64Array {
    const counts = this.people(coefficients);
    const width = this.cellsInYear * this.live;
    this.yearTotals(counts).forEach((total, year) => {
      for (let i = year * width; i < (year + 1) * width; i++)
        counts[i] = this.weights[i] * (counts[i] / total - this.shares[i]);
    });
    return counts;
  }

  /** The residuals as a function of a solver's variables, differentiated exactly along each cohort. */
  asFunction(coding: Coding): VectorFunction {
    const size = coding.moves.length;
    const slopes = this.covariates.map((covariates) => coding.slopes(covariates));
    const store = new Float64Array(this.actual.length * size);
    const rows = Array.from(this.actual, (_, i) => store.subarray(i * size, (i + 1) * size));
    return {
      values: (x) => this.residuals(coding.decode(x)),
      jacobian: (x) => {
        store.fill(0);
        const counts = this.people(coding.decode(x), (from, to) =>
          this.chain(rows, from, to, coding.moves, slopes[from]),
        );
        this.toResiduals(rows, counts);
        return rows;
      },
    };
  }

  /** A cohort's derivatives are this year's direct effect plus last year's, moved on by the matrix. */
  private chain(
    rows: Float64Array[],
    from: number,
    to: number,
    moves: Int32Array,
    slopes: Float64Array,
  ): void {
    const { live, exponential, rates } = this;
    const { values, derivatives } = exponential;
    for (let j = 0; j < live; j++) {
      const row = rows[to * live + j];
      for (let v = 0; v < row.length; v++) row[v] = derivatives[j * rates.length + moves[v]] * slopes[v];
    }
    exponential.matrix(rates);
    for (let i = 0; i < live; i++) {
      const before = rows[from * live + i];
      for (let j = 0; j < live; j++) {
        const flow = values[i * (live + 1) + j] * this.growth[from];
        const row = rows[to * live + j];
        if (flow !== 0) for (let v = 0; v < row.length; v++) row[v] += flow * before[v];
      }
    }
  }

  /** From the derivatives of counts to those of weighted shares, by the quotient rule. */
  private toResiduals(rows: Float64Array[], counts: Float64Array): void {
    const width = this.cellsInYear * this.live;
    this.yearTotals(counts).forEach((total, year) => {
      const sum = new Float64Array(rows[0].length);
      for (let i = year * width; i < (year + 1) * width; i++) {
        const row = rows[i];
        for (let v = 0; v < row.length; v++) sum[v] += row[v];
      }
      for (let i = year * width; i < (year + 1) * width; i++) {
        const row = rows[i];
        const share = counts[i] / total;
        const weight = this.weights[i] / total;
        for (let v = 0; v < row.length; v++) row[v] = weight * (row[v] - share * sum[v]);
      }
    });
  }
}
