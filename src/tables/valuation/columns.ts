import { placeOf, quoteCell } from '../cells.ts';
import type { Cell, Source } from '../cells.ts';
import { InputError } from '../errors.ts';
import { matchLabel } from '../options.ts';
import { pickRows } from '../pick-rows.ts';
import { parseSex } from '../text/sexes.ts';
import { isVoid, usedExtent } from '../trim.ts';
import type { Sex } from '../types.ts';

export interface PlacedCell {
  value: Cell;
  /** For messages. */
  readonly place: string;
}

/** The rows of a range that hold something, less the empty columns at either side. */
export function placedRows(given: Source): PlacedCell[][] {
  const source = pickRows(given);
  const { top, bottom, left, right } = usedExtent(source);
  return source.cells.slice(top, bottom).flatMap((cells, offset) => {
    if (cells.every(isVoid)) return [];
    const placed = Array.from({ length: right - left }, (_, column) => ({
      value: cells[left + column] ?? null,
      get place() {
        return placeOf(source, top + offset, left + column);
      },
    }));
    return [placed];
  });
}

/** A small table whose first row names its columns, less any empty ones. */
export function headedRows(source: Source): { header: PlacedCell[]; rows: PlacedCell[][] } {
  const all = placedRows(source);
  const filled = all[0]?.map((_, column) => all.some((cells) => !isVoid(cells[column].value)));
  const [header, ...rows] = all.map((cells) => cells.filter((_, column) => filled[column]));
  if (rows.length === 0) throw new InputError(`${source.label}: expected a header row with rows below it.`);
  return { header, rows };
}

/** A small table's rows by column name. `aliases` gives other headers for a column; an unknown header is an error. */
export function namedRows<Needed extends string, Optional extends string>(
  source: Source,
  columns: { required: Needed[]; optional: Optional[]; aliases?: Record<string, NoInfer<Needed | Optional>> },
): (Record<Needed, PlacedCell> & Partial<Record<Optional, PlacedCell>>)[] {
  const { required, optional, aliases = {} } = columns;
  const { header, rows } = headedRows(source);
  const known: string[] = [...required, ...optional, ...Object.keys(aliases)];
  const names = header.map(({ value, place }) => {
    const label = isVoid(value) ? undefined : matchLabel(String(value), known, place);
    return label && (aliases[label] ?? label);
  });
  const twice = names.findIndex((name, column) => name && names.indexOf(name) < column);
  if (twice >= 0) throw new InputError(`${header[twice].place}: "${names[twice]}" is given twice.`);
  const missing = required.find((name) => !names.includes(name));
  if (missing) {
    const found = header.map(({ value }) => quoteCell(value)).join(', ');
    throw new InputError(`${source.label}: found the columns ${found}; expected one headed "${missing}".`);
  }
  return rows.map((row) =>
    Object.fromEntries(names.flatMap((name, column) => (name ? [[name, row[column]]] : []))),
  ) as never;
}

/** A blank, or a column that is not there, means both sexes. */
export function sexIn(cell: PlacedCell | undefined): Sex {
  if (!cell || isVoid(cell.value)) return 'both';
  return parseSex(cell.value) ?? matchLabel(String(cell.value), ['male', 'female', 'both'], cell.place);
}
