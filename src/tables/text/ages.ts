import type { Cell } from '../cells.ts';
import { LIMITS } from '../limits.ts';
import type { AgeBand } from '../types.ts';
import { parseDate } from './dates.ts';
import { exactly, perLabel, plainText, words } from './fold.ts';

/** An age as it was typed. The ages around it may change its meaning. */
export interface TypedAge extends AgeBand {
  /**
   * `number`: a bare age, which may be the first of a band. `over`: "over 85", which may or may not include 85.
   * `band`: anything else.
   */
  form: 'number' | 'over' | 'band';
}

const FILLER = new RegExp(
  words(
    "ages?d?|ageds|group|years?|yrs?|olds?|of|from|between|y|yo|d'|de|des|ans?|revolus?|anos?|edad|entre|anni|anno",
    'von|im|alter|jahren?|jahr|-? ?jahrige[nr]?|tahun|thn|umur|berumur|jaar',
  ).source,
  'g',
);
const TO = '(?:-{1,2}|to|t|a|bis|hingga|ke|and|et|tot|\\.\\.)';
const UNDER =
  '(?:<|under|below|less than|younger than|lt|moins|unter|menos|menor(?:es)?|(?:di )?bawah|kurang(?: dari(?:pada)?)?)';
const MORE =
  'over|above|older|more|up(?:wards)?|plus|mehr|daruber|mas|mais|atas|lebih|piu|oltre|ouder|max|inf|w';
const AND = '(?:and|or|&|et|ou|und|oder|u\\.?|o|dan(?: ke)?|ke|atau|e|en|-|to)';

type Form = [RegExp, (first: number, second: number) => [from: number, to: number, form?: TypedAge['form']]];
const form = (pattern: string, read: Form[1]): Form => [
  exactly(pattern.replaceAll('N', '(\\d{1,3})').replaceAll(' _', ' ?')),
  read,
];

const FORMS: Form[] = [
  form('N(?:[.,]00?)?', (age) => [age, age, 'number']),
  form(`N _${TO} _N`, (from, to) => [from, to]),
  form('N (\\d\\d?)', (from, to) => [from, to]),
  form(`N _${TO}? _${UNDER} _N`, (from, end) => [from, end - 1]),
  form('\\[N _[,;-] _N _[)[]', (from, end) => [from, end - 1]),
  form('\\[N _[,;-] _N\\]', (from, to) => [from, to]),
  form('\\(N _[,;] _N\\]', (after, to) => [after + 1, to]),
  form(`${UNDER} _N`, (end) => [0, end - 1]),
  form('(?:<=|≤|le|up to|bis|hasta|jusqu.a) _N', (to) => [0, to]),
  form(`N ${AND} (?:under|below|less|younger|moins|menos|junger|weniger|bawah)`, (to) => [0, to]),
  form(`N _${AND}? _(?:\\+|${MORE})`, (from) => [from, Infinity]),
  form('N _-', (from) => [from, Infinity]),
  form('\\[N _[,;] _\\+?inf _[)[\\]]', (from) => [from, Infinity]),
  form('(?:>=|≥|ge|ab|a partir|at least|\\+) _N', (from) => [from, Infinity]),
  form(
    '(?:>|gt|over|above|more than|older than|plus|uber|mas|mayor(?:es)?|lebih(?: dari(?:pada)?)?) _N',
    (from) => [from, Infinity, 'over'],
  ),
];

function band(from: number, to: number, form: TypedAge['form'] = 'band'): TypedAge | undefined {
  if (from > LIMITS.age || to < from) return undefined;
  // Databases write an open band as 85-199 or 85-999.
  const open = to > LIMITS.age;
  return { from, to: open ? from : to, open, form };
}

const parseText = perLabel((text: string): TypedAge | undefined => {
  const core = plainText(text)
    .replace(/^[.'*]+ ?|^[xa](?=\d)/, '')
    .replace(/^(?:under|less than) one\b|^moins d'un an$|^menos de un\b/, '<1')
    .replace(/d'(?=\d)/, '')
    .replace(/(?<=(?:und|oder|u\.) ?)ae?lter/, 'mehr')
    .replace(/(?<=\d) y (?=\d)/, '-')
    .replace(FILLER, ' ')
    .replace(/ +/g, ' ')
    .trim()
    .replace(/^\((\d+ ?(?:- ?\d+|\+))\)$/, '$1');
  for (const [pattern, read] of FORMS) {
    const match = pattern.exec(core);
    if (match) return band(...read(Number(match[1]), Number(match[2])));
  }
  return undefined;
});

const WHOLE_AGES = Array.from({ length: LIMITS.age + 1 }, (_, age) => band(age, age, 'number'));

/** `60-64`, `85 and over`, `Y_GE85`, `de 60 à 64 ans`, `unter 1 Jahr`, `65`. */
export function parseAge(cell: Cell | undefined): TypedAge | undefined {
  if (typeof cell === 'number') return WHOLE_AGES[cell];
  return typeof cell === 'string' ? parseText(cell) : undefined;
}

const WIDEST_BAND = 15;

/** The band that Excel took for a date: 5-9 becomes 9 May or 5 September, and 10-14 may become October 2014. */
export function ageFromDate(cell: Cell): TypedAge | undefined {
  const date = parseDate(cell);
  if (!date) return undefined;
  const [low, high] = date.dayAndMonth.toSorted((a, b) => a - b);
  const year = (date.year ?? 0) % 100;
  const isMonthAndYear = low === 1 && high !== 4 && year > high && year < high + WIDEST_BAND;
  if (isMonthAndYear) return band(high, year);
  return low < high && low <= 12 && high < low + WIDEST_BAND ? band(low, high) : undefined;
}

const AGE_WORD = words(
  'ages?(?:grp|group|class|band|range|start|end|from|to|cat|span)*|alter(?:s[a-z]+)?|edad(?:es)?|umur|usia|leeftijd|idade|eta',
);
const NOT_AGES =
  /(?:at|from|to|a l'|de l') ?age x|standardi|adjusted|specific|median|mean|average|rate|expect|alter x|\b(?:all|tous|toutes|todas|alle|semua|total)\b|^tab[a-z]* ?\w*\d|\b(?:by|par|selon|nach|por|mengikut) /;

/** Whether a heading says that ages stand under it. */
export const isAgeHeading = perLabel((cell: Cell): boolean => {
  const text = plainText(cell);
  return (
    text === 'x' ||
    (text.length <= 50 &&
      AGE_WORD.test(text) &&
      !NOT_AGES.test(text) &&
      !/^\d\d/.test(text) &&
      !parseAge(cell))
  );
});
