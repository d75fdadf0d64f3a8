import type { AgeBand, SeriesKey } from './types.ts';

/** `60-64`, `85+` or `70`. */
export function bandLabel({ from, to, open }: AgeBand): string {
  if (open) return `${from}+`;
  return from === to ? String(from) : `${from}-${to}`;
}

export const bandWidth = ({ from, to }: AgeBand): number => to - from + 1;

/** `France, female, 2016`. */
export function seriesLabel({ sex, year, group }: SeriesKey): string {
  return [group, sex === 'both' ? 'both sexes' : sex, year].filter((part) => part !== undefined).join(', ');
}

/** A key with no property left `undefined`. */
export function seriesKey({ sex, year, group }: SeriesKey): SeriesKey {
  return { sex, ...(year !== undefined && { year }), ...(group !== undefined && { group }) };
}
