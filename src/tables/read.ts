import type { Grid, Source } from './cells.ts';
import { assembleFertility } from './reader/fertility.ts';
import { assembleMortality } from './reader/mortality.ts';
import { assemblePeople } from './reader/people.ts';
import { assemblePrevalence } from './reader/prevalence.ts';
import { Reading } from './reader/reading.ts';
import { selectStrips } from './reader/select.ts';
import { readStrips } from './reader/strips.ts';
import type { Strip, Table } from './reader/strips.ts';
import { assembleSurvival } from './reader/survival.ts';
import type { SurvivalSeries } from './reader/survival.ts';
import { assembleTransitions } from './reader/transitions.ts';
import type {
  AgeKind,
  AgeTable,
  MortalityTable,
  PrevalenceTable,
  TableKind,
  TransitionTable,
} from './types.ts';
import { ageGrid, mortalityGrid, prevalenceGrid, transitionsGrid } from './write.ts';

function read<Result>(reading: Reading, assemble: (table: Table, strips: Strip[]) => Result): Result {
  reading.loadCorrections();
  const table = readStrips(reading);
  return assemble(table, selectStrips(table));
}

const assemblerOf = (kind: AgeKind): typeof assemblePeople =>
  kind === 'fertility' ? assembleFertility : assemblePeople;

/** Reads a prevalence table in any layout. Like the others here, throws `InputError` rather than guess. */
export function readPrevalence(source: Source): PrevalenceTable {
  return read(new Reading(source, 'prevalence'), assemblePrevalence);
}

export function readMortality(source: Source): MortalityTable {
  return read(new Reading(source, 'mortality'), assembleMortality);
}

/** A finished life table's lx and Lx, as they stand. `undefined` for a table without both. */
export function readSurvival(source: Source): SurvivalSeries[] | undefined {
  return read(new Reading(source, 'mortality'), assembleSurvival);
}

export function readAgeTable(source: Source, kind: AgeKind): AgeTable {
  return read(new Reading(source, kind), assemblerOf(kind));
}

export function readTransitions(source: Source): TransitionTable {
  return read(new Reading(source, 'transitions'), assembleTransitions);
}

/** The tidy grid of a reading, which is left holding what was understood. */
export function tidyGridOf(reading: Reading): Grid {
  const { kind } = reading;
  if (kind === 'transitions') return transitionsGrid(read(reading, assembleTransitions));
  if (kind === 'prevalence') return prevalenceGrid(read(reading, assemblePrevalence));
  if (kind === 'mortality') return mortalityGrid(read(reading, assembleMortality));
  return ageGrid(read(reading, assemblerOf(kind)), kind);
}

/** Reads a table of any kind into its tidy grid. */
export function readTable(source: Source, kind: TableKind): { grid: Grid; notes: string[] } {
  const reading = new Reading(source, kind);
  return { grid: tidyGridOf(reading), notes: reading.notes };
}
