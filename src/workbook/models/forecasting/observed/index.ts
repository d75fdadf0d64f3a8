import { valueHeader } from '../../../../demography/forecast/grids.ts';
import { observationsOf, regroup, rowsWithin } from '../../../../demography/forecast/observations.ts';
import type { Observations } from '../../../../demography/forecast/observations.ts';
import type { Quantity } from '../../../../demography/forecast/settings.ts';
import { summaryName } from '../../../../demography/forecast/summary.ts';
import { groupedBy } from '../../../../numerics/grouping.ts';
import type { Source } from '../../../../tables/cells.ts';
import { readAgeTable, readMortality } from '../../../../tables/read.ts';
import type { AgeBand, AgeTable, MortalityTable } from '../../../../tables/types.ts';
import { MISSING } from '../../../../tables/write.ts';
import { FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Table } from '../../../layout/table.ts';
import { firstRows, listTable, seriesRows } from '../../pieces/placed.ts';
import { SUMMARY_FORMATS, yearKey } from '../common.ts';
import type { Row } from '../common.ts';
import { acrossBands, bandHeader, placeBands } from './bands.ts';
import type { Place, Summaries } from './bands.ts';
import { placePooling } from './pooling.ts';
import type { Pool } from './pooling.ts';

/** The stored table of past rates, as it was read and as the models take it. */
export interface Past {
  read: MortalityTable | AgeTable;
  observations: Observations;
}

export function readPast(source: Source, quantity: Quantity): Past {
  const read = quantity === 'mortality' ? readMortality(source) : readAgeTable(source, quantity);
  return { read, observations: observationsOf(read, quantity, source.label) };
}

export const valueFormat = (quantity: Quantity): string => (quantity === 'migration' ? PEOPLE : FINE_CHANCE);

/** The past in one set of bands. A row of any table that has `sex`, `year` and `group` picks a population's year. */
export interface Observed {
  /** The range of its values, in which a missing one is blank. */
  values(of: Row): string;
  /** The cell of its life expectancy or total, unless a value is missing. */
  summary(of: Row): string | undefined;
  summaries: Summaries;
}

/** Each band's rows in one year; none where they do not give it a value. */
function poolsOf(
  { read, observations }: Past,
  given: Table,
  bands: AgeBand[],
): (of: Row) => (Pool | undefined)[] {
  const all: { rows: AgeBand[] }[] = read.series;
  const sourceRow = seriesRows(all);
  const indexes = new Map(observations.series.map((series, index) => [yearKey(series), index]));
  return (of) => {
    const index = indexes.get(yearKey(of));
    if (index === undefined) return bands.map(() => undefined);
    const series = observations.series[index];
    const cell = (column: string, age: number): string =>
      given.cell(column, sourceRow(all[index]) + all[index].rows.findIndex(({ from }) => from === age));
    const inside = rowsWithin(series.rows, bands);
    return regroup(series.rows, bands, observations.quantity).map(({ value }, x) =>
      Number.isNaN(value)
        ? undefined
        : { series, rows: inside[x].filter((row) => !Number.isNaN(row.value)), given: cell },
    );
  };
}

/** Lays out the years in `wanted`, a row each with a column a band, live on the table given. */
export function placeObserved(
  book: Book,
  place: Place,
  past: Past,
  given: Table,
  bands: AgeBand[],
  wanted: Row[],
): Observed {
  const { quantity } = past.observations;
  const keys = ['sex', 'year', 'group'].filter((header) => header in wanted[0]);
  const { sheet, firstAge = keys.length + 1, suffix = '' } = place;
  const poolsIn = poolsOf(past, given, bands);
  const years = groupedBy(wanted, yearKey).map(([of], row) => ({
    of: Object.fromEntries(keys.map((key) => [key, of[key]])),
    row,
    table: (): Table => table,
    pools: poolsIn(of),
  }));
  const pooled = placePooling(
    book,
    suffix,
    quantity,
    'measure' in past.read ? past.read.measure : valueHeader(quantity),
    years.flatMap(({ pools }) => pools.filter((pool) => pool !== undefined)),
  );
  const summaries = placeBands(book, { sheet, firstAge, suffix }, quantity, bands);
  type Year = (typeof years)[number];
  const whole = ({ pools }: Year): boolean => !pools.includes(undefined);
  const summary = summaries('Observed', years.filter(whole));
  const spec = { heading: 'Observed', below: true, column: firstAge - keys.length - 1 };
  const table: Table = listTable(sheet, spec, years, [
    ...keys.map((header) => ({ header, value: ({ of }: Year) => of[header] })),
    {
      key: 'summary',
      header: summaryName({ quantity, bands }),
      format: SUMMARY_FORMATS[quantity],
      value: () => MISSING,
      formula: (year) => (whole(year) ? summary(year) : undefined),
    },
    ...bands.map((band, x) => ({
      header: bandHeader(band),
      format: valueFormat(quantity),
      formula: ({ pools }: Year) => pools[x] && pooled(pools[x]),
    })),
  ]);
  const firstRow = firstRows(
    years.map(({ of }) => yearKey(of)),
    () => 1,
  );
  const rowOf = (of: Row): number => firstRow(yearKey(of));
  return {
    values: (of) => acrossBands(table, bands, rowOf(of)),
    summary: (of) => (whole(years[rowOf(of)]) ? table.cell('summary', rowOf(of)) : undefined),
    summaries,
  };
}
