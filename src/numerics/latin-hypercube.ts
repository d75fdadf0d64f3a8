import { shuffleInPlace } from 'simple-statistics';
import type { Random } from './random.ts';
import { upTo } from './sequences.ts';

/** Points in the unit cube with exactly one in each of `count` equal slices of every dimension. */
export function latinHypercube(count: number, dimensions: number, random: Random): number[][] {
  const slices = upTo(count);
  const columns = Array.from({ length: dimensions }, () => shuffleInPlace([...slices], random));
  return slices.map((point) => columns.map((column) => (column[point] + random()) / count));
}
