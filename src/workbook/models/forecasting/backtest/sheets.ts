import { groupedBy } from '../../../../numerics/grouping.ts';
import type { Grid } from '../../../../tables/cells.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Column, Table } from '../../../layout/table.ts';
import type { Tables } from '../../../model.ts';
import type { ChartLook } from '../../../spec.ts';
import { required } from '../../pieces/slots.ts';
import { inputsLast, rowsOf, sheetSeries, solvedFrom } from '../common.ts';
import type { Inputs, Line } from '../common.ts';
import { standFor } from '../room.ts';
import { placeErrors } from './errors.ts';
import type { Evidence } from './errors.ts';
import { formatOf, placeMeans } from './means.ts';

const STORED = [
  'These errors are stored values, as the workbook does not hold the forecasts. A new run adds them, with formulas for',
  'the errors, unless they would pass the limit on cells: the Summary then says so.',
];

const CHARTS = [
  {
    y: 'mafe',
    title: 'Mean absolute error by years ahead',
    yTitle: 'Mean absolute error',
    yFormat: 'General',
  },
  { y: 'coverage', title: 'Observations within the interval', yTitle: 'Coverage', yFormat: '0%' },
];

export function horizonCharts(horizons: Grid): { look: ChartLook; lines: Line[] }[] {
  const byModel = groupedBy(rowsOf(horizons), ({ model }) => model);
  return CHARTS.map(({ y, ...look }) => ({
    look: { ...look, type: 'scatter', xTitle: 'Years ahead' },
    lines: byModel.map((rows, colour) => ({
      name: String(rows[0].model),
      colour,
      look: rows.length > 1 ? 'line' : 'markers',
      rows,
      x: 'horizon',
      y,
    })),
  }));
}

/** Without `evidence` there are no stored forecasts, and the errors are the stored values. */
export function layoutBacktest(
  book: Book,
  blocks: Tables,
  placeInputs: (follows?: string) => Inputs,
  evidence?: Evidence,
): void {
  const notes = [
    'An error is observed less forecast: of log rates, or of counts for migration. mafe is its mean size, and mfe its mean.',
  ];
  const results = book.sheet('Results', {
    title: 'The models side by side',
    notes: [...notes, 'Each figure is a mean of the Origins sheet’s, weighted by the cells compared.'],
  });
  const [originSheet, horizonSheet] = [
    ['Origins', 'Errors by origin and population'],
    ['Horizons', 'Errors by years ahead'],
  ].map(([name, title]) =>
    book.sheet(name, {
      title,
      notes: [...notes, ...(evidence ? ['Each figure is a mean of the Errors sheet’s.'] : STORED)],
    }),
  );
  const inputs = placeInputs(
    evidence && 'The errors follow a changed observation at once, but the forecasts do not.',
  );
  const errors = evidence && placeErrors(book, blocks, inputs, evidence);
  const place = (key: string, sheet: Sheet): Table => {
    const scores = required(blocks, key).cells;
    if (errors) return standFor(sheet, key, placeMeans(sheet, scores, errors));
    const headers = scores[0].map(String);
    const first = headers.indexOf('cells');
    const format = Object.fromEntries(headers.slice(first + 1).map((header) => [header, formatOf(header)]));
    return sheet.block(key, { heading: 'Errors', style: solvedFrom(first), format });
  };
  const [origins, horizons] = [place('origins', originSheet), place('horizons', horizonSheet)];
  const grid = required(blocks, 'origins').cells;
  const byModel = groupedBy(rowsOf(grid), ({ model }) => model);
  const own = (key: string, row: number): string =>
    origins.column(key, byModel[row][0].row, byModel[row][byModel[row].length - 1].row);
  const measures = grid[0].slice(grid[0].indexOf('cells') + 1).map(String);
  const summary: Table = results.table({
    heading: 'Over all origins',
    rows: byModel.length,
    columns: [
      { header: 'model', style: 'label', value: (row) => byModel[row][0].model },
      {
        header: 'rank',
        formula: (row) => `IFERROR(RANK(${summary.cell('mafe', row)},${summary.column('mafe')},1),"n/a")`,
      },
      ...measures.map((header): Column => ({
        header,
        format: formatOf(header),
        formula: (row) =>
          `IFERROR(SUMPRODUCT(${own(header, row)},${own('cells', row)})/(SUM(${own('cells', row)})-SUMIF(${own(header, row)},"n/a",${own('cells', row)})),"n/a")`,
      })),
    ],
  });
  for (const { look, lines } of horizonCharts(required(blocks, 'horizons').cells))
    results.chart({ ...look, series: sheetSeries(horizons, lines) });
  const total = (table: Table): string => `SUMPRODUCT(${table.column('mafe')},${table.column('cells')})`;
  book.check(
    'The errors by origin and by years ahead add up to the same',
    () => `(${total(origins)}-${total(horizons)})/MAX(1,${total(origins)})`,
  );
  inputsLast(book);
}
