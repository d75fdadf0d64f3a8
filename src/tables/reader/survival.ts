import type { SeriesKey, SurvivalRow } from '../types.ts';
import { checkRange, completeRows, FigureReader, nonEmpty } from './figures.ts';
import { gatherSeries } from './select.ts';
import type { Strip, Table } from './strips.ts';

export interface SurvivalSeries extends SeriesKey {
  rows: SurvivalRow[];
}

export function assembleSurvival(table: Table, strips: Strip[]): SurvivalSeries[] | undefined {
  const { reading } = table;
  const reader = new FigureReader(table);
  const pairs = gatherSeries(reading, strips).flatMap(({ key, strips: own }) => {
    const [lx, Lx] = ['lx', 'Lx'].map((wanted) =>
      own.find(({ quantity, statistic }) => quantity === wanted && !statistic),
    );
    return lx && Lx ? [{ key, pair: [lx, Lx] }] : [];
  });
  if (pairs.length === 0 || reading.given('measure') !== undefined) return undefined;
  const series = pairs.map(({ key, pair }) => {
    const figures = pair.map((strip) => reader.read(strip));
    for (const one of figures) checkRange(one, (value) => value >= 0, 'a number of 0 or more');
    const rows = completeRows(reading, key, figures, false);
    return { ...key, rows: rows.map(({ band, values: [lx, Lx] }) => ({ age: band.from, lx, Lx })) };
  });
  return nonEmpty(
    reading,
    series.filter(({ rows }) => rows.length > 0),
  );
}
