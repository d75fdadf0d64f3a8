import { sum } from 'simple-statistics';
import { describeSexes, seriesOfSex } from '../../demography/series.ts';
import { splitAges } from '../../demography/split-ages.ts';
import { InputError } from '../../tables/errors.ts';
import { bandLabel, seriesLabel } from '../../tables/series.ts';
import type { AgeBand, AgeSeries, AgeTable, SeriesKey, Sex } from '../../tables/types.ts';
import { between, blend } from './surveys.ts';
import type { Surveys } from './surveys.ts';

/** People at each single age from `first` to `last`. If `open`, the last count holds every older age too. */
export interface Headcount {
  first: number;
  last: number;
  open: boolean;
  counts: number[];
}

/** People aged `from` to `to`, inclusive. */
export function peopleAged({ first, counts }: Headcount, from: number, to = Infinity): number {
  return sum(counts.slice(from - first, to - first + 1));
}

function headcountOf(series: AgeSeries, label: string): Headcount {
  const gap = series.rows.findIndex((row, i) => i > 0 && row.from !== series.rows[i - 1].to + 1);
  if (gap > 0) {
    throw new InputError(
      `${label} (${seriesLabel(series)}): ages are missing between ${bandLabel(series.rows[gap - 1])} and ${bandLabel(series.rows[gap])}.`,
    );
  }
  const rows = splitAges(series.rows);
  const { from: last, open } = rows[rows.length - 1];
  return { first: rows[0].from, last, open, counts: rows.map(({ value }) => value) };
}

/** Joins two headcounts over the ages that both cover. */
function combine(a: Headcount, b: Headcount, join: (a: number[], b: number[]) => number[]): Headcount {
  const open = a.open && b.open;
  const first = Math.max(a.first, b.first);
  const last = Math.min(...[a, b].map((one) => one.last - (one.open && !open ? 1 : 0)));
  const trimmed = (one: Headcount): number[] => [
    ...one.counts.slice(first - one.first, last - one.first),
    peopleAged(one, last, open ? Infinity : last),
  ];
  return { first, last, open, counts: join(trimmed(a), trimmed(b)) };
}

/** The sexes whose people make up `sex`: itself, or men and women where the table has only them. */
export function sexesCounted({ series }: AgeTable, sex: Sex): Sex[] {
  const has = (wanted: Sex): boolean => series.some((one) => one.sex === wanted);
  return sex === 'both' && !has('both') && has('male') && has('female') ? ['male', 'female'] : [sex];
}

/** A population's single ages in any year that it spans: bands are split, and years between its own are interpolated. */
export function headcountIn(
  table: AgeTable,
  { sex, group }: SeriesKey,
  year: number,
  label = 'population',
): Headcount {
  const sexes = sexesCounted(table, sex);
  if (sexes.length > 1) {
    const [men, women] = sexes.map((one) => headcountIn(table, { sex: one, group }, year, label));
    return combine(men, women, (a, b) => a.map((count, i) => count + b[i]));
  }
  const byYear = seriesOfSex(table.series, { sex, group }, label, 'prevalence');
  if (sex !== 'both' && byYear[0].sex !== sex)
    throw new InputError(`${label}: found ${describeSexes(['both'])}, but prevalence has each sex apart.`);
  const years = byYear.map((one) => one.year ?? NaN);
  if (years.includes(year)) return headcountOf(byYear[years.indexOf(year)], label);
  if (!(years[0] < year && year < years[years.length - 1])) {
    const found = Number.isNaN(years[0]) ? 'no years' : `the years ${years[0]} to ${years.at(-1)}`;
    throw new InputError(`${label}: found ${found}, but ${year} is needed.`);
  }
  const { earlier, later, weight } = between(years, year);
  return combine(headcountOf(byYear[earlier], label), headcountOf(byYear[later], label), (a, b) =>
    blend(a, b, weight),
  );
}

/** The population given, or else the people that the surveys' own bands stand for. */
export function populationOf(surveys: Surveys, population?: AgeTable): AgeTable {
  if (population) return population;
  const series = surveys.sexes.flatMap((sex) =>
    surveys.years.map((year) => ({
      sex,
      year,
      rows: surveys.of(sex, year).bands.map(({ from, to, open, population: value }) => {
        if (value !== undefined) return { from, to, open, value };
        throw new InputError(
          'population: none is given, and prevalence does not say how many people each band stands for. Add a population by year and age.',
        );
      }),
    })),
  );
  return { series, notes: [] };
}

/** How far above its first age an open group's mean age lies, for want of single ages: 5 years at 85, 10 at 65. */
export function yearsPast(age: number): number {
  return Math.max(1, (105 - age) / 4);
}

/** Whether a headcount has every single age of a band, or some of those of an open one. */
export function covers({ first, last, open }: Headcount, band: AgeBand): boolean {
  return band.from >= first && (band.open ? band.from < last : band.to <= last - (open ? 1 : 0));
}

/** A band's population-weighted mean age last birthday. */
export function meanAge(band: AgeBand, headcount: Headcount): number {
  const to = band.open ? headcount.last : band.to;
  const total = covers(headcount, band) ? peopleAged(headcount, band.from, to) : 0;
  if (total === 0) return band.open ? band.from + yearsPast(band.from) : (band.from + band.to) / 2;
  let excess = 0;
  for (let age = band.from; age <= to; age++) {
    const older = headcount.open && age === headcount.last ? yearsPast(age) : 0;
    excess += (age + older - band.from) * headcount.counts[age - headcount.first];
  }
  return band.from + excess / total;
}
