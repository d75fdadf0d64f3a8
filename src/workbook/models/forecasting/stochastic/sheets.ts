import { DISABLED, FLOWS, POPULATION } from '../../../../disability/simulation/measures.ts';
import { groupedBy } from '../../../../numerics/grouping.ts';
import type { Grid } from '../../../../tables/cells.ts';
import { capitalised } from '../../../../tables/wording.ts';
import { CARE } from '../../../../valuation/care-measures.ts';
import type { Book } from '../../../layout/book.ts';
import type { Column, Table } from '../../../layout/table.ts';
import type { Tables } from '../../../model.ts';
import type { ChartLook } from '../../../spec.ts';
import { required } from '../../pieces/slots.ts';
import { percent } from '../../pieces/words.ts';
import { rowsOf, sheetSeries, solvedFrom, yearRange } from '../common.ts';
import type { Line } from '../common.ts';

const isShare = (measure: string): boolean => /^share |dependency ratio$|share of GDP$/.test(measure);

export const formatOf = (measure: string): string =>
  measure.endsWith('share of GDP') ? '0.00%' : isShare(measure) ? '0.0%' : '#,##0';

const CHARTED = [
  POPULATION,
  CARE.demand,
  CARE.cost,
  DISABLED,
  'old-age dependency ratio',
  'total dependency ratio',
];

/** The measures that get a chart and a figure on the Summary sheet. */
export const isHeadline = (measure: string): boolean =>
  CHARTED.includes(measure) || /^(share )?aged \d+ and over$/.test(measure);

export function fanCharts(results: Grid, coverage: number): { look: ChartLook; lines: Line[] }[] {
  const edges = [
    ['upper 95%', '95% upper', 5],
    ['upper', `${percent(coverage)} upper`, 0],
    ['median', 'Median', 0],
    ['lower', `${percent(coverage)} lower`, 0],
    ['lower 95%', '95% lower', 5],
  ] as const;
  return groupedBy(rowsOf(results), ({ measure }) => measure)
    .filter(([{ measure }]) => isHeadline(String(measure)))
    .map((rows) => {
      const measure = String(rows[0].measure);
      const yTitle = isShare(measure) ? 'Per cent' : measure === CARE.cost ? 'Cost a year' : 'People';
      return {
        look: {
          type: 'scatter',
          title: capitalised(measure),
          xTitle: 'Year',
          yTitle,
          yFormat: formatOf(measure),
          xRange: yearRange(rows),
        },
        lines: edges.map(([y, name, colour]) => ({
          name,
          colour,
          look: y === 'median' ? 'line' : 'dashed',
          rows,
          x: 'year',
          y,
        })),
      };
    });
}

const PYRAMID_LINES = ['median', 'lower', 'upper'];

export const pyramidLook = (year: number, coverage: number, sided: boolean): ChartLook => ({
  type: 'scatter',
  title: `Population in ${year}, with its ${percent(coverage)} interval`,
  xTitle: `People in each five-year band${sided ? ' (males to the left)' : ''}`,
  yTitle: 'First age of the band',
  yFormat: '0',
});

/** The base year in grey, then one year's median and interval. */
export function pyramidLines(pyramids: Grid, year: number): Line[] {
  const rows = rowsOf(pyramids);
  const inYear = (wanted: unknown): (typeof rows)[] =>
    groupedBy(
      rows.filter((row) => row.year === wanted),
      ({ sex }) => sex,
    );
  const y = 'age from';
  return [
    ...inYear(rows[0].year).map((own): Line => ({
      name: `${own[0].sex} ${own[0].year}`,
      colour: 6,
      rows: own,
      x: 'median',
      y,
    })),
    ...inYear(year).flatMap((own, colour) =>
      PYRAMID_LINES.map((x): Line => ({
        name: `${own[0].sex} ${x}`,
        colour,
        look: x === 'median' ? 'line' : 'dashed',
        rows: own,
        x,
        y,
      })),
    ),
  ];
}

function placePyramids(book: Book, grid: Grid, coverage: number): Table {
  const sheet = book.sheet('Pyramids', {
    chartsFirst: true,
    title: 'People by age and sex',
    notes: [
      `In the base year, every tenth year and the last. Lower to upper is the ${percent(coverage)} interval.`,
    ],
  });
  const table = sheet.block('pyramids', {
    heading: 'Simulated',
    style: solvedFrom(grid[0].indexOf('mean')),
    format: '#,##0',
  });
  const drawn = sheet.table({
    heading: 'For the charts',
    rows: table.rows,
    columns: [
      { header: 'age from', formula: (row) => table.cell('age from', row) },
      ...PYRAMID_LINES.map((header): Column => ({
        header,
        format: '#,##0',
        formula: (row) => `IF(${table.cell('sex', row)}="male",-1,1)*${table.cell(header, row)}`,
      })),
    ],
  });
  const rows = rowsOf(grid);
  const years = [...new Set(rows.map(({ year }) => Number(year)))].slice(1);
  for (const year of years.reverse().slice(0, 4)) {
    sheet.chart({
      ...pyramidLook(
        year,
        coverage,
        rows.some(({ sex }) => sex === 'male'),
      ),
      series: sheetSeries(drawn, pyramidLines(grid, year)),
    });
  }
  return table;
}

export function layoutSimulation(
  book: Book,
  blocks: Tables,
  { paths, seed, coverage }: { paths: number; seed: number; coverage: number },
): void {
  const origin = `${paths.toLocaleString('en')} simulated paths with seed ${seed}. Lower to upper is the ${percent(coverage)} interval.`;
  const overview = book.sheet('Results', { title: 'The simulated population', notes: [origin] });
  const sheet = book.sheet('Years', {
    title: 'Every measure by year',
    notes: [origin, 'Births, entrants, migrants and deaths are those of the year before.'],
  });
  const grid = required(blocks, 'results').cells;
  const rows = rowsOf(grid);
  const results = sheet.block('results', { heading: 'Simulated', style: solvedFrom(2) });
  for (const column of results.spec.columns.slice(2))
    column.format = (row) => formatOf(String(rows[row].measure));

  const measures = groupedBy(rows, ({ measure }) => measure);
  const headline = measures.filter(([{ measure }]) => isHeadline(String(measure)));
  const [baseYear, lastYear] = [rows[0].year, measures[0][measures[0].length - 1].year];
  const column = (header: string, key: string, end: 0 | -1): Column => ({
    header,
    format: (row) => formatOf(String(headline[row][0].measure)),
    formula: (row) => results.cell(key, headline[row].at(end)?.row ?? 0),
  });
  overview.table({
    heading: `From ${baseYear} to ${lastYear}`,
    rows: headline.length,
    columns: [
      { header: 'measure', style: 'label', value: (row) => headline[row][0].measure },
      column(`in ${baseYear}`, 'median', 0),
      ...['median', 'lower', 'upper', 'lower 95%', 'upper 95%'].map((key) =>
        column(`${key} in ${lastYear}`, key, -1),
      ),
    ],
  });
  for (const { look, lines } of fanCharts(grid, coverage))
    overview.chart({ ...look, series: sheetSeries(results, lines) });
  const pyramids = placePyramids(book, required(blocks, 'pyramids').cells, coverage);

  const [opening, closing] = [0, measures[0].length - 1].map((row) => results.cell('mean', row));
  const total = (name: string): string =>
    `SUMIF(${results.column('measure')},"${name}",${results.column('mean')})`;
  const gained = [FLOWS.births, FLOWS.entrants, FLOWS.migration].map(total).join('+');
  book.check(
    `On average over the paths, opening ${POPULATION} + arrivals - deaths = closing`,
    () => `(${opening}+${gained}-${total(FLOWS.deaths)}-${closing})/MAX(1,${opening})`,
  );
  book.check(
    'The last pyramid adds up to the population',
    () =>
      `(SUMIF(${pyramids.column('year')},${results.cell('year', measures[0].length - 1)},${pyramids.column('mean')})-${closing})/MAX(1,${opening})`,
  );
}
