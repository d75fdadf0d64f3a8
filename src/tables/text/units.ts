import { words } from './fold.ts';

/** The power of ten that turns a figure into a proportion or into people. */
export const UNIT_POWERS = {
  proportion: 0,
  'per cent': -2,
  'per 1,000': -3,
  'per 10,000': -4,
  'per 100,000': -5,
  count: 0,
  thousands: 3,
  millions: 6,
} as const;

export type Unit = keyof typeof UNIT_POWERS;

export const RATE_UNITS = ['proportion', 'per cent', 'per 1,000', 'per 10,000', 'per 100,000'] as const;
export const COUNT_UNITS = ['count', 'thousands', 'millions'] as const;

export function isCount(unit: Unit | undefined): boolean {
  return unit === 'count' || unit === 'thousands' || unit === 'millions';
}

const PER = '(?:per|pour|por|je|pro|bagi setiap|setiap|out of|/) ?(?:cada )?';
const OF_WHOM =
  '(?: (?:wom[ae]n|females|femmes|frauen|mujeres|wanita|perempuan|persons?|people|population|pop|inhabitants|habitant[e]?s|einwohner|penduduk))?';
const per = (amount: string, ...others: string[]): RegExp =>
  new RegExp([`(?<![a-z])${PER}(?:${amount})(?![a-z\\d]|[,. ]\\d{3})${OF_WHOM}`, ...others].join('|'));

/** In the order in which they are looked for. */
export const UNIT_WORDS: [RegExp, Unit][] = [
  [per('100[,. ]?000|100k|hundred thousand'), 'per 100,000'],
  [per('10[,. ]?000|ten thousand'), 'per 10,000'],
  [
    per(
      "1[,. ]?000|'000|thousand|mille?|mil|tausend|seribu",
      '‰',
      '(?<![a-z])(?:promille|(?<![\\d,.])1,?000 ?(?=[qm] ?\\(?x))',
    ),
    'per 1,000',
  ],
  [
    per(
      '100|cent|ciento',
      `(?:(?:row|in|en) )?(?<!\\d ?)%|%`,
      words('percent(?:age)?s?|pct|pc|pourcentages?|prozent|porcentajes?|peratus(?:an)?').source,
    ),
    'per cent',
  ],
  [words('(?:in |en )?(?:millions?|millionen|millones|juta)'), 'millions'],
  [
    words(
      '(?:in |en )?(?:thousands?|milliers|tausend|miles|ribu|ths)',
      "(?:(?<=^|[a-z] |[([])'?000'?s?|'000s?|(?:in |x ?)1[,. ]?000s?|(?<![\\d,.])1,?000s)(?![\\d]|[.,]\\d)",
    ),
    'thousands',
  ],
  [words('proportions?|fractions?'), 'proportion'],
  [
    words(
      '(?:numbers?|counts?)(?: of)?|nombre|effectifs?|anzahl|numero|bilangan|^nr$|^no\\.|(?<=^|\\(| )n(?=$|\\))',
    ),
    'count',
  ],
];

/** What a figure says about the estimate beside it. */
export type Statistic = 'lower' | 'upper' | 'interval' | 'margin' | 'error' | 'relative error';

const LEVEL = '(?:9[059] ?%?)';
const INTERVAL =
  '(?:c\\.?i\\.?|ic|ki|ui|confidence(?: intervals?| limits?)?|intervalle de confiance|konfidenzintervall|intervalo de confianza)';
const LIMIT = `(?:${LEVEL}|${INTERVAL}|limit|bound)`;
const limit = (long: string, short: string): RegExp =>
  words(
    `(?:${LIMIT}[ ,(]*){0,3}(?:(?:${long})(?=[ )]*$)|(?:${long}|${short})(?:[ (]*${LIMIT}){1,3})`,
    `(?:${LIMIT}[ ,(]*){1,3}(?:${short})`,
  );

export const STATISTIC_WORDS: [RegExp, Statistic][] = [
  [limit('lower|lcl|lci|ll|lb|borne inf[a-z.]*|untere grenze|limite inferior', 'low|lo'), 'lower'],
  [limit('upper|ucl|uci|ul|ub|borne sup[a-z.]*|obere grenze|limite superior', 'high|hi'), 'upper'],
  [words(`(?:${LEVEL} )?(?:margins? of error|moe)(?: of)?`), 'margin'],
  [words('(?:relative standard errors?|rse|cv)(?: of)?'), 'relative error'],
  [words('(?:standard errors?|std\\.? ?err(?:or)?|s\\.e\\.?|(?<=^|[( ])se(?=$|\\)))(?: of)?'), 'error'],
  [words(`(?:${LEVEL}[ -]?)?${INTERVAL}(?: ?(?:a )?${LEVEL})?`), 'interval'],
];
