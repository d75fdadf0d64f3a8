import { fromTo } from '../numerics/sequences.ts';
import { isBlank, placeOf, quoteCell } from './cells.ts';
import type { Source } from './cells.ts';
import { InputError } from './errors.ts';
import { numberIn } from './options.ts';
import type { NumberLimits } from './options.ts';

const SPAN = /^\s*(\d+)\s*(?:[-–:]|to)\s*(\d+)\s*$/;

/** Whether a list of ages or years starts with its heading, as a file or a selected column does. */
export function hasHeading({ cells }: Source): boolean {
  const [first] = cells[0];
  const isList = cells.length === 1 ? cells[0].length > 1 : cells[0].length === 1;
  return isList && typeof first === 'string' && /^\s*(?:ages?|years?|x)\s*$/i.test(first);
}

/** The numbers of a range as they stand, with each span such as `60-99` written out. `limits` must have a `max`. */
export function readList(source: Source, limits: NumberLimits): number[] {
  const headed = hasHeading(source);
  return source.cells.flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      if (isBlank(cell) || (headed && row + column === 0)) return [];
      const place = placeOf(source, row, column);
      const span = typeof cell === 'string' ? SPAN.exec(cell) : null;
      const [from, to = from] = (span?.slice(1) ?? [cell]).map((end) => numberIn(end, place, limits));
      if (to < from)
        throw new InputError(`${place}: found ${quoteCell(cell)}; expected the lower end first.`);
      return span ? fromTo(from, to) : from;
    }),
  );
}

/** The same, each once and in ascending order. */
export function readSpan(source: Source, limits: NumberLimits): number[] {
  // Past the first value, a zero is a blank that the host has filled.
  let started = false;
  const cells = source.cells.map((row) =>
    row.map((cell) => {
      if (started && cell === 0) return null;
      started ||= !isBlank(cell) && !/^\D+$/.test(String(cell));
      return cell;
    }),
  );
  const values = [...new Set(readList({ ...source, cells }, limits))].sort((a, b) => a - b);
  if (values.length === 0) throw new InputError(`${source.label}: found no numbers; expected at least one.`);
  return values;
}
