import { callFunction } from '../../src/functions/catalogue.ts';
import { fullAddress } from '../../src/tables/area.ts';
import { openSite } from '../support/browser.ts';
import { largestGap } from '../support/models.ts';
import { drivePane } from '../support/pane.ts';
import { openPlayground } from '../support/playground.ts';

// One workbook: each test goes on from the one before.
let site, grid, drive, parameters, population;
beforeAll(async () => {
  site = await openSite();
  grid = await openPlayground(site);
  drive = drivePane(grid);
});
afterAll(() => site.close());
afterEach(() => expect(grid.errors).toEqual([]));

const TYPED_PROJECTION = 'Sheet1!A10:G32';
const severeInLastYear = (rows) => rows.findLast((row) => row[1] === 'male')[rows[0].indexOf('severe')];

test('the example is inserted and fitted, with its checks true and its charts on the sheet', async () => {
  await drive.run('Insert an example');
  await drive.show('Fit');
  await drive.run('Fit');
  expect(await grid.read('Survey_checks_pass')).toEqual([[true]]);
  // The paper's Solver reached 0.01217 and 0.03626.
  expect((await grid.read('Survey_male_error'))[0][0]).toBeLessThanOrEqual(0.0046);
  expect((await grid.read('Survey_female_error'))[0][0]).toBeLessThanOrEqual(0.0143);
  await grid.select('Survey_male_error');
  await grid.page.locator('.chart canvas').first().waitFor();
  parameters = await grid.read('Survey_male_parameters');
  population = await grid.read('Survey_people_table');
});

test('NEWDIS, SEVERITY and TRANSMATRIX, typed into the grid, give what the engine gives', async () => {
  await grid.type('Sheet1!A1', '=LTC.NEWDIS(70,Survey_male_parameters)');
  await grid.type('Sheet1!A2', '=LTC.SEVERITY(70,Survey_male_parameters)');
  await grid.type('Sheet1!A4', '=LTC.TRANSMATRIX(70,Survey_male_parameters,0.04)');
  expect(largestGap(await grid.read('Sheet1!A1'), callFunction('NEWDIS', 70, parameters))).toBeLessThan(
    1e-12,
  );
  expect(largestGap(await grid.read('Sheet1!A2:C2'), callFunction('SEVERITY', 70, parameters))).toBeLessThan(
    1e-12,
  );
  const matrix = await grid.read('Sheet1!A4:E8');
  expect(largestGap(matrix, callFunction('TRANSMATRIX', 70, parameters, 0.04))).toBeLessThan(1e-12);
  for (const row of matrix) expect(row.reduce((sum, share) => sum + share)).toBeCloseTo(1, 12);
});

test('PROJECT, typed into the grid, starts from the population given', async () => {
  const formula = (await grid.read('Survey_projection_result', 'formula'))[0][0];
  const [, , , assumptions] = formula.split(',');
  const sheet = (await grid.areaOf('Survey_projection_result')).sheet;
  await grid.type(
    'Sheet1!A10',
    `=LTC.PROJECT(Survey_people_table,Survey_transitions_result,10,'${sheet}'!${assumptions},${fullAddress(await grid.areaOf('Survey_prevalence_result'))})`,
  );
  const [header, first, ...later] = await grid.read(TYPED_PROJECTION);
  const men = population.filter(([sex]) => sex === 'male').reduce((sum, row) => sum + row.at(-1), 0);
  expect(header).toEqual(['year', 'sex', 'able', 'mild', 'moderate', 'severe', 'total']);
  expect(first.at(-1)).toBeCloseTo(men, 6);
  expect(later.at(-1)[0] - first[0]).toBe(10);
});

test('raising the rate of onset raises the projected need for care', async () => {
  const projected = async () => [
    severeInLastYear(await grid.read(TYPED_PROJECTION)),
    severeInLastYear(await grid.read('Survey_projection_result')),
  ];
  const [before, [[onset]], [[floor]]] = [
    await projected(),
    await grid.read('Sheet1!A1'),
    await grid.read('Survey_male_A'),
  ];
  await grid.type('Survey_male_A', (floor + 0.02).toFixed(4));
  const after = await projected();
  expect((await grid.read('Sheet1!A1'))[0][0]).toBeGreaterThan(onset);
  expect(after[0]).toBeGreaterThan(before[0] * 1.01);
  expect(after[1]).toBeGreaterThan(before[1] * 1.01);
});
