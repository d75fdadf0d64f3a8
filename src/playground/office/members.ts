// How the stand-in describes Excel's objects. `since` is the ExcelApi version that brought a member.
import type { Happening, Spreadsheet } from '../spreadsheet.ts';

/** What one `context.sync()` works on. */
export interface Batch {
  book: Spreadsheet;
  /** Whether the run's batches make one step of Undo. */
  mergesUndo: boolean;
  /** Each error as the user's language writes it, where that is not as English does. */
  errorTexts: Map<unknown, string>;
  suspendCalculation(): void;
  /** Notes a change that formulas may depend on. */
  edited(): void;
  /** Brings results up to date before they are read, unless calculation is suspended. */
  settle(): Promise<void>;
}

// Arguments arrive as the caller gave them, and each member checks its own.
type Run<Target> = (target: Target, batch: Batch, ...args: never[]) => unknown;

export type Member<Target> = { since: string } & (
  | { kind: 'property'; get?: Run<Target>; set?: Run<Target> }
  /** A `child` is reached as a property, and a `finder` by a call. Either gives `null` for a null object. */
  | { kind: 'child' | 'finder'; type: () => ObjectType<never>; run: Run<Target> }
  /** A `query` gives a `ClientResult`. */
  | { kind: 'action' | 'query'; run: Run<Target> }
  | { kind: 'event'; happening: Happening }
);

export interface ObjectType<Target> {
  name: string;
  members: Record<string, Member<Target> | undefined>;
  /** Throws if the object is no longer in the workbook. */
  check?: Run<Target>;
  items?: { type: () => ObjectType<never>; list: (target: Target, batch: Batch) => unknown[] };
}

export function property<Target>(since: string, get?: Run<Target>, set?: Run<Target>): Member<Target> {
  return { kind: 'property', since, get, set };
}

/** A property that the add-in sets and never reads. */
export function setter<Target>(since: string, set: Run<Target>): Member<Target> {
  return { kind: 'property', since, set };
}

export function child<Target>(
  since: string,
  type: () => ObjectType<never>,
  run: Run<Target> = (target) => target,
): Member<Target> {
  return { kind: 'child', since, type, run };
}

export function finder<Target>(
  since: string,
  type: () => ObjectType<never>,
  run: Run<Target>,
): Member<Target> {
  return { kind: 'finder', since, type, run };
}

export function action<Target>(since: string, run: Run<Target>): Member<Target> {
  return { kind: 'action', since, run };
}

export function query<Target>(since: string, run: Run<Target>): Member<Target> {
  return { kind: 'query', since, run };
}

export function event<Target>(since: string, happening: Happening): Member<Target> {
  return { kind: 'event', since, happening };
}
