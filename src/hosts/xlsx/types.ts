// A user's own workbook holds more than Sojourn's sheets do. These carry it from opening a file to saving one.
import type { CellStyle, MergeRange, NamedRange } from 'hucre';
import type { CellSpec, SheetSpec, WorkbookSpec } from '../../workbook/spec.ts';

export interface FileCell extends CellSpec {
  /** A look that is none of Sojourn's styles, without its number format. Equal looks are one object. */
  own?: CellStyle;
}

export interface FileSheet extends SheetSpec {
  rows: ((FileCell | undefined)[] | undefined)[];
  gridlines?: boolean;
  hidden?: boolean;
  merges?: MergeRange[];
  hiddenRows?: number[];
  hiddenColumns?: number[];
}

export interface FileWorkbook extends WorkbookSpec {
  sheets: FileSheet[];
  /** Names of constants and formulas, and names that belong to one sheet. */
  otherNames?: NamedRange[];
}
