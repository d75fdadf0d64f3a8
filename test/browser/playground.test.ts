import { callFunction } from '../../src/functions/catalogue.ts';
import { readXlsx } from '../../src/hosts/xlsx/read.ts';
import { writeXlsx } from '../../src/hosts/xlsx/write.ts';
import { openSite } from '../support/browser.ts';
import { openPlayground } from '../support/playground.ts';
import { sampleWorkbook, sheetOf } from '../support/sample-workbook.ts';

let site, grid, page;
beforeAll(async () => {
  site = await openSite();
  grid = await openPlayground(site);
  ({ page } = grid);
});
afterAll(() => site.close());
afterEach(() => expect(grid.errors).toEqual([]));

const cellOf = (entry) =>
  entry === null
    ? undefined
    : {
        style: 'calculation',
        ...(String(entry).startsWith('=') ? { value: null, formula: entry.slice(1) } : { value: entry }),
      };
const fileOf = (rows) =>
  writeXlsx({
    sheets: [
      sheetOf(
        'S',
        rows.map((row) => row.map(cellOf)),
      ),
    ],
    names: [],
  });

describe('functions', () => {
  const mortality = [
    ['age', 'qx'],
    [60, 0.1],
    [61, 0.2],
    [62, 0.5],
  ];
  beforeAll(async () => grid.open(await fileOf(mortality)));

  test('a function spills at full precision, and follows its inputs', async () => {
    await grid.type('S!D1', '=LTC.LIFETABLE(A1:B4)');
    expect(await grid.read('S!D1:I4')).toEqual(callFunction('LIFETABLE', mortality).slice(0, 4));
    await grid.type('S!B2', '0.25');
    expect(await grid.read('S!G3')).toEqual([[75_000]]);
  });

  test('an error names the cell and the cause, and the next edit clears it', async () => {
    await grid.type('S!B3', 'high');
    expect(await grid.read('S!D1:E1')).toEqual([['#VALUE!', null]]);
    await grid.goTo('S!D1');
    await page
      .locator('#status')
      .getByText(/B3.*high/)
      .waitFor();
    await grid.type('S!B3', '0.2');
    expect(await grid.read('S!D1:E1')).toEqual([['age', 'mx']]);
  });

  test('typing a function shows its arguments', async () => {
    await grid.goTo('S!K1');
    await page.keyboard.type('=LTC.NEWDIS(');
    await page.getByText('parameters').first().waitFor();
    await page.evaluate(() => playground.book.workbook.abortEditingAsync());
    expect(await grid.read('S!K1')).toEqual([[null]]);
  });
});

test('a chain of spills that grow is followed to its end, whatever their order', async () => {
  const rest = [
    null,
    '=SEQUENCE(COUNT(D1:D50)+1)',
    '=SEQUENCE(COUNT(E1:E50)+1)',
    '=SEQUENCE(COUNT(F1:F50)+1)',
    '=SEQUENCE(G1)',
    2,
  ];
  await grid.open(await fileOf([['=SUM(C2:C50)', ...rest]]));
  expect(await grid.read('S!A1')).toEqual([[2 + 3 + 4 + 5]]);
  await grid.type('S!G1', '3');
  expect(await grid.read('S!A1')).toEqual([[2 + 3 + 4 + 5 + 6]]);
  await grid.type('S!G1', '1');
  expect(await grid.read('S!A1')).toEqual([[2 + 3 + 4]]);
});

test('a workbook is saved as it was opened, with every style, name and chart', async () => {
  await grid.open(await writeXlsx(sampleWorkbook()));
  expect(await readXlsx(await grid.save())).toEqual({ ...sampleWorkbook(), notKept: [] });
});

test('a chart is drawn again when its cells change', async () => {
  const picture = () =>
    page
      .locator('.chart canvas')
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  const before = await picture();
  expect(await page.locator('.chart').count()).toBe(5);
  await grid.type("'Bob''s data'!B3", '70%');
  await page.waitForFunction((old) => document.querySelector('.chart canvas').toDataURL() !== old, before);
});

test('names, formulas and charts follow a renamed sheet and inserted rows and columns', async () => {
  await page.evaluate(() => {
    const [data, notes] = playground.book.workbook.getSheets();
    data.insertRows(3, 2).insertColumns(0, 1).setName('Q1');
    notes.insertRows(0, 1).setName("Ann's notes");
  });
  await grid.type('scale', '0.5');
  const { sheets, names } = await readXlsx(await grid.save());
  expect(names.map(({ area }) => area)).toEqual([
    { sheet: "Ann's notes", row: 1, column: 0, rows: 1, columns: 1 },
    { sheet: 'Q1', row: 2, column: 1, rows: 6, columns: 2 },
  ]);
  expect(sheets[0].rows[7][3]).toMatchObject({ formula: 'C8*scale', value: 0.45 });
  expect(sheets[0].charts[0]).toMatchObject({ at: { row: 10, column: 1 } });
  expect(sheets[0].charts[0].series[0].y).toEqual({ sheet: 'Q1', row: 2, column: 2, rows: 6, columns: 1 });
});

test('a column of like formulas keeps its references when a row is inserted through it', async () => {
  const formulas = [1, 2, 3, 4].map((row) => `=T!A${row}`);
  const sheets = [
    sheetOf(
      'S',
      formulas.map((formula) => [cellOf(formula)]),
    ),
    sheetOf('T', []),
  ];
  await grid.open(await writeXlsx({ sheets, names: [] }));
  await page.evaluate(() => void playground.book.workbook.getSheetByName('S').insertRows(2, 1));
  expect((await grid.read('S!A1:A5', 'formula')).flat()).toEqual(formulas.toSpliced(2, 0, null));
});

test("a user's own looks, merges, hidden parts and names are saved too", async () => {
  const own = {
    font: { name: 'Georgia', size: 14, underline: true, color: { rgb: '123456' } },
    border: { bottom: { style: 'double', color: { rgb: 'C00000' } } },
  };
  const view = {
    merges: [{ startRow: 5, startCol: 0, endRow: 5, endCol: 1 }],
    hiddenRows: [2],
    hiddenColumns: [3],
    gridlines: true,
  };
  const otherNames = [
    { name: 'vat', range: '0.2' },
    { name: 'here', range: 'Own!$A$1', scope: 'Own' },
  ];
  const sheets = [
    sheetOf('Own', [[{ ...cellOf(10), own }, cellOf('=here*vat')]], view),
    sheetOf('Away', [], { hidden: true }),
  ];
  await grid.open(await writeXlsx({ sheets, names: [], otherNames }));
  expect(await readXlsx(await grid.save())).toMatchObject({
    sheets: [{ ...view, rows: [[{ own }, { value: 2 }]] }, { hidden: true }],
    otherNames,
  });
});

test('a file that is not a workbook is refused, and the open one stays', async () => {
  await page
    .locator('#file')
    .setInputFiles({ name: 'a.xlsx', mimeType: 'text/csv', buffer: Buffer.from('age,qx') });
  await page
    .locator('#notice')
    .getByText(/a\.xlsx was not opened/)
    .waitFor();
  expect(await grid.sheetNames()).toEqual(['Own', 'Away']);
});
