import { sourceFromBytes } from '../../../src/hosts/files/source.ts';
import { readXlsx } from '../../../src/hosts/xlsx/read.ts';
import { formatCsv, parseCsv } from '../../../src/tables/csv.ts';
import { readMortality } from '../../../src/tables/read.ts';
import { tidyLines } from '../../support/tables.ts';
import { declaringSize, workbookBytes } from '../../support/workbook-bytes.ts';

const open = (bytes, part?) => sourceFromBytes(new Uint8Array(bytes), 'file', part);
const read = async (bytes, part?) => tidyLines('mortality', (await open(bytes, part)).cells);
const EXPECTED = ['mx', 'male 80-84 0.075', 'male 85+ 0.15', 'female 80-84 0.05', 'female 85+ 0.125'];

describe('a text file', () => {
  const csv = 'Âge,mx männlich,mx weiblich\n80–84,0.075,0.05\n85+,0.15,0.125\n';
  const european = csv.replaceAll(',', ';').replaceAll('.', ',');

  test.each([
    ['in UTF-8', Buffer.from(csv)],
    ['with a byte-order mark and CRLF', Buffer.from(`\ufeff${csv.replaceAll('\n', '\r\n')}`)],
    ['in UTF-16 with tabs', Buffer.from(`\ufeff${csv.replaceAll(',', '\t')}`, 'utf16le')],
    ['in big-endian UTF-16 with no mark', Buffer.from(csv, 'utf16le').swap16()],
    ['in Windows-1252', Buffer.from(csv.replace('–', '\x96'), 'latin1')],
    ['with semicolons and decimal commas', Buffer.from(european)],
    ['that declares its separator', Buffer.from(`sep=;\n${european}`)],
    ['with each whole line in quotes', Buffer.from(csv.replace(/^.+$/gm, '"$&"'))],
    ['under a title with commas in it', Buffer.from(`Rates, by age, sex, and nothing else\n\n${european}`)],
    [
      'aligned with spaces',
      Buffer.from(
        'Utopia, Death rates (period 5x1), \tLast modified: 1 Jan 2020\n\n   Age     Female     Male\n   80-84   0.050000   0.075000\n   85+     0.125000   0.150000\n',
      ),
    ],
  ])('is read %s', async (_, bytes) => expect(await read(bytes)).toEqual(EXPECTED));

  test("is read with Eurostat's labels packed in one field", async () => {
    const tsv =
      'freq,indic_de,sex,age,geo\\TIME_PERIOD\t2019 \t2020 \nA,DEATHRATE,M,Y80,XX\t0.05 \t: \nA,DEATHRATE,M,Y81,XX\t0.06 p\t0.07 \nA,LIFEXP,M,Y80,XX\t9.1 \t9 \n';
    expect((await read(Buffer.from(tsv))).slice(2, 4)).toEqual(['male 2019 81 0.06', 'male 2020 80 n/a']);
  });

  test('names a fault by its line in the file, also within a range', async () => {
    const source = await open(Buffer.from('title\n\nx,age,qx\nx,60,0.01\nx,61,oops\n'), 'B3:C5');
    expect(() => readMortality(source)).toThrow(/cell C5 \(row 5\): found "oops"/);
  });

  test.each([
    ['is empty', Buffer.from('\n\n'), /empty/],
    ['is binary', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 1, 2, 3, 4, 5, 6]), /not a text file/],
    ['leaves a quotation open', Buffer.from('age,qx\n60,"0.01\n61,0.02\n'), /row 2: a quotation mark/],
    ['has too many cells', Buffer.from('1,2,3,4,5,6,7,8,9,0\n'.repeat(200_001)), /more than 2,000,000 cells/],
    ['is too large', Buffer.alloc(50 * 2 ** 20 + 1), /larger than 50 MB/],
  ])('is refused when it %s', (_, bytes, message) => expect(open(bytes)).rejects.toThrow(message));
});

test('CSV keeps full precision, and text that looks like a formula stays text', () => {
  const grid = [
    ['=1+1', '@a', '+b', '-c', 'a,"b"'],
    [0.1 + 0.2, -1e-300, true, 'x', 5],
  ];
  expect(formatCsv(grid).split('\n')[0]).toBe(`'=1+1,'@a,'+b,'-c,"a,""b"""`);
  expect(parseCsv(formatCsv(grid), 'file')).toEqual(grid);
});

describe('a workbook', () => {
  const text = (at, words) => `<c r="${at}" t="inlineStr"><is><t>${words}</t></is></c>`;
  const number = (at, value, style = 0) => `<c r="${at}" s="${style}"><v>${value}</v></c>`;
  const rates = `<sheetData>
    <row r="2">${text('B2', 'Age')}${text('C2', 'Death rate')}</row>
    <row r="3">${text('C3', 'Males')}${text('D3', 'Females')}</row>
    <row r="4">${text('B4', '80-84')}${number('C4', 0.075)}<c r="D4"><f>1/20</f><v>0.05</v></c></row>
    <row r="5">${text('B5', '85+')}${number('C5', 0.15)}${number('D5', 0.125)}</row>
    </sheetData><mergeCells><mergeCell ref="B2:B3"/><mergeCell ref="C2:D2"/></mergeCells>`;

  const dense = workbookBytes({ Rates: Array.from({ length: 50_000 }, (_, at) => Math.sin(at)).join() });

  test('that is opened whole is held to the same limits', () =>
    expect(readXlsx(declaringSize(dense, 300 * 2 ** 20))).rejects.toThrow(/^workbook: .* more than 250 MB/));

  test.each([[false], [true]])(
    'gives the values of merged cells and formulas (Strict: %p)',
    async (strict) => {
      expect(
        await read(
          workbookBytes(
            { Rates: rates, About: `<sheetData><row r="1">${text('A1', 'Read me')}</row></sheetData>` },
            { strict },
          ),
        ),
      ).toEqual(EXPECTED);
    },
  );

  test('with several sheets needs one to be named', async () => {
    const bytes = workbookBytes({ Notes: rates, 'Table 1': rates });
    await expect(open(bytes)).rejects.toThrow(/several sheets.*Notes, Table 1/);
    for (const part of ['table 1', 'Table 1!B2:D5', "'Table 1'!B:D"])
      expect(await read(bytes, part)).toEqual(EXPECTED);
  });

  test('restores a band that became a date', async () => {
    const sheet = `<sheetData><row r="1">${text('A1', 'age')}${text('B1', 'mx')}</row><row r="2">${number('A2', 43594, 1)}${number('B2', 0.001)}</row>
      <row r="3">${number('A3', 43752, 1)}${number('B3', 0.002)}</row><row r="4">${text('A4', '15+')}${number('B4', 0.02)}</row></sheetData>`;
    expect(await read(workbookBytes({ Rates: sheet }))).toEqual([
      'mx',
      'both 5-9 0.001',
      'both 10-14 0.002',
      'both 15+ 0.02',
    ]);
  });

  test("does not take Excel's errors, or a formula with no saved result, for zero", async () => {
    for (const cell of ['<c r="C4" t="e"><v>#DIV/0!</v></c>', '<c r="C4"><f>1/20</f></c>']) {
      const { cells } = await open(workbookBytes({ Rates: rates.replace(number('C4', 0.075), cell) }));
      expect(cells[3][2]).toBe(cell.includes('#') ? '#DIV/0!' : null);
    }
  });

  test.each([
    ['is cut short', workbookBytes({ Rates: rates }).slice(0, 400), /cannot be read.*save it as .xlsx/],
    [
      'has a password',
      [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1, ...Array(600).fill(0)],
      /without a password/,
    ],
    ['unpacks to too much', declaringSize(dense, 300 * 2 ** 20), /more than 250 MB/],
    ['could unpack to too much and declares nothing', declaringSize(dense, 0), /more than 250 MB/],
    [
      'unpacks to more than it declares',
      declaringSize(workbookBytes({ Rates: rates + ' '.repeat(1e6) }), 100),
      /cannot be read/,
    ],
    [
      'has a cell in the far corner',
      workbookBytes({
        Rates: `<sheetData><row r="1">${number('A1', 1)}</row><row r="1048576">${number('XFD1048576', 1)}</row></sheetData>`,
      }),
      /more than 2,000,000 cells/,
    ],
  ])('is refused when it %s', (_, bytes, message) => expect(open(bytes)).rejects.toThrow(message));
});

test('a whole-column reference is trimmed, whether its blanks are blanks or zeros', () => {
  for (const blank of [null, 0]) {
    const cells = Array(1_048_576).fill([blank, blank, blank]);
    cells.splice(0, 3, ['age', 'qx', blank], [60, 0.01, blank], [61, 0.02, blank]);
    expect(tidyLines('mortality', cells)).toEqual(['qx', 'both 60 0.01', 'both 61 0.02']);
  }
});
