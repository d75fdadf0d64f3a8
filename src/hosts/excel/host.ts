import type { WorkbookHost } from '../../workbook/host.ts';
import { applyChange } from './apply.ts';
import { readFormulas, readNames, readSheetNames, readUsedArea, readValues } from './read.ts';

let lastWrite: Promise<unknown> = Promise.resolve();

/** The open workbook, through Office.js. */
export const excelHost: WorkbookHost = {
  sheetNames: readSheetNames,
  names: readNames,
  read: readValues,
  readFormulas,
  usedArea: readUsedArea,
  apply(change, signal) {
    const written = applyChange(change, signal);
    lastWrite = written.catch(() => undefined);
    return written;
  },
};

/** Runs a job that reads the workbook, again if need be, until no write overlaps it: it could find half a model. */
export async function betweenWrites<Result>(job: () => Promise<Result>): Promise<Result> {
  const before = lastWrite;
  const result = before.then(job);
  await result.catch(() => undefined);
  return lastWrite === before ? result : betweenWrites(job);
}
