import { TOP_AGE } from '../../demography/single-ages.ts';
import { fromTo } from '../../numerics/sequences.ts';
import type { AgeBand } from '../../tables/types.ts';
import type { ParameterSet } from './parameters.ts';
import { blankYear, setAssumptions, setMoves, setOnset, setSeverity } from './year.ts';
import type { Year } from './year.ts';

/** Gives a number at a whole age: a death probability, or people. */
export type ByAge = (age: number) => number;

export function lastAgeOf(band: AgeBand): number {
  return band.open ? Math.max(TOP_AGE, band.from) : band.to;
}

/** Every year of age `from` one `to` another, with the cohort carried from its entry age. */
export function cohortYears(parameters: ParameterSet, qx: ByAge, from: number, to: number): Year[] {
  const first = Math.min(from, parameters.values['entry age']);
  return yearsAt(parameters, qx, fromTo(first, to)).slice(from - first);
}

/** Steps through exactly these ages. The mix means something only if they run on from the entry age. */
export function yearsAt(parameters: ParameterSet, qx: ByAge, ages: number[]): Year[] {
  const years = ages.map((age) => blankYear(age, qx(age), parameters.states.length));
  return refill(years, parameters);
}

/** Works the same ages and life table again with other parameters. */
export function refill(years: Year[], parameters: ParameterSet): Year[] {
  setOnset(years, parameters);
  setSeverity(years, parameters);
  setAssumptions(years, parameters);
  setMoves(years, parameters);
  return years;
}

/**
 * A band's shares by state: the mix at each of its ages, weighted by survivors, or by `people` (one number a year)
 * where a population is known. A band with nobody in it takes the mix at its first age.
 */
export function bandShares(years: Year[], band: AgeBand, people?: number[], shares: number[] = []): number[] {
  const first = band.from - years[0].age;
  const last = lastAgeOf(band) - years[0].age;
  const count = years[0].mix.length;
  let total = 0;
  for (let state = 0; state < count; state++) shares[state] = 0;
  for (let index = first; index <= last; index++) {
    const { mix, survivors } = years[index];
    const weight = people ? people[index] : survivors;
    total += weight;
    for (let state = 0; state < count; state++) shares[state] += weight * mix[state];
  }
  for (let state = 0; state < count; state++)
    shares[state] = total > 0 ? shares[state] / total : years[first].mix[state];
  return shares;
}

/** The able row's one-year probability of being alive and disabled. */
export function aliveAndDisabled(year: Year): number {
  return year.move[0];
}
