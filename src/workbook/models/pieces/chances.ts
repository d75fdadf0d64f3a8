import { range } from '../../../numerics/sequences.ts';
import type { Book } from '../../layout/book.ts';
import type { Table } from '../../layout/table.ts';

/** For use inside SUMPRODUCT: each row's sum from the column `first` on, less 1. An inserted row has no label, and is due 0. */
export function excessOverOne(table: Table, first: number): string {
  const columns = range(first, table.spec.columns.length).map((column) => table.column(column));
  return `${columns.join('+')}-1*(${table.column(0)}<>"")`;
}

/** Checks a transition table, whose probabilities run from the column `first` to its last. */
export function checkChances(book: Book, table: Table, first: number, name: string): void {
  const last = table.spec.columns.length - 1;
  book.check(`${name}: every row sums to 1`, () => `SUMPRODUCT((${excessOverOne(table, first)})^2)`, 1e-16);
  book.check(`${name}: no probability is negative`, () => `MIN(0,${table.range(first, last)})`, 0);
}
