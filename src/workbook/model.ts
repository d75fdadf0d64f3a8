import type { Progress } from '../numerics/progress.ts';
import type { Cell, Grid, Source } from '../tables/cells.ts';
import type { OptionSpecs } from '../tables/options.ts';
import type { TableKind } from '../tables/types.ts';
import type { Book } from './layout/book.ts';
import type { ChartLook, SeriesSpec } from './spec.ts';

/** A table that a model asks for. */
export interface TableSlot {
  /** Letters and digits. Also the key of the block that holds the table's tidy copy. */
  key: string;
  label: string;
  help: string;
  /** Lets the pane preview how the table was understood, and take corrections. */
  kind?: TableKind;
  optional?: boolean;
  /** Folded away in the pane. */
  expert?: boolean;
  /** The output of another model that can stand here, linked live instead of copied. */
  linksTo?: string;
}

export type Tables = Record<string, Source | undefined>;

export interface SolveRequest {
  /** By slot key. */
  tables: Tables;
  /** Label and value rows for the kind's `settings`. */
  settings: Source;
  /** When a model is run again, every block as it stands in its sheets: bounds, fixed parameters. */
  previous?: Tables;
}

export interface ReportChart extends ChartLook {
  series: (Pick<SeriesSpec, 'name' | 'colour' | 'look'> & { x: (number | string)[]; y: number[] })[];
}

/** What the pane shows after a run, and what the Log keeps. */
export interface Report {
  /** A few plain sentences. */
  verdict: string[];
  figures: { label: string; value: Cell; format?: string }[];
  warnings: string[];
  charts: ReportChart[];
  basis?: string;
  seed?: number;
  /** The objective reached, as text: `male 0.00457; female 0.0142`. */
  error?: string;
}

export interface Solution {
  /**
   * The model's whole state, by key: tidy inputs, `settings`, and whatever an optimiser or a simulation found.
   * Each has a header row and no blank in its first column.
   */
  blocks: Record<string, Grid>;
  report: Report;
  /** Fields that the command line's `--json` prints before the report. */
  json?: Record<string, unknown>;
}

export interface ModelExample {
  title: string;
  /** Whose figures these are, or that they are made up. */
  credit: string;
  /** By slot key. */
  tables: Record<string, Grid>;
  settings?: Record<string, Cell>;
}

/** One job that the pane and the command line can do. Both build their forms and flags from this. */
export interface ModelKind {
  /** Permanent: saved workbooks carry it. */
  kind: string;
  step: 'fit' | 'project' | 'cost' | 'forecast';
  title: string;
  summary: string;
  /** Starts the names of its models, and so of their sheets and defined names: up to 10 letters. */
  stem: string;
  tables: TableSlot[];
  settings: OptionSpecs;
  examples: ModelExample[];
  /** Why these tables do not suit this kind, or `undefined` when they do. Must be quick. */
  unsuited?(tables: Tables): string | undefined;
  /** Checks the input and does the long work. Throws `InputError` before anything is written. */
  solve(request: SolveRequest, progress: Progress): Solution;
  /** Describes the sheets from the blocks alone, placing every one, so that any style can be had without solving. */
  layout(book: Book, blocks: Tables): void;
}

/** What a form needs of a kind: all but its code and its examples' tables. */
export type KindForm = Pick<ModelKind, 'kind' | 'step' | 'title' | 'summary' | 'tables' | 'settings'> & {
  examples: Pick<ModelExample, 'title'>[];
};
