import { Book, MOST_CELLS } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import type { Tables } from '../../model.ts';

/** For the tables that are added once a kind's layout has run. */
const SPARE_CELLS = 5000;

/** Tries a layout on a book of its own, to see whether a workbook can hold it. No formula is written. */
export function fits(plain: boolean, blocks: Tables, layout: (book: Book) => void): boolean {
  const book = new Book('Trial', plain, blocks, (key) => key);
  layout(book);
  const cells = book.sheets
    .flatMap(({ tables }) => tables)
    .reduce((sum, { extent }) => sum + extent.rows * extent.columns, 0);
  return cells + SPARE_CELLS <= MOST_CELLS;
}

/** The note for a sheet whose figures stay as values. */
export const tooLarge = (what: string): string =>
  `${what} are stored values: their formulas would pass the limit of ${MOST_CELLS.toLocaleString('en')} cells.`;

/**
 * Lets a table of formulas take a block's place and defined name. Its heading must differ from that of the stored
 * values, or those in a saved workbook would be taken for formulas that the user has typed over.
 */
export function standFor(sheet: Sheet, key: string, table: Table): Table {
  sheet.blocks.set(key, table);
  return table;
}
