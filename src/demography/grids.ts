import type { Cell, Grid } from '../tables/cells.ts';
import { InputError } from '../tables/errors.ts';
import type { AgeTable, MortalitySeries, MortalityTable, SeriesKey } from '../tables/types.ts';
import { MISSING } from '../tables/write.ts';
import { agesAsked, lifeTable } from './life-table.ts';
import type { LifeTableOptions } from './life-table.ts';
import { distinct } from './series.ts';
import { singleAgeMortality } from './single-ages.ts';
import { splitAges } from './split-ages.ts';
import type { SplitMethod } from './split-ages.ts';

const LIFE_TABLE_COLUMNS = ['age', 'mx', 'qx', 'lx', 'Lx', 'ex'] as const;

/** The columns that tell these series apart. `sexed` keeps the column of sex for a table of both sexes together. */
export function keysOf(series: SeriesKey[], sexed = true): (keyof SeriesKey)[] {
  return (['sex', 'year', 'group'] as const).filter((key) =>
    key === 'sex'
      ? sexed || series.some(({ sex }) => sex !== 'both')
      : series.some((one) => one[key] !== undefined),
  );
}

function keyedGrid<Series extends SeriesKey>(
  series: Series[],
  sexed: boolean,
  headers: readonly string[],
  rowsOf: (one: Series) => Cell[][],
): Grid {
  const keys = keysOf(series, sexed);
  const body = series.flatMap((one) =>
    rowsOf(one).map((row) => [...keys.map((key) => one[key] ?? MISSING), ...row]),
  );
  return [[...keys, ...headers], ...body];
}

/** The series of one year, or all of them. */
export function seriesOfYear({ series }: MortalityTable, year: number | undefined): MortalitySeries[] {
  const found = series.filter((one) => year === undefined || (one.year ?? year) === year);
  if (found.length > 0) return found;
  const years = distinct(series.map((one) => one.year));
  throw new InputError(
    `mortality: has ${years.length} years from ${Math.min(...years)} to ${Math.max(...years)}, but "year" is ${year}.`,
  );
}

type GridOptions = LifeTableOptions & { year?: number };

/** `[sex], [year], [group], age, mx, qx, lx, Lx, ex`. */
export function lifeTableGrid(table: MortalityTable, options: GridOptions, sexed = true): Grid {
  return keyedGrid(seriesOfYear(table, options.year), sexed, LIFE_TABLE_COLUMNS, (series) =>
    lifeTable(series, table.measure, options).map((row) => LIFE_TABLE_COLUMNS.map((column) => row[column])),
  );
}

/** `[sex], [year], [group], age, qx`. Unlike a life table's, the last row is a one-year probability like the rest. */
export function singleAgeGrid(table: MortalityTable, options: GridOptions, sexed = true): Grid {
  return keyedGrid(seriesOfYear(table, options.year), sexed, ['age', 'qx'], (series) => {
    const mortality = singleAgeMortality(series, table.measure, options);
    return agesAsked(mortality, options).map((age) => [age, mortality.q(age)]);
  });
}

/** `[sex], [year], [group], age, count`, then any states. */
export function splitGrid({ series, states = [] }: AgeTable, method: SplitMethod, sexed = true): Grid {
  return keyedGrid(series, sexed, ['age', 'count', ...states], ({ rows }) =>
    splitAges(rows, method).map(({ from, value, byState = [] }) => [from, value, ...byState]),
  );
}
