import type { Grid, Source } from './cells.ts';
import { AmbiguousTableError, InputError } from './errors.ts';
import type { Choice } from './errors.ts';
import { readTable } from './read.ts';
import type { Control, TableKind } from './types.ts';

export interface Preview {
  /** The tidy table. Absent when there is a problem. */
  grid?: Grid;
  notes: string[];
  /** Why the table cannot be read as it stands. Any one of `choices`, added to the corrections, answers it. */
  problem?: { message: string; choices: Choice[] };
  /** The unit, the sex and whatever can be picked: a year, a country. */
  settings: Control[];
  /** The role of each column. */
  columns: Control[];
}

/** What is understood of a table, as far as the reading gets. Bad input is reported, not thrown. */
export function previewTable(source: Source, kind: TableKind): Preview {
  const controls = { settings: [], columns: [] };
  try {
    return { ...readTable(source, kind), ...controls };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problem =
      error instanceof AmbiguousTableError
        ? { message: error.question, choices: error.choices }
        : { message: error.message, choices: [] };
    return { notes: [], problem, ...controls };
  }
}
