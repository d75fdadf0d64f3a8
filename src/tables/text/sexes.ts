import type { Cell } from '../cells.ts';
import type { Sex } from '../types.ts';
import { exactly, perLabel, plainText, words } from './fold.ts';

const MALE =
  'males?|men|boys|hommes?|(?:sexe )?masculin[oe]?s?|mannlich|ma[e]?nner|maennlich|mann|hombres?|varon(?:es)?|lelaki|laki-laki|maschi|uomini|homens|mannen';
const FEMALE =
  'females?|women|girls|femmes?|(?:sexe )?fem[ie]nin[oe]?s?|weiblich|frau(?:en)?|mujer(?:es)?|perempuan|wanita|femmine|donne|mulheres|vrouwen';
const BOTH =
  'both(?: sexes| genders)?(?: combined)?|all (?:sexes|genders)|unisex|(?:les )?deux sexes|beide geschlechter|ambos(?: sexos)?|kedua-dua(?: jantina)?';
/** These mean both sexes only where the sexes stand beside them. */
const EVERYONE =
  '(?:all |total )?(?:persons|people)|totale?s?|totaal|all|overall|combined|ensemble|tous|insgesamt|gesamt|zusammen|todos|jumlah|semua';

export const SEX_WORDS: [RegExp, Sex][] = [
  [words(`(?:${MALE}|${FEMALE}) ?(?:and|&|\\+|/|et|und|y|dan) ?(?:${MALE}|${FEMALE})`, BOTH), 'both'],
  [words(MALE), 'male'],
  [words(FEMALE), 'female'],
];
export const EVERYONE_WORDS = words(EVERYONE);

const WHOLE_CELL: [RegExp, Sex][] = [
  [exactly(MALE, 'man|m|h|l|mle|sex mle'), 'male'],
  [exactly(FEMALE, 'woman|f|w|fmle|sex fmle'), 'female'],
  [exactly(SEX_WORDS[0][0].source, EVERYONE, 't|b|mf|btsx|sex btsx'), 'both'],
];

/** The sex that a whole cell names, in a word or a letter. */
export const parseSex = perLabel((cell: Cell): Sex | undefined => {
  // Also `1: Males`, as SDMX has it, and a word with its translation, `Lelaki / Male`.
  const text = plainText(cell).replace(/^\w{1,2}: |\.$/g, '');
  const named = (part: string): Sex | undefined => WHOLE_CELL.find(([pattern]) => pattern.test(part))?.[1];
  const parts = new Set(
    text
      .split(/[ /()]+/)
      .filter(Boolean)
      .map(named),
  );
  return named(text) ?? (parts.size === 1 ? [...parts][0] : undefined);
});

/**
 * Reads the labels of one column, where letters depend on each other: M is mujer beside H, and P is perempuan
 * beside L but persons otherwise.
 */
export function sexReader(labels: Cell[]): (cell: Cell) => Sex | undefined {
  const texts = new Set(labels.map(plainText));
  const letters = new Map<string, Sex>([['p', texts.has('l') ? 'female' : 'both']]);
  if (texts.has('h') && !texts.has('f')) letters.set('m', 'female');
  return (cell) => letters.get(plainText(cell)) ?? parseSex(cell);
}
