import { offsetOf } from '../../demography/cohort-component.ts';
import { distinct } from '../../demography/series.ts';
import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { readProjection } from '../../tables/projection.ts';
import type { Projected } from './results.ts';

/** Reads back what PROJECT gives by age. `needsAges` is false where a table of all ages together will do. */
export function readProjected(source: Source, needsAges = true): Projected {
  const { states, rows } = readProjection(source);
  if (needsAges && rows[0].age === undefined)
    throw new InputError(
      `${source.label}: found no column of ages. Give PROJECT the assumption "by age", TRUE.`,
    );
  const ascending = (values: number[]): number[] => distinct(values).sort((a, b) => a - b);
  const [years, ages] = [ascending(rows.map(({ year }) => year)), ascending(rows.map(({ age = 0 }) => age))];
  const frame = { sexes: distinct(rows.map(({ sex }) => sex)), ages, states };
  const step = ages.length > 1 ? ages[1] - ages[0] : 1;
  const uneven = ages.findIndex((age, index) => age !== ages[0] + index * step);
  if (uneven > 0) {
    throw new InputError(
      `${source.label}: goes from age ${ages[uneven - 1]} to age ${ages[uneven]}; expected even steps of ${step}, as PROJECT gives.`,
    );
  }
  const expected = years.length * frame.sexes.length * ages.length;
  if (rows.length !== expected) {
    throw new InputError(
      `${source.label}: found ${rows.length} rows; expected ${expected}, one for each year, sex and age. Select the whole table.`,
    );
  }
  const people = years.map(() => new Float64Array(frame.sexes.length * ages.length * states.length));
  for (const { year, sex, age = 0, people: counts } of rows)
    people[years.indexOf(year)].set(
      counts,
      offsetOf(frame, frame.sexes.indexOf(sex), (age - ages[0]) / step),
    );
  return { ...frame, step, years, people };
}
