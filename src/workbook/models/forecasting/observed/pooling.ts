import type { Observation, YearOfObservations } from '../../../../demography/forecast/observations.ts';
import type { Quantity } from '../../../../demography/forecast/settings.ts';
import { bandWidth } from '../../../../tables/series.ts';
import type { MortalityMeasure } from '../../../../tables/types.ts';
import { FACTOR, FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Table } from '../../../layout/table.ts';
import { half, infantShareFormula } from '../../pieces/anchors.ts';
import { firstRows, keyFields, listTable } from '../../pieces/placed.ts';
import type { Field } from '../../pieces/placed.ts';

/** The rows of one year's table that make up one band. */
export interface Pool {
  series: YearOfObservations;
  rows: Observation[];
  /** The cell of the table given, in a column, at the row that starts at an age. */
  given(column: string, age: number): string;
}

interface Part {
  pool: Pool;
  series: YearOfObservations;
  band: Observation;
}

const exposed = ({ rows }: Pool): boolean => rows.every(({ exposure }) => exposure !== undefined);

/** From probabilities or survivors to central death rates. */
function conversion(
  book: Book,
  measure: MortalityMeasure,
  at: (key: string, row: number) => string,
): Field<Part>[] {
  const survivors: Field<Part> = {
    header: 'next lx',
    formula: ({ pool, band }) => pool.given('lx', band.to + 1),
  };
  return [
    { header: measure, formula: ({ pool, band }) => pool.given(measure, band.from) },
    ...(measure === 'lx' ? [survivors] : []),
    {
      key: 'q',
      header: 'one-year qx',
      format: FINE_CHANCE,
      formula: (_, row) =>
        `1-(${measure === 'lx' ? `${at('next lx', row)}/${at('lx', row)}` : `1-${at('qx', row)}`})^(1/${at('width', row)})`,
    },
    {
      header: 'ax',
      format: FACTOR,
      formula: ({ series, band }, row) =>
        band.to > 0 ? half(book) : infantShareFormula(book, series.sex, 'qx', at('q', row)),
    },
    {
      key: 'value',
      header: 'mx',
      format: FINE_CHANCE,
      formula: (_, row) => `${at('q', row)}/(1-(1-${at('ax', row)})*${at('q', row)})`,
    },
  ];
}

/**
 * The plain form of `observationsOf` and `regroup`: gives the formula for a pool's value. `column` heads the values
 * given. A value that is neither converted nor weighted is used where it stands.
 */
export function placePooling(
  book: Book,
  suffix: string,
  quantity: Quantity,
  column: string,
  pools: Pool[],
): (pool: Pool) => string {
  const direct = (pool: Pool): string => pool.rows.map(({ from }) => pool.given(column, from)).join('+');
  const converted = column === 'qx' || column === 'lx';
  const weighted = (pool: Pool): boolean => pool.rows.length > 1 && quantity !== 'migration';
  const stationary = (pool: Pool): boolean => weighted(pool) && quantity === 'mortality' && !exposed(pool);
  const worked = pools.filter((pool) => converted || weighted(pool));
  if (worked.length === 0) return direct;

  const sheet = book.sheet(`Pooling${suffix}`, {
    title: 'From the table given to the rates of each band',
    notes: [
      quantity === 'fertility'
        ? 'Ages that share a band are weighted by their years.'
        : 'Ages that share a band are weighted by their exposure or, without one, by the years lived in them.',
    ],
  });
  const at = (key: string, row: number): string => table.cell(key, row);
  const parts = worked.flatMap((pool) =>
    pool.rows.map((band): Part => ({ pool, series: pool.series, band })),
  );
  const table: Table = listTable(sheet, { heading: 'Rates given' }, parts, [
    ...keyFields(worked.map(({ series }) => series)),
    { header: 'age from', value: ({ band }) => band.from },
    { key: 'width', header: 'years in band', value: ({ band }) => bandWidth(band) },
    ...(converted
      ? conversion(book, column, at)
      : [
          {
            key: 'value',
            header: column,
            format: FINE_CHANCE,
            formula: ({ pool, band }: Part) => pool.given(column, band.from),
          },
        ]),
    worked.some(stationary) && {
      key: 'start',
      header: 'alive at its start',
      format: FINE_CHANCE,
      value: ({ pool }) => (stationary(pool) ? 1 : null),
      formula: ({ pool, band }, row) =>
        stationary(pool) && band !== pool.rows[0] ? at('end', row - 1) : undefined,
    },
    worked.some(stationary) && {
      key: 'end',
      header: 'alive at its end',
      format: FINE_CHANCE,
      value: ({ pool }) => (stationary(pool) ? 0 : null),
      formula: ({ pool, band }, row) =>
        stationary(pool) && !band.open
          ? `${at('start', row)}*EXP(-${at('value', row)}*${at('width', row)})`
          : undefined,
    },
    worked.some(weighted) && {
      header: 'weight',
      format: worked.some(stationary) ? FACTOR : PEOPLE,
      formula({ pool, band }, row) {
        if (!weighted(pool)) return undefined;
        if (exposed(pool)) return pool.given('exposure', band.from);
        const [start, rate, width] = [
          stationary(pool) && at('start', row),
          at('value', row),
          at('width', row),
        ];
        return start ? `IF(${rate}>0,(${start}-${at('end', row)})/${rate},${start}*${width})` : width;
      },
    },
  ]);
  const firstRow = firstRows(worked, ({ rows }) => rows.length);
  return (pool) => {
    if (!weighted(pool)) return converted ? at('value', firstRow(pool)) : direct(pool);
    const [rates, weights] = ['value', 'weight'].map((key) =>
      table.column(key, firstRow(pool), firstRow(pool) + pool.rows.length - 1),
    );
    return `SUMPRODUCT(${rates},${weights})/SUM(${weights})`;
  };
}
