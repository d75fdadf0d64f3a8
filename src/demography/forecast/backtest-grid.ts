import { groupedBy } from '../../numerics/grouping.ts';
import type { Cell, Grid } from '../../tables/cells.ts';
import { MISSING } from '../../tables/write.ts';
import type { Backtest } from './backtest.ts';
import { meanOf, scoresOf } from './scores.ts';
import type { Miss, Scores } from './scores.ts';

export type Breakdown = 'model' | 'sex' | 'group' | 'origin' | 'horizon';

type ScoreRow = Partial<Record<Breakdown, string | number>> &
  Scores & { populationMafe?: number; populationMape?: number };

/** The back-test's means, a row for each combination of `by`. */
export function scoreRows({ trials }: Backtest, by: Breakdown[]): ScoreRow[] {
  const misses = trials.flatMap(({ model, origin, misses: own }) =>
    own.map((miss) => ({ ...miss, model, origin })),
  );
  const keys = by.filter((key) => misses.some((miss) => miss[key] !== undefined));
  const populationMean = (group: Miss[], part: 'byAge' | 'share'): number | undefined =>
    meanOf(group.flatMap(({ population }) => population?.[part] ?? []));
  return groupedBy(misses, (miss) => JSON.stringify(keys.map((key) => miss[key]))).map((group) => ({
    ...Object.fromEntries(keys.map((key) => [key, group[0][key] ?? MISSING])),
    ...scoresOf(group),
    populationMafe: populationMean(group, 'byAge'),
    populationMape: populationMean(group, 'share'),
  }));
}

/** `scoreRows` under headers. A measure that no row has is left out. */
export function scoresGrid(result: Backtest, by: Breakdown[]): Grid {
  const rows = scoreRows(result, by);
  const measures: [keyof ScoreRow, string][] = [
    ...by.map((key): [Breakdown, string] => [key, key]),
    ['cells', 'cells'],
    ['mafe', 'mafe'],
    ['mfe', 'mfe'],
    ['coverage', 'coverage'],
    ['sexRatioMafe', 'sex ratio mafe'],
    ['summaryMafe', `mafe of ${result.summary}`],
    ['summaryMfe', `mfe of ${result.summary}`],
    ['populationMafe', 'population mafe'],
    ['populationMape', 'population mape'],
  ];
  const used = measures.filter(([key]) => rows.some((row) => row[key] !== undefined));
  return [
    used.map(([, header]) => header),
    ...rows.map((row) => used.map(([key]): Cell => row[key] ?? MISSING)),
  ];
}
