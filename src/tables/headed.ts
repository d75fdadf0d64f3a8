import { isBlank, placeOf } from './cells.ts';
import type { Cell, Source } from './cells.ts';
import { InputError } from './errors.ts';
import { labelKey, matchLabel, numberIn } from './options.ts';
import type { NumberLimits } from './options.ts';
import { pickRows } from './pick-rows.ts';
import { isVoid, usedExtent } from './trim.ts';

/** One row of a table whose columns are known by their headers. */
export interface HeadedRow<Header extends string> {
  /** `undefined` for a column left out, a blank, or a word that stands for one. */
  cell(header: Header): Cell | undefined;
  /** Also `undefined` for the zero that a worksheet function gets in a blank's place. */
  text(header: Header): string | undefined;
  number(header: Header, limits?: NumberLimits): number | undefined;
  /** Whether the cell asks for a value to be found. */
  isAuto(header: Header): boolean;
  place(header: Header): string;
}

const BLANK_WORDS = ['auto', 'n/a', 'every'];

/** The rows of a table with one header row. An unknown, repeated or missing header is an error. */
export function headedRows<Header extends string>(
  given: Source,
  known: readonly Header[],
  required: readonly Header[],
  aliases: Readonly<Record<string, Header>> = {},
): HeadedRow<Header>[] {
  const source = pickRows(given);
  const { top, bottom, left, right } = usedExtent(source);
  const columns = new Map<Header, number>();
  for (let column = left; column < right; column++) {
    const cell = source.cells[top][column];
    const place = placeOf(source, top, column);
    if (isVoid(cell)) {
      if (source.cells.slice(top, bottom).every((cells) => isVoid(cells[column]))) continue;
      throw new InputError(`${place}: found a blank; expected a header above this column's values.`);
    }
    const key = labelKey(String(cell));
    const header = Object.hasOwn(aliases, key) ? aliases[key] : matchLabel(String(cell), known, place);
    if (columns.has(header)) throw new InputError(`${place}: the column "${header}" is given twice.`);
    columns.set(header, column);
  }
  const missing = required.find((header) => !columns.has(header));
  if (missing) {
    throw new InputError(
      `${source.label}: found no column "${missing}"; expected the headers ${required.join(', ')}.`,
    );
  }
  const rows: HeadedRow<Header>[] = [];
  for (let row = top + 1; row < bottom; row++) {
    if (!source.cells[row].every(isVoid)) rows.push(headedRow(source, row, columns));
  }
  return rows;
}

function headedRow<Header extends string>(
  source: Source,
  row: number,
  columns: Map<Header, number>,
): HeadedRow<Header> {
  const place = (header: Header): string =>
    `${placeOf(source, row, columns.get(header) ?? Math.min(...columns.values()))}, ${header}`;
  const cell = (header: Header): Cell | undefined => {
    const found = source.cells[row][columns.get(header) ?? -1];
    return isBlank(found) || BLANK_WORDS.includes(labelKey(String(found))) ? undefined : found;
  };
  return {
    cell,
    place,
    isAuto: (header) => labelKey(String(source.cells[row][columns.get(header) ?? -1])) === 'auto',
    text: (header) => (isVoid(cell(header)) ? undefined : String(cell(header)).trim()),
    number(header, limits) {
      const found = cell(header);
      return found === undefined ? undefined : numberIn(found, place(header), limits);
    },
  };
}
