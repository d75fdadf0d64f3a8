import type { Sex } from '../types.ts';
import { parseYear, yearOf } from './dates.ts';
import { exactly, fold, foldInPlace, LONGEST_LABEL, perLabel, withoutFootnotes } from './fold.ts';
import { EVERYONE_WORDS, SEX_WORDS } from './sexes.ts';
import { STATISTIC_WORDS, UNIT_WORDS } from './units.ts';
import type { Statistic, Unit } from './units.ts';

/** What a heading or a label says of the figures that it stands for. */
export interface Label {
  /** What is left when the rest is taken out, in the user's own spelling. */
  name: string;
  sex?: Sex;
  year?: number;
  unit?: Unit;
  statistic?: Statistic;
  /** Of an interval, in per cent. */
  confidence?: number;
}

const YEAR_IN_TEXT = /(?<![\d.,])(?:1[89]|2[01])\d\d(?:[-/](?:\d{4}|\d\d))?(?!\d)/;
/** Headings that say only that figures follow. */
const NO_NAME = exactly(
  "d'",
  '|estimates?|values?|obs value|observation|valeur|wert|valor|nilai|data|val|of|in|en|de|der',
);
const EDGES = /^[\s_,;:/.–—-]+|[\s_,;:/–—-]+$/g;

function parse(typed: string, besideSexes: boolean): Label {
  const year = /^[\d\s./-]+$/.test(typed) && !/^\d{5}$/.test(typed) ? yearOf(typed) : parseYear(typed);
  if (year !== undefined) return { name: '', year };
  const whole = withoutFootnotes(typed.slice(0, LONGEST_LABEL).normalize().replace(/\s+/g, ' ').trim());
  let rest = whole.replace(/(?<=[a-z])(?=Male|Female|Total)/, ' ');
  let taken = '';
  const take = (pattern: RegExp): boolean => {
    const match = pattern.exec(foldInPlace(rest));
    if (match) rest = rest.slice(0, match.index) + rest.slice(match.index + (taken = match[0]).length);
    return match !== null;
  };
  const takeOne = <Value>(table: [RegExp, Value][]): Value | undefined =>
    table.find(([pattern]) => take(pattern))?.[1];
  const statistic = takeOne(STATISTIC_WORDS);
  const confidence = statistic && Number(/9[059]/.exec(taken)?.[0] ?? 95);
  const unit = takeOne(UNIT_WORDS);
  // "Number ('000)" and "Proportion (%)" name their unit twice.
  if (unit) takeOne(UNIT_WORDS.slice(-2));
  const first = takeOne(SEX_WORDS);
  const second = first && takeOne(SEX_WORDS);
  const sex =
    second && second !== first
      ? 'both'
      : (first ?? (besideSexes && take(EVERYONE_WORDS) ? 'both' : undefined));
  const dated = take(YEAR_IN_TEXT) ? parseYear(taken) : undefined;
  const name =
    taken === ''
      ? whole
      : rest
          .replace(/[([][\s,]*[)\]]/g, '')
          .replace(/([\s_])[\s_]+/g, '$1')
          .replace(EDGES, '');
  return { name: NO_NAME.test(fold(name)) ? '' : name, sex, year: dated, unit, statistic, confidence };
}

/** Takes a heading apart: `severe_female_pct` is the state severe, for females, in per cent. */
export const parseLabel = perLabel((text: string) => parse(text, false));

/** As `parseLabel`, where "total" and "persons" mean both sexes. */
export const parseLabelBesideSexes = perLabel((text: string) => parse(text, true));

/** Later labels overrule earlier ones, and their names are joined. */
export function mergeLabels(labels: Label[]): Label {
  const merged: Label = { name: '' };
  for (const { name, sex, year, unit, statistic, confidence } of labels) {
    if (name !== '' && name !== merged.name)
      merged.name = merged.name === '' ? name : `${merged.name} ${name}`;
    // A column headed "persons" does not undo a row's sex.
    if (sex && (sex !== 'both' || !merged.sex)) merged.sex = sex;
    merged.year = year ?? merged.year;
    // "Number" under "Thousands" is still thousands.
    if (unit && (unit !== 'count' || merged.unit !== 'thousands')) merged.unit = unit;
    if (statistic && (statistic !== 'interval' || !merged.statistic)) merged.statistic = statistic;
    if (confidence && (confidence !== 95 || !merged.confidence)) merged.confidence = confidence;
  }
  return merged;
}
