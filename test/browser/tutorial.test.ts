import { readFileSync } from 'node:fs';
import { readXlsx } from '../../src/hosts/xlsx/read.ts';
import { forEachCell } from '../../src/workbook/cells.ts';
import { openSite } from '../support/browser.ts';
import { projectPath, recordsOf } from '../support/files.ts';
import { failingChecks } from '../support/models.ts';
import { drivePane } from '../support/pane.ts';
import { attachPlayground, openPlayground } from '../support/playground.ts';

const tutorial = readFileSync(projectPath('docs/tutorial.md'), 'utf8');
const blocks = [...tutorial.matchAll(/, at (A\d+)[^`]*```tsv\r?\n([^`]*)```/g)];

/** A name that the tutorial gives in bold or as code, so that the page and the pane cannot drift apart. */
function told(words) {
  expect(tutorial.replace(/\s+/g, ' ')).toMatch(new RegExp(`(\\*\\*|\`)${words}(\\*\\*|\`)`));
  return words;
}

async function levelPremium(grid) {
  const rows = recordsOf(await grid.read('Premium_premiums_result'));
  return rows.find(({ sex, figure }) => sex === 'male' && figure === 'gross level premium').value;
}

// Each test is a step of the tutorial, and goes on from the one before.
let site, grid, pane, drive;
beforeAll(async () => {
  site = await openSite();
  grid = await openPlayground(site, { permissions: ['clipboard-read', 'clipboard-write'] });
  ({ pane } = grid);
  drive = drivePane(grid);
});
afterAll(() => site.close());
afterEach(() => expect(grid.errors).toEqual([]));

async function pick(cell, table) {
  await grid.select(`Sheet1!${cell}`);
  await drive.button(`${told('Use selection')} for ${told(table)}`).click();
  await drive.button(told('Show as understood'), drive.card(table)).waitFor();
}

const checksPass = () => pane.getByRole('region', { name: 'Result' }).getByText('Checks pass').waitFor();

test('1. the three tables are pasted from the clipboard', async () => {
  expect(blocks).toHaveLength(3);
  for (const [, cell, text] of blocks) {
    await grid.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await grid.goTo(`Sheet1!${cell}`);
    await grid.page.keyboard.press('ControlOrMeta+V');
    const row = Number(cell.slice(1)) - 1;
    await grid.page.waitForFunction((top) => playground.book.sheets()[0].content(top, 0)?.value, row);
  }
  expect(await grid.read('Sheet1!A10:B10')).toEqual([['80 and over', 20]]);
});

test('2. they are understood with no tidying', async () => {
  await pick('C5', 'Prevalence');
  await pick('B18', 'Mortality');
  const reading = await drive.card('Prevalence').innerText();
  for (const words of ['male and female', 'per cent', 'remainder']) expect(reading).toContain(words);
  await drive.button(told('Next: Fit')).click();
});

test('3. the fit follows the survey', async () => {
  await pane.getByRole('radio', { name: told('Any difficulty with daily activities') }).check();
  await drive.run(told('Fit'));
  await checksPass();
  const [youngest] = recordsOf(await grid.read('Survey_prevalence_result'));
  expect(youngest.Mild).toBeCloseTo(0.239, 1);
});

test('4. a probability is explained', async () => {
  const table = await grid.areaOf('Survey_transitions_result');
  expect(table.sheet).toBe(told('Survey Transitions'));
  await grid.select({ ...table, row: table.row + 81, column: table.column + 4, rows: 1, columns: 1 });
  await drive.show(told('Explain'));
  await drive.run(told('Explain this cell'));
  expect(await pane.getByRole('region', { name: 'Working' }).innerText()).toContain(
    'A + (D - A) / (1 + B^(C - age))',
  );
});

test('5. the population is projected', async () => {
  await drive.show(told('Project'));
  await pick('B27', 'Population');
  await pane.getByLabel(told('From age')).fill(told('65'));
  await drive.run('Project');
  await checksPass();
  expect(await grid.sheetNames()).toContain(told('Project Results'));
  const rows = recordsOf(await grid.read('Project_projection_result'));
  const start = rows.filter(({ year, age }) => year === rows[0].year && age >= 65);
  expect(start.reduce((sum, { total }) => sum + total, 0)).toBeCloseTo(2_190_000, 3);
  expect(rows.at(-1).year - rows[0].year).toBe(20);
});

test('6. a policy is priced, with its range', async () => {
  await drive.button(told('Next: Cost')).click();
  await pane.getByRole('radio', { name: told('Insurance premiums and reserves') }).check();
  await pane.getByLabel(told('Claim states')).fill(told('Severe'));
  await drive.run(told('Calculate'));
  await checksPass();
  expect(await pane.getByRole('region', { name: 'Result' }).innerText()).toMatch(
    /12,000 a year in Severe[^]*90% range/,
  );
});

test('7. the shared workbook has the same premium in plain formulas, and recalculates it', async () => {
  const premium = await levelPremium(grid);
  await drive.button(told('Next: Share')).click();
  const [page] = await Promise.all([
    grid.page.context().waitForEvent('page'),
    drive.run(told('Create the workbook')),
  ]);
  const shared = await attachPlayground(page);
  expect((await levelPremium(shared)) / premium).toBeCloseTo(1, 9);

  await shared.type('Survey_male_alpha', told('1.1'));
  expect((await levelPremium(shared)) / premium).toBeGreaterThan(1.03);
  expect((await shared.read('Survey_inputs_changed'))[0][0]).toBeGreaterThan(0);

  const workbook = await readXlsx(await shared.save());
  const formulas = [];
  for (const { rows } of workbook.sheets)
    forEachCell(rows, ({ formula }) => formula && formulas.push(formula));
  expect(formulas.length).toBeGreaterThan(10_000);
  expect(formulas.filter((formula) => formula.includes('LTC'))).toEqual([]);
  expect(failingChecks(workbook)).toEqual([]);
});
