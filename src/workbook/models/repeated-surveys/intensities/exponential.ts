import {
  intensitiesAt,
  reachable,
  TREND_ORIGIN,
  TREND_UNIT,
} from '../../../../disability/intensities/model.ts';
import type { Profile } from '../../../../disability/intensities/model.ts';
import { fromTo } from '../../../../numerics/sequences.ts';
import { moveLabel } from '../../../../tables/moves.ts';
import type { IntensityModel } from '../../../../tables/moves.ts';
import { FINE_CHANCE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { listTable } from '../../pieces/placed.ts';

/** With these, the error stays near 1e-12 while no state is left faster than once a period. */
const SERIES_TERMS = 6;
const FEWEST_DOUBLINGS = 6;
/** Room for a user's edit to make the fastest move this much faster. */
const HEADROOM = 4;

/** Sex, year and age, and their terms. */
const PROFILE_COLUMNS = 6;

export interface Intensities {
  model: IntensityModel;
  /** Added to each age. */
  offset: number;
}

interface Coefficients extends Intensities {
  /** Row `m` holds move `m`, with its terms in columns 2 to 5. */
  table: Table;
  offsetName: string;
}

function placeIntensities(
  book: Book,
  sheet: Sheet,
  { model, table, offsetName }: Coefficients,
  profiles: Profile[],
): Table {
  const origin = book.constant('trend origin', TREND_ORIGIN, 'The year from which the trend counts.');
  const unit = book.constant('trend unit', TREND_UNIT, 'The years in one unit of the trend.');
  const rates: Table = listTable(sheet, { heading: 'Intensities (a year)' }, profiles, [
    { header: 'sex', value: ({ sex }) => sex },
    { header: 'year', value: ({ year }) => year },
    { header: 'age', value: ({ age }) => age },
    { header: 'age term', format: '0.0', formula: (_, row) => `${rates.cell('age', row)}+${offsetName}` },
    { header: 'female term', formula: (_, row) => `IF(${rates.cell('sex', row)}="female",1,0)` },
    {
      header: 'trend term',
      format: '0.0',
      formula: (_, row) => `(${rates.cell('year', row)}-${origin})/${unit}`,
    },
    ...model.moves.map((move, m) => ({
      key: `move ${m}`,
      header: moveLabel(model.states, move),
      format: FINE_CHANCE,
      formula: (_: Profile, row: number) =>
        `EXP(${table.fixed(2, m)}+SUMPRODUCT(${table.range(3, 5, m, m)},${rates.row(row, 3, 5)}))`,
    })),
  ]);
  return rates;
}

/** One-year probabilities in plain formulas. */
export interface Matrices {
  /** The formula for a probability, or nothing where no moves lead from the one state to the other. */
  chance(profile: Profile, from: number, to: number): string | undefined;
  /** The formula for the part of `weights`, one a live state, that is in state `to` a year later. */
  flow(profile: Profile, weights: (from: number) => string, to: number): string;
}

export const profileKey = ({ sex, year, age }: Profile): string => `${sex} ${year} ${age}`;

function doublingsFor({ model, offset }: Intensities, profiles: Profile[]): number {
  const fastest = profiles.reduce(
    (most, profile) => Math.max(most, ...intensitiesAt(model, { ...profile, age: profile.age + offset })),
    0,
  );
  return Math.max(FEWEST_DOUBLINGS, Math.ceil(Math.log2(HEADROOM * model.states.length * fastest)));
}

/** The entries of a matrix among the live states that can differ from 0. */
function entriesOf({ states, moves }: IntensityModel): { from: number; to: number }[] {
  const reach = reachable(states.length + 1, moves);
  const live = [...states.keys()];
  return live.flatMap((from) => live.filter((to) => reach[from][to]).map((to) => ({ from, to })));
}

/** How many cells `placeExponential` would fill. */
export function exponentialCells(intensities: Intensities, profiles: Profile[]): number {
  const { model } = intensities;
  const stages = SERIES_TERMS + doublingsFor(intensities, profiles);
  return profiles.length * (PROFILE_COLUMNS + model.moves.length + stages * entriesOf(model).length);
}

/**
 * The matrix exponential in plain formulas, one row a profile: a series over a short period, then doublings of it. Each
 * stage holds the matrix less the identity, which keeps its digits, and only among the live states.
 */
export function placeExponential(book: Book, coefficients: Coefficients, profiles: Profile[]): Matrices {
  const { model } = coefficients;
  const { states, moves } = model;
  const sheet = book.sheet('Working', {
    title: 'From intensities to one-year probabilities',
    notes: [
      'G is the generator over a short period. Each later table is a matrix E, less the identity; a column is one of its entries.',
      `Series: from G / ${SERIES_TERMS}, E = (G + G x E) / term, down to term 1, which gives exp(G). Doubling: E = E + E + E x E, up to one year.`,
    ],
  });
  const rates = placeIntensities(book, sheet, coefficients, profiles);
  const doublings = doublingsFor(coefficients, profiles);
  const periods = book.constant(
    'periods',
    2 ** doublings,
    `The short periods in a year: ${doublings} doublings.`,
  );
  const reach = reachable(states.length + 1, moves);
  const live = [...states.keys()];
  const entries = entriesOf(model);
  const at = (table: Table, row: number, from: number, to: number): string =>
    table.cell(`${from} ${to}`, row);
  const stage = (heading: string, formula: (row: number, from: number, to: number) => string): Table =>
    sheet.table({
      heading,
      rows: profiles.length,
      columns: entries.map((entry) => ({
        key: `${entry.from} ${entry.to}`,
        header: moveLabel(states, entry),
        format: '0.0000E+00',
        formula: (row) => formula(row, entry.from, entry.to),
      })),
    });
  const product = (left: Table, right: Table, row: number, from: number, to: number): string =>
    live
      .filter((via) => reach[from][via] && reach[via][to])
      .map((via) => `${at(left, row, from, via)}*${at(right, row, via, to)}`)
      .join('+');
  const generator = stage('G', (row, from, to) => {
    const cells = moves.flatMap((move, m) =>
      move.from === from && (from === to || move.to === to) ? [rates.cell(`move ${m}`, row)] : [],
    );
    return cells.length === 0 ? '0' : `${from === to ? `-(${cells.join('+')})` : cells[0]}/${periods}`;
  });
  const divisor = (term: number): string =>
    book.constant(`term ${term}`, term, `The divisor of term ${term} of the series.`);
  const series = fromTo(1, SERIES_TERMS - 1).reduceRight((before, term) => {
    const last = before === generator ? `/${divisor(SERIES_TERMS)}` : '';
    const own = divisor(term);
    return stage(`Series, term ${term}`, (row, from, to) => {
      const times = product(generator, before, row, from, to);
      return `(${at(generator, row, from, to)}+${last ? `(${times})${last}` : times})/${own}`;
    });
  }, generator);
  const year = fromTo(1, doublings).reduce(
    (before, doubling) =>
      stage(
        `Doubling ${doubling}`,
        (row, from, to) =>
          `${at(before, row, from, to)}+${at(before, row, from, to)}+${product(before, before, row, from, to)}`,
      ),
    series,
  );
  book.check(
    'The series is accurate: no state is left faster than once in a short period',
    () => `MIN(0,1+MIN(${generator.range(0, entries.length - 1)}))`,
    0,
  );
  const rows = new Map(profiles.map((profile, row) => [profileKey(profile), row]));
  const chance: Matrices['chance'] = (profile, from, to) => {
    const row = rows.get(profileKey(profile)) ?? NaN;
    if (!reach[from][to]) return undefined;
    if (to < states.length) return `${from === to ? '1+' : ''}${at(year, row, from, to)}`;
    const own = entries.filter((entry) => entry.from === from).map((entry) => `${from} ${entry.to}`);
    return `-SUM(${year.row(row, own[0], own[own.length - 1])})`;
  };
  const flow: Matrices['flow'] = (profile, weights, to) => {
    const terms = live.flatMap((from) => {
      const formula = chance(profile, from, to);
      if (formula === undefined) return [];
      return `${weights(from)}*${from === to || to === states.length ? `(${formula})` : formula}`;
    });
    return terms.join('+') || '0';
  };
  return { chance, flow };
}
