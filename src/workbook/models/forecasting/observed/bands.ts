import type { Quantity } from '../../../../demography/forecast/settings.ts';
import type { Cell } from '../../../../tables/cells.ts';
import { InputError } from '../../../../tables/errors.ts';
import { bandLabel, bandWidth } from '../../../../tables/series.ts';
import type { AgeBand } from '../../../../tables/types.ts';
import { YEARS } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { firstRows, listTable } from '../../pieces/placed.ts';
import type { Row } from '../common.ts';

/** The header of a band's column, in a table with a column a band. */
export const bandHeader = (band: AgeBand): string => `age ${bandLabel(band)}`;

export function bandOfHeader(header: Cell): AgeBand {
  const match = /^age (\d+)(?:-(\d+)|(\+))?$/.exec(String(header));
  if (!match)
    throw new InputError(
      `Found the header "${header}" over stored forecasts; expected an age such as "age 60-64". Run the model again.`,
    );
  return { from: Number(match[1]), to: Number(match.at(2) ?? match[1]), open: match.at(3) !== undefined };
}

/** A row's cells under these bands. */
export const acrossBands = (table: Table, bands: AgeBand[], row: number): string =>
  table.row(row, bandHeader(bands[0]), bandHeader(bands[bands.length - 1]));

/** Where the past is laid out. */
export interface Place {
  sheet: Sheet;
  /** The sheet's column for the first band, if a table below needs it further right. */
  firstAge?: number;
  /** Tells the working of one set of bands from another's. */
  suffix?: string;
}

/** A row of a table that has a column a band, and the keys that say what it holds. */
export interface BandRow {
  of: Row;
  table: () => Table;
  row: number;
}

/** The plain form of `summarise`: places any working under `heading`, and gives the formula for one of the rows. */
export type Summaries = (heading: string, rows: BandRow[]) => (row: BandRow) => string;

/** From the oldest band down, a formula a cell: a running SUMIF in one formula takes Univer a second a row. */
function placeYearsToLive(
  sheet: Sheet,
  heading: string,
  bands: AgeBand[],
  widths: Table,
  rows: BandRow[],
): ReturnType<Summaries> {
  const table: Table = listTable(sheet, { heading, below: true, column: 0 }, rows, [
    ...Object.keys(rows[0].of)
      .filter((key) => /^(model|origin|sex|year|group)$/.test(key))
      .map((header) => ({ header, value: ({ of }: BandRow) => of[header] })),
    ...bands.map((band, x) => ({
      header: bandHeader(band),
      format: YEARS,
      formula(source: BandRow, row: number) {
        const [rate, width] = [source.table().cell(bandHeader(band), source.row), widths.fixed(x + 1, 0)];
        if (band.open) return `IF(${rate}=0,${width},1/${rate})`;
        const surviving = `EXP(-${rate}*${width})`;
        const later =
          x + 1 < bands.length ? `+${surviving}*${table.cell(bandHeader(bands[x + 1]), row)}` : '';
        return `IF(${rate}=0,${width},(1-${surviving})/${rate})${later}`;
      },
    })),
  ]);
  const rowOf = firstRows(rows, () => 1);
  return (one) => table.cell(bandHeader(bands[0]), rowOf(one));
}

/**
 * Gives the bands' widths in the columns from `firstAge` on. Rows that a formula pairs must stand in the same columns
 * of one sheet, so that an inserted column lengthens them alike.
 */
export function placeBands(
  book: Book,
  { sheet, firstAge, suffix }: Required<Place>,
  quantity: Quantity,
  bands: AgeBand[],
): Summaries {
  const values = ({ table, row }: BandRow): string => acrossBands(table(), bands, row);
  if (quantity === 'migration') return () => (one) => `SUM(${values(one)})`;
  const widths = sheet.table({
    heading: 'Bands',
    column: firstAge - 1,
    rows: 1,
    columns: [
      { header: 'item', value: () => 'years in band' },
      ...bands.map((band) => ({ header: bandHeader(band), value: () => bandWidth(band) })),
    ],
  });
  if (quantity === 'fertility')
    return () => (one) => `SUMPRODUCT(${values(one)},${widths.range(1, bands.length)})`;
  const working = book.sheet(`Lifetimes${suffix}`, {
    title: 'Years to live from each age',
    notes: [
      'The years lived in a band at its constant rate, plus the chance of surviving it times the next band’s figure.',
    ],
  });
  return (heading, rows) =>
    rows.length > 0 ? placeYearsToLive(working, heading, bands, widths, rows) : () => '';
}
