import { dressSheet } from '../../src/workbook/layout/dress.ts';
import { fillSheet } from '../../src/workbook/layout/fill.ts';
import { Sheet } from '../../src/workbook/layout/sheet.ts';

/** A sheet with tables of these sizes side by side, every cell holding `value`, and two charts. */
function dressed(sizes, { value = 1.5, ...head } = {}) {
  const sheet = new Sheet('Results', 'Results', { title: 'Results', ...head }, () => []);
  sizes.forEach(([rows, columns], index) =>
    sheet.table({
      heading: `T${index}`,
      rows,
      columns: Array.from({ length: columns }, () => ({
        header: 'x',
        format: '#,##0.0',
        value: () => value,
      })),
    }),
  );
  for (const title of ['one', 'two']) sheet.chart({ type: 'line', title, series: [] });
  return { tables: sheet.tables.map(({ extent }) => extent), ...dressSheet(sheet, fillSheet(sheet, true)) };
}

const overlap = (a, b) =>
  a.row < b.row + b.rows &&
  b.row < a.row + a.rows &&
  a.column < b.column + b.columns &&
  b.column < a.column + a.columns;

test.each([
  ['beside a long narrow table', [[200, 4]], {}, { row: 4, column: 5 }],
  ['under a short wide table', [[5, 20]], {}, { row: 10, column: 0 }],
  [
    'under the shorter of two tables',
    [
      [200, 3],
      [2, 14],
    ],
    {},
    { row: 7, column: 4 },
  ],
  ['before the tables, where the sheet asks', [[200, 20]], { chartsFirst: true }, { row: 4, column: 0 }],
])('a chart goes %s, and covers nothing', (_, sizes, head, place) => {
  const { charts, tables } = dressed(sizes, head);
  const [first, second] = charts.map(({ at }) => at);
  expect(first).toMatchObject(place);
  expect([...tables, second].filter((box) => overlap(first, box))).toEqual([]);
  expect(tables.filter((box) => overlap(second, box))).toEqual([]);
});

test('counts in thousands show a tenth, and counts of people do not', () => {
  const formatOf = (value) => dressed([[1, 1]], { value }).rows[4][0].format;
  expect([formatOf(441.6), formatOf(441_609.4)]).toEqual(['#,##0.0', '#,##0']);
});

test('a row is tall enough for long text that has no spaces', () => {
  const heightFor = (value) => {
    const { tables, rowHeights } = dressed([[1, 1]], { value });
    return rowHeights[tables[0].row + 1];
  };
  expect(heightFor('x'.repeat(300))).toBeGreaterThanOrEqual(heightFor('xxxx '.repeat(50)));
  expect(heightFor('xxxx '.repeat(50))).toBeGreaterThan(30);
});
