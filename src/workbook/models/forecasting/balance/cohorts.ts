import { COHORT_HEADERS } from '../../../../demography/forecast/growth-balance.ts';
import type { BalanceYear } from '../../../../demography/forecast/growth-balance.ts';
import { fromTo } from '../../../../numerics/sequences.ts';
import { PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { optionsTable } from '../../pieces/options.ts';
import { keyFields, listTable } from '../../pieces/placed.ts';
import { standFor } from '../room.ts';
import { placeBirths, placeMothers } from './births.ts';
import type { Births } from './births.ts';
import { placeAges, placePeople } from './working.ts';
import type { AgeItem, Balance } from './working.ts';

/** The ages at the year's end of the youngest and the oldest cohort that have an estimate. */
export const cohortAges = ({ first, top, open, births }: BalanceYear): [number, number] => [
  births ? first : first + 1,
  open ? top : top - 1,
];

export const cohortItems = (years: BalanceYear[]): AgeItem[] =>
  years.flatMap((year) => fromTo(...cohortAges(year)).map((age) => ({ year, series: year.before, age })));

function placeWorking(book: Book, balance: Balance): { at?: ReturnType<typeof placeAges>; born?: Births } {
  const { births } = balance.tables;
  const birthSheet = (): Sheet =>
    book.sheet('Births', {
      title: 'Births',
      notes: ['Births that are not counted by sex are shared by the sex ratio.'],
    });
  const used = balance.years.some((year) => year.births);
  // Counted births are shown in every style, as the cohorts are reconciled with them.
  const counted = used && Array.isArray(births) ? placeBirths(birthSheet(), balance) : undefined;
  if (!book.plain) return { born: counted };
  const sheet = book.sheet('Ages', {
    title: 'People and deaths by single age',
    notes: [
      'The older cohort is of this age as the year opens, and the younger as it closes. The last age holds all older people.',
    ],
  });

  const working = book.sheet('Working', {
    title: 'From the tables given to single ages',
    notes: ['Bands of counts are split by Karup-King multipliers. Death rates go through a life table.'],
  });
  const people = placePeople(book, working, balance);
  const at = placeAges(book, sheet, working, balance, people);
  // Counts by single age need no working.
  if (working.tables.length === 0) book.sheets.splice(book.sheets.indexOf(working), 1);
  if (!used || !births || Array.isArray(births)) return { at, born: counted };
  const mothers = birthSheet();
  return { at, born: placeBirths(mothers, balance, placeMothers(book, mothers, balance, births, people)) };
}

/** Each cohort's opening count or births, deaths and closing count, live on the tables given. */
export function placeCohorts(book: Book, sheet: Sheet, balance: Balance): { cohorts: Table; born?: Births } {
  const { inputs, tables, years } = balance;
  const { at, born } = placeWorking(book, balance);
  const options = book.plain
    ? ''
    : optionsTable(inputs.sheet, inputs.settings, ['sex ratio'], { show: 'cohorts' }).all();
  const given = (): string =>
    (['population', 'deaths', 'births'] as const)
      .map((key) => (tables[key] ? inputs.table(key).all() : ''))
      .join(',');
  // The oldest cohort is joined by those who were already in the last age.
  const formulas: ((item: AgeItem) => (string | false | undefined)[])[] = [
    ({ year, age }) => [
      age === year.first ? born?.(year) : at?.('opening', year, age - 1),
      age === year.top && at?.('opening', year, age),
    ],
    ({ year, age }) => [
      age > year.first && at?.('older', year, age - 1),
      at?.(age === year.top ? 'deaths' : 'younger', year, age),
    ],
    ({ year, age }) => [at?.('closing', year, age)],
  ];
  const cohorts = listTable(
    sheet,
    { heading: 'Cohorts through the year', spill: () => `LTC.NETMIGRATION(${given()},${options})` },
    cohortItems(years),
    [
      ...keyFields(years.map(({ before }) => before)),
      { header: 'age from', value: ({ age }) => age },
      { header: 'age to', value: ({ age }) => age },
      { header: 'open', value: ({ year, age }) => age === year.top },
      ...COHORT_HEADERS.map((header, part) => ({
        header,
        format: PEOPLE,
        formula: (item: AgeItem) => formulas[part](item).filter(Boolean).join('+'),
      })),
    ],
  );
  return { cohorts: standFor(sheet, 'cohorts', cohorts), born };
}
