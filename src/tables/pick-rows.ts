import { quoteCell } from './cells.ts';
import type { Cell, Source } from './cells.ts';
import { InputError } from './errors.ts';
import { labelKey } from './options.ts';
import { parseSex } from './text/sexes.ts';
import { isVoid } from './trim.ts';

const keyOf = (cell: Cell | undefined): string => labelKey(String(cell ?? ''));

/**
 * Applies corrections to a table with one header row, where all they can do is pick: `model=trend` keeps the rows
 * with that value, and `sex=male` also picks among columns headed by sex. The rest is blanked, so cells keep their places.
 */
export function pickRows({ corrections = [], ...source }: Source): Source {
  const top = source.cells.findIndex((cells) => !cells.every(isVoid));
  let { cells } = source;
  for (const [label, value] of top < 0 ? [] : corrections) {
    const place = `${source.label}, option ${quoteCell(label)}`;
    const sex = keyOf(label) === 'sex' ? parseSex(value) : undefined;
    const column = cells[top].findIndex((cell) => keyOf(cell) === keyOf(label));
    const sexes = cells[top].map((cell, at) =>
      at > 0 && typeof cell === 'string' ? parseSex(cell) : undefined,
    );
    if (column >= 0) {
      const holds = (cell: Cell): boolean => (sex ? parseSex(cell) === sex : keyOf(cell) === keyOf(value));
      if (!cells.slice(top + 1).some((row) => holds(row[column])))
        throw new InputError(`${place}: no row has ${quoteCell(value)}.`);
      // A row that names no sex, or both, holds for each.
      const shared = (cell: Cell): boolean =>
        sex !== undefined && (isVoid(cell) || parseSex(cell) === 'both');
      cells = cells.map((row, at) =>
        at <= top || holds(row[column]) || shared(row[column]) ? row : row.map(() => null),
      );
    } else if (sex && sexes.includes(sex)) {
      cells = cells.map((row) => row.map((cell, at) => ((sexes[at] ?? sex) === sex ? cell : null)));
    } else throw new InputError(`${place}: the table has no such column to pick ${quoteCell(value)} from.`);
  }
  return { ...source, cells };
}
