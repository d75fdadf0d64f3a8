import { isErrorText } from '../../hosts/xlsx/formula-text.ts';
import { LONGEST_TEXT } from '../../tables/cells.ts';
import type { Content } from '../spreadsheet.ts';
import { invalid } from './errors.ts';
import { formula } from './rules.ts';

/** What a cell holds after an entry, and the number format that the entry suggests. */
interface Entered extends Content {
  format?: string;
}

const NUMBER = /^[-+]?(\d{1,3}(,\d{3})+|\d+|(?=\.\d))(\.\d*)?(e[-+]?\d+)?%?$/i;
const DAY_MS = 86_400_000;
const SERIAL_OF_1970 = 25_569;

function dateOf(year: number, month: number, day: number, format: string): Entered | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = date.getUTCMonth() === month - 1 && date.getUTCDate() === day && year >= 1900;
  return real ? { value: date.getTime() / DAY_MS + SERIAL_OF_1970, format } : undefined;
}

const fullYear = (year: number): number => (year >= 100 ? year : year + (year < 30 ? 2000 : 1900));

/** As in the United States: the age bands `1-4` and `10-14` are days, and `5-64` is May 1964. */
function readDate(typed: string): Entered | undefined {
  if (!/^\d{1,4}([-/]\d{1,4}){1,2}$/.test(typed)) return undefined;
  const parts = typed.split(/[-/]/).map(Number);
  const [first, second, third] = parts;
  if (parts.length === 3) {
    return dateOf(first, second, third, 'm/d/yyyy') ?? dateOf(fullYear(third), first, second, 'm/d/yyyy');
  }
  return (
    dateOf(new Date().getFullYear(), first, second, 'd-mmm') ??
    dateOf(fullYear(second), first, 1, 'mmm-yy') ??
    dateOf(first, second, 1, 'mmm-yy')
  );
}

function readNumber(typed: string): Entered | undefined {
  const time = /^(\d{1,2}):([0-5]\d)$/.exec(typed);
  if (time) return { value: (Number(time[1]) * 60 + Number(time[2])) / 1440, format: 'h:mm' };
  if (!NUMBER.test(typed)) return readDate(typed);
  const number = Number(typed.replace(/[,%]/g, ''));
  return typed.endsWith('%') ? { value: number / 100, format: '0%' } : { value: number };
}

/** Excel reads a string given to `values` or `formulas` as if it were typed into a cell with this format. */
export function readEntry(entry: unknown, format: string): Entered {
  if (typeof entry === 'number' || typeof entry === 'boolean') return { value: entry };
  if (typeof entry !== 'string') return invalid('A cell takes text, a number, true or false.');
  if (entry.length > LONGEST_TEXT) invalid(`A cell holds at most ${LONGEST_TEXT} characters.`);
  if (entry === '') return { value: null };
  if (entry.startsWith("'")) return { value: entry.slice(1) };
  if (format === '@') return { value: entry };
  if (entry.startsWith('=')) return { value: null, formula: formula(entry) };
  const typed = entry.trim();
  const number = readNumber(typed);
  if (number) return number;
  if (/^[-+@]./.test(entry) || isErrorText(entry)) return { value: null, formula: formula(`=${entry}`) };
  return { value: /^(TRUE|FALSE)$/i.test(typed) ? typed.toUpperCase() === 'TRUE' : entry };
}
