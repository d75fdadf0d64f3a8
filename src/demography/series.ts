import { InputError } from '../tables/errors.ts';
import type { SeriesKey, Sex } from '../tables/types.ts';

export function distinct<Value>(values: (Value | undefined)[]): Value[] {
  return [...new Set(values)].filter((value) => value !== undefined);
}

/** `male, 2020, Malay`; empty for a series that names nothing. */
export function describeSeries({ sex, year, group }: SeriesKey): string {
  return distinct([sex === 'both' ? undefined : sex, year, group]).join(', ');
}

export function describeSexes(sexes: Sex[]): string {
  return sexes.map((sex) => (sex === 'both' ? 'both sexes together' : sex)).join(' and ');
}

function ofGroup<Series extends SeriesKey>(
  all: Series[],
  group: string | undefined,
  label: string,
): Series[] {
  const groups = distinct(all.map((series) => series.group));
  if (groups.length <= 1) return all;
  const matching = all.filter((series) => series.group?.toLowerCase() === group?.toLowerCase());
  if (matching.length > 0) return matching;
  const listed = `${groups.slice(0, 6).join(', ')}${groups.length > 6 ? ', …' : ''}`;
  const expected = group === undefined ? 'one. Select the rows of one group' : `"${group}" among them`;
  throw new InputError(`${label}: found ${groups.length} groups (${listed}); expected ${expected}.`);
}

/**
 * Every year's series for one sex and group, earliest first. A table that names no sex serves either sex, and a
 * table of one sex serves data that names none. `wantedBy` names the other table in messages.
 */
export function seriesOfSex<Series extends SeriesKey>(
  all: Series[],
  { sex, group }: SeriesKey,
  label: string,
  wantedBy?: string,
): Series[] {
  const candidates = ofGroup(all, group, label);
  const sexes = distinct(candidates.map((series) => series.sex));
  const serving = sexes.includes(sex) ? sex : sex === 'both' && sexes.length === 1 ? sexes[0] : 'both';
  const found = candidates.filter((series) => series.sex === serving);
  if (found.length > 0) return found.sort((a, b) => (a.year ?? 0) - (b.year ?? 0));
  const wanted = `${wantedBy === undefined ? 'expected' : `${wantedBy} has`} ${describeSexes([sex])}`;
  throw new InputError(`${label}: found ${describeSexes(sexes) || 'no rows'}, but ${wanted}.`);
}

/** Of series in order of year, the last that starts by `year`. A lone series serves every year. */
function seriesInYear<Series extends SeriesKey>(
  byYear: Series[],
  year: number | undefined,
  label: string,
): Series {
  if (byYear.length === 1) return byYear[0];
  const found = year === undefined ? undefined : byYear.findLast((series) => (series.year ?? year) <= year);
  if (found) return found;
  const expected = year === undefined ? 'one year. Say which, or select its rows' : `a year up to ${year}`;
  throw new InputError(
    `${label}: found the years ${byYear[0].year} to ${byYear[byYear.length - 1].year}; expected ${expected}.`,
  );
}

/** The one series that serves a sex, year and group, or an error that names both sides. */
export function pickSeries<Series extends SeriesKey>(
  all: Series[],
  wanted: SeriesKey,
  label: string,
  wantedBy?: string,
): Series {
  return seriesInYear(seriesOfSex(all, wanted, label, wantedBy), wanted.year, label);
}
