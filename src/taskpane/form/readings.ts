import { useEffect, useState } from 'react';
import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { previewTable } from '../../tables/preview.ts';
import type { Preview } from '../../tables/preview.ts';
import type { WorkbookHost } from '../../workbook/host.ts';
import type { ModelKind, TableSlot } from '../../workbook/model.ts';
import { readChoice } from '../../workbook/store/inputs.ts';
import type { TableChoice } from '../../workbook/store/types.ts';
import { usePane } from '../state/context.ts';
import type { Form } from '../state/drafts.ts';
import { messageOf } from '../state/messages.ts';
import { kindOf } from '../state/steps.ts';

/** A chosen table as it stands in the workbook, and what was understood of it. */
export interface Reading {
  source?: Source;
  preview?: Preview;
  problem?: Preview['problem'];
}

export type Readings = Record<string, Reading | undefined>;

async function read(
  host: WorkbookHost,
  slot: TableSlot,
  choice: TableChoice,
  model?: string,
): Promise<Reading> {
  try {
    const source = await readChoice(host, slot, choice, model);
    const preview = slot.kind && choice.from !== 'model' ? previewTable(source, slot.kind) : undefined;
    return { source, preview, problem: preview?.problem };
  } catch (error) {
    return { problem: { message: messageOf(error), choices: [] } };
  }
}

/** Reads a form's tables, and again whenever they or the workbook change. */
export function useReadings({ kind, tables, stored }: Form): Readings {
  const { store, revision } = usePane();
  const [readings, setReadings] = useState<Readings>({});
  // As text, so that an equal request is the same request.
  const request = JSON.stringify({ kind: kind.kind, tables, model: stored?.model });
  useEffect(() => {
    const asked = JSON.parse(request) as { kind: string; tables: Form['tables']; model?: string };
    let current = true;
    const entries = (kindOf(asked)?.tables ?? []).map(async (slot) => {
      const choice = asked.tables[slot.key];
      // A model's output has no preview, and an optional one, such as its draws, can be large.
      if (choice?.from === 'model' && slot.optional) return [slot.key, undefined] as const;
      return [slot.key, choice && (await read(store.host, slot, choice, asked.model))] as const;
    });
    void Promise.all(entries).then((found) => current && setReadings(Object.fromEntries(found)));
    return () => {
      current = false;
    };
  }, [store, request, revision]);
  return readings;
}

/** Why a kind does not suit the tables. Tables that are missing or unreadable have their own messages. */
export function objectionOf(kind: ModelKind, readings: Readings): string | undefined {
  const lacking = kind.tables.some(({ key, optional }) => !optional && !readings[key]?.source);
  if (lacking) return undefined;
  try {
    return kind.unsuited?.(Object.fromEntries(kind.tables.map(({ key }) => [key, readings[key]?.source])));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
