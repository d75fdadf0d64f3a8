import { openSite } from '../support/browser.ts';
import { largestGap } from '../support/models.ts';
import { drivePane } from '../support/pane.ts';
import { openPlayground } from '../support/playground.ts';
import { MORTALITY, prevalence } from '../support/small-survey.ts';

const VIEWS = [
  'Data',
  'Fit',
  'Project',
  'Cost',
  'Share',
  'Forecast',
  'Models',
  'Explain',
  'Functions',
  'Gallery',
];

// One workbook, taken along the path in a pane 320 pixels wide: each test goes on from the one before.
let site, grid, pane, drive;
beforeAll(async () => {
  site = await openSite();
  grid = await openPlayground(site);
  ({ pane } = grid);
  drive = drivePane(grid);
  await drive.resize(320);
});
afterAll(() => site.close());
afterEach(() => expect(grid.errors).toEqual([]));

async function paste(column, values) {
  const inside = await drive.frame();
  await inside.evaluate(
    ([left, rows]) =>
      Excel.run(async ({ workbook }) => {
        workbook.worksheets.getItem('Sheet1').getRangeByIndexes(0, left, rows.length, rows[0].length).values =
          rows;
      }),
    [column, values],
  );
}

/** Presses Tab until the control with this name has the focus. */
async function tabTo(name) {
  const inside = await drive.frame();
  for (let presses = 0; presses < 80; presses++) {
    await grid.page.keyboard.press('Tab');
    const focused = await inside.evaluate(() => {
      const { ariaLabel, labels, textContent } = document.activeElement;
      return document.hasFocus() && (ariaLabel ?? labels?.[0]?.textContent ?? textContent);
    });
    if (focused === name) return;
  }
  throw new Error(`Tab does not reach ${name}.`);
}

test('an empty workbook is offered an example, and told what is missing', async () => {
  await drive.button('Insert an example').waitFor();
  expect(await pane.locator('.actions').innerText()).toContain('Still needed: Prevalence');
  expect(await drive.faults()).toEqual([]);
});

test('a table is picked from one of its cells, and a fault in it leads to the cell', async () => {
  const table = prevalence(['able', 'mild', '<b>severe']);
  const share = table[3][3];
  table[3][3] = 'about a tenth';
  await paste(0, table);
  await paste(7, MORTALITY);
  await grid.select('Sheet1!B5');
  await drive.button('Use selection for Prevalence').click();
  await drive.button('Go to D4').click();
  expect(await drive.faults()).toEqual([]);
  await grid.page.waitForFunction(() => playground.book.selection().active.column === 3);
  await grid.type('Sheet1!D4', String(share));
  await drive.card('Prevalence').getByText('Read as able, mild, <b>severe.').waitFor();
});

test('a correction changes how the table is read, and can be cleared', async () => {
  const card = drive.card('Prevalence');
  await drive.button('Corrections', card).click();
  await card.getByLabel('Sex', { exact: true }).selectOption('female');
  await card.getByText('7 rows; female;').waitFor();
  await drive.button('Show as understood', card).click();
  expect(await card.getByRole('row').count()).toBe(8);
  expect(await drive.faults()).toEqual([]);
  await drive.button('Clear the corrections', card).click();
  await card.getByText('14 rows; male and female;').waitFor();
});

test('the keyboard alone gives a range, starts a fit and cancels it, which leaves the workbook as it was', async () => {
  const { keyboard } = grid.page;
  await tabTo('Mortality range');
  await keyboard.type('sheet1!H:J');
  await keyboard.press('Enter');
  await drive.card('Mortality').getByText('8 rows').waitFor();
  await tabTo('Next: Fit');
  await keyboard.press('Enter');
  await tabTo('Fit');
  // The worker's script is held back, so that the run cannot end before it is cancelled.
  const worker = /taskpane-files\/worker-/;
  await grid.page.route(worker, () => undefined);
  await keyboard.press('Enter');
  await drive.button('Cancel').waitFor();
  await keyboard.press('Tab');
  await keyboard.press('Enter');
  await pane.getByText('Cancelled. Nothing was changed.').waitFor();
  await grid.page.unroute(worker);
  expect(await grid.sheetNames()).toEqual(['Sheet1']);
});

test('a fit shows its verdict and observed against fitted, and points to the next step', async () => {
  await pane.getByLabel('Ranges').uncheck();
  await drive.run('Fit');
  const result = pane.getByRole('region', { name: 'Result' });
  await result.getByText('Checks pass').waitFor();
  await result
    .getByRole('img', { name: /observed/i })
    .first()
    .waitFor();
  const { y } = await result.getByRole('heading').boundingBox();
  expect(y).toBeLessThan(300);
  await drive.button('Next: Project').waitFor();
});

test('a premium follows the fit with nothing to fill in', async () => {
  await drive.show('Cost');
  await drive.run('Calculate');
  expect(await pane.getByRole('region', { name: 'Result' }).innerText()).toMatch(/premium/i);
  expect(await grid.sheetNames()).toContain('Premium Results');
});

test('an edit to the data is flagged, and one button brings every model up to date', async () => {
  await drive.show('Models');
  await grid.type('Sheet1!J2', '0.011');
  await drive.card('Survey').getByText('Inputs changed').waitFor();
  expect(await drive.faults()).toEqual([]);
  await drive.run('Bring all up to date');
  await pane.getByText('Survey and Premium are up to date.').waitFor();
  for (const model of ['Survey', 'Premium']) await drive.card(model).getByText('Checks pass').waitFor();
});

test('a transition probability is explained step by step, with links to its inputs', async () => {
  const table = await grid.areaOf('Survey_transitions_result');
  const cell = { ...table, row: table.row + 1, column: table.column + 4, rows: 1, columns: 1 };
  await grid.select(cell);
  await drive.show('Explain');
  await drive.run('Explain this cell');
  const [[value]] = await grid.read(cell);
  expect(Number(await pane.locator('.value').innerText())).toBeCloseTo(value, 7);
  expect(await pane.getByRole('region', { name: 'Working' }).getByRole('listitem').count()).toBeGreaterThan(
    2,
  );
  expect(await drive.faults()).toEqual([]);
  await pane.getByRole('region', { name: 'Inputs' }).locator('[title*=Parameters]').first().click();
  await grid.page.waitForFunction(
    () => playground.book.selection().active.sheet.name === 'Survey Parameters',
  );
});

test("a function is found by a word of its help, and inserted only with leave over the user's cells", async () => {
  await drive.show('Functions');
  await pane.getByRole('searchbox').fill('becoming disabled');
  await pane.getByRole('button', { name: /^NEWDIS/ }).click();
  await grid.select('Sheet1!A1');
  await drive.button('Insert at selection').click();
  const question = pane.getByRole('alertdialog');
  await question.waitFor();
  expect(await drive.faults()).toEqual([]);
  await drive.run('Keep them', question);
  expect(await grid.read('Sheet1!A1')).toEqual([['sex']]);
  await grid.select('Sheet1!A20');
  await drive.run('Insert at selection');
  expect((await grid.read('Sheet1!A20', 'formula'))[0][0]).toMatch(/^=LTC\.NEWDIS\(/);
  expect((await grid.read('Sheet1!A20'))[0][0]).toBeGreaterThan(0);
});

test.each([
  ['light', { colorScheme: 'light' }, VIEWS],
  ['dark', { colorScheme: 'dark' }, ['Data', 'Fit', 'Share', 'Models']],
  ['contrast', { contrast: 'more' }, ['Data', 'Fit', 'Share', 'Models']],
])('in the %s theme the views fit the pane and have no serious axe finding', async (theme, media, views) => {
  await grid.page.emulateMedia(media);
  await pane.locator(`[data-theme=${theme}]`).waitFor();
  for (const view of views) {
    await drive.show(view);
    const expert = pane.getByRole('button', { name: /^Expert settings/ });
    if (await expert.count()) await expert.click();
    expect([view, await drive.faults()]).toEqual([view, []]);
  }
});

test('Share rewrites the sheets as values, and a worked example opens in one click', async () => {
  await grid.page.emulateMedia({ colorScheme: 'light', contrast: 'no-preference' });
  const before = await grid.read('Premium_premiums_result');
  await drive.show('Share');
  await pane.getByLabel('Values only').check();
  await pane.getByLabel('In place of').check();
  await drive.run('Rewrite the sheets');
  expect((await grid.read('Premium_premiums_result', 'formula')).flat().filter(Boolean)).toEqual([]);
  expect(largestGap(await grid.read('Premium_premiums_result'), before)).toBeLessThan(1e-9);

  await drive.show('Gallery');
  await drive.run('Open', pane.getByRole('group', { name: /^Thailand/ }));
  expect(await grid.sheetNames()).toContainEqual(expect.stringMatching(/ Paper$/));
});
