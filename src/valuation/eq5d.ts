import { sum } from 'simple-statistics';
import { dot } from '../numerics/cholesky.ts';
import type { ValueSet } from '../tables/valuation/types.ts';

/** EQ-5D-3L, time trade-off, from Yusof and others (2012) as given in Shair's thesis. */
export const MALAYSIAN_VALUE_SET: ValueSet = {
  constant: 0.863,
  deductions: [
    [0, 0.039, 0.08],
    [0, 0.061, 0.083],
    [0, 0.03, 0.04],
    [0, 0.09, 0.14],
    [0, 0.043, 0.051],
  ],
  anyProblem: 0,
  anyWorst: 0.13,
};

/** `levels` are those of mobility, self-care, usual activities, pain and anxiety, each from 1. */
export function eq5dScore(levels: number[], valueSet: ValueSet = MALAYSIAN_VALUE_SET): number {
  const { constant, deductions, anyProblem, anyWorst } = valueSet;
  const highest = Math.max(...levels);
  const score =
    constant -
    sum(levels.map((level, dimension) => deductions[dimension][level - 1])) -
    (highest > 1 ? anyProblem : 0) -
    (highest === deductions[0].length ? anyWorst : 0);
  // Scores are compared with printed ones, so binary noise in the last digit is dropped.
  return Number(score.toFixed(12));
}

export function meanScore(scores: number[], people: number[]): number {
  return dot(scores, people) / sum(people);
}

export const VERDICTS = ['below the range', 'within the range', 'above the range'] as const;

/** Where a cost per QALY stands against what people are willing to pay for one. */
export function verdictOn(costPerQaly: number, low: number, high: number): string {
  return VERDICTS[costPerQaly < low ? 0 : costPerQaly <= high ? 1 : 2];
}
