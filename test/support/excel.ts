import { catalogue } from '../../src/functions/catalogue.ts';
import { registerFunctions } from '../../src/hosts/excel/functions.ts';
import { betweenWrites, excelHost } from '../../src/hosts/excel/host.ts';
import { functionMetadata } from '../../src/hosts/excel/metadata.ts';
import { CustomFunctionRuntime } from '../../src/playground/office/custom-functions.ts';
import { officeGlobals } from '../../src/playground/office/index.ts';
import { spilledWorking } from '../../src/workbook/explain/spilled.ts';
import { MemorySpreadsheet } from './memory-spreadsheet.ts';

/**
 * Makes `Office`, `Excel` and `CustomFunctions` the strict stand-in over a new workbook with one sheet, Sheet1.
 * Set `book.editing`, `book.protected` or `book.sheet(name).protected` to act as the user. `onSync` runs before
 * each batch and `onCall` before each of its calls; a throw fails the batch there.
 * `book.answered` waits for a function that gave a promise. `created` gathers the files given to `Excel.createWorkbook`.
 */
export function openExcel({ functions = catalogue, ...options } = {}) {
  const runtime = new CustomFunctionRuntime(functionMetadata(functions));
  const book = new MemorySpreadsheet(runtime);
  const created = [];
  const createWorkbook = (file) => created.push(file);
  Object.assign(globalThis, officeGlobals({ book, functions: runtime, createWorkbook, ...options }));
  registerFunctions(functions, (cell) => betweenWrites(() => spilledWorking(excelHost, cell)));
  return { book, created };
}
