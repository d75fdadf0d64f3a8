import { exactly, fold, perLabel, words } from './fold.ts';

/** Patterns over folded text, in English, French, German, Spanish and Malay. */
export const HEADINGS = {
  sex: words('sexe?s?|sexo|gender|genre|geschlecht|jantina|sesso|geslacht'),
  year: exactly(
    '(?:(?:calendar|survey|ref|reference|census|mid|time) ?)?(?:years?|period|date|time)(?: of [a-z]+)?',
    'yr|annees?|periode|jahr|stichtag|zeit|ano|periodo|fecha|tahun|tarikh|jaar|anno',
  ),
  group: words(
    'groups?|country|cnt|geo|geography|geopolitical|territor[a-z]*|regions?|area|location|province|district|ethnic[a-z]*|race',
    'quarter|wave|draw|model|scenario|variant|pays|departement|land|bundesland|pais|negara|negeri|etnik',
  ),
  state: words(
    'status|levels?|lev|severity|grade|degree|disability|limitation|dependency|adls?|gir|niveau|degre|pflegegrad|pflegestufe|grado|nivel|tahap',
  ),
  level: exactly('(?:(?:disability|care|health) )?(?:level|status|state|grade|severity)', 'gir'),
  /** Either a state of health or a part of a country. */
  unclear: exactly('states?|category|class|type|etat|estado'),
  measure: words('measures?|indicators?|indic|variable|statistics?|series|item|function|element'),
  from: exactly('from(?: state)?|state from|origin|start(?:ing)? state|initial state|current state'),
  to: exactly('to(?: state)?|state to|destination|end(?:ing)? state|next state'),
  lastAge: exactly('(?:age ?)?(?:to|end|upper|max|last)(?: age)?|bis|hasta|hingga'),
  clutter: words(
    '(?:loc|var|sex|time|geo)?id|codes?|index|flags?|(?:foot)?notes?|comments?|remarks?|source|obs status|conf status|symbol',
    'year of birth|birth year|cohort|annee de naissance|geburtsjahr',
    'dguid|vector|coordinate|decimals|terminated|sort ?order|last update|^row$|^no\\.?$|^#$|^unnamed',
  ),
};

const TOTAL = exactly(
  '(?:(?:grand|sub) ?-?)?totale?s?(?: persons| people)?|all(?: persons| people)?|sum|overall|ensemble|insgesamt|gesamt|zusammen|jumlah|totaal',
);

/** Rows among the ages that are no age. */
export const SUMMARY_ROW = words(
  '(?:sub)?totale?s?|totaal|all|sum|overall|ensemble|tous|insgesamt|gesamt|zusammen|alle|todas|todos|jumlah|semua',
  'tfr|isf|icf|gfr|cbr|crude|standardi[sz]ed|adjusted|median|mean|average|moyen',
  'unk|unknown|not (?:stated|known|specified|reported)|inconnu|unbekannt|desconocid[ao]|no consta|tidak diketahui',
);

export const NOTE_LINE =
  /^(?:\(?(?:foot)?notes?\b|sources?\b|quelle|fuente|sumber|nota\b|champ\b|lecture\b|©|\*|\(\w\) |\d[.)] |\(?cont(?:inued|'d|\.)|page \d|[-=. ]*$)/;

/** What a column of figures may hold, apart from a state. */
export type Quantity =
  | 'qx'
  | 'mx'
  | 'lx'
  | 'Lx'
  | 'deaths'
  | 'exposure'
  | 'life table'
  | 'sample size'
  | 'population'
  | 'total'
  | 'total fertility'
  | 'share of fertility'
  | 'fertility'
  | 'births'
  | 'migration';

const symbol = (letter: string): string => `[n\\d]? ?${letter} ?(?:x|\\(x[^)]*\\))`;

/** In the order in which they are tried. */
const QUANTITIES: [RegExp, Quantity][] = [
  [
    words(
      'expectancy|esperance|lebenserwartung|esperanza|jangkaan|years lived|of life|dfl?[et]?x?|dfle|pctdfle|e0',
      symbol('[eta]'),
      'prob[a-z]* of surviv[a-z]*|survival (?:ratio|prob[a-z]*)',
    ),
    'life table',
  ],
  [
    words(
      symbol('q'),
      '^q$|probdeath|prob[a-z.]* (?:of |de )?(?:death|dying|deces|muerte|morir)|(?:death|mortality) prob[a-z]*|quotients?|sterbewahrscheinlichkeit(?:en)?|kebarangkalian',
    ),
    'qx',
  ],
  [
    words(
      symbol('m'),
      '^m$|asdr|asmr|deathrate|(?:death|central)(?: mortality)? rates?|taux de mortalite|sterbe(?:rate|ziffer)n?|tasas? de mortalidad|kadar (?:kematian|mortaliti)',
    ),
    'mx',
  ],
  [words(symbol('l'), '^s\\(x\\)|survivors|surviving|survivants|survie|uberlebende|supervivientes'), 'lx'],
  [words(symbol('d'), 'deaths|dying|deces|gestorbene|sterbefalle|defunciones|kematian'), 'deaths'],
  [words('exposures?|exposed(?: to risk)?|person[ -]years|exposition'), 'exposure'],
  [words('(?:of|de) (?:tfr|total fertility)|pasfr'), 'share of fertility'],
  [words('tfr|total fertility'), 'total fertility'],
  [
    words('fertility|asfr|fx|births per woman|birth rates?|fecondite|geburtenziffer|fecundidad|kesuburan'),
    'fertility',
  ],
  [words('births|naissances|geburten|nacimientos|kelahiran'), 'births'],
  [words('migra[a-z]+|nom|wanderung[a-z]*|migrasi'), 'migration'],
  [
    words(
      'sample(?: ?size)?|respondents|surveyed|interviewed|unweighted|^base$|echantillon|stichprobe|muestra|sampel',
    ),
    'sample size',
  ],
  [
    exactly(
      '(?:(?:total|mid-? ?year|estimated|resident|weighted) )*(?:populations?|pop|people|persons|bevolkerung|poblacion|penduduk|habitants|einwohner)(?: size| total)?(?: px)?',
    ),
    'population',
  ],
  [TOTAL, 'total'],
];

/** Only their case tells these from lx, ex and px. */
const CAPITALS: [RegExp, Quantity][] = [
  [/(?:^|[\s_])[n\d]?L(?:x|\(x[^)]*\))(?:$|[\s_])/, 'Lx'],
  [/^Px$/, 'population'],
  [/^n?p\(?x\)?$/, 'life table'],
];

export const quantityOf = perLabel((name: string): Quantity | undefined => {
  const text = fold(name);
  return (CAPITALS.find(([pattern]) => pattern.test(name)) ??
    QUANTITIES.find(([pattern]) => pattern.test(text)))?.[1];
});

/** Such as qx or births. A total is no measure of its own. */
export function namesMeasure(name: string): boolean {
  return (quantityOf(name) ?? 'total') !== 'total';
}

const IMPAIRED =
  'disab[a-z]*|limit(?:ed|ations?|e|es|acion|ad[oa]s?)|depend[ae]n[a-z]*|dependientes?|impair[a-z]*|difficult[a-z]*|i?adls?|care|incapacite|handicap[a-z]*|apa|behinder[a-z]*|pflege[a-z]*|eingeschrankt|einschrankung(?:en)?|discapacidad|upaya|oku';

export const STATE_WORDS = {
  able: new RegExp(
    [
      exactly(
        '(?:able(?:-bodied)?|healthy|well|active|independ[ae]nt(?:e|s)?|independientes?|none|no|autonomes?|valides?|aucune?|keine?|gesund|sano|ninguna|sihat|tiada|normal)(?: \\(.*\\))?',
        '(?:(?:state|level|grade|category) ?)?0(?: i?adls?)?',
      ).source,
      words(
        `(?:no|not|non|without|free of|sans|pas|aucune|ohne|nicht|keine|sin|tiada|tanpa|tidak)[ -]?(?:(?:any|a|de|activity|reported|functional|long-term|kurang) )?(?:${IMPAIRED})(?! severely)`,
        'disability[ -]free',
      ).source,
    ].join('|'),
  ),
  impaired: words(IMPAIRED, 'prevalence|pix|ill|sick|frail'),
  /** Says only that people are disabled, and so may or may not include the severely disabled. */
  general: exactly(`(?:(?:with|persons with|people with|activity) )?(?:a )?(?:${IMPAIRED})`),
  any: words(
    `(?:any|all|total|toutes?|alle)(?: [a-z]+){0,2} (?:${IMPAIRED})`,
    `(?:${IMPAIRED})[ ,(]+(?:total|all|any|insgesamt)`,
    '^any$|^sm sev$',
  ),
  part: /^(?:of (?:which|whom)|dont|darunter|davon|de los cuales)\b/,
  /** May be a sum of other states. The figures decide. */
  sum: words('or|and|ou|et|oder|und|all|any|total|subtotal|overall|ensemble|insgesamt', '\\+'),
  cumulative:
    /\d ?\+|>=|≥|at least|or (?:more|worse|above|higher)|and (?:above|over)|au moins|ou plus|mindestens|al menos|o mas/,
  dead: exactly('dead|deaths?|died|deceased|die|deces|decedes?|mort|tot|verstorben|muert[eo]|fallecido|mati'),
};

const SEVERITIES: [RegExp, number][] = [
  [words('not severe(?:ly)?|non-? ?severe|other|some(?:what)?|pas fortement|^mod$'), 1.5],
  [words('very severe(?:ly)?|tres severe|schwerste?|muy grave|extreme(?:ly)?'), 4],
  [
    words(
      'severe(?:ly|s)?|sev|strongly|fortement|lourde?|schwere?|stark|graves?|sever[oa]|teruk|high|a lot|heavy',
    ),
    3,
  ],
  [words('profound(?:ly)?'), 4],
  [words('moderate(?:ly)?|moderee?|mittel|moderad[oa]|sederhana|medium'), 2],
  [words('mild(?:ly)?|slight(?:ly)?|light|legere?|leichte?|leve|ringan|low|a little'), 1],
];

/** Higher is more severe; `undefined` where the name does not say. */
export const severityOf = perLabel((name: string): number | undefined => {
  const text = fold(name);
  // France's care grades count down.
  const gir = /^gir ?(\d)/.exec(text);
  if (gir) return 7 - Number(gir[1]);
  const grade =
    /^(?:level|state|grade|pflegegrad|pflegestufe|grado)? ?(\d\d?)(?: ?\+|-\d)?(?: i?adls?)?$/.exec(text);
  if (grade) return Number(grade[1]);
  const rank = SEVERITIES.find(([pattern]) => pattern.test(text))?.[1];
  // "Moderate or severe" starts below "severe".
  return rank === 3 && /(?:mild|moderate|some) or/.test(text) ? 2 - Number(text.includes('mild')) : rank;
});

export const namesState = perLabel((name: string): boolean => {
  const text = fold(name);
  const graded = severityOf(name) !== undefined && !/^(?:\d+|other|low|medium|high)$/.test(text);
  return graded || STATE_WORDS.able.test(text) || STATE_WORDS.impaired.test(text);
});
