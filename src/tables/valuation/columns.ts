import { placeOf } from '../cells.ts';
import type { Cell, Source } from '../cells.ts';
import { InputError } from '../errors.ts';
import { matchLabel } from '../options.ts';
import { isVoid, usedExtent } from '../trim.ts';
import type { Sex } from '../types.ts';

export interface PlacedCell {
  value: Cell;
  /** For messages. */
  readonly place: string;
}

/** The rows of a range that hold something, less the empty columns at either side. */
export function placedRows(source: Source): PlacedCell[][] {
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

/** A small table whose first row names its columns. */
export function headedRows(source: Source): { header: PlacedCell[]; rows: PlacedCell[][] } {
  const [header, ...rows] = placedRows(source);
  if (rows.length === 0) throw new InputError(`${source.label}: expected a header row with rows below it.`);
  return { header, rows };
}

/** A blank, or a column that is not there, means both sexes. */
export function sexIn(cell: PlacedCell | undefined): Sex {
  return !cell || isVoid(cell.value)
    ? 'both'
    : matchLabel(String(cell.value), ['male', 'female', 'both'], cell.place);
}
