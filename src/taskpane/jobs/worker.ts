import { expose, proxy } from 'comlink';
import type { Progress } from '../../numerics/progress.ts';
import type { WorkbookHost } from '../../workbook/host.ts';
import { jobsOn } from './jobs.ts';
import type { Jobs } from './jobs.ts';

const REPORT_EVERY_MS = 100;

function connect(host: WorkbookHost, progress: Progress): Jobs {
  let last = -Infinity;
  return proxy(
    jobsOn(host, (done, activity) => {
      if (done < 1 && performance.now() - last < REPORT_EVERY_MS) return;
      last = performance.now();
      progress(done, activity);
    }),
  );
}

export type Connect = typeof connect;

expose(connect);
