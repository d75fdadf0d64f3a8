import { callFunction } from '../../src/functions/catalogue.ts';
import { recordsOf } from './files.ts';

/** A worksheet function's result as records. A plain object among the arguments stands for an options range. */
export const call = (name, ...args) =>
  recordsOf(
    callFunction(name, ...args.map((arg) => (arg?.constructor === Object ? Object.entries(arg) : arg))),
  );

export const range = (first, last, step = 1) =>
  Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => first + i * step);

export const largestDifference = (one, other) => {
  if (one.length !== other.length || one.length === 0) return Infinity;
  return one.reduce((most, value, i) => Math.max(most, Math.abs(value - other[i])), 0);
};

/** Made up: a rate that falls by exactly 2% a year at age 0, and by less with age. */
export const trueRate = (sex, year, age) =>
  (sex === 'male' ? 1.5 : 1) * Math.exp(-9.5 + 0.09 * age - (0.02 - 0.0001 * age) * (year - 2000));

/** A table of `trueRate`. `change` may alter a row's rate. */
export function exactRates({
  years = range(2000, 2014),
  ages = range(60, 69),
  exposure = 1e5,
  change = (...cell) => cell[0],
} = {}) {
  const rows = ['male', 'female'].flatMap((sex) =>
    years.flatMap((year) =>
      ages.map((age) => [sex, year, age, change(trueRate(sex, year, age), sex, year, age), exposure]),
    ),
  );
  return [['sex', 'year', 'age', 'mx', 'exposure'], ...rows].map((row) => row.slice(0, exposure ? 5 : 4));
}
