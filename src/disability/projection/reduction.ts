import { InputError } from '../../tables/errors.ts';
import type { Sex } from '../../tables/types.ts';
import type { Improved, Improvement } from './assumptions.ts';

interface Reduction {
  c: number;
  h: number;
  k?: number;
  pivot: number;
  end: number;
  span?: number;
}

/** The years over which h and k are measured. */
export const REDUCTION_YEARS = 20;

/**
 * The CMI (1999) reduction factor at one age, as Shair's thesis adapts it: a + (1 - a) (1 - g)^(t / 20).
 * With c 0.224, h 0.148, k 0.391, end 110 and span 65, age 65 gives 0.9003 after 38 years.
 */
export function reductionFactor(reduction: Reduction, age: number): (years: number) => number {
  const { c, h, k = h, pivot, end, span = end - pivot } = reduction;
  const x = Math.min(age, end);
  const floor = age < pivot ? c : 1 + ((1 - c) * (x - end)) / span;
  const fall = age < pivot ? h : ((end - x) * h + (x - pivot) * k) / span;
  if (fall === 0) return () => 1;
  const logRemaining = Math.log(Math.max(0, 1 - fall)) / REDUCTION_YEARS;
  return (years) => (years === 0 ? 1 : floor + (1 - floor) * Math.exp(logRemaining * years));
}

export function checkReduction({ pivot, end, span }: Reduction, label: string, prefix = ''): void {
  if (end <= pivot) {
    throw new InputError(
      `${label}: "${prefix}end" is ${end}; expected an age above "${prefix}pivot", which is ${pivot}.`,
    );
  }
  if (span !== undefined && span < end - pivot) {
    throw new InputError(
      `${label}: "${prefix}span" is ${span}; expected at least end less pivot, which is ${end - pivot}.`,
    );
  }
}

export function reductionOf(values: Improvement, what: Improved, sex: Sex): Reduction {
  const female = (label: 'c' | 'h' | 'k'): number | undefined =>
    sex === 'female' ? values[`female ${what} ${label}`] : undefined;
  const reduction = {
    c: female('c') ?? values[`${what} c`],
    h: female('h') ?? values[`${what} h`],
    k: female('k') ?? values[`${what} k`],
    pivot: values[`${what} pivot`],
    end: values[`${what} end`],
    span: values[`${what} span`],
  };
  checkReduction(reduction, 'assumptions', `${what} `);
  return reduction;
}
