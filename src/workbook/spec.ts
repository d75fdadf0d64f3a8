import type { Area } from '../tables/area.ts';
import type { Cell } from '../tables/cells.ts';
import type { StyleName } from './styles.ts';

/** How results are written: with the add-in's functions, with Excel's own alone, or as values. */
export type FormulaStyle = 'addin' | 'native' | 'values';

export interface CellSpec {
  /** The constant, or the formula's cached result. A string is always text, whatever it looks like. */
  value: Cell;
  /** In English syntax, without the leading `=`. Add-in functions are written `LTC.NAME(…)`. */
  formula?: string;
  /** The size of the result, on a formula that spills. */
  spill?: { rows: number; columns: number };
  /** Filled by another cell's spill: a live sheet gets its look only, a file its cached value too. */
  spilled?: true;
  style: StyleName;
  /** An Excel number format. */
  format?: string;
}

/** Sparse: a hole or `undefined` is a cell left alone. */
export type CellRows = ((CellSpec | undefined)[] | undefined)[];

export interface SeriesSpec {
  name: string;
  x: Area;
  y: Area;
  /** An index into `CHART_COLOURS`. */
  colour: number;
  /** On line and scatter charts; `line` when left out. */
  look?: 'line' | 'dashed' | 'markers';
}

export interface ChartLook {
  /** `scatter` has a numeric x axis and suits ages and years. `bar` is horizontal. */
  type: 'scatter' | 'line' | 'column' | 'bar' | 'area';
  stacked?: boolean;
  title: string;
  /** On a bar chart too, x is the category axis and y the value axis. */
  xTitle: string;
  yTitle: string;
  yFormat?: string;
  /** The ends of a scatter chart's x axis. */
  xRange?: [number, number];
}

export interface ChartSpec extends ChartLook {
  series: SeriesSpec[];
  /** The cells that the chart covers. */
  at: Omit<Area, 'sheet'>;
}

export interface SheetSpec {
  name: string;
  rows: CellRows;
  /** In characters, from column A. */
  columnWidths: number[];
  /** In points, by row, where the default is too low. */
  rowHeights: Record<number, number>;
  freeze: { rows: number; columns: number };
  charts: ChartSpec[];
}

export interface NameSpec {
  name: string;
  area: Area;
  hidden?: boolean;
}

/** A workbook as plain data, ready for any host. */
export interface WorkbookSpec {
  sheets: SheetSpec[];
  names: NameSpec[];
}

/** Cells to set on a sheet that exists, leaving the rest of it alone. */
export interface Patch {
  sheet: string;
  row: number;
  column: number;
  rows: CellRows;
}

/** One all-or-nothing edit. A sheet of `sheets` that exists is cleared and rewritten; a name is re-pointed. */
export interface WorkbookChange extends WorkbookSpec {
  patches: Patch[];
  removeNames: string[];
  /** Deleted last, once everything else has been written. */
  removeSheets?: string[];
  /** The sheet to show afterwards. */
  activate?: string;
}
