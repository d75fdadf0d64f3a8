import type { Cell } from './cells.ts';
import type { Sex } from './types.ts';

const WORDS: Record<Sex, string[]> = {
  male: ['male', 'males', 'men', 'm'],
  female: ['female', 'females', 'women', 'f'],
  both: ['both', 'both sexes', 'persons', 'all', 'total'],
};

/** The sex that a cell names, if any. */
export function parseSex(cell: Cell): Sex | undefined {
  const word = String(cell).trim().toLowerCase();
  return (Object.keys(WORDS) as Sex[]).find((sex) => WORDS[sex].includes(word));
}
