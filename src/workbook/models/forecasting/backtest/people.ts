import { groupedBy } from '../../../../numerics/grouping.ts';
import type { Grid } from '../../../../tables/cells.ts';
import type { AgeTable } from '../../../../tables/types.ts';
import { MISSING, VALUE_HEADERS } from '../../../../tables/write.ts';
import { PEOPLE, PERCENT } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { firstRows, listTable, seriesRows } from '../../pieces/placed.ts';
import type { Field, Placed } from '../../pieces/placed.ts';
import { rowsOf, solvedFrom, yearKey } from '../common.ts';
import type { Row } from '../common.ts';
import { acrossBands, bandHeader, bandOfHeader } from '../observed/bands.ts';

const trialKey = (row: Row): string => `${row.model} ${row.origin} ${yearKey(row)}`;

/** The people counted in the years of `wanted`, in the columns of the projections. */
function placeCounted(
  sheet: Sheet,
  firstAge: number,
  { table: given, data }: Placed<AgeTable>,
  wanted: Row[],
  ages: string[],
): Table {
  const sourceRow = seriesRows(data.series);
  const total = given.indexOf(VALUE_HEADERS.population);
  const years = wanted.map((of) => {
    const ofYear = data.series.filter(({ sex, year }) => sex === of.sex && year === of.year);
    // A lone group serves whatever the rates call it.
    const series = ofYear.find((one) => yearKey(one) === yearKey(of)) ?? ofYear.at(0);
    return {
      of,
      rows: new Map(series?.rows.map((band, index) => [bandHeader(band), sourceRow(series) + index])),
    };
  });
  type Year = (typeof years)[number];
  const keys = ['sex', 'year', 'group'].filter((header) => header in wanted[0]);
  return listTable(sheet, { heading: 'Counted', column: firstAge - keys.length }, years, [
    ...keys.map((header) => ({ header, value: ({ of }: Year) => of[header] })),
    ...ages.map((header) => ({
      header,
      format: PEOPLE,
      formula({ rows }: Year) {
        const row = rows.get(header);
        if (row === undefined) return undefined;
        return data.states
          ? `SUM(${given.row(row, total + 1, total + data.states.length)})`
          : given.cell(total, row);
      },
    })),
  ]);
}

/** Places the stored projections, and gives the columns of their errors. `at` is a cell of the table that takes those. */
export function populationErrors(
  book: Book,
  grid: Grid,
  population: Placed<AgeTable>,
  at: (key: string, row: number) => string,
): Field<{ of: Row }>[] {
  const firstAge = grid[0].findIndex((header) => !/^(model|origin|sex|year|group)$/.test(String(header)));
  const bands = grid[0].slice(firstAge).map(bandOfHeader);
  const sheet = book.sheet('People', {
    title: 'The people counted and, below them, those projected from each origin',
    notes: [
      'Counts come from the Inputs sheet. Projections, with each model’s death rates, are stored values.',
      'An age that is not compared is blank.',
    ],
  });
  const rows = rowsOf(grid);
  const years = groupedBy(rows, yearKey).map(([first]) => first);
  const counted = placeCounted(sheet, firstAge, population, years, bands.map(bandHeader));
  const projected = sheet.block('projections', {
    heading: 'Projected',
    below: true,
    column: 0,
    style: solvedFrom(firstAge),
    format: PEOPLE,
  });
  const countedRow = firstRows(years.map(yearKey), () => 1);
  const projectedRow = new Map(rows.map((row) => [trialKey(row), row.row]));
  const field = (
    header: string,
    format: string,
    formula: (ours: string, theirs: string, row: number) => string,
  ): Field<{ of: Row }> => ({
    header,
    format,
    value: () => MISSING,
    formula({ of }, row) {
      const own = projectedRow.get(trialKey(of));
      return own === undefined
        ? undefined
        : formula(
            acrossBands(projected, bands, own),
            acrossBands(counted, bands, countedRow(yearKey(of))),
            row,
          );
    },
  });
  return [
    field('people projected', PEOPLE, (ours) => `SUM(${ours})`),
    field('people counted', PEOPLE, (ours, theirs) => `SUMPRODUCT((${ours}<>"")*${theirs})`),
    field(
      'population mafe',
      PEOPLE,
      (ours, theirs) => `SUMPRODUCT((${ours}<>"")*ABS(${theirs}-${ours}))/COUNT(${ours})`,
    ),
    field(
      'population mape',
      PERCENT,
      (_, __, row) =>
        `ABS(${at('people counted', row)}-${at('people projected', row)})/${at('people counted', row)}`,
    ),
  ];
}
