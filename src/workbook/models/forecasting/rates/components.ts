import { groupedBy } from '../../../../numerics/grouping.ts';
import type { Book } from '../../../layout/book.ts';
import type { Column, Table } from '../../../layout/table.ts';
import type { Tables } from '../../../model.ts';
import { required } from '../../pieces/slots.ts';
import { nameOf, rowsOf, sheetSeries, solvedFrom, yearRange } from '../common.ts';
import type { Row } from '../common.ts';

type Placed = Row & { row: number };

/** The fitted model on its sheets, and how to find one population's part of it. */
export interface Components {
  /** By model, population and band: rows of `ages`. */
  ageRows: Placed[][][];
  ages: Table;
  /** The years shown, with their steps past the last year fitted. */
  years: { year: number; ahead: number }[];
  /** A row for each model, population and year shown. */
  terms: Record<'kt' | 'variance', Table>;
  termRow(model: number, population: number, year: number): number;
  termCount: number;
}

const MOST_LINES = 4;

function placeIndexes(book: Book, blocks: Tables, leading: number[]): Table {
  const modelSheet = book.sheet('Time series', {
    title: 'The time-series model of each index',
    notes: [
      'Type over a drift to try your own trend: every forecast rate follows. Moving-average terms enter with a plus sign.',
    ],
  });
  const models = modelSheet.block('models', { heading: 'Orders and coefficients', style: solvedFrom(4) });
  const sheet = book.sheet('Indexes', {
    title: 'Indexes, fitted and forecast',
    notes: ['kt adds the drift for each step ahead, and its variance adds the error in that drift.'],
  });
  const rows = rowsOf(required(blocks, 'indexes').cells);
  const fitted = sheet.block('indexes', { heading: 'From the fit', style: solvedFrom(3), format: '0.00000' });
  const ofModel = (key: string, row: number): string =>
    `MAX(0,${fitted.cell('steps ahead', row)})*${models.fixed(key, Number(rows[row]['index number']) - 1)}`;
  const indexes = sheet.table({
    heading: 'With the drift',
    rows: rows.length,
    columns: [
      {
        header: 'kt',
        format: '0.00000',
        formula: (row) => `${fitted.cell('kt without drift', row)}+${ofModel('drift', row)}`,
      },
      {
        header: 'variance',
        format: '0.00000',
        formula: (row) =>
          `${fitted.cell('variance from shocks', row)}+SUMSQ(${ofModel('drift standard error', row)})`,
      },
    ],
  });
  const names = rowsOf(required(blocks, 'models').cells);
  const series = leading.map((number, colour) => {
    const own = rows.filter((row) => row['index number'] === number);
    const [first, last] = [own[0].row, own[own.length - 1].row];
    return {
      name: String(names[number - 1].index),
      colour,
      x: fitted.area('year', first, last),
      y: indexes.area('kt', first, last),
    };
  });
  sheet.chart({
    type: 'scatter',
    title: `Leading index (${names[0].model})`,
    xTitle: 'Year',
    yTitle: 'kt',
    yFormat: '0.0',
    xRange: yearRange(rows),
    series,
  });
  return indexes;
}

export function placeComponents(book: Book, blocks: Tables, from: number | undefined): Components {
  const ageGrid = required(blocks, 'ages').cells;
  const ageRows = groupedBy(rowsOf(ageGrid), ({ model }) => model).map((rows) => groupedBy(rows, nameOf));
  const ageSheet = book.sheet('Ages', {
    title: 'Components by age',
    notes: [
      'On the model’s scale, a value is ax + jump + bx1 kt1 + bx2 kt2 + …. The jump is 0 unless the forecast starts from observed values.',
      'Below the components stand each year’s kt and their variances, under the bx that they go with.',
    ],
  });
  const ages = ageSheet.block('ages', {
    heading: 'From the fit',
    style: solvedFrom(ageGrid[0].indexOf('ax')),
    format: '0.00000',
  });
  for (const y of ['ax', 'bx1']) {
    const lines = ageRows[0]
      .slice(0, MOST_LINES)
      .map((rows, colour) => ({ name: nameOf(rows[0]), colour, rows, x: 'age from', y }));
    ageSheet.chart({
      type: 'scatter',
      title: `${y} (${ageRows[0][0][0].model})`,
      xTitle: 'Age',
      yTitle: y,
      yFormat: 'General',
      series: sheetSeries(ages, lines),
    });
  }

  const termGrid = required(blocks, 'terms').cells;
  const termRows = groupedBy(rowsOf(termGrid), (row) => `${row.model} ${nameOf(row)}`);
  const leading = termRows
    .slice(0, Math.min(MOST_LINES, ageRows[0].length))
    .map(([first]) => Number(first['index number']));
  const indexes = placeIndexes(book, blocks, [...new Set(leading)]);
  const points = rowsOf(required(blocks, 'indexes').cells).filter((row) => row['index number'] === 1);
  const first = Math.max(
    0,
    points.findLastIndex((point) =>
      from === undefined ? point['steps ahead'] === 0 : Number(point.year) <= from,
    ),
  );
  const years = points
    .slice(first)
    .map((point) => ({ year: Number(point.year), ahead: Number(point['steps ahead']) }));

  const sheet = book.sheet('Terms', {
    title: 'Each population’s indexes',
    notes: ['Term 1 is kt1 on the Ages sheet, and so on.'],
  });
  const keys = termGrid[0].slice(0, -2).map(String);
  sheet.block('terms', { heading: 'Which index drives which population', style: 'label' });
  const termCount = Math.max(...termRows.map((rows) => rows.length));
  const termsOf = (row: number): Placed[] => termRows[Math.floor(row / years.length)];
  const across = (key: string): Column[] =>
    Array.from({ length: termCount }, (_, j) => ({
      header: `${key}${j + 1}`,
      format: '0.00000',
      value: () => 0,
      formula(row) {
        const term = termsOf(row).at(j);
        return (
          term &&
          indexes.cell(key, (Number(term['index number']) - 1) * points.length + first + (row % years.length))
        );
      },
    }));
  // In the columns of bx, so that a column inserted through the one is inserted through the other.
  const under = (heading: string, key: string): Table =>
    ageSheet.table({
      heading,
      below: true,
      column: ages.area('bx1').column - keys.length - 1,
      rows: termRows.length * years.length,
      columns: [
        ...keys.map((header): Column => ({
          header,
          style: 'label',
          value: (row) => termsOf(row)[0][header],
        })),
        { header: 'year', value: (row) => years[row % years.length].year },
        ...across(key),
      ],
    });
  const terms = { kt: under('Indexes by year', 'kt'), variance: under('Their variances', 'variance') };
  return {
    ageRows,
    ages,
    years,
    terms,
    termCount,
    termRow: (model, population, year) => (model * ageRows[0].length + population) * years.length + year,
  };
}
