import { FIRST_CALENDAR_YEAR } from '../../../disability/projection/plan.ts';

/** A calendar year speaks for itself. An undated population counts its years from 0, and those need the word. */
export const yearWords = (year: number): string =>
  year >= FIRST_CALENDAR_YEAR ? String(year) : `year ${year}`;
