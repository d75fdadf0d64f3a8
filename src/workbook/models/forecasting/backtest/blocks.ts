import type { Backtest, Trial } from '../../../../demography/forecast/backtest.ts';
import { keyColumns } from '../../../../demography/forecast/grids.ts';
import { samePopulation } from '../../../../demography/forecast/observations.ts';
import type { Miss } from '../../../../demography/forecast/scores.ts';
import { groupedBy } from '../../../../numerics/grouping.ts';
import type { Cell, Grid } from '../../../../tables/cells.ts';
import { bandHeader } from '../observed/bands.ts';

/** The rows that each year compared has in a block of forecasts, in order. */
export const FIGURES = ['forecast', 'lower', 'upper'] as const;

/** Origins may differ in their age bands, and each set of bands has a block: `forecasts`, `forecasts2`… */
export const forecastsKey = (set: number): string => `forecasts${set > 0 ? set + 1 : ''}`;

/** What each model forecast from each origin for the years compared, with a column an age. */
export function forecastBlocks({ trials }: Backtest): Record<string, Grid> {
  const compared = groupedBy(trials, ({ model }) => model)
    .flat()
    .flatMap((trial) =>
      groupedBy(trial.misses, ({ sex, group }) => `${sex} ${group}`)
        .flat()
        .map((miss) => ({ trial, miss })),
    );
  const { headers, cells } = keyColumns(compared.map(({ miss }) => miss));
  const keys = ['model', 'origin', ...headers];
  const keysOf = ({ model, origin }: Trial, miss: Miss): Cell[] => [
    model,
    origin,
    ...cells(miss, origin + miss.horizon),
  ];
  const bandsOf = ({ forecast }: Trial): string[] => forecast.history.bands.map(bandHeader);
  const sets = groupedBy(compared, ({ trial }) => bandsOf(trial).join()).map((own): Grid => [
    [...keys, 'figure', ...bandsOf(own[0].trial)],
    ...own.flatMap(({ trial, miss }) => {
      const t = trial.forecast.years.indexOf(trial.origin + miss.horizon);
      return trial.forecast.surfaces
        .filter((surface) => samePopulation(surface, miss))
        .flatMap(({ central, lower, upper }) =>
          [central, lower, upper].map((values, figure) => [
            ...keysOf(trial, miss),
            FIGURES[figure],
            ...values[t],
          ]),
        );
    }),
  ]);
  const projected = compared.flatMap(({ trial, miss }) =>
    miss.population ? { keys: keysOf(trial, miss), rows: miss.population.projected } : [],
  );
  const ages = groupedBy(
    projected.flatMap(({ rows }) => rows),
    bandHeader,
  )
    .map(([band]) => band)
    .sort((a, b) => a.from - b.from || a.to - b.to)
    .map(bandHeader);
  const projections = projected.map(({ keys: own, rows }) => {
    const people = new Map(rows.map((row) => [bandHeader(row), row.value]));
    return [...own, ...ages.map((age) => people.get(age) ?? null)];
  });
  return {
    ...Object.fromEntries(sets.map((grid, set) => [forecastsKey(set), grid])),
    ...(projections.length > 0 && { projections: [[...keys, ...ages], ...projections] }),
  };
}
