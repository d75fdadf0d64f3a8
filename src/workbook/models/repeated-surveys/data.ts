import { distinct } from '../../../demography/series.ts';
import type { SurveyTables } from '../../../disability/surveys/surveys.ts';
import { readSurveyTables } from '../../../functions/repeated-surveys/arguments.ts';
import type { Grid } from '../../../tables/cells.ts';
import { InputError } from '../../../tables/errors.ts';
import type { OptionSpecs } from '../../../tables/options.ts';
import { readPrevalence } from '../../../tables/read.ts';
import type { AgeBand, SeriesKey, Sex } from '../../../tables/types.ts';
import { capitalised } from '../../../tables/wording.ts';
import { ageGrid, BAND_HEADERS, mortalityGrid, prevalenceGrid } from '../../../tables/write.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import type { Tables, TableSlot } from '../../model.ts';
import { required } from '../pieces/slots.ts';
import { placeResult, sheetOnDemand } from './results.ts';

export const SURVEY_SLOTS: TableSlot[] = [
  {
    key: 'prevalence',
    label: 'Prevalence',
    kind: 'prevalence',
    help: 'Two or more surveys, with their years.',
  },
  {
    key: 'population',
    label: 'Population',
    kind: 'population',
    optional: true,
    help: 'People by year and age. Not needed if the surveys give counts of people.',
  },
  {
    key: 'mortality',
    label: 'Mortality',
    kind: 'mortality',
    optional: true,
    help: 'Death rates by age and year. Without them, a cohort changes only through deaths.',
  },
];

/** The same settings, with all but a few folded away in the pane. */
export function showing<Specs extends OptionSpecs>(specs: Specs, shown: (keyof Specs)[]): Specs {
  const entries = Object.entries(specs).map(([label, spec]) => [
    label,
    { ...spec, expert: !shown.includes(label) },
  ]);
  return Object.fromEntries(entries) as Specs;
}

export function surveyTables(tables: Tables): SurveyTables {
  return readSurveyTables(required(tables, 'prevalence'), tables.population, tables.mortality);
}

/** What was assumed in reading each table. */
export function notesOf(tables: SurveyTables): string[] {
  return (['prevalence', 'population', 'mortality'] as const).flatMap(
    (key) => tables[key]?.notes.map((note) => `${key}: ${note}`) ?? [],
  );
}

export function lacksRepeats({ prevalence }: Tables): string | undefined {
  if (!prevalence) return undefined;
  try {
    const years = distinct(readPrevalence(prevalence).series.map(({ year }) => year));
    return years.length < 2
      ? 'It needs surveys from two or more years; the prevalence table has one.'
      : undefined;
  } catch (error) {
    // A table that cannot be read says so in its own preview.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Tidy copies of one group's tables, less the years that lie outside the surveys'. */
export function surveyBlocks(
  { prevalence, population, mortality }: SurveyTables,
  group?: string,
): Record<string, Grid> {
  const years = distinct(prevalence.series.map(({ year }) => year));
  const trimmed = <Data extends { series: SeriesKey[] }>(table: Data): Data => {
    const several = distinct(table.series.map((one) => one.group)).length > 1;
    const series = table.series.filter(
      (one) => !several || one.group?.toLowerCase() === group?.toLowerCase(),
    );
    const own = distinct(series.map(({ year }) => year));
    const first = Math.max(...own.filter((year) => year <= Math.min(...years)));
    const last = Math.min(...own.filter((year) => year >= Math.max(...years)));
    return { ...table, series: series.filter(({ year = first }) => year >= first && year <= last) };
  };
  return {
    prevalence: prevalenceGrid(trimmed(prevalence)),
    ...(population && { population: ageGrid(trimmed(population)) }),
    ...(mortality && { mortality: mortalityGrid(trimmed(mortality)) }),
  };
}

/** A tidy table on its sheet. In plain formulas its rows are those of the table that was read. */
export interface PlacedBlock {
  table: Table;
  /** The row that holds just this band, if there is one. */
  rowOf(sex: Sex, year: number, band: AgeBand): number | undefined;
}

export interface PlacedSurveys {
  sheet: Sheet;
  prevalence: PlacedBlock;
  population?: PlacedBlock;
  mortality?: PlacedBlock;
  /** The three ranges, as the first arguments of a worksheet function. */
  args: string;
}

export const singleAge = (age: number, open = false): AgeBand => ({ from: age, to: age, open });

/** Finds a row of a tidy grid by its sex, year and band. */
function rowFinder([headers, ...rows]: Grid): PlacedBlock['rowOf'] {
  const keys = ['sex', 'year', ...BAND_HEADERS].map((header) => headers.indexOf(header));
  const found = new Map(rows.map((cells, row) => [keys.map((column) => cells[column]).join(), row]));
  return (sex, year, { from, to, open }) => found.get([sex, keys[1] < 0 ? '' : year, from, to, open].join());
}

/**
 * A block as the reader takes it, for plain formulas: in order, and with the shares of any `states` scaled to add up to
 * 1. A block that is so already serves as it stands.
 */
function placeAsRead(
  book: Book,
  sheet: () => Sheet,
  block: Table,
  typed: Grid,
  read: Grid,
  states = 0,
): PlacedBlock {
  const rowOf = rowFinder(read);
  const same = (one: Grid[number], other: Grid[number]): boolean =>
    JSON.stringify(one) === JSON.stringify(other);
  if (states === 0 && read.every((cells, row) => same(cells, typed[row]))) return { table: block, rowOf };
  const first = read[0].indexOf('open') + 1;
  const keyOf = (cells: Grid[number]): string => cells.slice(0, first).join();
  const rows = new Map(
    same(read[0], typed[0]) ? typed.slice(1).map((cells, row) => [keyOf(cells), row]) : [],
  );
  const table = placeResult(book, sheet(), {
    heading: block.spec.heading,
    grid: read,
    keys: first,
    formula: (row, column) => {
      const at = rows.get(keyOf(read[row + 1]));
      if (at === undefined) return undefined;
      if (column >= first + states)
        return typed[at + 1][column] === read[row + 1][column] ? block.cell(column, at) : undefined;
      const numbers = typed[at + 1].slice(first, first + states).every((cell) => typeof cell === 'number');
      return numbers
        ? `${block.cell(column, at)}/SUM(${block.row(at, first, first + states - 1)})`
        : undefined;
    },
  });
  return { table, rowOf };
}

/** `output` offers the prevalence to other models, which suits only where the transitions keep its states. */
export function placeSurveys(
  book: Book,
  blocks: Tables,
  tables: SurveyTables,
  output?: string,
): PlacedSurveys {
  const sheet = book.sheet('Data', {
    title: 'Data',
    notes: ['The tables as they were understood. Prevalence is a share of each band.'],
  });
  const readSheet = sheetOnDemand(book, 'Read', {
    title: 'The data as the formulas take it',
    notes: [
      'Rows are in order, and shares are scaled to add up to 1.',
      'A figure that was retyped as text is a stored value, in green.',
    ],
  });
  const args = { prevalence: '""', population: '""', mortality: '""' };
  const place = (key: keyof typeof args, read: Grid, states?: number): PlacedBlock => {
    const { cells } = required(blocks, key);
    const table = sheet.block(key, {
      heading: capitalised(key),
      output: key === 'prevalence' ? output : undefined,
    });
    args[key] = table.all();
    return book.plain
      ? placeAsRead(book, readSheet, table, cells, read, states)
      : { table, rowOf: rowFinder(cells) };
  };
  const prevalence = place('prevalence', prevalenceGrid(tables.prevalence), tables.prevalence.states.length);
  const population = tables.population && place('population', ageGrid(tables.population));
  const mortality = tables.mortality && place('mortality', mortalityGrid(tables.mortality));
  return { sheet, prevalence, population, mortality, args: Object.values(args).join(',') };
}

/** The cell of the prevalence table that holds a state's share. */
export function shareCell({ table }: PlacedBlock, row: number, state: number): string {
  return table.cell(table.indexOf('open') + 1 + state, row);
}
