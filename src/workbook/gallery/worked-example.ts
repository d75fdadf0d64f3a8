import type { Cell, Grid } from '../../tables/cells.ts';
import type { ModelExample } from '../model.ts';

/** One of a model's tables as it stands in the workbook. */
export interface Result {
  /** A formula for the sum of a column over the rows that match: one cell, where just one row does. */
  pick(column: string, where: Record<string, Cell>): string;
}

export interface Workshop {
  /** Puts the example's tables on a sheet and runs the model. `links` gives a model for a slot. Returns its name. */
  run(kind: string, example: ModelExample, links?: Record<string, string>): Promise<string>;
  /** A model's output, by its key. */
  output(model: string, key: string): Promise<Result>;
  /** Any other table of a model, by its sheet's key and its heading. */
  table(model: string, sheet: string, heading: string): Promise<Result>;
  /** Puts a range that a formula needs beside the comparison, and gives its address, less the header. */
  place(heading: string, cells: Grid): string;
}

export interface ComparedFigure {
  label: string;
  /** Left out where the paper prints none. */
  printed?: number;
  formula: string;
  /** Where the figure should be reproduced: how near. */
  tolerance?: number;
}

export interface Comparison {
  heading: string;
  format: string;
  /** What the reference column holds, when it is not the paper's print. */
  reference?: string;
  figures: ComparedFigure[];
  /** Why the two differ. */
  explanation: string[];
}

export interface WorkedExample {
  /** Letters and digits: it starts the name of the comparison's sheet. */
  key: string;
  title: string;
  /** Authors and title. */
  paper: string;
  summary: string;
  build(workshop: Workshop): Promise<Comparison[]>;
}
