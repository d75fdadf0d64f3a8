import type { Grid, Source } from './cells.ts';
import { AmbiguousTableError, InputError } from './errors.ts';
import type { Choice } from './errors.ts';
import { tidyGridOf } from './read.ts';
import { Reading } from './reader/reading.ts';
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
  const reading = new Reading(source, kind);
  const understood = (): Preview => ({
    notes: reading.notes,
    settings: [...reading.settings.values()],
    columns: [...reading.columns.values()],
  });
  try {
    return { grid: tidyGridOf(reading), ...understood() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problem =
      error instanceof AmbiguousTableError
        ? { message: error.question, choices: error.choices }
        : { message: error.message, choices: [] };
    return { problem, ...understood() };
  }
}
