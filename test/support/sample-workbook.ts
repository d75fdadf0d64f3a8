const area = (row, column, rows = 1, columns = 1, sheet = "Bob's data") => ({
  sheet,
  row,
  column,
  rows,
  columns,
});
const cell = (value, style = 'calculation', more = {}) => ({ value, style, ...more });

export const sheetOf = (name, rows, more = {}) => ({
  name,
  rows,
  columnWidths: [],
  rowHeights: {},
  freeze: { rows: 0, columns: 0 },
  charts: [],
  ...more,
});

export const AWKWARD_TEXT = [
  '=1+1',
  '+x',
  '@a',
  '1-4',
  '<b>',
  '#N/A',
  "'tis",
  '007',
  'TRUE',
  ' a&b ',
  '_x0041_',
];

function chart(type, index, more = {}) {
  const series = (name, column, colour, look) => ({
    name,
    x: area(2, 0, 4),
    y: area(2, column, 4),
    colour,
    ...(look && (type === 'scatter' || type === 'line') && { look }),
  });
  return {
    type,
    title: `A ${type} chart <b>`,
    xTitle: 'Age',
    yTitle: 'Share',
    yFormat: '0%',
    series: [
      series('=1+1', 1, 0, 'markers'),
      series('Model', 2, 3, 'dashed'),
      series('Half', 3, 2, undefined),
    ],
    at: { row: 8 + 16 * Math.floor(index / 2), column: 6 * (index % 2), rows: 15, columns: 5 },
    ...more,
  };
}

/** Made-up data that uses every style and kind of chart, in plain formulas. */
export function sampleWorkbook() {
  const body = [0.1, 1 / 3, 0.45, 0.9].map((share, index) => [
    cell(60 + 10 * index, 'input'),
    cell(share, 'solved', { format: '0.0%' }),
    cell(share * 0.8, 'calculation', { formula: `B${index + 3}*scale`, format: '0.000' }),
    cell(share / 2, 'calculation', { formula: `IFNA(B${index + 3}/2,0)` }),
    cell(true, 'calculation', { formula: `B${index + 3}<1` }),
  ]);
  const header = ['age', 'observed', 'model', 'half', 'check'].map((text) => cell(text, 'header'));
  const data = sheetOf("Bob's data", [[cell('Sample', 'title')], header, ...body], {
    columnWidths: [10, 14, 14, 14, 14, 3, 13, 13, 13, 13, 13],
    rowHeights: { 1: 30 },
    freeze: { rows: 2, columns: 1 },
    charts: [
      chart('scatter', 0, { xRange: [55, 95] }),
      chart('line', 1),
      chart('column', 2, { stacked: true }),
      chart('bar', 3),
      chart('area', 4, { stacked: true }),
    ],
  });
  const notes = sheetOf('Notes', [
    [cell(0.8, 'input'), cell('note', 'note'), cell('heading', 'heading'), cell('words', 'paragraph')],
    AWKWARD_TEXT.map((text) => cell(text, 'label')),
    [
      cell('', 'alert', { formula: 'IF(scale>1,"IFNA(high)","")' }),
      cell('#DIV/0!', 'calculation', { formula: '1/0' }),
    ],
  ]);
  const names = [
    { name: 'scale', area: area(0, 0, 1, 1, 'Notes') },
    { name: 'kept_away', area: area(2, 0, 4, 2), hidden: true },
  ];
  return { sheets: [data, notes], names };
}
