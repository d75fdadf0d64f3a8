import type { Area } from '../../tables/area.ts';
import type { Cell, Grid, Source } from '../../tables/cells.ts';
import type { FormulaStyle, WorkbookChange } from '../spec.ts';

/** Where a model's table comes from. */
export type TableChoice =
  /** A range of the workbook, with the user's corrections to how it is read. */
  | { from: 'range'; area: Area; corrections?: Grid }
  /** Another model's output, linked live. */
  | { from: 'model'; model: string }
  /** A table from outside the workbook. `name` is for the Log. */
  | { from: 'file'; name: string; source: Source }
  /** The copy on the model's own sheets: all there is when the table came from a file or its range is gone. */
  | { from: 'copy' };

export interface RunRequest {
  kind: string;
  /** The model to run again in place. Left out, a new one is added. */
  model?: string;
  /** By slot key. */
  tables: Record<string, TableChoice | undefined>;
  /** By label. One left out takes its default. */
  settings: Record<string, Cell>;
  /** Left out: the model's own style, or `addin` for a new one. */
  style?: FormulaStyle;
}

/** A model found in a workbook. As it stands, it is also the request that runs it again. */
export interface StoredModel extends RunRequest {
  model: string;
  style: FormulaStyle;
  /** Set on a plain-formula or values copy that stands beside its original. */
  copyOf?: string;
  /** What it offers to slots' `linksTo`. */
  outputs: string[];
  sheets: string[];
  /** Inputs or assumptions differ from those of the last run. */
  stale: boolean;
  checksPass: boolean;
  /** Why it cannot be run or shared: a later format, a deleted sheet. */
  problem?: string;
}

/** A change that is ready for `host.apply`. */
export interface Plan {
  change: WorkbookChange;
  /** Cells of the user's own that the change would replace, in words. Ask before applying it if there are any. */
  overwrites: string[];
}

export interface RunPlan extends Plan {
  model: string;
  /** Models linked to this one that hold values or whose size no longer matches: offer to run them again. */
  outdated: string[];
}

export interface ExplainedCell {
  label: string;
  value: Cell;
  /** Where to jump to. Working that the workbook does not hold has none. */
  area?: Area;
}

export interface ExplainedStep extends ExplainedCell {
  /** With labels in place of addresses. */
  formula: string;
  /** The same with the numbers put in. */
  working: string;
}

export interface Explanation extends ExplainedCell {
  /** What the cell is, when it has no working: an input, a fitted value, a blank. */
  note?: string;
  /** In the order of calculation; the last is the cell itself. */
  steps: ExplainedStep[];
  inputs: ExplainedCell[];
}
