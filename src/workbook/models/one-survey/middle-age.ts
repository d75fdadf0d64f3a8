import type { AgeBand } from '../../../tables/types.ts';

const YEARS_INTO_OPEN_BAND = 5;

/** Where a chart draws a band. No calculation uses it. */
export function middleAge({ from, to, open }: AgeBand): number {
  return open ? from + YEARS_INTO_OPEN_BAND : (from + to) / 2;
}
