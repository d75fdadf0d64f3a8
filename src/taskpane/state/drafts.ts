import { isBlank } from '../../tables/cells.ts';
import type { Cell } from '../../tables/cells.ts';
import type { OptionSpec } from '../../tables/options.ts';
import type { KindForm, TableSlot } from '../../workbook/model.ts';
import { linkCandidates, linkOf, withDefaultLinks } from '../../workbook/store/default-links.ts';
import type { RunRequest, StoredModel, TableChoice } from '../../workbook/store/types.ts';

type RangeChoice = TableChoice & { from: 'range' };

/** What the user has entered in a step's form. All else comes from the workbook, so edits there show here. */
export interface Draft {
  kind?: string;
  /** The model to update. `null` asks for a new one; left out, it is the latest of the kind. */
  model?: string | null;
  /** `null` is a table that the user has declined. */
  tables: Record<string, TableChoice | null | undefined>;
  /** Ranges set aside in favour of a link, ready to be taken up again. */
  spare: Record<string, RangeChoice | undefined>;
  /** Text is as typed. */
  settings: Record<string, Cell>;
}

export const EMPTY_DRAFT: Draft = { tables: {}, spare: {}, settings: {} };

/** A draft with its gaps filled from the workbook. */
export interface Form extends Pick<RunRequest, 'tables' | 'settings'> {
  kind: KindForm;
  stored?: StoredModel;
  /** It differs from the stored model. */
  edited: boolean;
}

export function formOf(draft: Draft, kinds: KindForm[], models: StoredModel[]): Form {
  const usable = models.filter(
    ({ kind, problem, copyOf }) => !problem && !copyOf && kinds.some((candidate) => candidate.kind === kind),
  );
  const stored =
    draft.model === null
      ? undefined
      : (usable.find(({ model }) => model === draft.model) ??
        usable.findLast(({ kind }) => kind === (draft.kind ?? kind)));
  const kind = kinds.find((candidate) => candidate.kind === (stored ?? draft).kind) ?? kinds[0];
  const given = { ...stored?.tables, ...draft.tables };
  return {
    kind,
    stored,
    // A model that has been run keeps the tables that it had: a later model does not join it unasked.
    tables: withDefaultLinks(kind, given, stored ? [] : models),
    settings: { ...stored?.settings, ...draft.settings },
    edited: Object.keys({ ...draft.tables, ...draft.settings }).length > 0,
  };
}

/** The tables to set for a new choice in one slot. Those that went with its old model, such as draws, move too. */
export function chooseTable(
  { kind, tables }: Form,
  slot: TableSlot,
  choice: TableChoice | undefined,
  models: StoredModel[],
): Draft['tables'] {
  const chosen: Draft['tables'] = { [slot.key]: choice ?? null };
  const [before, after] = [linkOf(tables[slot.key]), linkOf(choice)];
  if (slot.optional || before === after) return chosen;
  for (const other of kind.tables.filter(({ optional, linksTo }) => optional && linksTo)) {
    const standing = tables[other.key];
    const moves = standing ? before !== undefined && linkOf(standing) === before : !other.expert;
    const offered = linkCandidates(other, models).some(({ model }) => model === after);
    if (moves) chosen[other.key] = offered ? choice : null;
  }
  return chosen;
}

/** The draft for another kind, which takes over the ranges that mean the same to it. */
export function switchKind(form: Form, kind: KindForm, models: StoredModel[]): Draft {
  if (!form.edited && models.some((model) => model.kind === kind.kind))
    return { ...EMPTY_DRAFT, kind: kind.kind };
  const carried = kind.tables.flatMap((slot) => {
    const same = form.kind.tables.find(({ key, kind: table }) => key === slot.key && table === slot.kind);
    const choice = same && form.tables[same.key];
    return choice?.from === 'range' ? [[slot.key, choice]] : [];
  });
  return { ...EMPTY_DRAFT, kind: kind.kind, model: null, tables: Object.fromEntries(carried) };
}

/** The draft for an example just inserted. Tables that follow a model go on following it. */
export function exampleDraft(form: Form, example: RunRequest): Draft {
  const draft: Draft = { kind: example.kind, model: null, tables: {}, spare: {}, settings: example.settings };
  for (const [key, choice] of Object.entries(example.tables)) {
    if (choice?.from !== 'range') continue;
    const standing = form.tables[key];
    // A fit's example is its data: there would be nothing left of it.
    const follows = standing?.from === 'model' && form.kind.step !== 'fit';
    draft.tables[key] = follows ? standing : choice;
    draft.spare[key] = choice;
  }
  return draft;
}

export function missingTable({ kind, tables }: Form): TableSlot | undefined {
  return kind.tables.find(({ key, optional }) => !optional && !tables[key]);
}

/** How many of the tables and settings that are folded away are not at their defaults. */
export function expertEntries({ kind, tables, settings }: Form): number {
  const isSet = ([label, spec]: [string, OptionSpec]): boolean =>
    spec.expert === true && !isBlank(settings[label]) && String(settings[label]) !== String(spec.default);
  return (
    kind.tables.filter(({ key, expert }) => expert && tables[key]).length +
    Object.entries(kind.settings).filter(isSet).length
  );
}
