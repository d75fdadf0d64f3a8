import { summarise, summaryName } from '../../../../demography/forecast/summary.ts';
import { groupedBy } from '../../../../numerics/grouping.ts';
import type { AgeBand, AgeTable } from '../../../../tables/types.ts';
import { MISSING } from '../../../../tables/write.ts';
import { FACTOR, PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Table } from '../../../layout/table.ts';
import type { Tables } from '../../../model.ts';
import { listTable } from '../../pieces/placed.ts';
import type { Field } from '../../pieces/placed.ts';
import { nameOf, solvedFrom, SUMMARY_FORMATS, yearKey } from '../common.ts';
import type { Inputs, Row } from '../common.ts';
import { acrossBands, bandOfHeader } from '../observed/bands.ts';
import { placeObserved, valueFormat } from '../observed/index.ts';
import type { Observed, Past } from '../observed/index.ts';
import { FIGURES, forecastsKey } from './blocks.ts';
import { populationErrors } from './people.ts';

/** What the forecasts are compared with. */
export interface Evidence {
  past: Past;
  population?: AgeTable;
}

/** One model's forecast of one population's year, from one origin. */
interface Compared {
  of: Row;
  bands: AgeBand[];
  observed: Observed;
  /** The range of the forecast, or of a bound, by age. */
  range(figure: (typeof FIGURES)[number]): string;
  /** The forecast's life expectancy or total: a formula, or its value where the working is left out. */
  summary: (() => string) | number;
}

/** Past this many forecast rates, the working of their life expectancies is for plain formulas alone. */
const MOST_WORKED = 20_000;

function placeForecasts(book: Book, blocks: Tables, inputs: Inputs, past: Past, set = 0): Compared[] {
  const block = blocks[forecastsKey(set)];
  if (!block) return [];
  const [headers, ...body] = block.cells;
  const keys = headers.slice(0, headers.indexOf('figure')).map(String);
  const bands = headers.slice(keys.length + 1).map(bandOfHeader);
  const suffix = set > 0 ? ` ${set + 1}` : '';
  const { quantity } = past.observations;
  const sheet = book.sheet(`Forecasts${suffix}`, {
    title: 'The years observed and, below them, what each model forecast',
    notes: [
      'Observations come from the Inputs sheet; a missing one is blank. Forecasts and their intervals are stored values.',
    ],
  });
  const firstAge = keys.length + 1;
  const years = body.flatMap((cells, row) =>
    cells[keys.length] === FIGURES[0]
      ? { row, of: Object.fromEntries(keys.map((key, column) => [key, cells[column]])) }
      : [],
  );
  const observed = placeObserved(
    book,
    { sheet, firstAge, suffix },
    past,
    inputs.table('rates'),
    bands,
    years.map(({ of }) => of),
  );
  const table = sheet.block(forecastsKey(set), {
    heading: 'Forecast',
    below: true,
    column: 0,
    style: solvedFrom(firstAge),
    format: valueFormat(quantity),
  });
  const rows = years.map((year) => ({ ...year, table: () => table }));
  const worked = book.plain || quantity !== 'mortality' || rows.length * bands.length <= MOST_WORKED;
  const summary = worked && observed.summaries('Forecast', rows);
  return [
    ...rows.map((one): Compared => ({
      of: one.of,
      bands,
      observed,
      range: (figure) => acrossBands(table, bands, one.row + FIGURES.indexOf(figure)),
      summary: summary
        ? () => summary(one)
        : summarise(body[one.row].slice(firstAge).map(Number), { quantity, bands }),
    })),
    ...placeForecasts(book, blocks, inputs, past, set + 1),
  ];
}

/** Formulas by age, for use inside SUMPRODUCT: whether an age is compared, and its error, which is finite even if not. */
function byAge(
  { observations: { quantity } }: Past,
  { of, observed, range }: Compared,
): { known: string; error: string } {
  const [seen, forecast] = [observed.values(of), range('forecast')];
  if (quantity === 'migration') return { known: `(${seen}<>"")`, error: `(${seen}-${forecast})` };
  return {
    known: `(${seen}*${forecast}>0)`,
    error: `LN((${seen}+(${seen}=0))/(${forecast}+(${forecast}=0)))`,
  };
}

function sexRatioFields(past: Past, all: Compared[]): Field<Compared>[] {
  const pairKey = ({ of }: Compared): string => `${of.model} ${of.origin} ${yearKey({ ...of, sex: 'both' })}`;
  const sexed = all.filter(({ of }) => of.sex !== 'both' && past.observations.quantity !== 'migration');
  const pairs = new Map(
    groupedBy(sexed, pairKey).flatMap((pair) =>
      pair.length === 2 ? pair.map((one) => [one, pair] as const) : [],
    ),
  );
  const field = (
    header: string,
    format: string | undefined,
    terms: (known: string, error: string) => string,
  ): Field<Compared> => ({
    header,
    format,
    value: () => 0,
    formula(one) {
      const [first, second] = pairs.get(one)?.map((sex) => byAge(past, sex)) ?? [undefined];
      return (
        first &&
        second &&
        `SUMPRODUCT(${terms(`${first.known}*${second.known}`, `${first.error}-${second.error}`)})`
      );
    },
  });
  return pairs.size === 0
    ? []
    : [
        field('sex ratios compared', undefined, (known) => known),
        field('sum of absolute errors in the sex ratio', FACTOR, (known, error) => `${known}*ABS(${error})`),
      ];
}

/** The table of errors, with what each of its rows is for. Rows are in order of model, origin and population. */
export interface Errors {
  table: Table;
  rows: Row[];
}

/** Places the stored forecasts and the observations, and sums each year's errors over its ages. */
export function placeErrors(
  book: Book,
  blocks: Tables,
  inputs: Inputs,
  { past, population }: Evidence,
): Errors {
  const { quantity } = past.observations;
  const position = book.sheets.length;
  const all = groupedBy(placeForecasts(book, blocks, inputs, past), ({ of }) => of.model).flatMap((own) =>
    groupedBy(own, ({ of }) => `${of.origin} ${nameOf(of)}`).flat(),
  );
  const sheet = book.sheet('Errors', {
    title: 'Errors by year, summed over ages',
    notes: [
      'Each row compares an observed year with its forecast, both on the Forecasts sheet.',
      quantity === 'migration'
        ? 'An error is observed - forecast. A missing value is left out.'
        : 'An error is LN(observed / forecast). A rate that is missing or 0 is left out; adding (rate=0) only keeps LN from failing there.',
      ...(all.some(({ summary }) => typeof summary === 'number')
        ? [
            'At this size the forecasts’ life expectancies are stored values. Explain, and the plain-formula style, work them out.',
          ]
        : []),
    ],
  });
  // Its tab comes before those that it draws on.
  book.sheets.splice(position, 0, ...book.sheets.splice(-1));
  const at = (key: string, row: number): string => table.cell(key, row);
  const summed = (
    header: string,
    format: string | undefined,
    terms: (ages: ReturnType<typeof byAge>, one: Compared) => string,
  ): Field<Compared> => ({
    header,
    format,
    formula: (one) => `SUMPRODUCT(${terms(byAge(past, one), one)})`,
  });
  const summary = (
    key: string,
    header: string,
    formula: (one: Compared, seen: string, row: number) => string,
  ): Field<Compared> => ({
    key,
    header,
    format: SUMMARY_FORMATS[quantity],
    value: () => MISSING,
    formula(one, row) {
      const seen = one.observed.summary(one.of);
      return seen && formula(one, seen, row);
    },
  });
  const [name, format] = [
    summaryName({ quantity, bands: all[0].bands }),
    quantity === 'migration' ? PEOPLE : FACTOR,
  ];
  const table: Table = listTable(sheet, { heading: 'By model, origin, population and year' }, all, [
    ...Object.keys(all[0].of).map((header) => ({ header, value: ({ of }: Compared) => of[header] })),
    { header: 'horizon', formula: (_, row) => `${at('year', row)}-${at('origin', row)}` },
    summed('cells', undefined, ({ known }) => `${known}*1`),
    summed('sum of absolute errors', format, ({ known, error }) => `${known}*ABS(${error})`),
    summed('sum of errors', format, ({ known, error }) => `${known}*${error}`),
    summed(
      'within the interval',
      undefined,
      ({ known }, { of, observed, range }) =>
        `${known}*(${range('lower')}<=${observed.values(of)})*(${observed.values(of)}<=${range('upper')})`,
    ),
    ...sexRatioFields(past, all),
    {
      key: 'forecast',
      header: `forecast ${name}`,
      format: SUMMARY_FORMATS[quantity],
      style: (row: number) => (typeof all[row].summary === 'number' ? 'solved' : 'calculation'),
      value: ({ summary: own }) => (typeof own === 'number' ? own : null),
      formula: ({ summary: own }) => (typeof own === 'number' ? undefined : own()),
    },
    summary('error', `error in ${name}`, (_, seen, row) => `${seen}-${at('forecast', row)}`),
    summary('absolute error', `absolute error in ${name}`, (_, __, row) => `ABS(${at('error', row)})`),
    ...(blocks.projections && population
      ? populationErrors(
          book,
          blocks.projections.cells,
          { table: inputs.table('population'), data: population },
          at,
        )
      : []),
  ]);
  return { table, rows: all.map(({ of }) => of) };
}
