import { proxy, wrap } from 'comlink';
import { InputError } from '../../tables/errors.ts';
import type { WorkbookHost } from '../../workbook/host.ts';
import type { JobRunner } from '../state/store.ts';
import type { Jobs } from './jobs.ts';
import type { Connect } from './worker.ts';

/** Runs jobs in a worker, since Excel restarts an add-in whose page is unresponsive for five seconds. */
export function workerRunner(host: WorkbookHost): JobRunner {
  let worker: Worker | undefined;
  return (job, progress, signal) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const current = (worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
      const finished = new AbortController();
      // A solver cannot be interrupted, so its worker is ended and the next job starts another.
      const stop = (reason: unknown): void => {
        finished.abort();
        current.terminate();
        worker = undefined;
        reject(reason);
      };
      const lost =
        'The calculation could not be loaded, or ran out of memory. Reload the pane, then try again.';
      signal.addEventListener('abort', () => stop(signal.reason), { signal: finished.signal });
      current.addEventListener('error', () => stop(new InputError(lost)), { signal: finished.signal });
      wrap<Connect>(current)(proxy({ ...host }), proxy(progress))
        .then((jobs) => job(jobs as Jobs))
        .then(resolve, reject)
        .finally(() => finished.abort());
    });
}
