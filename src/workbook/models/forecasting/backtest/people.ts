import { groupedBy } from '../../../../numerics/grouping.ts';
import type { Grid } from '../../../../tables/cells.ts';
import type { AgeTable } from '../../../../tables/types.ts';
import { MISSING, VALUE_HEADERS } from '../../../../tables/write.ts';
import { PEOPLE, PERCENT } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Table } from '../../../layout/table.ts';
import { firstRows, listTable, seriesRows } from '../../pieces/placed.ts';
import type { Field, Placed } from '../../pieces/placed.ts';
import { rowsOf, solvedFrom, yearKey } from '../common.ts';
import type { Row } from '../common.ts';
import { acrossBands, bandHeader, bandOfHeader } from '../observed/bands.ts';

const trialKey = (row: Row): string => `${row.model} ${row.origin} ${yearKey(row)}`;

/** The people counted in the years of `wanted`, in the columns of the projections. */
function placeCounted(
  book: Book,
  { table: given, data }: Placed<AgeTable>,
  wanted: Row[],
  ages: string[],
): Table {
  const sheet = book.sheet('Counted', {
    title: 'People counted, by age',
    notes: ['The population on the Inputs sheet, in the years compared.'],
  });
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
  return listTable(sheet, { heading: 'By year' }, years, [
    ...['sex', 'year', 'group'].map(
      (header) => header in wanted[0] && { header, value: ({ of }: Year) => of[header] },
    ),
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
  const projected = book
    .sheet('Projected', {
      title: 'People projected from each origin',
      notes: [
        'Stored values, from a projection with each model’s death rates. An age that is not compared is blank.',
      ],
    })
    .block('projections', { heading: 'By year', style: solvedFrom(firstAge), format: PEOPLE });
  const rows = rowsOf(grid);
  const years = groupedBy(rows, yearKey).map(([first]) => first);
  const counted = placeCounted(book, population, years, bands.map(bandHeader));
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
