// What Excel refuses.
import { columnNumber, SHEET_COLUMNS, SHEET_ROWS } from '../../tables/area.ts';
import { LONGEST_FORMULA } from '../../tables/cells.ts';
import type { Sheet } from '../spreadsheet.ts';
import { invalid, refuse } from './errors.ts';

export function versionAtMost(version: string, highest: string): boolean {
  const [[major, minor = 0], [topMajor, topMinor]] = [version, highest].map((text) =>
    text.split('.').map(Number),
  );
  return major < topMajor || (major === topMajor && minor <= topMinor);
}

export function text(value: unknown): string {
  return typeof value === 'string' ? value : invalid(`Found ${String(value)}; expected text.`);
}

export function flag(value: unknown): boolean {
  return typeof value === 'boolean' ? value : invalid(`Found ${String(value)}; expected true or false.`);
}

export function between(value: unknown, low: number, high: number): number {
  if (typeof value === 'number' && value >= low && value <= high) return value;
  return invalid(`Found ${String(value)}; expected a number from ${low} to ${high}.`);
}

export function whole(value: unknown, low: number, high: number): number {
  return Number.isInteger(value)
    ? between(value, low, high)
    : invalid(`Found ${String(value)}; expected a whole number.`);
}

export function oneOf<Choice extends string>(value: unknown, choices: readonly Choice[]): Choice {
  return (
    choices.find((choice) => choice === value) ??
    invalid(`Found ${String(value)}; expected ${choices.join(', ')}.`)
  );
}

export function colour(value: unknown): string {
  const digits = /^#?([\dA-F]{6})$/i.exec(text(value))?.[1];
  return digits
    ? `#${digits.toUpperCase()}`
    : invalid(`Found ${String(value)}; expected a colour as #RRGGBB.`);
}

export function sheetName(value: unknown): string {
  const name = text(value);
  const legal = name.length > 0 && name.length < 32 && !/[/\\?*:[\]]|^'|'$|^history$/i.test(name);
  return legal ? name : invalid(`"${name}" is not a legal name for a sheet.`);
}

function looksLikeAddress(name: string): boolean {
  const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/i.exec(name) ?? [];
  if (letters) return columnNumber(letters) < SHEET_COLUMNS && Number(digits) <= SHEET_ROWS;
  return /^(R\d*)?(C\d*)?$/i.test(name);
}

export function definedName(value: unknown): string {
  const name = text(value);
  const spelt = /^[\p{L}_\\][\p{L}\d_.\\]{0,254}$/u.test(name) && !/^(TRUE|FALSE)$/i.test(name);
  return spelt && !looksLikeAddress(name) ? name : invalid(`"${name}" is not a legal defined name.`);
}

const QUOTED = /"(?:[^"]|"")*"|'(?:[^']|'')*'|\{[^{}]*\}/g;

/** Catches the commonest faults of syntax, among them another language's argument separator. */
export function formula(value: unknown): string {
  const written = text(value);
  const bare = written.replace(QUOTED, 'x');
  let depth = 0;
  for (const mark of bare) {
    if (mark === '(') depth++;
    else if (mark === ')' && --depth < 0) break;
  }
  const legal = written.length <= LONGEST_FORMULA && depth === 0 && !/^[^=]|["';{}]|[-+*/^&=<>,]$/.test(bare);
  return legal ? written : invalid(`Excel cannot read the formula ${written.slice(0, 200)}`);
}

export function unprotected(sheet: Sheet): Sheet {
  return sheet.protected ? refuse('AccessDenied', `The sheet ${sheet.name} is protected.`) : sheet;
}
