import { describeSexes, distinct, seriesOfSex } from '../../demography/series.ts';
import { InputError } from '../../tables/errors.ts';
import type { OptionSpecs } from '../../tables/options.ts';
import type { AgeTable, MortalityTable, PrevalenceSeries, PrevalenceTable, Sex } from '../../tables/types.ts';

export interface SurveyTables {
  prevalence: PrevalenceTable;
  /** May be left out when prevalence gives each band's people. */
  population?: AgeTable;
  mortality?: MortalityTable;
}

/** The surveys of one group, in the years that have one for each sex. */
export interface Surveys {
  states: string[];
  sexes: Sex[];
  years: number[];
  group?: string;
  of(sex: Sex, year: number): PrevalenceSeries;
}

const YEAR = { type: 'number', integer: true, min: 1800, max: 2300 } as const;

export const SURVEY_OPTIONS = {
  'first survey': { ...YEAR, help: 'The year of the earliest survey to use.' },
  'last survey': { ...YEAR, help: 'The year of the latest survey to use. The latest of all when left out.' },
  'first age': {
    type: 'number',
    integer: true,
    min: 0,
    max: 110,
    help: 'The youngest age. When left out: 60, or the first age of surveys that start from 50 on.',
  },
  'end ages': {
    type: 'choice',
    choices: ['linear', 'flat'],
    default: 'linear',
    help: 'Prevalence beyond the mean ages of the first and last bands: the line continued, or held flat.',
    expert: true,
  },
  group: { type: 'text', help: 'The one country or group to use, from tables of several.', expert: true },
} as const satisfies OptionSpecs;

export function surveysIn({ states, series }: PrevalenceTable, group?: string): Surveys {
  const named = distinct(series.map(({ sex }) => sex));
  const sexes: Sex[] = named.includes('male') && named.includes('female') ? ['male', 'female'] : [named[0]];
  const bySex = sexes.map((sex) => seriesOfSex(series, { sex, group }, 'prevalence'));
  const years = distinct(bySex[0].map(({ year }) => year)).filter((year) =>
    bySex.every((all) => all.some((one) => one.year === year)),
  );
  if (years.length < 2) {
    const found = years.length === 0 ? 'no year' : `only ${years[0]}`;
    throw new InputError(
      `prevalence: found ${found} with a survey of ${describeSexes(sexes)}; expected two or more survey years.`,
    );
  }
  return {
    states,
    sexes,
    years,
    group: bySex[0][0].group ?? group,
    of: (sex, year) => bySex[sexes.indexOf(sex)].filter((one) => one.year === year)[0],
  };
}

/** The survey years from the first asked for to the last. */
export function yearsBetween({ years }: Surveys, first?: number, last?: number): number[] {
  for (const [label, year] of [
    ['first survey', first],
    ['last survey', last],
  ] as const) {
    if (year !== undefined && !years.includes(year))
      throw new InputError(`${label}: found ${year}, but prevalence has surveys in ${years.join(', ')}.`);
  }
  const chosen = years.filter((year) => year >= (first ?? year) && year <= (last ?? year));
  if (chosen.length >= 2) return chosen;
  throw new InputError(
    `first survey and last survey: these leave fewer than two of the surveys (${years.join(', ')}).`,
  );
}

const USUAL_FIRST_AGE = 60;
const OLDER_SURVEY = 50;

export function firstAgeOf(series: PrevalenceSeries[], asked?: number): number {
  const youngest = Math.max(...series.map(({ bands }) => bands[0].from));
  const oldest = Math.min(...series.map(({ bands }) => bands[bands.length - 1].from));
  if (asked === undefined)
    return youngest >= OLDER_SURVEY || oldest <= USUAL_FIRST_AGE ? youngest : USUAL_FIRST_AGE;
  if (asked >= youngest) return asked;
  throw new InputError(`first age: found ${asked}, but prevalence starts at age ${youngest}.`);
}

/** The two neighbours of `value` in an ascending list, by position, and its weight on the later one. */
export function between(list: number[], value: number): { earlier: number; later: number; weight: number } {
  const earlier = Math.max(
    0,
    Math.min(
      list.length - 2,
      list.findLastIndex((one) => one <= value),
    ),
  );
  const later = Math.min(earlier + 1, list.length - 1);
  return {
    earlier,
    later,
    weight: later > earlier ? (value - list[earlier]) / (list[later] - list[earlier]) : 0,
  };
}

export function blend(earlier: number[], later: number[], weight: number): number[] {
  return earlier.map((value, index) => value + weight * (later[index] - value));
}
