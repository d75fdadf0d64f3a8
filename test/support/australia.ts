import type { Grid } from '../../src/tables/cells.ts';
import { csvRecords, sharedPath } from './files.ts';

// Human Mortality Database and Australian Bureau of Statistics figures, for validation and benchmarks.

export const peer = (name) => csvRecords(sharedPath(`peer/${name}.csv`));

export function australianMortality(first = 0, last = 9999): Grid {
  const rows = peer('australia-mortality').filter(({ year }) => year >= first && year <= last);
  return [
    ['sex', 'year', 'age', 'mx', 'exposure'],
    ...rows.map(({ sex, year, age, rate, exposure }) => [
      sex,
      year,
      age === 100 ? '100+' : age,
      rate,
      exposure,
    ]),
  ];
}

export function australianFertility(): Grid {
  const rows = csvRecords(sharedPath('data/australia_fertility_1921_2006.csv'));
  return [
    ['year', 'age', 'births per woman'],
    ...rows.map((row) => [row.year, row.age, row.births_per_1000_women / 1000]),
  ];
}

export function australianPopulation(first, last): Grid {
  const rows = csvRecords(sharedPath('data/australia_population_hmd.csv')).filter(
    ({ year }) => year >= first && year <= last,
  );
  return [
    ['sex', 'year', 'age', 'population'],
    ...['male', 'female'].flatMap((sex) =>
      rows.map((row) => [sex, row.year, row.age === 110 ? '110+' : row.age, row[`population_${sex}`]]),
    ),
  ];
}

/** The nine series that R's automatic ARIMA was run on, by name. */
export function peerSeries(): Record<string, number[]> {
  const series = {};
  for (const { series: name, value } of peer('arima-series')) (series[name] ??= []).push(value);
  return series;
}
