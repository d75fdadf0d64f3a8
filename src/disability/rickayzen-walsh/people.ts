import { sumSimple } from 'simple-statistics';
import { pickSeries } from '../../demography/series.ts';
import { fromTo } from '../../numerics/sequences.ts';
import { InputError } from '../../tables/errors.ts';
import type { AgeBand, AgeTable, SeriesKey } from '../../tables/types.ts';
import { lastAgeOf } from './cohort.ts';
import type { ByAge } from './cohort.ts';

/**
 * People at each age from a survey's first to its last. A population band is shared between its ages
 * in proportion to the life table's survivors.
 */
export function peopleByAge(table: AgeTable, key: SeriesKey, bands: AgeBand[], qx: ByAge): number[] {
  const { rows } = pickSeries(table.series, key, 'population', 'prevalence');
  const [first, last] = [bands[0].from, bands[bands.length - 1]];
  const end = lastAgeOf(rows[rows.length - 1]);
  if (rows[0].from > first || end < last.from) {
    throw new InputError(
      `population: covers ages ${rows[0].from} to ${end}, but prevalence needs ages ${first} to ${last.from}.`,
    );
  }
  const people = fromTo(0, Math.max(end, lastAgeOf(last))).fill(0);
  for (const row of rows) {
    const ages = fromTo(row.from, lastAgeOf(row));
    const survivors = [1];
    ages.slice(0, -1).forEach((age, index) => survivors.push(survivors[index] * (1 - qx(age))));
    const total = sumSimple(survivors);
    ages.forEach((age, index) => (people[age] = (row.value * survivors[index]) / total));
  }
  return people.slice(first, lastAgeOf(last) + 1);
}
