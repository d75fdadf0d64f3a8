import { sum } from 'simple-statistics';
import { describeSeries } from '../../demography/series.ts';
import { InputError } from '../../tables/errors.ts';
import type { PrevalenceBand, PrevalenceSeries, SurvivalRow } from '../../tables/types.ts';

interface SullivanYears {
  years: number[];
  /** From the survey's sampling error alone. Only when every band used has a sample size. */
  standardErrors?: number[];
}

/** The band that serves an age. The last band serves all older ages too. */
export function bandAt(prevalence: PrevalenceSeries, age: number): PrevalenceBand {
  const band = prevalence.bands.findLast(({ from }) => from <= age);
  if (band) return band;
  const name = describeSeries(prevalence);
  throw new InputError(
    `age: found ${age}, but prevalence${name && ` (${name})`} starts at age ${prevalence.bands[0].from}.`,
  );
}

/** The life table's rows from `age` on, once it is certain that no row straddles two bands. */
function rowsFrom(survival: SurvivalRow[], prevalence: PrevalenceSeries, age: number): SurvivalRow[] {
  const rows = survival.filter((row) => row.age >= age);
  const ages = `its rows start at ${survival
    .slice(0, 3)
    .map((row) => row.age)
    .join(', ')} … ${survival.at(-1)?.age}`;
  if (rows.at(0)?.age !== age)
    throw new InputError(`age: found ${age}, but mortality has no such row: ${ages}.`);
  if (rows[0].lx === 0) throw new InputError(`age: found ${age}, but nobody in mortality lives that long.`);
  const split = prevalence.bands.find(({ from }) => from > age && !rows.some((row) => row.age === from));
  if (split)
    throw new InputError(
      `prevalence: a band starts at ${split.from}, but mortality has no such row: ${ages}.`,
    );
  return rows;
}

/**
 * Sullivan's method: a life table's person-years, shared out by prevalence. The standard error is the binomial one
 * of Jagger and others, Health Expectancy Calculation by the Sullivan Method.
 */
export function sullivan(prevalence: PrevalenceSeries, survival: SurvivalRow[], age: number): SullivanYears {
  const rows = rowsFrom(survival, prevalence, age);
  const yearsInBand = new Map<PrevalenceBand, number>();
  for (const row of rows) {
    const band = bandAt(prevalence, row.age);
    yearsInBand.set(band, (yearsInBand.get(band) ?? 0) + row.Lx / rows[0].lx);
  }
  const bands = [...yearsInBand];
  const byState = (term: (share: number, years: number, size: number) => number): number[] =>
    prevalence.bands[0].shares.map((_, state) =>
      sum(bands.map(([band, years]) => term(band.shares[state], years, band.sampleSize ?? 0))),
    );
  const years = byState((share, lived) => share * lived);
  if (!bands.every(([band]) => band.sampleSize)) return { years };
  const variances = byState((share, lived, size) => (lived ** 2 * share * (1 - share)) / size);
  return { years, standardErrors: variances.map(Math.sqrt) };
}
