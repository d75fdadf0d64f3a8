import { readXlsx } from '../../src/hosts/xlsx/read.ts';
import { writeXlsx } from '../../src/hosts/xlsx/write.ts';
import { fullAddress } from '../../src/tables/area.ts';
import { cellArea, forEachCell } from '../../src/workbook/cells.ts';
import { MemoryHost } from '../../src/workbook/memory-host.ts';
import { openSite } from '../support/browser.ts';
import { disagreements, failingChecks, largestGap, modelWorkbook } from '../support/models.ts';
import { drivePane } from '../support/pane.ts';
import { attachPlayground, openPlayground } from '../support/playground.ts';
import { survey } from '../support/small-survey.ts';

const STATES = ['=1+1', '+x', '@a', '1-4', '<b>'];

// One workbook, made outside the browser as the command line would: each test goes on from the one before.
let site, grid, drive, original;
beforeAll(async () => {
  site = await openSite();
  grid = await openPlayground(site);
  drive = drivePane(grid);
  ({ host: original } = await modelWorkbook('one-survey', survey(STATES), 'addin'));
  await grid.open(await writeXlsx(original.workbook));
});
afterAll(() => site.close());
afterEach(() => expect(grid.errors).toEqual([]));

const saved = async (from = grid) => readXlsx(await from.save());
const valuesOn = ({ sheets }, name) => [
  sheets
    .find((sheet) => sheet.name === name)
    .rows.flat()
    .map((cell) => cell?.value),
];
const badge = (text) => drive.card('Survey').getByText(text).waitFor();

/** The cells that show an error, or that have a state's name for a formula. */
function spoilt({ sheets }) {
  const found = [];
  for (const { name, rows } of sheets) {
    forEachCell(rows, ({ value, formula }, row, column) => {
      if (/^#[A-Z]/.test(value) || ['1+1', ...STATES].includes(formula))
        found.push([name, row, column, value]);
    });
  }
  return found;
}

async function expectStatesAsText(from) {
  for (const table of ['prevalence_table', 'prevalence_result', 'transitions_result', 'projection_result']) {
    expect((await from.read(`Survey_${table}`))[0]).toEqual(expect.arrayContaining(STATES));
  }
  const workbook = await saved(from);
  expect(spoilt(workbook)).toEqual([]);
  expect(failingChecks(workbook)).toEqual([]);
  const legends = workbook.sheets.flatMap(({ charts }) =>
    charts.flatMap(({ series }) => series.map(({ name }) => name)),
  );
  expect(legends).toEqual(expect.arrayContaining(STATES.slice(1)));
  return workbook;
}

test('the pane finds the model in a file, and the grid computes what the file held', async () => {
  await drive.show('Models');
  await badge('Checks pass');
  expect(await disagreements(original, new MemoryHost(await saved()))).toEqual([]);
});

test('after sheets are renamed and rows and columns inserted, a refit is in place and the same', async () => {
  const transitions = await grid.read('Survey_transitions_result');
  const before = await saved();
  await grid.page.evaluate(() => {
    const sheet = (name) => playground.book.workbook.getSheetByName(name);
    sheet('Survey Example').insertRows(0, 2).insertColumns(0, 1).setName("Ann's data");
    sheet('Survey Parameters').insertRows(2, 3).insertColumns(0, 2).setName('Fitted');
    sheet('Survey Transitions').insertRows(20, 1).insertColumns(4, 1).insertRows(0, 1).setName('Q1');
    sheet('Survey Projection').insertRows(8, 2).insertColumns(4, 1);
  });
  const sheets = await grid.sheetNames();
  const spilled = (await grid.read('Survey_transitions_result')).slice(0, -1).map((row) => row.slice(0, -1));
  expect(largestGap(spilled, transitions)).toBeLessThan(1e-12);
  const after = await saved();
  expect([...failingChecks(after), ...spoilt(after)]).toEqual([]);
  for (const sheet of ['Survey Onset', 'Survey Chart data'])
    expect(largestGap(valuesOn(after, sheet), valuesOn(before, sheet))).toBeLessThan(1e-9);
  await drive.run('Run again');
  await badge('Checks pass');
  expect(await grid.sheetNames()).toEqual(sheets);
  expect((await grid.areaOf('Survey_male_A')).sheet).toBe('Fitted');
  expect(largestGap(await grid.read('Survey_transitions_result'), transitions)).toBeLessThan(1e-6);
  expect(await grid.read('Sojourn__log')).toHaveLength(3);
});

test('states named like formulas, dates and markup are still that text after the pane has written them', async () => {
  await expectStatesAsText(grid);
});

test('EXPLAINCELL spills the working of a projected number, follows an edit, and says what is wrong', async () => {
  const { sheet, row, column } = await grid.areaOf('Survey_projection_result');
  const cell = cellArea(sheet, row + 3, column + 3);
  const [corner, spill] = ["'Ann''s data'!U1", "'Ann''s data'!U1:X300"];
  const working = async () => {
    const [[value]] = await grid.read(cell);
    let rows;
    do rows = (await grid.read(spill)).filter(([step]) => step !== null);
    while (rows[0][0] === '#BUSY!');
    expect(rows.at(-1)[3] / value).toBeCloseTo(1, 9);
    return rows;
  };
  await grid.type(corner, `=LTC.EXPLAINCELL(${fullAddress(cell)})`);
  const before = await working();
  expect(before[0]).toEqual(['step', 'formula', 'working', 'value']);
  expect(before.at(-1)[0]).toContain(STATES[1]);
  expect(before.filter(([, formula]) => formula !== 'given').length).toBeGreaterThan(10);

  const [[A]] = await grid.read('Survey_male_A');
  await grid.type('Survey_male_A', '0.03');
  expect((await working()).at(-1)[3]).not.toBeCloseTo(before.at(-1)[3], 3);
  await grid.type(corner, `=LTC.EXPLAINCELL(${fullAddress({ ...cell, rows: 2 })})`);
  expect(await grid.read(corner)).toEqual([['#VALUE!']]);
  await grid.type(corner, 'done');
  await grid.type('Survey_male_A', String(A));
});

test('a write that is cancelled halfway leaves the workbook as it was', async () => {
  const source = await grid.areaOf('Survey__source_mortality');
  await grid.type({ ...source, row: source.row + 1, column: source.column + 2 }, '0.012');
  await badge('Inputs changed');
  const before = await saved();
  // Once the first cells are written the grid acts as if a cell were being edited, which holds the next batch back.
  await grid.page.evaluate(() => {
    const { book } = playground;
    let waiting = true;
    book.subscribe((happening) => {
      if (happening !== 'changed' || !waiting) return;
      waiting = false;
      Object.defineProperty(book, 'editing', { value: true, configurable: true });
    });
  });
  await drive.button('Run again').click();
  await grid.page.waitForFunction(() => playground.book.editing);
  await drive.button('Cancel').click();
  await grid.page.evaluate(() => delete playground.book.editing);
  await grid.pane.getByText('Cancelled. Nothing was changed.').waitFor();
  expect(await saved()).toEqual(before);
});

test('saved and opened again, the model is found, known to be out of date, and refitted', async () => {
  await grid.open(await grid.save());
  await drive.show('Models');
  await badge('Inputs changed');
  await drive.run('Run again');
  await badge('Checks pass');
  expect((await grid.read('Survey_mortality_table'))[1]).toContain(0.012);
  const charts = (workbook) => workbook.sheets.map((sheet) => sheet.charts.length);
  expect(charts(await saved())).toEqual(charts(original.workbook));
});

test('a plain-formula workbook opens in a new tab, agrees with the add-in, and follows a parameter', async () => {
  await drive.show('Share');
  const [page] = await Promise.all([grid.page.waitForEvent('popup'), drive.run('Create the workbook')]);
  const plain = await attachPlayground(page);
  const workbook = await expectStatesAsText(plain);
  expect(JSON.stringify(workbook)).not.toContain('"formula":"LTC.');
  for (const copy of [plain, grid]) {
    await copy.page.bringToFront();
    await copy.type('Survey_male_A', '0.03');
  }
  for (const table of ['Survey_transitions_result', 'Survey_projection_result']) {
    expect(largestGap(await plain.read(table), await grid.read(table))).toBeLessThan(1e-9);
  }
});
