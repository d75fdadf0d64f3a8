import { OLDEST } from '../../../../demography/forecast/growth-balance.ts';
import type { BalanceTables, BalanceYear } from '../../../../demography/forecast/growth-balance.ts';
import { distinct } from '../../../../demography/series.ts';
import { fromTo } from '../../../../numerics/sequences.ts';
import type { AgeSeries, AgeTable, MortalityTable } from '../../../../tables/types.ts';
import { FACTOR, FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { half, infantShareFormula } from '../../pieces/anchors.ts';
import { placeExpectancies } from '../../pieces/life-table.ts';
import { firstRows, keyFields, listTable } from '../../pieces/placed.ts';
import type { Field, Placed } from '../../pieces/placed.ts';
import { placeSplit, sumOfAges } from '../../pieces/split-ages.ts';
import type { Inputs } from '../common.ts';

/** A growth balance's tables, on their sheet and as read, with the years that they give. */
export interface Balance {
  inputs: Inputs;
  tables: BalanceTables;
  years: BalanceYear[];
}

/** One age of one population's year. */
export interface AgeItem {
  year: BalanceYear;
  series: AgeSeries;
  age: number;
}

/** The people aged `from` to `to`, with everybody older counted at `top`. `undefined` if there are none. */
export type People = (series: AgeSeries, from: number, to: number, top: number) => string | undefined;

function placeCounts(
  book: Book,
  sheet: Sheet,
  label: string,
  counts: Placed<AgeTable>,
  wanted: AgeSeries[],
): People {
  const used = counts.data.series.filter((series) => wanted.includes(series));
  const singles = placeSplit(book, sheet, label, counts, used, 'karup-king');
  return (series, from, to, top) =>
    from > top ? undefined : sumOfAges(singles(series), from, to < top ? to : Infinity);
}

export function placePeople(book: Book, sheet: Sheet, { inputs, tables, years }: Balance): People {
  const wanted = years.flatMap(({ before, after, births }) => [
    before,
    after,
    ...(births && 'women' in births ? births.women : []),
  ]);
  return placeCounts(
    book,
    sheet,
    'Population',
    { table: inputs.table('population'), data: tables.population },
    wanted,
  );
}

/** The life table's mx. That of the last age is for everybody older too. */
function placeDeathRates(
  book: Book,
  sheet: Sheet,
  mortality: Placed<MortalityTable>,
  years: BalanceYear[],
): (item: AgeItem) => string {
  const firsts = distinct(years.map(({ first }) => first));
  const worked = placeExpectancies(book, sheet, mortality, distinct(years.map(({ deaths }) => deaths)), {
    from: firsts.length === 1 ? firsts[0] : undefined,
    to: OLDEST,
    label: 'deaths',
    wantedBy: 'population',
  });
  return ({ year: { deaths, top }, age }) => {
    const [qx, ax, ex] = (['qx', 'ax', 'ex'] as const).map((key) => worked(key, deaths, age));
    return age === top ? `1/${ex}` : `${qx}/(1-(1-${ax})*${qx})`;
  };
}

/** Each age's people and deaths, and which of its two cohorts the deaths befall. Gives the cell of a column at an age. */
export function placeAges(
  book: Book,
  sheet: Sheet,
  working: Sheet,
  { inputs, tables, years }: Balance,
  people: People,
): (key: string, year: BalanceYear, age: number) => string {
  const at = (key: string, row: number): string => table.cell(key, row);
  const count = (header: string, cells: People, of: (year: BalanceYear) => AgeSeries): Field<AgeItem> => ({
    header,
    format: PEOPLE,
    value: () => 0,
    formula: ({ year, age }) => cells(of(year), age, age, year.top),
  });
  const dying = (): Field<AgeItem>[] => {
    const [given, data] = [inputs.table('deaths'), tables.deaths];
    const rate = { header: 'death rate', format: FINE_CHANCE };
    if ('measure' in data) {
      return [
        { ...rate, formula: placeDeathRates(book, working, { table: given, data }, years) },
        {
          header: 'deaths',
          format: PEOPLE,
          formula: (_, row) => `${at('death rate', row)}*${at('mean', row)}`,
        },
      ];
    }
    const counted = (year: BalanceYear): AgeSeries => year.deaths as AgeSeries;
    return [
      count(
        'deaths',
        placeCounts(book, working, 'Deaths', { table: given, data }, years.map(counted)),
        counted,
      ),
      { ...rate, formula: (_, row) => `${at('deaths', row)}/IF(${at('mean', row)}=0,1,${at('mean', row)})` },
    ];
  };
  const items = years.flatMap((year) =>
    fromTo(year.first, year.top).map((age): AgeItem => ({ year, series: year.before, age })),
  );
  const table: Table = listTable(sheet, { heading: 'People and deaths by age' }, items, [
    ...keyFields(years.map(({ before }) => before)),
    { header: 'age', value: ({ age }) => age },
    count('opening', people, ({ before }) => before),
    count('closing', people, ({ after }) => after),
    {
      key: 'mean',
      header: 'mean population',
      format: PEOPLE,
      formula: (_, row) => `AVERAGE(${table.row(row, 'opening', 'closing')})`,
    },
    ...dying(),
    {
      key: 'share',
      header: 'share of deaths in the older cohort',
      format: FACTOR,
      formula: ({ series, age }, row) =>
        age > 0 ? half(book) : infantShareFormula(book, series.sex, 'mx', at('death rate', row)),
    },
    {
      key: 'older',
      header: 'deaths in the older cohort',
      format: PEOPLE,
      formula: (_, row) => `${at('share', row)}*${at('deaths', row)}`,
    },
    {
      key: 'younger',
      header: 'deaths in the younger cohort',
      format: PEOPLE,
      formula: (_, row) => `${at('deaths', row)}-${at('older', row)}`,
    },
  ]);
  const firstRow = firstRows(years, ({ first, top }) => top - first + 1);
  return (key, year, age) => at(key, firstRow(year) + age - year.first);
}
