import type { Cell } from '../cells.ts';
import { fold, perLabel, withoutFootnotes } from './fold.ts';

export type DecimalMark = 'point' | 'comma';

/** A number as it was typed. `1,234` has two readings; `12,5` has one. */
export interface TypedNumber {
  point?: number;
  comma?: number;
  percent: boolean;
}

const LONGEST_NUMBER = 60;
const MISSING =
  /^(?:|\.{1,3}|…|:(?: ?[a-z]{1,2})?|-{1,3}|\/|x|\*+|\[[a-z]\]|n\.? ?[pad]\.?|n\/[ad]|#n\/a|nan|null|k\.a\.|n\.?s\.?|t\.t\.?)$/;
const GROUPED = {
  point: /^(?:\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}|[1-9]\d{0,2}(?:[ ']\d{3})+)(?:\.\d*)?$/,
  comma: /^(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[ ']\d{3})+)(?:,\d+)?$/,
};
/** Reliability marks go before a number at the ABS; Eurostat's and Statistics Canada's flags go after it. */
const NUMBER = /^[*#^~'±]{0,2} ?([-+]?) ?([\d.,][\d.,' ]*?)(e[-+]?\d{1,3})? ?(%?)(?: [bdeprsu]{1,3}|e)?$/;

/** A blank, or a mark that an office prints for a missing or suppressed figure. */
export function isMissing(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell === null || cell === undefined;
  const text = fold(cell);
  return MISSING.test(text) || MISSING.test(withoutFootnotes(text));
}

export function parseNumber(text: string): TypedNumber | undefined {
  const folded = fold(text);
  const match = folded.length <= LONGEST_NUMBER && NUMBER.exec(withoutFootnotes(folded));
  if (!match || !/\d/.test(match[2])) return undefined;
  const [, sign, digits, exponent = '', percent] = match;
  const reading = (mark: DecimalMark): number | undefined => {
    if (!GROUPED[mark].test(digits)) return undefined;
    const plain =
      mark === 'point' ? digits.replace(/[, ']/g, '') : digits.replace(/[. ']/g, '').replace(',', '.');
    const value = Number(sign + plain + exponent);
    return Number.isFinite(value) ? value + 0 : undefined;
  };
  const number = { point: reading('point'), comma: reading('comma'), percent: percent !== '' };
  return number.point === undefined && number.comma === undefined ? undefined : number;
}

/** Splits `12.5 (10.1-14.9)` into the estimate and its interval. Other text is all estimate. */
export function splitEstimate(text: string): [estimate: string, interval?: string] {
  const at = text.search(/[([]/);
  return at > 0 && parseInterval(text.slice(at)) ? [text.slice(0, at), text.slice(at)] : [text];
}

/** The number in a cell's text, with or without an interval after it. */
export const figureIn = perLabel((text: string) => parseNumber(splitEstimate(text)[0]));

/** The mark that a number proves its table to use, if it proves one. */
export function markShownBy({ point, comma }: TypedNumber): DecimalMark | undefined {
  if (point === undefined) return 'comma';
  return comma === undefined ? 'point' : undefined;
}

/** The number's value, or `undefined` if that depends on a decimal mark that is not known. */
export function valueOf(number: TypedNumber, mark: DecimalMark | undefined): number | undefined {
  if (number.point === number.comma) return number.point;
  const settled = markShownBy(number) ?? mark;
  return settled && number[settled];
}

/** The two ends of `(2.4–4.2)`, `[2,4; 4,2]` or `2.4 to 4.2`. */
export function parseInterval(text: string): [TypedNumber, TypedNumber] | undefined {
  const ends = withoutFootnotes(fold(text))
    .replace(/^[*#]*[([] ?| ?[)\]]$/g, '')
    .split(/(?<=[\d%]) ?(?:-|;|, | to | a | bis ) ?/);
  if (ends.length !== 2) return undefined;
  const [low, high] = ends.map(parseNumber);
  return low && high && [low, high];
}

/** Multiplies by a power of ten without leaving binary dust: 904.42 per 1,000 is 0.90442. */
export function shiftDecimal(value: number, places: number): number {
  if (places === 0) return value;
  const shifted = places > 0 ? value * 10 ** places : value / 10 ** -places;
  return Number(shifted.toPrecision(15));
}
