import { betweenWrites, excelHost } from '../../../src/hosts/excel/host.ts';
import { activeCell, goTo, openWorkbook, selectedTable } from '../../../src/hosts/excel/window.ts';
import { OfficeError } from '../../../src/playground/office/errors.ts';
import { parseAddress } from '../../../src/tables/area.ts';
import { openExcel } from '../../support/excel.ts';
import { AWKWARD_TEXT, sampleWorkbook, sheetOf } from '../../support/sample-workbook.ts';

const changeOf = (parts) => ({ sheets: [], names: [], patches: [], removeNames: [], ...parts });
const cells = (grid) => grid.map((row) => row.map((value) => ({ value, style: 'input' })));
const patch = (grid, sheet = 'Sheet1') => ({ sheet, row: 0, column: 0, rows: cells(grid) });
const read = async (address) => (await excelHost.read([parseAddress(address)]))[0];

/** The sample workbook, and a change to it that does some of everything. */
async function openSample(options) {
  const excel = openExcel(options);
  const { sheets, names } = sampleWorkbook();
  await excelHost.apply(changeOf({ sheets: [...sheets, sheetOf('Old', cells([[1]]))], names }));
  const [data] = sheets;
  const change = changeOf({
    sheets: [
      {
        ...data,
        rows: cells([['x'], [2], [3, 4], [5, 6]]),
        columnWidths: [30],
        freeze: { rows: 1, columns: 0 },
        charts: data.charts.slice(0, 1),
      },
      sheetOf('New', cells([[7]])),
    ],
    names: [
      { name: 'scale', area: parseAddress('New!A1') },
      { name: 'added', area: parseAddress('New!A1'), hidden: true },
    ],
    patches: [patch([[9], ['text']], 'Notes')],
    removeNames: ['kept_away'],
    removeSheets: ['Old'],
    activate: 'New',
  });
  return { ...excel, change };
}

describe('a change', () => {
  test.each(['1.9', '1.20'])('rewrites, adds, re-points and removes under ExcelApi %s', async (excelApi) => {
    const { book, change } = await openSample({ excelApi });
    await excelHost.apply(change);
    expect(await excelHost.sheetNames()).toEqual(['Sheet1', "Bob's data", 'Notes', 'New']);
    expect(await excelHost.names()).toEqual(change.names);
    expect(await excelHost.usedArea("Bob's data")).toEqual(parseAddress("'Bob''s data'!A1:B4"));
    expect(await read('Notes!A1:B2')).toEqual([
      [9, 'note'],
      ['text', '+x'],
    ]);
    expect(book.sheet("Bob's data").charts).toHaveLength(1);
    expect((await activeCell()).sheet).toBe('New');
  });

  test('leaves the workbook as it was, wherever Excel fails before the first deletion', async () => {
    let [calls, failAt] = [0, -1];
    const onCall = () => {
      if (calls++ === failAt) throw new OfficeError('GeneralException', 'Failed on purpose.');
    };
    const { book, change } = await openSample({ onCall });
    const before = book.state();
    let failures = 0;
    for (failAt = 0; ; failAt += 7) {
      calls = 0;
      const error = await excelHost.apply(change).catch((thrown) => thrown);
      if (error?.message !== 'Failed on purpose.') break;
      expect(book.state()).toEqual(before);
      failures++;
    }
    expect(failures).toBeGreaterThan(30);
    expect(await read('New!A1')).toEqual([[7]]);
  });

  test('says so, and keeps what it wrote, when Excel fails after a deletion', async () => {
    let watched;
    const onCall = () => {
      if (!watched || watched.charts.length !== 4) return;
      watched = undefined;
      throw new OfficeError('GeneralException', 'Failed on purpose.');
    };
    const { book, change } = await openSample({ onCall });
    watched = book.sheet("Bob's data");
    await expect(excelHost.apply(change)).rejects.toThrow('could not be put back');
    expect(await read('New!A1')).toEqual([[7]]);
  });

  test('leaves the workbook as it was when cancelled between any two batches', async () => {
    let [syncs, cancelAt, controller] = [0, -1];
    const { book, change } = await openSample({ onSync: () => syncs++ === cancelAt && controller.abort() });
    const before = book.state();
    for (cancelAt = 0; ; cancelAt++) {
      [syncs, controller] = [0, new AbortController()];
      const error = await excelHost.apply(change, controller.signal).catch((thrown) => thrown);
      if (!error) break;
      expect(error).toBe(controller.signal.reason);
      expect(book.state()).toEqual(before);
    }
    expect(cancelAt).toBeGreaterThan(6);
  });

  test('is made without one Undo step where Excel cannot give it one', async () => {
    let refusals = 0;
    const onCall = () => {
      if (book.sheet('New') && refusals++ === 0) throw new OfficeError('UndoNotSupported', 'No undo.');
    };
    const { book } = openExcel({ excelApi: '1.20', onCall });
    await excelHost.apply(changeOf({ sheets: [sheetOf('New', cells([[7]]))] }));
    expect(await read('New!A1')).toEqual([[7]]);
  });

  test("keeps a user's own chart on a sheet that it rewrites", async () => {
    const { book, change } = await openSample();
    book.sheet("Bob's data").charts[1].name = 'Mine';
    await excelHost.apply(change);
    expect(book.sheet("Bob's data").charts.map(({ name }) => name)).toEqual([
      'Mine',
      expect.stringMatching(/^Sojourn/),
    ]);
  });

  test.each([
    ['sheet', (book) => (book.sheet('Notes').protected = true), 'The sheet "Notes" is protected'],
    ['structure', (book) => (book.protected = true), "The workbook's structure is protected"],
  ])('is refused, untouched, by a protected %s', async (_, protect, message) => {
    const { book, change } = await openSample();
    protect(book);
    const before = book.state();
    await expect(excelHost.apply(change)).rejects.toThrow(message);
    expect(book.state()).toEqual(before);
  });

  test('waits while a cell is being edited', async () => {
    const { book } = openExcel();
    book.editing = true;
    const applied = excelHost.apply(changeOf({ patches: [patch([[1]])] }));
    await new Promise((resolve) => setTimeout(resolve, 100));
    expect(book.sheet('Sheet1').used()).toBeUndefined();
    book.editing = false;
    await applied;
    expect(await read('Sheet1!A1')).toEqual([[1]]);
  });

  test('of more than 5 MB is written and read in batches', async () => {
    openExcel();
    const grid = Array.from({ length: 3000 }, (_, row) => Array(30).fill(`${'é'.repeat(30)}${row}`));
    await excelHost.apply(changeOf({ sheets: [sheetOf('Large', cells(grid))] }));
    expect(JSON.stringify(await read('Large!A1:AD3000'))).toBe(JSON.stringify(grid));
  });
});

describe('reading', () => {
  test("a user's text comes back as that text, never as a formula, date or number", async () => {
    const { book } = await openSample();
    expect(await read('Notes!A2:K2')).toEqual([AWKWARD_TEXT]);
    expect(AWKWARD_TEXT.map((_, column) => book.sheet('Notes').content(1, column).formula).join('')).toBe('');
  });

  test('cells of long text are read although they outgrow a response', async () => {
    openExcel();
    const grid = Array.from({ length: 400 }, () => ['x'.repeat(20_000)]);
    await excelHost.apply(changeOf({ sheets: [sheetOf('Long', cells(grid))] }));
    expect((await read('Long!A1:A400')).every(([text]) => text.length === 20_000)).toBe(true);
  });

  test('in a German Excel, errors come back in English and a busy cell is waited for', async () => {
    const errorTexts = { '#N/A': '#NV', '#BUSY!': '#BELEGT!' };
    const { book } = openExcel({ excelApi: '1.16', errorTexts });
    const sheet = book.sheet('Sheet1');
    ['#N/A', '#tag', '#BUSY!'].forEach((value, column) => sheet.setContent(0, column, { value }));
    setTimeout(() => sheet.setContent(0, 2, { value: 5 }), 100);
    expect(await read('Sheet1!A1:C1')).toEqual([['#N/A', '#tag', 5]]);
  });

  test('a name whose sheet has gone is left out, and a missing sheet is explained', async () => {
    const { book } = await openSample();
    book.deleteSheet(book.sheet('Notes'));
    expect((await excelHost.names()).map(({ name }) => name)).toEqual(['kept_away']);
    await expect(read('Notes!A1')).rejects.toThrow('no longer in the workbook');
  });
});

describe('the window', () => {
  test('one selected cell stands for the table around it, and a range for itself', async () => {
    openExcel();
    await excelHost.apply(
      changeOf({
        patches: [
          {
            ...patch([
              ['a', 'b'],
              [1, 2],
              [3, 4],
            ]),
            row: 2,
            column: 1,
          },
        ],
      }),
    );
    await goTo(parseAddress('Sheet1!C4'));
    expect(await selectedTable()).toEqual(parseAddress('Sheet1!B3:C5'));
    await goTo(parseAddress('Sheet1!B3:C4'));
    expect(await selectedTable()).toEqual(parseAddress('Sheet1!B3:C4'));
  });

  test('a file of any size reaches Excel byte for byte', async () => {
    const { created } = openExcel();
    const file = Uint8Array.from({ length: 300_000 }, (_, index) => index * 7);
    await openWorkbook(file);
    expect(Buffer.compare(created[0], file)).toBe(0);
  });
});

test('a job that reads the workbook is run again when a write overlaps it', async () => {
  openExcel();
  const seen = [];
  const sheet = {
    name: 'New',
    rows: [],
    columnWidths: [],
    rowHeights: {},
    freeze: { rows: 0, columns: 0 },
    charts: [],
  };
  const names = await betweenWrites(async () => {
    seen.push(await excelHost.sheetNames());
    if (seen.length === 1) void excelHost.apply({ sheets: [sheet], names: [], patches: [], removeNames: [] });
    return seen.at(-1);
  });
  expect(seen).toEqual([['Sheet1'], ['Sheet1', 'New']]);
  expect(names).toEqual(['Sheet1', 'New']);
});
