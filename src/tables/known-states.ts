import type { Source } from './cells.ts';
import { labelKey } from './options.ts';
import { isAgeHeading } from './text/ages.ts';
import { isVoid } from './trim.ts';

const standIn = (state: number): string => (state === 0 ? 'able' : `disability level ${state}`);

/**
 * Reads a table that has a column for each state of a transition table. Names such as `a, b` or `0, 1` would not
 * show the reader that they are states, so it is given names that do, and the result gets the real ones back.
 */
export function readWithStates<Table extends { states?: string[] }>(
  source: Source,
  states: string[],
  read: (source: Source) => Table,
): Table {
  const top = source.cells.findIndex((cells) => !cells.every(isVoid));
  const header = source.cells[top] ?? [];
  const columns = states.map((state) =>
    header.findIndex((cell) => labelKey(String(cell)) === labelKey(state)),
  );
  const hasAges = header.some((cell) => typeof cell === 'string' && isAgeHeading(cell));
  const picked = source.corrections?.some(([label]) => /^(?:states|figures|able)$/i.test(String(label)));
  if (states.length < 2 || columns.includes(-1) || !hasAges || picked) return read(source);
  const renamed = header.map((cell, column) =>
    columns.includes(column) ? standIn(columns.indexOf(column)) : cell,
  );
  const table = read({ ...source, cells: source.cells.with(top, renamed) });
  const real = (name: string): string => states.find((_, state) => standIn(state) === name) ?? name;
  return table.states ? { ...table, states: table.states.map(real) } : table;
}
