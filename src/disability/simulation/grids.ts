import type { Spread } from '../../demography/forecast/paths.ts';
import type { Grid } from '../../tables/cells.ts';
import { BAND_HEADERS } from '../../tables/write.ts';
import type { Simulation } from './simulate.ts';

export const SPREAD_HEADERS = ['mean', 'lower 95%', 'lower', 'median', 'upper', 'upper 95%'];

export const spreadCells = ({ mean, lower95, lower, median, upper, upper95 }: Spread): number[] => [
  mean,
  lower95,
  lower,
  median,
  upper,
  upper95,
];

export function measuresGrid({ measures }: Simulation): Grid {
  return [
    ['measure', 'year', ...SPREAD_HEADERS],
    ...measures.flatMap(({ name, years }) => years.map((one) => [name, one.year, ...spreadCells(one)])),
  ];
}

export function pyramidsGrid({ pyramids }: Simulation): Grid {
  return [
    ['sex', 'year', ...BAND_HEADERS, ...SPREAD_HEADERS],
    ...pyramids.map((one) => [one.sex, one.year, one.from, one.to, one.open, ...spreadCells(one)]),
  ];
}
