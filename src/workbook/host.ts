import type { Area } from '../tables/area.ts';
import type { Grid } from '../tables/cells.ts';
import type { NameSpec, WorkbookChange } from './spec.ts';

/** All that the models need of an open workbook. */
export interface WorkbookHost {
  sheetNames(): Promise<string[]>;
  /** Workbook-level names that refer to one range, hidden ones included. */
  names(): Promise<NameSpec[]>;
  /** Each area's values at its full size. Blanks are `null`; errors are their text, such as `#REF!`. */
  read(areas: Area[]): Promise<Grid[]>;
  /** As `read`, but a cell with a formula gives it, with its leading `=`. */
  readFormulas(areas: Area[]): Promise<Grid[]>;
  /** The smallest area that holds every value on the sheet. */
  usedArea(sheet: string): Promise<Area | undefined>;
  /** Makes the whole change, or on failure or abort leaves the workbook as it was and throws. */
  apply(change: WorkbookChange, signal?: AbortSignal): Promise<void>;
}
