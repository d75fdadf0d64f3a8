import { sum } from 'simple-statistics';
import { TOP_AGE } from '../../demography/single-ages.ts';
import { clamp } from '../../numerics/clamp.ts';
import { fromTo } from '../../numerics/sequences.ts';
import { whittakerHenderson } from '../../numerics/smoothing.ts';
import { InputError } from '../../tables/errors.ts';
import { bandLabel } from '../../tables/series.ts';
import type { TransitionMatrix, TransitionTable } from '../../tables/types.ts';
import { between, blend } from '../surveys/surveys.ts';
import type { Cohort, SurveyPair } from './cohorts.ts';
import type { TwoSurveyOptions } from './options.ts';

export const TWO_SURVEY_STATES = ['independent', 'dependent'];

/** The three probabilities that fix a band's matrix: onset, and death from each state. */
export type Chances = [onset: number, independentDeath: number, dependentDeath: number];

export interface BandSolution {
  /** The share of the cohort by which the later survey's independent people outnumber the earlier's. */
  unexplained: number;
  chances: Chances;
  /** The ends of the line of solutions that fit equally well, from the least dependent mortality to the most. */
  low: Chances;
  high: Chances;
}

export interface TwoSurveyFit extends SurveyPair {
  /** By sex, then age. */
  solutions: BandSolution[][];
  graduated: Chances[][];
}

/** Negative for a cohort that grows. */
export function deathsOf({ smoothed: [earlier, later], survival }: Cohort): number {
  return survival === undefined ? earlier - later : earlier * (1 - survival);
}

/**
 * The least-squares matrix of one band, in closed form. Every outcome can be met exactly unless the independent grow in
 * number; the nearest outcome then shares that excess equally between dependent and dead. Dependent mortality is left
 * free over an interval, in which `ratio` picks a point.
 */
export function solveBand(before: number, after: number, dying: number, ratio: number): BandSolution {
  const independent = 1 - before;
  const unexplained = Math.max(0, (1 - dying) * (1 - after) - independent);
  const dead = dying + unexplained / 2;
  const leaving = Math.max(0, independent - (1 - dying) * (1 - after));
  const [least, most] =
    before > 0 ? [dead - leaving, dead].map((share) => clamp(share / before, 0, 1)) : [0, 1];
  const at = (dependentDeath: number): Chances => {
    const death = clamp((dead - before * dependentDeath) / independent, 0, leaving / independent);
    return [leaving / independent - death, death, dependentDeath];
  };
  const assumed = (ratio * dead) / (independent + ratio * before);
  return { unexplained, chances: at(clamp(assumed, least, most)), low: at(least), high: at(most) };
}

/** How many of a sex's bands are smoothed together. */
export function graduatedCount(
  cohorts: Cohort[],
  { graduation }: Pick<TwoSurveyOptions, 'graduation'>,
): number {
  return cohorts.filter(({ open }) => !open || graduation === 'plain').length;
}

/** Whittaker-Henderson on second differences, then the least change that makes each row valid. */
function graduate(solved: Chances[], count: number, { lambda, graduation }: TwoSurveyOptions): Chances[] {
  const power = graduation === 'plain' ? 1 : 2;
  const [onset, death, dependentDeath] = [0, 1, 2].map((which) => {
    const values = solved.map((chances) => chances[which] ** (1 / power));
    const smooth = whittakerHenderson(values.slice(0, count), { lambda, order: 2 }) ?? [];
    return values.map((value, band) => clamp(smooth[band] ?? value, 0, 1) ** power);
  });
  return solved.map((_, band) => [Math.min(onset[band], 1 - death[band]), death[band], dependentDeath[band]]);
}

export function growingCohorts({ cohorts }: SurveyPair): string[] {
  return cohorts
    .flat()
    .filter((cohort) => deathsOf(cohort) < 0)
    .map((cohort) => `${cohort.sex} ${bandLabel(cohort)}`);
}

/** The method of Teanworakoon, Prasitsiriphon and Naka, closed by a ratio of mortality. */
export function fitTwoSurveys(pair: SurveyPair, options: TwoSurveyOptions): TwoSurveyFit {
  const growing = growingCohorts(pair);
  if (growing.length > 0 && options['growing cohorts'] === 'refuse') {
    throw new InputError(
      `population: deaths would be negative, as these cohorts grow from ${pair.years.join(' to ')}: ${growing.join(', ')}. Take deaths from a life table (mortality), or set "growing cohorts" to no-deaths.`,
    );
  }
  const solutions = pair.cohorts.map((byAge) =>
    byAge.map((cohort) => {
      if (cohort.earlier.prevalence >= 1)
        throw new InputError(
          `prevalence (${cohort.sex}, ${pair.years[0]}): nobody aged ${bandLabel(cohort)} is independent. Lower "top age".`,
        );
      const dying = Math.max(0, deathsOf(cohort)) / cohort.smoothed[0];
      return solveBand(cohort.earlier.prevalence, cohort.later.prevalence, dying, options['mortality ratio']);
    }),
  );
  const graduated = solutions.map((byAge, s) =>
    graduate(
      byAge.map(({ chances }) => chances),
      graduatedCount(pair.cohorts[s], options),
      options,
    ),
  );
  return { ...pair, solutions, graduated };
}

function matrixOf([onset, death, dependentDeath]: Chances): TransitionMatrix {
  return [
    [Math.max(0, 1 - onset - death), onset, death],
    [0, 1 - dependentDeath, dependentDeath],
    [0, 0, 1],
  ];
}

/** One matrix a band, spanning the years between the surveys. */
export function stepTransitions({ cohorts, graduated, step }: TwoSurveyFit): TransitionTable {
  const series = cohorts.map((byAge, s) => ({
    sex: byAge[0].sex,
    ages: byAge.map(({ from }) => from),
    matrices: graduated[s].map(matrixOf),
  }));
  return { states: TWO_SURVEY_STATES, step, series };
}

/** The root of a triangular matrix, with onset capped where the exact root would make a death rate negative. */
export function yearlyChances(chances: Chances, step: number): Chances {
  const [[stay], [, remain]] = matrixOf(chances);
  const [u, v] = [stay ** (1 / step), remain ** (1 / step)];
  const paths = sum(fromTo(0, step - 1).map((years) => u ** years * v ** (step - 1 - years)));
  const onset = Math.min(1 - u, paths > 0 ? chances[0] / paths : chances[0]);
  return [onset, 1 - u - onset, 1 - v];
}

/** The mean age at which a band starts each of the years of its step. */
export function centreOf(from: number, step: number): number {
  return from + step - 1;
}

/** One-year matrices at single ages: each band's root stands at its centre, with straight lines between, and the last holds on. */
export function yearlyTransitions({ cohorts, graduated, step }: TwoSurveyFit): TransitionTable {
  const series = cohorts.map((byAge, s) => {
    const centres = byAge.map(({ from }) => centreOf(from, step));
    const roots = graduated[s].map((chances) => yearlyChances(chances, step));
    const ages = fromTo(byAge[0].from, Math.max(TOP_AGE, centres[centres.length - 1]));
    const matrices = ages.map((age) => {
      const { earlier, later, weight } = between(centres, age);
      const [onset, death, dependentDeath] = blend(roots[earlier], roots[later], clamp(weight, 0, 1));
      return matrixOf([onset, death, dependentDeath]);
    });
    return { sex: byAge[0].sex, ages, matrices };
  });
  return { states: TWO_SURVEY_STATES, step: 1, series };
}
