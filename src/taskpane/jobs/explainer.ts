import type { AskedCell } from '../../functions/definition.ts';
import { betweenWrites, excelHost } from '../../hosts/excel/host.ts';
import type { Grid } from '../../tables/cells.ts';
import { workerRunner } from './client.ts';

// A worker of its own, which cancelling one of the pane's jobs does not end.
const runJob = workerRunner(excelHost);
let last: Promise<unknown> = Promise.resolve();

/** Answers EXPLAINCELL, one cell at a time, so that cells of one model share its working. */
export function explainInWorker(cell: AskedCell): Promise<Grid> {
  const explain = (): Promise<Grid> =>
    runJob(
      (jobs) => jobs.working(cell),
      () => undefined,
      new AbortController().signal,
    );
  const answer = last.then(() => betweenWrites(explain));
  last = answer.catch(() => undefined);
  return answer;
}
