import { XMLValidator } from 'fast-xml-parser';
import { writeXlsx as writeWithHucre } from 'hucre/xlsx';
import { ADDIN_ID } from '../../../src/hosts/identity.ts';
import { fromStoredFormula, shiftFormula, toStoredFormula } from '../../../src/hosts/xlsx/formula-text.ts';
import { unpack } from '../../../src/hosts/xlsx/parts.ts';
import { readXlsx } from '../../../src/hosts/xlsx/read.ts';
import { writeXlsx } from '../../../src/hosts/xlsx/write.ts';
import { sampleWorkbook, sheetOf } from '../../support/sample-workbook.ts';

const style = 'calculation';
const bookOf = (rows) => ({ sheets: [sheetOf('Sheet1', rows)], names: [] });
const spilling = bookOf([
  [
    { value: 'age', formula: 'LTC.READ(D1:E5,"mortality")', spill: { rows: 2, columns: 2 }, style },
    { value: 'qx', spilled: true, style },
  ],
  [
    { value: 60, spilled: true, style },
    { value: 0.01, spilled: true, style },
  ],
]);

test('a workbook comes back with its cells, styles, names and charts', async () => {
  expect(await readXlsx(await writeXlsx(sampleWorkbook()))).toEqual({ ...sampleWorkbook(), notKept: [] });
});

test('the same workbook gives the same bytes at any time', async () => {
  const first = await writeXlsx(sampleWorkbook());
  await new Promise((resolve) => setTimeout(resolve, 2100));
  expect(await writeXlsx(sampleWorkbook())).toEqual(first);
});

test('add-in functions are saved as spills that name the add-in', async () => {
  const bytes = await writeXlsx(spilling);
  const parts = unpack(bytes);
  expect(parts.get('xl/worksheets/sheet1.xml')).toContain(
    'cm="1"><f t="array" ref="A1:B2">_xldudf_LTC_READ(',
  );
  expect(parts.get('xl/metadata.xml')).toContain('XLDAPR');
  expect(parts.get('xl/webextensions/webextension1.xml')).toContain(ADDIN_ID);
  expect(parts.get('xl/workbook.xml')).not.toContain('fullCalcOnLoad');
  expect(await readXlsx(bytes)).toEqual({ ...spilling, notKept: [] });
});

test('charts carry their values, and negative bars keep their colour', async () => {
  const parts = unpack(await writeXlsx(sampleWorkbook()));
  const firstSeries = (xml) =>
    [...xml.split('</c:ser>')[0].matchAll(/<c:pt [^>]*><c:v>([^<]*)/g)].map(([, value]) => Number(value));
  for (const number of [1, 2, 3, 4, 5]) {
    expect(firstSeries(parts.get(`xl/charts/chart${number}.xml`))).toEqual([
      60,
      70,
      80,
      90,
      0.1,
      1 / 3,
      0.45,
      0.9,
    ]);
  }
  expect(parts.get('xl/charts/chart4.xml')).toContain('</c:spPr><c:invertIfNegative val="0"/><c:cat>');
});

test('every part is well-formed XML', async () => {
  const control = [{ value: 'bell \u0007 and half a pair \ud800', style }];
  const workbook = sampleWorkbook();
  workbook.sheets.push(sheetOf('R&D <1>', [control, ...spilling.sheets[0].rows]));
  for (const [path, xml] of unpack(await writeXlsx(workbook))) {
    expect([path, XMLValidator.validate(xml), xml.includes('\u0007')]).toEqual([path, true, false]);
  }
});

test('a plain-formula workbook has no trace of the add-in', async () => {
  const paths = [...unpack(await writeXlsx(sampleWorkbook())).keys()];
  expect(paths.filter((path) => /webextension|metadata/.test(path))).toEqual([]);
});

test('a value that Excel cannot hold is refused by its address', async () => {
  await expect(writeXlsx(bookOf([[], [{ value: NaN, style }]]))).rejects.toThrow('Sheet1!A2: NaN');
  await expect(writeXlsx(bookOf([[{ value: 'x'.repeat(40_000), style }]]))).rejects.toThrow('32767');
});

test.each([
  ['NORM.S.INV(A1)+SUM(B1)', '_xlfn.NORM.S.INV(A1)+SUM(B1)'],
  ['SORT(A1:A3)', '_xlfn._xlws.SORT(A1:A3)'],
  [`LTC.EQ5D("IFNA(")&'IFS(x)'!A1`, `_xldudf_LTC_EQ5D("IFNA(")&'IFS(x)'!A1`],
])('%s is stored as %s', (typed, stored) => {
  expect(toStoredFormula(typed)).toBe(stored);
  expect(fromStoredFormula(stored)).toBe(typed);
});

test('copying a formula moves only its relative references', () => {
  expect(shiftFormula(`LOG10(A1)+$A1+A$1+SUM(A:B,1:2)+'Q1'!Z9+Q1!A1&"A1"+tax_A1+1E5`, 2, 1)).toBe(
    `LOG10(B3)+$A3+B$1+SUM(B:C,3:4)+'Q1'!AA11+Q1!B3&"A1"+tax_A1+1E5`,
  );
});

test("another program's workbook opens with shared formulas and dates, and says what was not kept", async () => {
  const shared = { formulaType: 'shared', formulaSharedIndex: 0 };
  const bytes = await writeWithHucre({
    dateSystem: '1904',
    sheets: [
      {
        name: 'Own',
        rows: [[1], [2], [new Date(Date.UTC(2020, 0, 1)), '#N/A']],
        dataValidations: [{ range: 'A1', type: 'list', values: ['1', '2'] }],
        cells: new Map([
          ['0,1', { ...shared, formula: 'A1*$A$1', formulaRef: 'B1:B2', formulaResult: 1 }],
          ['1,1', { ...shared, formula: '', formulaResult: 2 }],
        ]),
      },
    ],
  });
  const { sheets, notKept } = await readXlsx(bytes);
  expect(sheets[0].rows[1][1]).toMatchObject({ formula: 'A2*$A$1', value: 2 });
  expect(sheets[0].rows[2]).toMatchObject([{ value: 43831, format: 'yyyy-mm-dd' }, { formula: '#N/A' }]);
  expect(notKept).toEqual(['Own: data validation']);
});

test("a user's own looks, merges, hidden parts and names survive opening and saving", async () => {
  const own = {
    font: { name: 'Georgia', size: 14, underline: true, color: { rgb: '123456' } },
    border: { bottom: { style: 'double' } },
  };
  const merges = [{ startRow: 5, startCol: 0, endRow: 5, endCol: 1 }];
  const namedRanges = [
    { name: 'vat', range: '0.2' },
    { name: 'here', range: 'Own!$A$1', scope: 'Own' },
  ];
  const cells = new Map([['0,0', { value: 1, style: { ...own, numFmt: '0.00' } }]]);
  const hiding = {
    columns: [{ width: 12 }, { width: 9, hidden: true }],
    rowDefs: new Map([[2, { hidden: true }]]),
  };
  const sheets = [
    { name: 'Own', rows: [[1], [2], [3]], cells, merges, ...hiding },
    { name: 'Away', rows: [[1]], hidden: true },
  ];
  const saved = await readXlsx(
    await writeXlsx(await readXlsx(await writeWithHucre({ sheets, namedRanges }))),
  );
  expect(saved).toMatchObject({
    sheets: [{ merges, gridlines: true, hiddenRows: [2], hiddenColumns: [1] }, { hidden: true }],
    otherNames: namedRanges,
    notKept: [],
  });
  expect(saved.sheets[0].rows[0][0]).toMatchObject({ value: 1, format: '0.00', own });
});

test('a file that is not a workbook is refused with advice', async () => {
  await expect(readXlsx(new TextEncoder().encode('age,qx'))).rejects.toThrow(
    /could not be opened as an \.xlsx/,
  );
});
