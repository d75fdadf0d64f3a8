import { keyColumns } from '../../../../demography/forecast/grids.ts';
import { COHORT_HEADERS } from '../../../../demography/forecast/growth-balance.ts';
import type { BalanceYear } from '../../../../demography/forecast/growth-balance.ts';
import { groupedBy } from '../../../../numerics/grouping.ts';
import type { Grid } from '../../../../tables/cells.ts';
import { BAND_HEADERS, VALUE_HEADERS } from '../../../../tables/write.ts';
import type { Book } from '../../../layout/book.ts';
import type { Column } from '../../../layout/table.ts';
import type { Tables } from '../../../model.ts';
import type { ChartLook } from '../../../spec.ts';
import { required } from '../../pieces/slots.ts';
import { inputsLast, nameOf, rowsOf, solvedFrom } from '../common.ts';
import type { Inputs } from '../common.ts';
import { tooLarge } from '../room.ts';
import { cohortItems, placeCohorts } from './cohorts.ts';
import { reconcile } from './reconciliation.ts';
import type { Balance } from './working.ts';

const NET = VALUE_HEADERS.migration;
export const CHART: ChartLook = {
  type: 'scatter',
  title: 'Net migrants by age, in the last year',
  xTitle: 'Age at the year’s end',
  yTitle: 'Net migrants',
  yFormat: 'General',
};
export const MOST_LINES = 4;

/** The cohorts' keys, a row a cohort. */
function cohortKeys(years: BalanceYear[]): Grid {
  const { headers, cells } = keyColumns(years.map(({ before }) => before));
  return [
    [...headers, ...BAND_HEADERS],
    ...cohortItems(years).map(({ year, series, age }) => [
      ...cells(series, series.year ?? NaN),
      age,
      age,
      age === year.top,
    ]),
  ];
}

/** Without `live`, the cohorts are the stored values. */
export function layoutBalance(
  book: Book,
  blocks: Tables,
  placeInputs: (follows?: string) => Inputs,
  live?: Omit<Balance, 'inputs'>,
): void {
  const grid = live
    ? cohortKeys(live.years)
    : required(blocks, 'cohorts').cells.map((row) => row.slice(0, -COHORT_HEADERS.length));
  const rows = rowsOf(grid);
  const keys = grid[0].map(String);
  const totalSheet = book.sheet('Totals', { title: 'Net migration by year' });
  const sheet = book.sheet('Cohorts', {
    title: 'Net migration by age at the year’s end',
    notes: [
      'Net migrants = closing - opening + deaths. Each age’s deaths are shared between the two cohorts that pass through it.',
      ...(live ? [] : [tooLarge('The cohorts')]),
    ],
  });
  const inputs = placeInputs(
    live && 'The cohorts and their net migrants follow a changed count, rate or sex ratio at once.',
  );
  const placed = live && placeCohorts(book, sheet, { ...live, inputs });
  const cohorts =
    placed?.cohorts ??
    sheet.block('cohorts', { heading: 'Cohorts', style: solvedFrom(keys.length), format: '#,##0.0' });
  const net = sheet.table({
    heading: 'Net migration',
    output: 'pastMigration',
    rows: rows.length,
    columns: [
      ...keys.map((header): Column => ({ header, value: (row) => rows[row][header] })),
      {
        header: NET,
        format: '#,##0.0',
        formula: (row) =>
          `${cohorts.cell('closing', row)}-${cohorts.cell(COHORT_HEADERS[0], row)}+${cohorts.cell('deaths', row)}`,
      },
    ],
  });
  const years = groupedBy(rows, (row) => `${nameOf(row)} ${row.year}`);
  const span = (row: number): [number, number] => [years[row][0].row, years[row][years[row].length - 1].row];
  const totals = totalSheet.table({
    heading: 'Totals',
    rows: years.length,
    columns: [
      ...keys
        .slice(0, -BAND_HEADERS.length)
        .map((header): Column => ({ header, value: (row) => years[row][0][header] })),
      ...[...COHORT_HEADERS, NET].map((header): Column => ({
        header,
        format: '#,##0',
        formula: (row) => `SUM(${(header === NET ? net : cohorts).column(header, ...span(row))})`,
      })),
    ],
  });
  const latest = years
    .flatMap(([first], row) => (first.year === rows[rows.length - 1].year ? [row] : []))
    .slice(0, MOST_LINES);
  totalSheet.chart({
    ...CHART,
    series: latest.map((row, colour) => ({
      name: nameOf(years[row][0]),
      colour,
      x: net.area('age from', ...span(row)),
      y: net.area(NET, ...span(row)),
    })),
  });
  const total = (key: string): string => `SUM(${totals.column(key)})`;
  book.check(
    'Opening + births + migration - deaths = closing',
    () =>
      `(${total(COHORT_HEADERS[0])}+${total(NET)}-${total('deaths')}-${total('closing')})/MAX(1,${total('closing')})`,
  );
  if (placed) reconcile(book, { ...live, inputs }, cohorts, placed.born);
  inputsLast(book);
}
