import { remembering } from '../../numerics/remembering.ts';
import type { Cell } from '../cells.ts';

const PLAIN: Record<string, string> = { _: ' ', '’': "'", '‘': "'", ı: 'i' };

function foldCharacter(character: string): string {
  if (/[\s\u200b\ufeff]/.test(character)) return ' ';
  if (/[‐-―−]/.test(character)) return '-';
  // Full-width letters and digits, as East Asian keyboards type them.
  if (/[！-～]/.test(character)) return character.normalize('NFKC').toLowerCase();
  return PLAIN[character] ?? character.normalize('NFD')[0].toLowerCase()[0];
}

/** Lower case, without accents, with plain spaces and hyphens. Every character keeps its position. */
export function foldInPlace(text: string): string {
  return text.replace(/[^ -@[-^a-~]/g, foldCharacter);
}

/** No label is longer. Cutting there bounds the time that any pattern can take. */
export const LONGEST_LABEL = 300;

/** The form in which words are compared. */
export function fold(text: string): string {
  return foldInPlace(text.slice(0, LONGEST_LABEL).normalize()).replace(/ +/g, ' ').trim();
}

/** Drops the footnote marks that end a label: `(a)`, `[2]`, `*`, `¹`. */
export function withoutFootnotes(text: string): string {
  return text.replace(/(?: ?(?:\((?:[a-w]|\d)\)|\[(?:[a-z]|\d\d?[a-z]?|note \d+)\]|[*†‡¹²³⁴-⁹])){1,4}$/, '');
}

const REMEMBERED = 4000;

/** Remembers what `parse` gave for each cell: a long table repeats a few labels many times. */
export function perLabel<Key, Value>(parse: (key: Key) => Value): (key: Key) => Value {
  return remembering(parse, REMEMBERED);
}

/** Matches any of `alternatives` as whole words of folded text. */
export function words(...alternatives: string[]): RegExp {
  return new RegExp(`(?<![a-z])(?:${alternatives.join('|')})(?![a-z])`);
}

/** Matches folded text that is one of `alternatives` and nothing else. */
export function exactly(...alternatives: string[]): RegExp {
  return new RegExp(`^(?:${alternatives.join('|')})$`);
}

/** A cell's text as it is compared: folded, and without footnote marks. */
export const plainText = perLabel((cell: Cell): string =>
  withoutFootnotes(fold(String(cell ?? ''))).replace(/ ?:$/, ''),
);
