import { closest } from 'fastest-levenshtein';
import { upTo } from '../numerics/sequences.ts';
import { isBlank, placeOf, quoteCell } from './cells.ts';
import type { Cell, Grid, Source } from './cells.ts';
import { InputError } from './errors.ts';
import { shiftDecimal } from './text/numbers.ts';

export interface NumberLimits {
  min?: number;
  max?: number;
  integer?: boolean;
}

/** One label that an options range accepts. Without a `default`, an option left out reads as `undefined`. */
export type OptionSpec = { help: string; /** Folded away in the pane. */ expert?: boolean } & (
  | ({ type: 'number'; default?: number } & NumberLimits)
  | {
      type: 'choice';
      choices: readonly string[];
      /** Plain words that the pane shows for a choice. */
      captions?: Readonly<Record<string, string>>;
      default?: string;
    }
  | { type: 'flag'; default?: boolean }
  | { type: 'text'; default?: string }
);

/** Keyed by label. Declare with `as const satisfies OptionSpecs` to get typed values. */
export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type ValueOf<Spec> = Spec extends { type: 'number' }
  ? number
  : Spec extends { type: 'flag' }
    ? boolean
    : Spec extends { choices: readonly (infer Choice)[] }
      ? Choice
      : string;

export type OptionValues<Specs extends OptionSpecs> = {
  -readonly [Label in keyof Specs]: Specs[Label] extends { default: unknown }
    ? ValueOf<Specs[Label]>
    : ValueOf<Specs[Label]> | undefined;
};

export interface LabelledValue {
  label: string;
  value: Cell;
  /** Where the value stands, for messages. */
  place: string;
}

/** Labels match whatever their case, spacing, hyphens and underscores. */
export function labelKey(label: string): string {
  return label.toLowerCase().replace(/[\s_-]+/g, '');
}

/** The one of `known` that `text` names, or an error that suggests the nearest. */
export function matchLabel<Label extends string>(
  text: string,
  known: readonly Label[],
  place: string,
): Label {
  const keys = known.map(labelKey);
  const index = keys.indexOf(labelKey(text));
  if (index >= 0) return known[index];
  const typed = labelKey(text).slice(0, 100);
  // By edit distance alone, the start of a long label is nearer to any short one.
  const begun = keys.filter((key) => typed.length > 3 && key.startsWith(typed));
  const nearest = known[keys.indexOf(closest(typed, begun.length > 0 ? begun : keys))];
  const all = known.length <= 12 ? ` Expected one of: ${known.join(', ')}.` : '';
  throw new InputError(`${place}: ${quoteCell(text)} is not known. Did you mean "${nearest}"?${all}`);
}

const LABELS_HEADING = /^(?:label|name|key|option|setting|assumption|param(?:eter)?)s?$/;
const VALUES_HEADING = /^(?:values?|val)$/;

/**
 * The rows of a label-and-value range, less its header, blank rows and blank columns. With `anyLabel`, a first
 * label such as "name" is no sign of a header.
 */
export function labelledValues(source: Source, anyLabel = false): LabelledValue[] {
  // A worksheet function may get blanks as zeros, and no label is a number.
  const rows = source.cells
    .map((cells, row) => ({ cells, row }))
    .filter(({ cells }) => cells.some((cell) => !isBlank(cell) && cell !== 0));
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const columns = upTo(width);
  const filled = columns.filter((column) =>
    rows.some(({ cells }) => !isBlank(cells[column]) && cells[column] !== 0),
  );
  if (filled.length > 2) {
    throw new InputError(`${source.label}: found ${filled.length} columns; expected two, label and value.`);
  }
  const [labelColumn, valueColumn = labelColumn + 1] = filled;
  return rows.flatMap(({ cells, row }, index) => {
    const label = cells[labelColumn];
    const value = cells[valueColumn] ?? null;
    if (typeof label !== 'string' || isBlank(label)) {
      throw new InputError(
        `${placeOf(source, row, labelColumn)}: found ${quoteCell(label)}; expected a label.`,
      );
    }
    const heads = !anyLabel && LABELS_HEADING.test(labelKey(label));
    if (index === 0 && (heads || VALUES_HEADING.test(labelKey(String(value))))) return [];
    return [{ label: label.trim(), value, place: placeOf(source, row, valueColumn) }];
  });
}

function describeLimits({ min, max, integer }: NumberLimits): string {
  const kind = integer ? 'a whole number' : 'a number';
  if (min !== undefined && max !== undefined) return `${kind} from ${min} to ${max}`;
  if (min !== undefined) return `${kind} of ${min} or more`;
  return max === undefined ? kind : `${kind} of ${max} or less`;
}

/** Also `4%`, as a spreadsheet saves it, and the minus sign or dash of a table copied from a paper. */
function typedNumber(text: string): number {
  const plain = text.trim().replace(/^[−–]/, '-');
  return /\d ?%$/.test(plain) ? shiftDecimal(Number(plain.slice(0, -1)), -2) : Number(plain);
}

export function numberIn(cell: Cell, place: string, limits: NumberLimits = {}): number {
  const value =
    typeof cell === 'number' ? cell : typeof cell === 'string' && !isBlank(cell) ? typedNumber(cell) : NaN;
  const { min = -Infinity, max = Infinity, integer = false } = limits;
  if (Number.isFinite(value) && value >= min && value <= max && (!integer || Number.isInteger(value)))
    return value;
  throw new InputError(`${place}: found ${quoteCell(cell)}; expected ${describeLimits(limits)}.`);
}

export function flagIn(cell: Cell, place: string): boolean {
  const word = labelKey(String(cell));
  if (['true', 'yes', '1'].includes(word)) return true;
  if (['false', 'no', '0'].includes(word)) return false;
  throw new InputError(`${place}: found ${quoteCell(cell)}; expected TRUE or FALSE.`);
}

export function optionValue(spec: OptionSpec, value: Cell, place: string): Cell {
  if (spec.type === 'number') return numberIn(value, place, spec);
  if (spec.type === 'flag') return flagIn(value, place);
  return spec.type === 'choice' ? matchLabel(String(value), spec.choices, place) : String(value).trim();
}

/** Reads a label-and-value range. An unknown or repeated label is an error; a blank value takes the default. */
export function readOptions<Specs extends OptionSpecs>(
  source: Source | undefined,
  specs: Specs,
): OptionValues<Specs> {
  const labels = Object.keys(specs);
  const values: Record<string, unknown> = Object.fromEntries(
    labels.map((label) => [label, specs[label].default]),
  );
  const seen = new Set<string>();
  for (const { label: typed, value, place } of source ? labelledValues(source) : []) {
    const label = matchLabel(typed, labels, place);
    if (seen.has(label)) throw new InputError(`${place}: "${label}" is given twice.`);
    seen.add(label);
    if (!isBlank(value)) values[label] = optionValue(specs[label], value, `${place}, ${label}`);
  }
  return values as OptionValues<Specs>;
}

/** Options as cells, with a header row; those without a value are left out. */
export function optionsGrid(values: Readonly<Record<string, Cell | undefined>>): Grid {
  const rows = Object.entries(values).flatMap(([label, value]) =>
    value === undefined ? [] : [[label, value]],
  );
  return [['setting', 'value'], ...rows];
}

export function onlyCell(source: Source): Cell {
  if (source.cells.length === 1 && source.cells[0].length === 1) return source.cells[0][0];
  throw new InputError(`${source.label}: found a range; expected one value.`);
}

/** An argument that is one number. */
export function readNumber(source: Source, limits?: NumberLimits): number {
  return numberIn(onlyCell(source), placeOf(source, 0, 0), limits);
}

/** An argument that is one word or phrase. */
export function readText(source: Source): string {
  const cell = onlyCell(source);
  if (isBlank(cell)) throw new InputError(`${placeOf(source, 0, 0)}: found a blank; expected text.`);
  return String(cell).trim();
}
