import type { Cell, Grid } from './cells.ts';

/** A table with a header row, as one object a row. */
export function records([headers, ...rows]: Grid): Record<string, Cell>[] {
  return rows.map((row) => Object.fromEntries(headers.map((header, column) => [header, row[column]])));
}
