import { sumSimple } from 'simple-statistics';
import { isBlank, placeOf, quoteCell } from '../cells.ts';
import type { Cell, Source } from '../cells.ts';
import { InputError } from '../errors.ts';
import { labelKey, numberIn } from '../options.ts';
import { isVoid } from '../trim.ts';
import { placedRows } from './columns.ts';
import type { PlacedCell } from './columns.ts';

/** The live states of one table, and that table's name for messages. */
interface StateNames {
  states: string[];
  label?: string;
}

function findState(cell: Cell, states: string[]): number {
  const text = String(cell).trim();
  return states.includes(text) ? states.indexOf(text) : states.map(labelKey).indexOf(labelKey(text));
}

/** A state by its name or, failing that, by its number from 0. */
export function stateIn(cell: Cell, place: string, { states, label = 'transitions' }: StateNames): number {
  const named = findState(cell, states);
  if (named >= 0) return named;
  if (/^\d+$/.test(String(cell)) && Number(cell) < states.length) return Number(cell);
  throw new InputError(
    `${place}: found ${quoteCell(cell)}, but the live states in ${label} are ${states.map(quoteCell).join(', ')}.`,
  );
}

/** 1 for each state in a list such as `moderate, severe` or `moderate or worse`. */
export function stateListIn(text: string, place: string, names: StateNames): number[] {
  const { states } = names;
  const whole = findState(text, states) >= 0;
  const parts = whole ? [text] : text.split(text.includes(';') ? ';' : ',').filter((part) => !isBlank(part));
  const flags = states.map(() => 0);
  for (const part of parts.length > 0 ? parts : [text]) {
    const onward = findState(part, states) < 0 && /^(.+)\sor worse$/i.exec(part.trim());
    const first = stateIn((onward ? onward[1] : part).trim(), place, names);
    flags.fill(1, first, onward ? states.length : first + 1);
  }
  return flags;
}

/** Care is every state but the first, unless a list says otherwise. */
export function careStatesIn(
  text: string | undefined,
  states: string[],
  place = 'care states',
  label?: string,
): number[] {
  if (text === undefined) return states.map((_, state) => (state > 0 ? 1 : 0));
  return stateListIn(text, place, { states, label });
}

/** The list that `stateListIn` reads back as these flags. */
export function stateList(flags: number[], states: string[]): string {
  const chosen = states.filter((_, state) => flags[state]);
  return chosen.join(chosen.some((name) => name.includes(',')) ? '; ' : ', ');
}

/** Rows of state and value, in any order, or one value for each state in a row or column. Gaps are `undefined`. */
export function cellsByState(
  source: Source,
  states: string[],
  owner = 'transitions',
): (PlacedCell | undefined)[] {
  const { cells, label } = source;
  const flat = cells.length === 1 || cells[0].length === 1 ? cells.flat() : [];
  if (flat.length === states.length && flat.every((cell) => isBlank(cell) || !Number.isNaN(Number(cell)))) {
    const placeAt = (at: number): string =>
      cells.length === 1 ? placeOf(source, 0, at) : placeOf(source, at, 0);
    return flat.map((value, at) => ({ value, place: placeAt(at) }));
  }
  const rows = placedRows(source);
  const named = rows.length > 0 && rows[0].length === 1 && cells[0].length > 1 && cells.length > 1;
  if (rows.length === 0 || (rows[0].length !== 2 && !named)) {
    throw new InputError(
      `${label}: found ${cells.length} by ${cells[0].length} cells; expected rows of state and value, or ${states.length} values, one for each state in ${owner} (${states.join(', ')}).`,
    );
  }
  const found = new Array<PlacedCell | undefined>(states.length).fill(undefined);
  rows.forEach(([name, value = { value: 0, place: name.place }], row) => {
    const headed =
      typeof value.value === 'string' && !isVoid(value.value) && Number.isNaN(Number(value.value));
    if (row === 0 && headed && findState(name.value, states) < 0) return;
    const state = stateIn(name.value, name.place, { states, label: owner });
    if (found[state]) throw new InputError(`${name.place}: ${quoteCell(states[state])} is given twice.`);
    found[state] = value;
  });
  return found;
}

function amountsByState(source: Source, states: string[], owner?: string): number[] {
  const amounts = cellsByState(source, states, owner).map((cell) =>
    !cell || isBlank(cell.value) ? 0 : numberIn(cell.value, cell.place, { min: 0, max: 1e15 }),
  );
  if (amounts.some((amount) => amount > 0)) return amounts;
  throw new InputError(`${source.label}: every amount is 0; expected at least one above 0.`);
}

function isOneCell({ cells }: Source): boolean {
  return cells.length === 1 && cells[0].length === 1;
}

/** Yearly amounts by state. A state left out has none; a lone number serves every state but the first. */
export function readBenefits(source: Source, states: string[], owner?: string): number[] {
  if (!isOneCell(source) || states.length === 1) return amountsByState(source, states, owner);
  const amount = numberIn(source.cells[0][0], placeOf(source, 0, 0), { min: 0 });
  return amountsByState({ ...source, cells: [states.map((_, state) => (state > 0 ? amount : 0))] }, states);
}

/** The chances of each state at the start: the first state, a named one, or a mix scaled to add up to 1. */
export function readStart(source: Source | undefined, states: string[]): number[] {
  if (source && !isOneCell(source)) {
    const shares = amountsByState(source, states);
    const total = sumSimple(shares);
    return shares.map((share) => share / total);
  }
  const chosen = source ? stateIn(source.cells[0][0], placeOf(source, 0, 0), { states }) : 0;
  return states.map((_, state) => (state === chosen ? 1 : 0));
}
