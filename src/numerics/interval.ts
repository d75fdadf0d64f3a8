import { quantileSorted } from 'simple-statistics';

export interface Interval {
  low: number;
  high: number;
}

export const DEFAULT_LEVEL = 0.9;

/** The central `level` of the values, widened if need be to hold the estimate. */
export function rangeOf(values: ArrayLike<number>, estimate: number, level = DEFAULT_LEVEL): Interval {
  const sorted = Array.from(Float64Array.from(values).sort());
  const tail = (1 - level) / 2;
  return {
    low: Math.min(estimate, quantileSorted(sorted, tail)),
    high: Math.max(estimate, quantileSorted(sorted, 1 - tail)),
  };
}
