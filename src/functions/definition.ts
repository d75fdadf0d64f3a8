import type { Area } from '../tables/area.ts';
import type { Cell, Grid, Source } from '../tables/cells.ts';
import type { OptionSpecs } from '../tables/options.ts';

export interface Argument {
  name: string;
  help: string;
  optional?: boolean;
  /** Only the last argument may repeat. */
  repeating?: boolean;
  /** The labels accepted, when the argument is a label-and-value range. */
  options?: OptionSpecs;
}

/** A worksheet function, declared once for Excel, the playground, the command line and the manual. */
export interface WorksheetFunction {
  /** Without the namespace. Permanent once released, as are the arguments' order and the result's headers. */
  name: string;
  /** One sentence. */
  help: string;
  args: Argument[];
  /** What comes back, in a sentence. */
  result: string;
  /** Small made-up arguments that work. */
  example: (Cell | Grid)[];
  /** Gets one source an argument, or `undefined` for an optional one left out. Throws `InputError`. */
  run(...args: (Source | undefined)[]): Grid;
  /** The cell whose working is the result, in place of `run`'s, where a workbook can be read. */
  explains?(first: Source): AskedCell | undefined;
}

/** A cell of a workbook, with the value that a function was passed for it. */
export interface AskedCell {
  area: Area;
  value: Cell;
}

export type Explainer = (cell: AskedCell) => Promise<Grid>;

export interface FunctionGroup {
  title: string;
  functions: WorksheetFunction[];
}

export const NAMESPACE = 'LTC';
