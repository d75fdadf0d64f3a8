import { fromTo } from '../../../numerics/sequences.ts';
import type { Book } from '../../layout/book.ts';
import type { Table } from '../../layout/table.ts';

/** Checks a transition table, whose probabilities run from the column `first` to its last. */
export function checkChances(book: Book, table: Table, first: number, name: string): void {
  const last = table.spec.columns.length - 1;
  const sums = fromTo(first, last).map((column) => table.column(column));
  // An inserted row has no label, and so should sum to 0.
  const due = `1*(${table.column(0)}<>"")`;
  book.check(`${name}: every row sums to 1`, () => `SUMPRODUCT((${sums.join('+')}-${due})^2)`, 1e-16);
  book.check(`${name}: no probability is negative`, () => `MIN(0,${table.range(first, last)})`, 0);
}
