import type { Cell } from '../cells.ts';
import { fold, perLabel, plainText } from './fold.ts';

const DAY = 86_400_000;
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
/** The serial numbers of 1921 to 2118. Smaller numbers are more likely to be figures than dates. */
const SERIALS = { first: 7672, last: 80_000 };
const MONTHS = [
  'jan|ene',
  'fe[bv]',
  'ma[rc]|mrz',
  'a[pvb]r',
  'ma[yi]|mei',
  'jun|juin',
  'jul|juil',
  'aug|aou|ago|ogo',
  'sep',
  'o[ck]t',
  'nov',
  'd[ei][czs]',
].map((names) => new RegExp(`^(?:${names})`));

export function serialOf(date: Date): number {
  return (date.getTime() - EXCEL_EPOCH) / DAY;
}

/** Day and month come in either order, as 05/09 does not say which is which. */
interface LooseDate {
  dayAndMonth: [number, number];
  year?: number;
}

/** A serial number, `2019-12-31`, `31.12.2019`, `9-May` or `Oct-14`. */
export function parseDate(cell: Cell): LooseDate | undefined {
  if (typeof cell === 'number') {
    if (!Number.isInteger(cell) || cell < SERIALS.first || cell > SERIALS.last) return undefined;
    const date = new Date(EXCEL_EPOCH + cell * DAY);
    return { dayAndMonth: [date.getUTCDate(), date.getUTCMonth() + 1], year: date.getUTCFullYear() };
  }
  const text = fold(String(cell)).replace(/[ t]00?:00.*$/, '');
  const iso = /^(\d{4})[-/](\d\d?)[-/](\d\d?)$/.exec(text);
  if (iso) return { dayAndMonth: [Number(iso[3]), Number(iso[2])], year: Number(iso[1]) };
  const local = /^(\d\d?)[-./](\d\d?)[-./](\d{4}|\d\d)$/.exec(text);
  if (local) return { dayAndMonth: [Number(local[1]), Number(local[2])], year: fullYear(local[3]) };
  const named = /^(?:(\d\d?)[-. ]{1,2})?([a-z]{3,9})\.?(?:[-. ](\d\d?|\d{4}))?$/.exec(text);
  const month = named ? MONTHS.findIndex((names) => names.test(named[2])) + 1 : 0;
  if (!named || month === 0 || !(named[1] ?? named[3])) return undefined;
  if (named[1] && named[3]) return { dayAndMonth: [Number(named[1]), month], year: fullYear(named[3]) };
  const number = Number(named[1] ?? named[3]);
  return number > 99 ? { dayAndMonth: [1, month], year: number } : { dayAndMonth: [number, month] };
}

/** Two digits do not say which century they mean. */
function fullYear(digits: string): number | undefined {
  return digits.length === 4 ? Number(digits) : undefined;
}

function isYear(value: number): boolean {
  return Number.isInteger(value) && value >= 1700 && value <= 2500;
}

const YEAR = /^(?:[xy]|yr|mid[- ]|fy ?)?(\d{4})(?:\.0+| ?(?:[-/]|to|a|bis) ?(\d{4}|\d\d))?(?: ?[a-z]|\+)?$/;

/** `2016` or `2016 (p)`. A period such as `2015-2020` or `2017/18` gives its middle year, rounded down. */
export function parseYear(cell: Cell): number | undefined {
  if (typeof cell !== 'string') return typeof cell === 'number' && isYear(cell) ? cell : undefined;
  const [, start, end = start] = YEAR.exec(plainText(cell)) ?? [];
  const first = Number(start);
  if (!isYear(first)) return undefined;
  const last = end.length === 4 ? Number(end) : first + ((Number(end) - (first % 100) + 100) % 100);
  // 2017-06 is a month.
  if (last < first || last > first + 10) return end.length === 2 && Number(end) <= 12 ? first : undefined;
  return Math.floor((first + last) / 2);
}

/** `1 de enero de 2022`, `July 1, 2020` or `2020-Q1`. */
function yearInWords(text: string): number | undefined {
  const part = /^(\d{4})[- ]?[qm]\d\d?$/.exec(text);
  if (part) return Number(part[1]);
  const [, month, year] =
    /^(?:\d\d?(?:st|er|\.)? )?(?:de )?([a-z]{3,10})\.? (?:\d\d?,? )?(?:de )?(\d{4})$/.exec(text) ?? [];
  return month && MONTHS.some((names) => names.test(month)) ? Number(year) : undefined;
}

/** The year of a year, a period or a date. */
export const yearOf = perLabel((cell: Cell): number | undefined => {
  const year = parseYear(cell) ?? parseDate(cell)?.year ?? yearInWords(plainText(cell));
  return year !== undefined && isYear(year) ? year : undefined;
});
