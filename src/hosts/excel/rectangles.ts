import type { Block } from './session.ts';

/**
 * Covers the cells that have a key with rectangles of one key each: runs along a row, joined to the same run
 * in the row above. A table of any length then takes a few calls to format.
 */
export function rectanglesOf<Key>(keys: (Key | undefined)[][]): (Block & { key: Key })[] {
  const rectangles: (Block & { key: Key })[] = [];
  let above = new Map<number, Block & { key: Key }>();
  keys.forEach((cells, row) => {
    const current: typeof above = new Map();
    for (let column = 0, columns = 1; column < cells.length; column += columns, columns = 1) {
      const key = cells[column];
      if (key === undefined) continue;
      while (cells[column + columns] === key) columns++;
      let rectangle = above.get(column);
      if (rectangle?.key === key && rectangle.columns === columns) rectangle.rows++;
      else rectangles.push((rectangle = { key, row, column, rows: 1, columns }));
      current.set(column, rectangle);
    }
    above = current;
  });
  return rectangles;
}
