import type { Quantity } from '../../../../demography/forecast/settings.ts';
import { distinct } from '../../../../demography/series.ts';
import type { Cell } from '../../../../tables/cells.ts';
import { InputError } from '../../../../tables/errors.ts';
import { bandLabel, bandWidth } from '../../../../tables/series.ts';
import type { AgeBand } from '../../../../tables/types.ts';
import type { Sheet } from '../../../layout/sheet.ts';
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

/** The plain form of `summarise`, for a row of values. */
export type Summary = (values: string) => string;

export const SUMMARY_NOTES: Record<Quantity, string[]> = {
  mortality: [
    'Life expectancy adds up, over the bands, the chance of reaching one times the years then lived in it. That chance is',
    'EXP(-hazard), where SUMIF adds up the younger bands’ rates. The years are the chance of dying in it over its rate.',
  ],
  fertility: ['Total fertility adds up each band’s rate times its years.'],
  migration: [],
};

/**
 * Describes the bands in the columns from `firstAge` on. Rows that a formula pairs must stand in the same columns of
 * one sheet, so that an inserted column lengthens them alike; its blank cells then add nothing.
 */
export function placeBands(sheet: Sheet, firstAge: number, quantity: Quantity, bands: AgeBand[]): Summary {
  if (quantity === 'migration') return (values) => `SUM(${values})`;
  const younger = bands.slice(0, -1);
  const widths = distinct(younger.map(bandWidth));
  type Item = [label: string, value: (band: AgeBand) => Cell];
  const items: Item[] =
    quantity === 'fertility'
      ? [['years in band', bandWidth]]
      : [
          ['years in band', (band) => (band.open ? 0 : bandWidth(band))],
          ['open', ({ open }) => Number(open)],
          ['first age', ({ from }) => from],
          ...(widths.length > 1 ? widths : []).map((width): Item => [
            `first age, if ${width} wide`,
            (band) => (bandWidth(band) === width ? band.from : null),
          ]),
        ];
  const table = listTable(sheet, { heading: 'Bands', column: firstAge - 1 }, items, [
    { header: 'item', value: ([label]) => label },
    ...bands.map((band) => ({ header: bandHeader(band), value: ([, of]: Item) => of(band) })),
  ]);
  const [years, open, ages, ...agesByWidth] = items.map((_, row) => table.range(1, bands.length, row, row));
  if (quantity === 'fertility') return (values) => `SUMPRODUCT(${values},${years})`;
  // IronCalc cannot negate a range, so it is taken from 0.
  return (rates) => {
    const hazards = widths.map((width, w) => {
      const cell = table.fixed(1 + younger.findIndex((band) => bandWidth(band) === width), 0);
      return `-${cell}*SUMIF(${agesByWidth.at(w) ?? ages},"<"&${ages},${rates})`;
    });
    const lived = `(1-EXP(0-${rates}*${years})+${open})/(${rates}+(${rates}=0))+(${rates}=0)*${years}`;
    return `SUMPRODUCT(EXP(0${hazards.join('')})*(${lived}))`;
  };
}
