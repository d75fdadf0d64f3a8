import { OLDEST } from '../../../../demography/forecast/growth-balance.ts';
import type { BalanceYear } from '../../../../demography/forecast/growth-balance.ts';
import { groupedBy } from '../../../../numerics/grouping.ts';
import { bandWidth } from '../../../../tables/series.ts';
import type { AgeTable } from '../../../../tables/types.ts';
import { VALUE_HEADERS } from '../../../../tables/write.ts';
import { FACTOR, FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { firstRows, keyFields, listTable, seriesRows } from '../../pieces/placed.ts';
import type { Balance, People } from './working.ts';

/** A formula for a year's births, where it has any. */
export type Births = (year: BalanceYear) => string | undefined;

/** The births of both sexes, from the rates and the mean of the women at the year's two ends. */
export function placeMothers(
  book: Book,
  sheet: Sheet,
  { inputs, tables, years }: Balance,
  fertility: AgeTable,
  people: People,
): Births {
  const rated = years.flatMap((year) =>
    year.births && 'rates' in year.births ? { year, ...year.births } : [],
  );
  // Boys and girls have the same mothers.
  const groups = groupedBy(rated, ({ rates, women }) =>
    [fertility.series.indexOf(rates), tables.population.series.indexOf(women[0])].join(),
  );
  if (groups.length === 0) return () => undefined;
  const items = groups.flatMap(([{ rates, women }]) =>
    rates.rows.map((band, index) => ({ series: women[0], rates, women, band, index })),
  );
  const sourceRow = seriesRows(fertility.series);
  const table: Table = listTable(sheet, { heading: 'Births by age of mother' }, items, [
    ...keyFields(items.map(({ series }) => series)),
    { header: 'age from', value: ({ band }) => band.from },
    { header: 'years in band', value: ({ band }) => bandWidth(band) },
    ...['opening', 'closing'].map((header, end) => ({
      header,
      format: PEOPLE,
      value: () => 0,
      formula: ({ women, band }: (typeof items)[number]) => people(women[end], band.from, band.to, OLDEST),
    })),
    {
      header: 'mean number of women',
      key: 'women',
      format: PEOPLE,
      formula: ({ series }, row) =>
        `AVERAGE(${table.row(row, 'opening', 'closing')})` +
        (series.sex === 'both'
          ? `*${book.constant('female share', 0.5, 'Women’s share of a population that names no sex.')}`
          : ''),
    },
    {
      key: 'rate',
      header: VALUE_HEADERS.fertility,
      format: FINE_CHANCE,
      formula: ({ rates, index }) =>
        inputs.table('births').cell(VALUE_HEADERS.fertility, sourceRow(rates) + index),
    },
    {
      header: 'births',
      format: PEOPLE,
      formula: (_, row) => `${table.cell('women', row)}*${table.cell('rate', row)}`,
    },
  ]);
  const firstRow = firstRows(groups, ([{ rates }]) => rates.rows.length);
  return (year) => {
    const group = groups.find((members) => members.some((one) => one.year === year));
    return (
      group &&
      `SUM(${table.column('births', firstRow(group), firstRow(group) + group[0].rates.rows.length - 1)})`
    );
  };
}

/** Each population's own births: those counted for its sex, or its share of all. `ofMothers` serves fertility rates. */
export function placeBirths(sheet: Sheet, { inputs, tables, years }: Balance, ofMothers?: Births): Births {
  const items = years.flatMap((year) =>
    year.births ? { year, series: year.before, births: year.births } : [],
  );
  const counted = Array.isArray(tables.births) ? tables.births : [];
  const table: Table = listTable(sheet, { heading: 'Births by sex' }, items, [
    ...keyFields(items.map(({ series }) => series)),
    {
      key: 'all',
      header: ofMothers ? 'births of both sexes' : 'births counted',
      format: PEOPLE,
      formula: ({ year, births }) =>
        'counts' in births
          ? births.counts
              .map((count) => inputs.table('births').cell('births', counted.indexOf(count)))
              .join('+')
          : ofMothers?.(year),
    },
    {
      key: 'share',
      header: 'share of this sex',
      format: FACTOR,
      value: () => 1,
      formula({ series: { sex }, births }) {
        if (sex === 'both' || ('counts' in births && !births.shared)) return undefined;
        const ratio = inputs.settings.name('sex ratio');
        return `${sex === 'male' ? ratio : 1}/(1+${ratio})`;
      },
    },
    {
      header: 'births',
      format: PEOPLE,
      formula: (_, row) => `${table.cell('all', row)}*${table.cell('share', row)}`,
    },
  ]);
  return (year) => {
    const row = items.findIndex((item) => item.year === year);
    return row < 0 ? undefined : table.cell('births', row);
  };
}
