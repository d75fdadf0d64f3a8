import { TOP_AGE } from '../../../demography/single-ages.ts';
import { clamp } from '../../../numerics/clamp.ts';
import { bandLabel } from '../../../tables/series.ts';
import { listAll, listSome } from '../../../tables/wording.ts';
import { cohortYears, lastAgeOf } from '../cohort.ts';
import { levelLabels } from '../parameters.ts';
import type { ParameterSet } from '../parameters.ts';
import { extraWeights } from '../year.ts';
import type { Quality } from './quality.ts';
import type { Job } from './search.ts';
import { bandAges } from './survey.ts';
import type { Survey } from './survey.ts';
import type { FittedParameter } from './types.ts';

/** A gap is worth a word when it is over this many standard errors and this many points. */
const STANDARD_ERRORS = 2.5;
const LEAST_GAP = 0.01;
/** Without sample sizes there is no standard error, and the gap alone decides. */
const PLAIN_GAP = 0.05;
const MOST_LISTED = 5;

export const percent = (share: number): string =>
  share > 0 && share < 1e-6 ? 'under 0.0001%' : `${Number((100 * share).toPrecision(share < 0.1 ? 2 : 3))}%`;

function listed(items: string[]): string {
  const more = items.length - MOST_LISTED;
  return more > 1 ? listSome(items, MOST_LISTED) : listAll(items);
}

/** Whether two shares, measured in the bands `rows`, differ by more than chance. */
function differs(
  { sizesKnown, weights }: Survey,
  a: number,
  b: number,
  rows: number[],
  plain = PLAIN_GAP,
): boolean {
  if (!sizesKnown) return Math.abs(a - b) > plain;
  const share = (a + b) / 2;
  const variance = rows.reduce((sum, row) => sum + (share * (1 - share)) / weights[row], 0);
  return Math.abs(a - b) > Math.max(LEAST_GAP, STANDARD_ERRORS * Math.sqrt(variance));
}

function aboutParameters(parameters: FittedParameter[]): string[] {
  const bound = parameters
    .filter(({ onBound }) => onBound)
    .map(({ label, value, lower }) => `${label} (${value === lower ? 'lower' : 'upper'}, ${value})`);
  const vague = parameters.filter(({ status }) => status === 'undetermined').map(({ label }) => label);
  return [
    bound.length > 0 ? `On a bound, so set by the bound and not by the data: ${listed(bound)}.` : '',
    vague.length > 0 ? `Undetermined, as quite different values fit about as well: ${listed(vague)}.` : '',
  ];
}

function aboutBands(survey: Survey, { states }: ParameterSet, { bands }: Quality): string {
  const missed = bands.flatMap((band, row) => {
    const gaps = band.shares.map((share, state) =>
      survey.weights[row] > 0 && differs(survey, share, band.model[state], [row])
        ? Math.abs(share - band.model[state])
        : 0,
    );
    const gap = Math.max(...gaps);
    const state = gaps.findLastIndex((one) => one > gap - 1e-9);
    const figures = `${percent(band.shares[state])} observed, ${percent(band.model[state])} fitted`;
    return gap > 0 ? [`${bandLabel(band)} (${states[state]}: ${figures})`] : [];
  });
  return missed.length > 0 ? `The model cannot follow the survey at ages ${listed(missed)}.` : '';
}

/** The share disabled at one age, from the mix at an earlier one, if onset were always `onset`. */
function reachable(
  set: ParameterSet,
  { qx }: Survey,
  mix: number[],
  from: number,
  to: number,
  onset: number,
): number {
  const starts = Object.fromEntries(
    levelLabels('start', mix.length - 1).map((label, index) => [label, mix[index + 1]]),
  );
  const values = { ...set.values, ...starts, alpha: 1, A: onset, D: onset, E: 0, 'entry age': from };
  return 1 - cohortYears({ ...set, values }, qx, to, to)[0].mix[0];
}

const usedRows = ({ weights }: Survey): number[] => [...weights.keys()].filter((row) => weights[row] > 0);

/** Each fall is measured from its peak to its trough, so that a slow one is not missed. */
function aboutFalls(survey: Survey): string {
  const { bands } = survey;
  const disabled = (row: number): number => 1 - bands[row].shares[0];
  const dips: [peak: number, trough: number][] = [];
  for (const row of usedRows(survey)) {
    const dip = dips.at(-1);
    if (!dip || disabled(row) >= disabled(dip[0])) dips.push([row, row]);
    else if (disabled(row) < disabled(dip[1])) dip[1] = row;
  }
  const falls = dips
    .filter((rows) => differs(survey, disabled(rows[0]), disabled(rows[1]), rows, 2 * LEAST_GAP))
    .map(
      (rows) =>
        `${rows.map((row) => bandLabel(bands[row])).join(' to ')} (${rows.map(disabled).map(percent).join(' to ')})`,
    );
  if (falls.length === 0) return '';
  return `Prevalence falls with age from ${listed(falls)}. The cause may be chance, a difference between generations, or a survey that leaves out care homes.`;
}

function aboutImpossibleSteps(survey: Survey, set: ParameterSet): string[] {
  const { bands } = survey;
  const ages = bandAges(survey).map(Math.round);
  const used = usedRows(survey);
  const [tooFast, tooHigh]: string[][] = [[], []];
  used.slice(1).forEach((row, index) => {
    const rows = [used[index], row];
    const observed = 1 - bands[row].shares[0];
    const [least, most] = [0, 1].map((onset) =>
      reachable(set, survey, bands[rows[0]].shares, ages[rows[0]], ages[row], onset),
    );
    if (differs(survey, clamp(observed, least, most), observed, rows, LEAST_GAP))
      (observed < least ? tooFast : tooHigh).push(rows.map((one) => bandLabel(bands[one])).join(' to '));
  });
  const impossible = 'No valid transitions satisfy the assumptions from ages';
  return [
    tooFast.length > 0
      ? `${impossible} ${listed(tooFast)}: prevalence falls faster than recovery and extra mortality allow, even with no onset.`
      : '',
    tooHigh.length > 0
      ? `${impossible} ${listed(tooHigh)}: recovery and extra mortality are too high for this prevalence, even if all the able become disabled.`
      : '',
  ];
}

function aboutCaps({ bands, qx }: Survey, set: ParameterSet): string[] {
  const last = bands[bands.length - 1];
  const years = cohortYears(set, qx, bands[0].from, Math.max(TOP_AGE, lastAgeOf(last)));
  const span = (ages: number[]): string =>
    ages.length > 1 ? `ages ${ages[0]} to ${ages.at(-1)}` : `age ${ages[0]}`;
  const squeezed = years
    .filter(({ extraKept, lifeTableQ }) => extraKept < 1 - 1e-9 && lifeTableQ < 1)
    .map(({ age }) => age);
  const capped = years.filter((year) => year.capped).map(({ age }) => age);
  const idle = extraWeights(set).every((weight) => weight === 0) && years.some(({ extra }) => extra !== 0);
  return [
    squeezed.length > 0
      ? `${squeezed[0] <= last.to ? 'No valid transitions satisfy the assumptions at' : 'Past the survey, at'} ${span(squeezed)}: the life table has no room for so much extra mortality, so it is scaled down there.`
      : '',
    capped.length > 0
      ? `Probabilities are capped at ${span(capped)}, ${capped[0] > last.to ? 'past' : 'within'} the survey's ages, to keep each between 0 and 1.`
      : '',
    idle
      ? `No state has extra mortality: it applies above level ${set.values.level}, and the survey has no such level. Set "level" and "divisor" in the assumptions.`
      : '',
  ];
}

function aboutNoise({ bands, sizesKnown }: Survey, { dispersion }: Quality): string {
  if (sizesKnown) {
    if (dispersion === undefined || dispersion < 2) return '';
    return `The bands scatter about the fit more than their sample sizes explain, so sampling error is widened ${Math.sqrt(dispersion).toFixed(1)} times.`;
  }
  if (dispersion === undefined)
    return 'With as many parameters as observations and no sample sizes, sampling error cannot be judged and is left out.';
  return bands.some(({ sampleSize = 0 }) => sampleSize > 0)
    ? 'Some bands have no sample size, so all are weighted equally.'
    : '';
}

export function warningsOf(
  { survey, plan }: Job,
  set: ParameterSet,
  parameters: FittedParameter[],
  quality: Quality,
): string[] {
  const nobody = set.states.filter((_, state) => survey.bands.every(({ shares }) => shares[state] === 0));
  return [
    nobody.length > 0
      ? `Nobody is observed as ${listed(nobody)}, so the data says nothing about moves from there.`
      : '',
    plan.overruled.length > 0
      ? `Your assumptions table replaces what the Parameters sheet held for ${listed(plan.overruled)}. To change these, edit that table.`
      : '',
    aboutFalls(survey),
    ...aboutImpossibleSteps(survey, set),
    aboutBands(survey, set, quality),
    aboutNoise(survey, quality),
    ...aboutParameters(parameters),
    ...aboutCaps(survey, set),
  ].filter((warning) => warning !== '');
}
