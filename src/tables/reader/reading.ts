import { isBlank } from '../cells.ts';
import type { Source } from '../cells.ts';
import { AmbiguousTableError, choicesOf, InputError } from '../errors.ts';
import { labelKey, labelledValues, matchLabel } from '../options.ts';
import type { Control, TableKind } from '../types.ts';
import { capitalised, listSome } from '../wording.ts';

/** The corrections with a fixed label. docs/reading-tables.md says what each does. */
const LABELS = [
  'unit',
  'sex',
  'year',
  'group',
  'ages',
  'states',
  'able',
  'nested',
  'measure',
  'figures',
  'age labels',
  'last age',
  'layout',
  'decimal',
  'missing',
  'male',
  'female',
] as const;
const FIXED_KEYS = new Set(LABELS.map(labelKey));

type CorrectionLabel = (typeof LABELS)[number];

export const ROW_ROLES = ['ignore', 'male', 'female', 'both'] as const;

interface Correction {
  label: string;
  value: string;
}

const POSITION = /^(row|column)s? ?(\d+)(?: ?[-–:] ?(\d+))?$/i;
const MOST_NOTES = 30;

/** One reading of a table: the user's corrections going in, and what was understood coming out. */
export class Reading {
  readonly source: Source;
  readonly kind: TableKind;
  readonly settings = new Map<string, Control>();
  readonly columns = new Map<string, Control>();
  /** The table is in the tidy form that this package writes, so that nothing in it needs a guess. */
  tidy = false;
  private readonly noted = new Set<string>();
  private readonly corrections = new Map<string, Correction>();
  private readonly positions: { axis: string; first: number; last: number; value: string }[] = [];

  constructor(source: Source, kind: TableKind) {
    this.source = source;
    this.kind = kind;
  }

  loadCorrections(): void {
    if (!this.source.corrections?.length) return;
    const options = { label: `${this.source.label} options`, cells: this.source.corrections };
    for (const { label, value } of labelledValues(options, true)) {
      if (isBlank(value) || (value === 0 && !/male$|^able$/i.test(label))) continue;
      const [, axis, first, last = first] = POSITION.exec(label) ?? [];
      const text = String(value).trim();
      if (axis)
        this.positions.unshift({
          axis: axis.toLowerCase(),
          first: Number(first),
          last: Number(last),
          value: text,
        });
      else this.corrections.set(labelKey(label), { label, value: text });
    }
    const { cells } = this.source;
    for (const { axis, first } of this.positions) {
      const exists = axis === 'row' ? first <= cells.length : cells.some((row) => first <= row.length);
      if (first < 1 || !exists)
        throw new InputError(`${this.option(`${axis} ${first}`)}: the range has no such ${axis}.`);
    }
  }

  get notes(): string[] {
    return [...this.noted];
  }

  note(text: string): void {
    if (this.noted.size < MOST_NOTES) this.noted.add(text);
    else this.noted.add('Further notes are left out.');
  }

  /** Takes back the notes that start so, when a first reading is replaced. */
  forget(start: string): void {
    for (const note of this.noted) if (note.startsWith(start)) this.noted.delete(note);
  }

  /** Names a correction in a message. */
  option(label: string): string {
    return `${this.source.label}, option "${label}"`;
  }

  given(label: CorrectionLabel): string | undefined {
    return this.corrections.get(labelKey(label))?.value;
  }

  /** The correction whose label is one of the table's own headings. */
  givenFor(heading: string): string | undefined {
    const key = labelKey(heading);
    return FIXED_KEYS.has(key) ? undefined : this.corrections.get(key)?.value;
  }

  /** Hands over a correction whose label is also a heading, such as "measure", if it picks one of `values`. */
  claim(heading: string, values: string[]): string | undefined {
    const key = labelKey(heading);
    const value = this.corrections.get(key)?.value;
    if (!FIXED_KEYS.has(key)) return value;
    if (
      ['sex', 'year', 'group'].includes(key) ||
      !values.some((one) => labelKey(one) === labelKey(value ?? ''))
    )
      return undefined;
    this.corrections.delete(key);
    return value;
  }

  /** The correction for a row or column of the range, counted from 0. */
  givenAt(axis: 'row' | 'column', index: number): string | undefined {
    if (this.positions.length === 0) return undefined;
    return this.positions.find((one) => one.axis === axis && one.first <= index + 1 && index < one.last)
      ?.value;
  }

  /** Whether the corrections give any row, or any column, a role that only a column of a table can have. */
  assignsColumnRoles(axis: 'row' | 'column'): boolean {
    return this.positions.some(
      (one) => one.axis === axis && !ROW_ROLES.some((role) => role === labelKey(one.value)),
    );
  }

  chosen<Value extends string>(label: CorrectionLabel, choices: readonly Value[]): Value | undefined {
    const value = this.given(label);
    return value === undefined ? undefined : matchLabel(value, choices, this.option(label));
  }

  /** Refuses a label that is neither a correction nor one of `headings`. */
  checkLabels(headings: string[]): void {
    for (const { label } of this.corrections.values()) {
      matchLabel(label, [...LABELS, ...headings], `${this.source.label} options`);
    }
  }

  /** Shows a setting in the preview. */
  offer(label: string, value: string, choices: readonly string[]): void {
    const caption = capitalised(label);
    this.settings.set(label, {
      label,
      caption,
      value,
      choices: [...new Set(value === '' ? choices : [...choices, value])],
    });
  }

  /** The error that puts a question to the user. */
  ask(question: string, label: string, choices: readonly string[]): AmbiguousTableError {
    if (!POSITION.test(label)) this.offer(label, '', choices);
    return new AmbiguousTableError(question, choicesOf(label, choices));
  }
}

/** `"a", "b" and 3 more`. */
export function listed(items: Iterable<string>, most = 6): string {
  return listSome(
    [...new Set(items)].map((item) => `"${item}"`),
    most,
  );
}
