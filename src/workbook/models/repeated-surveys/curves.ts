import { covers, peopleAged, yearsPast } from '../../../disability/surveys/headcount.ts';
import { LEAST_PART } from '../../../disability/surveys/interpolate.ts';
import type { EndAges } from '../../../disability/surveys/interpolate.ts';
import { CURVE_HEADERS } from '../../../disability/surveys/prepare.ts';
import type { AgeBand, Sex } from '../../../tables/types.ts';
import { FACTOR, FINE_CHANCE } from '../../formats.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import { listTable } from '../pieces/placed.ts';
import { shareCell } from './data.ts';
import type { PlacedBlock } from './data.ts';
import { allStates, bandFields, stateFields } from './fields.ts';
import type { Counted, Headcounts } from './headcounts.ts';

/** A table of bands has the columns of SURVEYBANDS: the shares follow this one. */
export const MEAN_AGE = CURVE_HEADERS.length - 1;
export const MEAN_AGE_FORMAT = '0.000';

const SIDES = ['below', 'above'];

export function yearsPastName(book: Book, age: number): string {
  return book.constant(
    `years past ${age}`,
    yearsPast(age),
    `How far the mean age of those aged ${age} and over lies above ${age}.`,
  );
}

/** The plain form of `meanAge`, for a row of a table of bands. */
export function meanAgeFormula(
  book: Book,
  { table: people, rowOf }: Headcounts,
  { sex, year, headcount, band }: Counted & { band: AgeBand },
  bands: Table,
  row: number,
): string {
  const last = band.open ? headcount.last : band.to;
  if (!covers(headcount, band) || peopleAged(headcount, band.from, last) === 0) {
    return band.open
      ? `${bands.cell('age from', row)}+${yearsPastName(book, band.from)}`
      : `AVERAGE(${bands.row(row, 'age from', 'age to')})`;
  }
  const [from, to] = [band.from, last].map((age) => rowOf(sex, year, age));
  const counts = people.column('population', from, to);
  const older =
    band.open && headcount.open ? `+${yearsPastName(book, last)}*${people.fixed('population', to)}` : '';
  return `(SUMPRODUCT(${people.column('age from', from, to)},${counts})${older})/SUM(${counts})`;
}

/** One survey's bands, at their mean ages among the people of some year. */
export interface SurveyCurve extends Counted {
  survey: number;
  bands: AgeBand[];
}

/** The plain form of `curveOf`: a table of bands, curve after curve. */
export function placeCurves(
  book: Book,
  sheet: Sheet,
  heading: string,
  { prevalence, headcounts, states }: { prevalence: PlacedBlock; headcounts: Headcounts; states: string[] },
  curves: SurveyCurve[],
): Table {
  const items = curves.flatMap((curve) => curve.bands.map((band) => ({ ...curve, band })));
  const table: Table = listTable(sheet, { heading }, items, [
    ...bandFields(),
    {
      header: 'mean age',
      format: MEAN_AGE_FORMAT,
      formula: (item, row) => meanAgeFormula(book, headcounts, item, table, row),
    },
    ...states.map((header, state) => ({
      header,
      format: FINE_CHANCE,
      formula: ({ sex, survey, band }: (typeof items)[number]) =>
        shareCell(prevalence, prevalence.rowOf(sex, survey, band) ?? NaN, state),
    })),
  ]);
  return table;
}

/** An age at which to read the curve that fills `count` rows of a table of bands, from `first`. */
interface Reading {
  sex: Sex;
  year: number;
  /** A whole age, or a formula. */
  age: number | (() => string);
  first: number;
  count: number;
}

/** The plain form of `sharesAt`. Gives the formula for a reading's share in one state. */
export function placeLines(
  book: Book,
  sheet: Sheet,
  heading: string,
  { bands, states, ends }: { bands: Table; states: string[]; ends: EndAges },
  readings: Reading[],
): (reading: number, state: number) => string {
  const column = (index: number, { first, count }: Reading): string =>
    bands.column(index, first, first + count - 1);
  const at = (key: string, row: number): string => lines.cell(key, row);
  const least = book.constant(
    'least part',
    LEAST_PART,
    'Past the end bands, a share stops at this part of the lower of the two.',
  );
  const lines: Table = listTable(sheet, { heading }, readings, [
    { header: 'sex', value: ({ sex }) => sex },
    { header: 'year', value: ({ year }) => year },
    {
      header: 'age',
      value: ({ age }) => (typeof age === 'number' ? age : null),
      formula: ({ age }) => (typeof age === 'number' ? undefined : age()),
    },
    {
      header: 'band below',
      formula: (item, row) => {
        const means = column(MEAN_AGE, item);
        return `MAX(1,MIN(COUNT(${means})-1,COUNT(${means})-SUMPRODUCT(1*(${means}>${at('age', row)}))))`;
      },
    },
    ...SIDES.map((side) => ({
      header: `mean age ${side}`,
      format: MEAN_AGE_FORMAT,
      formula: (item: Reading, row: number) =>
        `SMALL(${column(MEAN_AGE, item)},${at('band below', row)}${side === 'above' && item.count > 1 ? '+1' : ''})`,
    })),
    {
      header: 'weight on the next',
      format: FACTOR,
      value: () => 0,
      formula: (item, row) => {
        const [below, above] = SIDES.map((side) => at(`mean age ${side}`, row));
        const weight = `(${at('age', row)}-${below})/(${above}-${below})`;
        return item.count === 1 ? undefined : ends === 'flat' ? `MAX(0,MIN(1,${weight}))` : weight;
      },
    },
    ...SIDES.flatMap((side) =>
      stateFields<Reading>(states, side, FINE_CHANCE, (item, row, state) => {
        const band = `MATCH(${at(`mean age ${side}`, row)},${column(MEAN_AGE, item)},0)`;
        return `INDEX(${column(MEAN_AGE + 1 + state, item)},${band})`;
      }),
    ),
    ...stateFields(states, 'line', FINE_CHANCE, (_, row, state) => {
      const [a, b] = SIDES.map((side) => at(`${side} ${state}`, row));
      return `MAX(${a}+${at('weight on the next', row)}*(${b}-${a}),${least}*MIN(${a},${b}))`;
    }),
  ]);
  return (row, state) => `${at(`line ${state}`, row)}/SUM(${allStates(lines, row, 'line', states)})`;
}
