import type { Grid } from '../tables/cells.ts';
import { formatCsv } from '../tables/csv.ts';
import { writeFileAtomically } from './files.ts';

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}

/** Notes go to standard error, which leaves standard output to the result. */
export function printNotes(notes: readonly string[]): void {
  for (const note of notes) process.stderr.write(`Note: ${note}\n`);
}

/** CSV, to the file `out` or else to standard output. */
export async function printGrid(grid: Grid, out?: string): Promise<void> {
  if (out === undefined) process.stdout.write(formatCsv(grid));
  else await writeFileAtomically(out, formatCsv(grid));
}

/** Commander's parser for an option that may be given several times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
