import type { Quantity } from '../../../../demography/forecast/settings.ts';
import type { Cell } from '../../../../tables/cells.ts';
import { InputError } from '../../../../tables/errors.ts';
import { bandLabel, bandWidth } from '../../../../tables/series.ts';
import type { AgeBand } from '../../../../tables/types.ts';
import type { Book } from '../../../layout/book.ts';
import type { Table } from '../../../layout/table.ts';
import { listTable } from '../../pieces/placed.ts';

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

/** The plain form of `summarise`, for a row of values. `zeros` allows for death rates of 0. */
export type Summary = (values: string, zeros: boolean) => string;

/** `suffix` tells the sheets of one set of bands from another's. */
export function placeBands(book: Book, suffix: string, quantity: Quantity, bands: AgeBand[]): Summary {
  if (quantity === 'migration') return (values) => `SUM(${values})`;
  const sheet = book.sheet(`Bands${suffix}`, {
    title: 'The age bands',
    notes:
      quantity === 'fertility'
        ? ['Total fertility adds up each band’s rate times its years.']
        : [
            'Life expectancy adds up, for each band, the chance of reaching it times the years lived in it by one who does.',
            'The chance is EXP(-hazard): MMULT of the rates with the lower table gives the hazard before each band.',
            'The years are (1 - the chance of surviving the band) / its rate. Nobody survives an open band.',
          ],
  });
  const place = (heading: string, first: string, rows: [string, (band: AgeBand) => number][]): Table =>
    listTable(sheet, { heading, below: true }, rows, [
      { header: first, value: ([label]) => label },
      ...bands.map((band) => ({
        header: bandHeader(band),
        value: ([, of]: (typeof rows)[number]) => of(band),
      })),
    ]);
  const sizes = place('Bands', 'item', [
    ['years in band', bandWidth],
    ['has an end', ({ open }) => Number(!open)],
  ]);
  const [width, closed] = [0, 1].map((row) => sizes.range(1, bands.length, row, row));
  if (quantity === 'fertility') return (values) => `SUMPRODUCT(${values},${width})`;
  const before = place(
    'Years spent in each row’s band before reaching each column’s',
    'band',
    bands.map((earlier) => [
      bandHeader(earlier),
      ({ from }) => (from > earlier.from ? bandWidth(earlier) : 0),
    ]),
  ).range(1, bands.length);
  // IronCalc cannot negate a range, so it is taken from 0.
  return (rates, zeros) => {
    const dying = `(1-${closed}*EXP(0-${rates}*${width}))`;
    const lived = zeros
      ? `${dying}/(${rates}+(${rates}=0))+(${rates}=0)*${closed}*${width}`
      : `${dying}/${rates}`;
    return `SUMPRODUCT(EXP(0-MMULT(${rates},${before})),${lived})`;
  };
}
