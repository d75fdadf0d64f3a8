import type { WorkbookHost } from '../../workbook/host.ts';
import { applyChange } from './apply.ts';
import { readFormulas, readNames, readSheetNames, readUsedArea, readValues } from './read.ts';

/** The open workbook, through Office.js. */
export const excelHost: WorkbookHost = {
  sheetNames: readSheetNames,
  names: readNames,
  read: readValues,
  readFormulas,
  usedArea: readUsedArea,
  apply: applyChange,
};
