import { keyColumns } from '../../../demography/forecast/grids.ts';
import { growthBalance } from '../../../demography/forecast/growth-balance.ts';
import { FLOW_OPTIONS } from '../../../disability/projection/assumptions.ts';
import { groupedBy } from '../../../numerics/grouping.ts';
import { birthsGrid, deathsGrid, readBirths, readDeaths } from '../../../tables/forecasting.ts';
import { optionsGrid, readOptions } from '../../../tables/options.ts';
import { readAgeTable } from '../../../tables/read.ts';
import { ageGrid, BAND_HEADERS, mortalityGrid, VALUE_HEADERS } from '../../../tables/write.ts';
import type { Book } from '../../layout/book.ts';
import type { Column } from '../../layout/table.ts';
import type { ModelKind, TableSlot, Tables } from '../../model.ts';
import type { ChartLook } from '../../spec.ts';
import { required } from '../pieces/slots.ts';
import { nameOf, placeInputs, rowsOf, shown, solvedFrom } from './common.ts';
import { madeUpCounts, madeUpExample } from './examples.ts';

const SLOTS: TableSlot[] = [
  {
    key: 'population',
    label: 'Population',
    kind: 'population',
    help: 'People by age at the start of two or more consecutive years.',
  },
  {
    key: 'deaths',
    label: 'Deaths',
    help: 'Death rates by age and year, or counts in a column headed "deaths".',
  },
  {
    key: 'births',
    label: 'Births',
    optional: true,
    help: 'Columns year, sex (optional) and births, or fertility rates by age and year.',
  },
];
const SETTINGS = { 'sex ratio': FLOW_OPTIONS['sex ratio'] };
const PARTS = ['opening or births', 'deaths', 'closing'];
const NET = VALUE_HEADERS.migration;
const CHART: ChartLook = {
  type: 'scatter',
  title: 'Net migrants by age, in the last year',
  xTitle: 'Age at the year’s end',
  yTitle: 'Net migrants',
  yFormat: 'General',
};
const MOST_LINES = 4;

function layout(book: Book, blocks: Tables): void {
  const grid = required(blocks, 'cohorts').cells;
  const rows = rowsOf(grid);
  const keys = grid[0].slice(0, -PARTS.length).map(String);
  const totalSheet = book.sheet('Totals', { title: 'Net migration by year' });
  const sheet = book.sheet('Cohorts', {
    title: 'Net migration by age at the year’s end',
    notes: [
      'Net migrants = closing - opening + deaths. Each age’s deaths are shared between the two cohorts that pass through it.',
    ],
  });
  const cohorts = sheet.block('cohorts', {
    heading: 'Cohorts',
    style: solvedFrom(keys.length),
    format: '#,##0.0',
  });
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
          `${cohorts.cell('closing', row)}-${cohorts.cell(PARTS[0], row)}+${cohorts.cell('deaths', row)}`,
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
      ...[...PARTS, NET].map((header): Column => ({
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
      `(${total(PARTS[0])}+${total(NET)}-${total('deaths')}-${total('closing')})/MAX(1,${total('closing')})`,
  );
  placeInputs(book, blocks, SLOTS, SETTINGS);
}

export const growthBalanceKind: ModelKind = {
  kind: 'growth-balance',
  step: 'forecast',
  title: 'Past migration, by the growth balance',
  summary:
    'Estimates net migration by age from populations, births and deaths, for a country that does not count it.',
  stem: 'Balance',
  tables: SLOTS,
  settings: SETTINGS,
  examples: [madeUpExample('Five years of counts', madeUpCounts)],
  solve({ tables, settings }) {
    const values = readOptions(settings, SETTINGS);
    const population = readAgeTable(required(tables, 'population'), 'population');
    const [deaths, births] = [
      readDeaths(required(tables, 'deaths')),
      tables.births && readBirths(tables.births),
    ];
    const { series, notes } = growthBalance({ population, deaths, births }, values['sex ratio']);
    const { headers, cells } = keyColumns(series);
    const latest = series.filter(({ year }) => year === series[series.length - 1].year);
    const figures = latest.map((one) => ({
      label: `Net migrants (${nameOf({ sex: one.sex, group: one.group ?? null })}), ${one.year}`,
      value: one.rows.reduce((sum, { value }) => sum + value, 0),
      format: '#,##0',
    }));
    return {
      blocks: {
        settings: optionsGrid(values),
        population: ageGrid(population),
        deaths: 'measure' in deaths ? mortalityGrid(deaths) : deathsGrid(deaths),
        ...(births && { births: Array.isArray(births) ? birthsGrid(births) : ageGrid(births, 'fertility') }),
        cohorts: [
          [...headers, ...BAND_HEADERS, ...PARTS],
          ...series.flatMap((one) =>
            one.rows.map((row) => [
              ...cells(one, one.year),
              row.from,
              row.to,
              row.open,
              row.opening,
              row.deaths,
              row.closing,
            ]),
          ),
        ],
      },
      report: {
        verdict: [
          ...figures.slice(0, MOST_LINES).map(({ label, value }) => `${label}: ${shown(value)}.`),
          'Errors in the counts, and revisions after a census, show up as migration too.',
        ],
        figures,
        warnings: [...population.notes, ...deaths.notes, ...notes],
        charts: [
          {
            ...CHART,
            series: latest.slice(0, MOST_LINES).map(({ sex, group = null, rows }, colour) => ({
              name: nameOf({ sex, group }),
              colour,
              x: rows.map(({ from }) => from),
              y: rows.map(({ value }) => value),
            })),
          },
        ],
      },
    };
  },
  layout,
};
