import { proxy, releaseProxy, wrap } from 'comlink';
import type { Remote } from 'comlink';
import { InputError } from '../../tables/errors.ts';
import type { WorkbookHost } from '../../workbook/host.ts';
import type { JobRunner } from '../state/store.ts';
import type { Jobs } from './jobs.ts';
import type { Connect } from './worker.ts';

const LOST = 'The calculation could not be loaded, or ran out of memory. Reload the pane, then try again.';

// Comlink hangs up when a proxy is collected as garbage, so each is held for as long as it is needed.
function startWorker(): { worker: Worker; connect: Remote<Connect> } {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  return { worker, connect: wrap<Connect>(worker) };
}

/** Runs jobs in a worker, since Excel restarts an add-in whose page is unresponsive for five seconds. */
export function workerRunner(host: WorkbookHost): JobRunner {
  let started: ReturnType<typeof startWorker> | undefined;
  return (job, progress, signal) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const { worker, connect } = (started ??= startWorker());
      const finished = new AbortController();
      // A solver cannot be interrupted, so its worker is ended and the next job starts another.
      const stop = (reason: unknown): void => {
        finished.abort();
        worker.terminate();
        started = undefined;
        reject(reason);
      };
      signal.addEventListener('abort', () => stop(signal.reason), { signal: finished.signal });
      worker.addEventListener('error', () => stop(new InputError(LOST)), { signal: finished.signal });
      connect(proxy({ ...host }), proxy(progress))
        .then((jobs) => job(jobs).finally(() => (jobs as Remote<Jobs>)[releaseProxy]()))
        .then(resolve, reject)
        .finally(() => finished.abort());
    });
}
