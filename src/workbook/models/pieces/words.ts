import { FIRST_CALENDAR_YEAR } from '../../../disability/projection/plan.ts';

/** A calendar year speaks for itself. An undated population counts its years from 0, and those need the word. */
export const yearWords = (year: number): string =>
  year >= FIRST_CALENDAR_YEAR ? String(year) : `year ${year}`;

/** A number as a sentence of the report shows it. */
export function shown(value: number, decimals = 0): string {
  return value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(3))}%`;
}
