import type { Grid, Source } from './cells.ts';
import { readAgeTable, readMortality, readPrevalence, readTransitions } from './first.ts';
import type { TableKind } from './types.ts';
import { ageGrid, mortalityGrid, prevalenceGrid, transitionsGrid } from './write.ts';

export { readAgeTable, readMortality, readPrevalence, readTransitions };

/** Reads a table of any kind into its tidy grid. */
export function readTable(source: Source, kind: TableKind): { grid: Grid; notes: string[] } {
  if (kind === 'transitions') return { grid: transitionsGrid(readTransitions(source)), notes: [] };
  if (kind === 'prevalence') {
    const table = readPrevalence(source);
    return { grid: prevalenceGrid(table), notes: table.notes };
  }
  if (kind === 'mortality') {
    const table = readMortality(source);
    return { grid: mortalityGrid(table), notes: table.notes };
  }
  const table = readAgeTable(source, kind);
  return { grid: ageGrid(table, kind), notes: table.notes };
}
