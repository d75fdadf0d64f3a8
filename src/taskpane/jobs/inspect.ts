import { InputError } from '../../tables/errors.ts';
import { previewTable } from '../../tables/preview.ts';
import type { Preview } from '../../tables/preview.ts';
import type { WorkbookHost } from '../../workbook/host.ts';
import type { ModelKind, Tables } from '../../workbook/model.ts';
import { findKind, modelKinds } from '../../workbook/models/index.ts';
import { readChoice } from '../../workbook/store/index.ts';
import type { RunRequest } from '../../workbook/store/types.ts';
import { messageOf } from '../state/messages.ts';
import { tableSummary, withAgeLabels } from './summary.ts';

const ROWS_SHOWN = 60;

/** What was understood of a chosen table. Its `grid` is only the start of it. */
export interface Reading extends Preview {
  summary?: string;
  rowsLeftOut: number;
}

/** By slot key. */
export type Readings = Record<string, Reading | undefined>;

export interface Inspection {
  readings: Readings;
  /** Why the tables do not suit the kind, and the kinds of the same step that they do suit. */
  unsuited?: { objection: string; others: string[] };
}

function readingOf({ grid, ...preview }: Preview): Reading {
  const rowsLeftOut = Math.max(0, (grid?.length ?? 0) - 1 - ROWS_SHOWN);
  return {
    ...preview,
    grid: grid && withAgeLabels(grid.slice(0, ROWS_SHOWN + 1)),
    summary: grid && tableSummary(grid),
    rowsLeftOut,
  };
}

const hasTables = (kind: ModelKind, tables: Tables): boolean =>
  kind.tables.every(({ key, optional }) => optional || tables[key]);

/** Tables that cannot be read have their own messages. */
function objectionOf(kind: ModelKind, tables: Tables): string | undefined {
  try {
    return kind.unsuited?.(Object.fromEntries(kind.tables.map(({ key }) => [key, tables[key]])));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Reads a form's tables as a run would. */
export async function inspectTables(
  host: WorkbookHost,
  request: Omit<RunRequest, 'settings'>,
): Promise<Inspection> {
  const kind = findKind(request.kind);
  const readings: Readings = {};
  const tables: Tables = {};
  for (const slot of kind.tables) {
    const choice = request.tables[slot.key];
    // A model's output needs no preview, and an optional one, such as its draws, can be large.
    if (!choice || (choice.from === 'model' && (slot.optional || !kind.unsuited))) continue;
    try {
      const source = (tables[slot.key] = await readChoice(host, slot, choice, request.model));
      if (slot.kind && choice.from !== 'model')
        readings[slot.key] = readingOf(previewTable(source, slot.kind));
    } catch (error) {
      const problem = { message: messageOf(error), choices: [] };
      readings[slot.key] = readingOf({ problem, notes: [], settings: [], columns: [] });
    }
  }
  const objection = hasTables(kind, tables) ? objectionOf(kind, tables) : undefined;
  if (objection === undefined) return { readings };
  const others = modelKinds.filter(
    (other) => other.step === kind.step && hasTables(other, tables) && !objectionOf(other, tables),
  );
  return { readings, unsuited: { objection, others: others.map((other) => other.kind) } };
}
