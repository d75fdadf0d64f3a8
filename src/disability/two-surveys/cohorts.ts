import { sum } from 'simple-statistics';
import { mortalityFor, TOP_AGE } from '../../demography/single-ages.ts';
import type { SingleAgeMortality } from '../../demography/single-ages.ts';
import { fromTo } from '../../numerics/sequences.ts';
import { poissonPSpline } from '../../numerics/smoothing.ts';
import { InputError } from '../../tables/errors.ts';
import { bandLabel, seriesLabel } from '../../tables/series.ts';
import type { AgeBand, AgeTable, PrevalenceBand, PrevalenceSeries, Sex } from '../../tables/types.ts';
import { careStatesIn, stateListIn } from '../../tables/valuation/states.ts';
import { headcountIn, peopleAged, populationOf, yearsPast } from '../surveys/headcount.ts';
import type { Headcount } from '../surveys/headcount.ts';
import { curveOf, sharesAt } from '../surveys/interpolate.ts';
import { firstAgeOf, surveysIn, yearsBetween } from '../surveys/surveys.ts';
import type { SurveyTables } from '../surveys/surveys.ts';
import type { TwoSurveyOptions } from './options.ts';

/** One band of one survey. */
export interface Count {
  people: number;
  /** The share that is dependent. */
  prevalence: number;
}

/** The people of one band in the earlier survey, and those left of them a step older in the later. */
export interface Cohort extends AgeBand {
  sex: Sex;
  earlier: Count;
  later: Count;
  /** Each survey's people after smoothing. */
  smoothed: [number, number];
  /** The share that survives the step, where deaths come from a life table. */
  survival?: number;
}

export interface SurveyPair {
  years: [number, number];
  step: number;
  group?: string;
  /** By sex, then age. */
  cohorts: Cohort[][];
  /** The youngest band in the later year, by sex: from the later survey if it covers it, and else from the earlier. */
  entrants: Count[];
  /** By sex: 0 where the entrants are the earlier survey's, and 1 where they are the later's. */
  entrantsFrom: number[];
  /** By sex: the earlier and the later. */
  surveys: Survey[][];
  /** The one given, or else the people that the surveys' bands stand for. */
  population: AgeTable;
  /** The names of the states that count as dependent. */
  dependent: string[];
}

export interface Survey {
  sex: Sex;
  year: number;
  series: PrevalenceSeries;
  headcount: Headcount;
  /** 1 for each state that is dependent. */
  flags: number[];
}

const FEWEST_TO_SMOOTH = 4;
/** Over a shorter step, sampling noise swamps the change in prevalence. */
const USUAL_STEP = 3;
/** A population whose single ages reach this far lacks too few people to keep the top group from being open. */
const NEARLY_ALL_AGES = 98;

export function agesOf({ headcount }: Survey, band: AgeBand): number[] {
  return fromTo(band.from, band.open ? headcount.last : band.to);
}

/** Whether the count at an age holds every older age too. */
export function isPooled({ headcount }: Survey, age: number): boolean {
  return headcount.open && age === headcount.last;
}

/** The survey's own band that holds an age of `band`, where its own bands make that band up exactly. */
export function ownBand(survey: Survey, band: AgeBand, age: number): PrevalenceBand | undefined {
  const { bands } = survey.series;
  const exact =
    bands.some(({ from }) => from === band.from) &&
    (band.open || bands.some(({ to, open }) => !open && to === band.to));
  const own = bands.findLast(({ from }) => from <= age);
  return exact && (!isPooled(survey, age) || own?.open) ? own : undefined;
}

/** Where a survey's own bands do not serve, its prevalence is interpolated. */
function countOf(survey: Survey, band: AgeBand, options: TwoSurveyOptions): Count {
  const { sex, year, series, headcount, flags } = survey;
  const curve = curveOf(sex, year, series.bands, headcount);
  const parts = agesOf(survey, band).map((age) => {
    const shares =
      ownBand(survey, band, age)?.shares ??
      sharesAt(curve, age + (isPooled(survey, age) ? yearsPast(age) : 0), options['end ages']);
    return peopleAged(headcount, age, age) * sum(shares.map((share, state) => share * flags[state]));
  });
  const people = peopleAged(headcount, band.from, band.open ? Infinity : band.to);
  if (people > 0) return { people, prevalence: Math.min(1, sum(parts) / people) };
  throw new InputError(
    `population (${seriesLabel(series)}): found nobody aged ${bandLabel(band)}. Lower "top age".`,
  );
}

/** The share of a band alive a step later. An open count is spread over its ages as the life table's survivors are. */
function survivalOf(survey: Survey, band: AgeBand, byYear: SingleAgeMortality[]): number {
  const { headcount } = survey;
  const survives = (age: number): number =>
    byYear.reduce((alive, { q }, year) => alive * (1 - q(age + year)), 1);
  const pooled = (from: number): number => {
    let [alive, total, survivors] = [1, 0, 0];
    for (let age = from; age <= Math.max(from, TOP_AGE); alive *= 1 - byYear[0].q(age++)) {
      total += alive;
      survivors += alive * survives(age);
    }
    return survivors / total;
  };
  const survivors = agesOf(survey, band).map(
    (age) => peopleAged(headcount, age, age) * (isPooled(survey, age) ? pooled(age) : survives(age)),
  );
  return sum(survivors) / peopleAged(headcount, band.from, band.open ? Infinity : band.to);
}

/** Bands a step wide. The last is open if both surveys reach every age. */
function bandsOf(pairs: Survey[][], step: number, options: TwoSurveyOptions): AgeBand[] {
  const [earlier, later] = [0, 1].map((which) => pairs.map((pair) => pair[which]));
  const startOf = (surveys: Survey[]): number =>
    Math.max(...surveys.flatMap(({ series, headcount }) => [series.bands[0].from, headcount.first]));
  const youngest = Math.max(startOf(earlier), startOf(later) - step);
  const first = options['first age'] ?? Math.max(youngest, firstAgeOf(earlier.map(({ series }) => series)));
  if (first < youngest)
    throw new InputError(
      `first age: found ${first}, but the youngest cohort in both surveys is aged ${youngest}.`,
    );
  const lastBand = ({ series }: Survey): AgeBand => series.bands[series.bands.length - 1];
  const open = pairs
    .flat()
    .every(
      (survey) =>
        lastBand(survey).open && (survey.headcount.open || survey.headcount.last >= NEARLY_ALL_AGES),
    );
  const endOf = (surveys: Survey[]): number =>
    Math.min(
      ...surveys.flatMap((survey) => [
        lastBand(survey).open ? Infinity : lastBand(survey).to,
        survey.headcount.last - (survey.headcount.open && !open ? 1 : 0),
      ]),
    );
  const highest = Math.min(endOf(earlier), endOf(later) - step) - (open ? 0 : step - 1);
  const usual = Math.min(highest, ...earlier.map((survey) => lastBand(survey).from));
  const top = options['top age'] ?? first + step * Math.floor((usual - first) / step);
  if (top <= first || top > highest || (top - first) % step !== 0) {
    throw new InputError(
      options['top age'] === undefined
        ? `prevalence: from age ${first}, the data holds fewer than two bands of ${step} years that are seen in both surveys. Lower "first age", or pick closer surveys.`
        : `top age: found ${top}; expected ${first} plus a multiple of the step (${step}), and at most ${highest}.`,
    );
  }
  return fromTo(0, (top - first) / step).map((index) => {
    const from = first + index * step;
    return open && from === top ? { from, to: from, open } : { from, to: from + step - 1, open: false };
  });
}

/** An open group is no point on the curve of the closed ones, so it keeps its count. */
function smoothedPeople(bands: AgeBand[], counts: Count[], options: TwoSurveyOptions): number[] {
  const people = counts.map((count) => count.people);
  const ages = bands.filter(({ open }) => !open).map(({ from }) => from);
  if (!options['smooth counts'] || ages.length < FEWEST_TO_SMOOTH) return people;
  const smooth = poissonPSpline(ages, people.slice(0, ages.length), { lambda: options['count lambda'] });
  if (!smooth)
    throw new InputError('population: no P-spline fits these counts. Set "smooth counts" to FALSE.');
  return [...smooth.fitted, ...people.slice(ages.length)];
}

/** Follows each cohort from one survey to the other. */
export function pairSurveys(
  { prevalence, population, mortality }: SurveyTables,
  options: TwoSurveyOptions,
): SurveyPair {
  const all = surveysIn(prevalence, options.group);
  const chosen = yearsBetween(all, options['first survey'], options['last survey']);
  const last = chosen[chosen.length - 1];
  const usual = chosen.findLast((year) => year <= last - USUAL_STEP) ?? chosen[0];
  const years: [number, number] = [options['first survey'] ?? usual, last];
  const { sexes, group, states } = all;
  const step = years[1] - years[0];
  const listed = options['dependent states'];
  const flags =
    listed === undefined
      ? careStatesIn(listed, states)
      : stateListIn(listed, 'dependent states', { states, label: 'prevalence' });
  if (flags.every(Boolean))
    throw new InputError('dependent states: found every state; at least one must be independent.');
  if (options.deaths === 'life-table' && !mortality)
    throw new InputError('deaths: found life-table, but no mortality table is given.');
  const people = populationOf({ ...all, years }, population);
  const pairs = sexes.map((sex) =>
    years.map((year) => ({
      sex,
      year,
      series: all.of(sex, year),
      headcount: headcountIn(people, { sex, group }, year),
      flags,
    })),
  );
  const bands = bandsOf(pairs, step, options);
  const cohorts = pairs.map((pair, s) => {
    const [earlier, later] = pair.map((survey, which) =>
      bands.map((band) =>
        countOf(survey, { ...band, from: band.from + which * step, to: band.to + which * step }, options),
      ),
    );
    const smoothed = [earlier, later].map((counts) => smoothedPeople(bands, counts, options));
    const byYear =
      mortality && options.deaths !== 'subtraction'
        ? fromTo(years[0], years[1] - 1).map((year) =>
            mortalityFor(
              mortality,
              { sex: sexes[s], year, group },
              { from: bands[0].from, wantedBy: 'prevalence' },
            ),
          )
        : undefined;
    return bands.map((band, b): Cohort => ({
      ...band,
      sex: sexes[s],
      earlier: earlier[b],
      later: later[b],
      smoothed: [smoothed[0][b], smoothed[1][b]],
      survival: byYear && survivalOf(pair[0], band, byYear),
    }));
  });
  const entrantsFrom = pairs.map(([, later]) =>
    Number(Math.max(later.series.bands[0].from, later.headcount.first) <= bands[0].from),
  );
  const entrants = pairs.map((pair, s) => countOf(pair[entrantsFrom[s]], bands[0], options));
  const dependent = states.filter((_, state) => flags[state]);
  return {
    years,
    step,
    group,
    cohorts,
    entrants,
    entrantsFrom,
    surveys: pairs,
    population: people,
    dependent,
  };
}
