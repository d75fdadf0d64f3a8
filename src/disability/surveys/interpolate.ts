import { sum } from 'simple-statistics';
import { clamp } from '../../numerics/clamp.ts';
import { bandLabel } from '../../tables/series.ts';
import type { AgeBand, PrevalenceBand, Sex } from '../../tables/types.ts';
import { meanAge } from './headcount.ts';
import type { Headcount } from './headcount.ts';
import { between, blend } from './surveys.ts';
import type { Surveys } from './surveys.ts';

export type EndAges = 'linear' | 'flat';

/** Prevalence by band in one year, each band placed at its mean age. */
export interface BandCurve {
  sex: Sex;
  year: number;
  bands: AgeBand[];
  meanAges: number[];
  shares: number[][];
}

/** A line continued past the end bands stops at this part of the lower of their shares, so that no state empties. */
export const LEAST_PART = 0.5;

export function curveOf(sex: Sex, year: number, bands: PrevalenceBand[], headcount: Headcount): BandCurve {
  const meanAges = bands.map((band) => meanAge(band, headcount));
  return { sex, year, bands, meanAges, shares: bands.map(({ shares }) => shares) };
}

/** Linear between mean ages: 1.067% at 61.941 and 0.651% at 66.956 give 0.813% at 65. */
export function sharesAt({ meanAges, shares }: BandCurve, age: number, ends: EndAges): number[] {
  const { earlier, later, weight } = between(meanAges, age);
  const line = blend(shares[earlier], shares[later], ends === 'flat' ? clamp(weight, 0, 1) : weight);
  const kept = line.map((share, i) =>
    Math.max(share, LEAST_PART * Math.min(shares[earlier][i], shares[later][i])),
  );
  const total = sum(kept);
  return kept.map((share) => share / total);
}

export function sameBands(a: AgeBand[], b: AgeBand[]): boolean {
  return a.map(bandLabel).join() === b.map(bandLabel).join();
}

/**
 * Linear between surveys: 0.739% in 2015 and 1.067% in 2018 give 0.958% in 2017. Where the later survey has other
 * bands, it is read off at the mean ages of the earlier one's.
 */
export function curveIn(
  surveys: Surveys,
  sex: Sex,
  year: number,
  headcount: Headcount,
  ends: EndAges,
): BandCurve {
  const curve = (survey: number): BandCurve => curveOf(sex, year, surveys.of(sex, survey).bands, headcount);
  if (surveys.years.includes(year)) return curve(year);
  const { earlier, later, weight } = between(surveys.years, year);
  const [before, after] = [curve(surveys.years[earlier]), curve(surveys.years[later])];
  const target = sameBands(before.bands, after.bands)
    ? after.shares
    : before.meanAges.map((age) => sharesAt(after, age, ends));
  return { ...before, shares: before.shares.map((shares, band) => blend(shares, target[band], weight)) };
}
