import { explainCell } from '../../../../src/workbook/explain/index.ts';
import { runModel } from '../../../../src/workbook/standalone.ts';
import { insertThroughout } from '../../../support/editing.ts';
import { exactRates, range } from '../../../support/forecasting.ts';
import { historyShapes, populationTest } from '../../../support/forecasting-shapes.ts';
import { editFigures, tableOf } from '../../../support/forecasting-sheets.ts';
import { areaOf, failingChecks, largestGap, modelWorkbook, named, type } from '../../../support/models.ts';

const shapes = Object.entries(historyShapes).map(([title, shape]) => [title, ...shape]);
const TESTING = { model: 'lee-carter', 'last year': 2004, origins: 2 };

test.each(shapes)('a forecast’s observed years follow edits to %s', async (_, quantity, rates, ages) => {
  const [kind, model] = [`${quantity}-forecast`, quantity[0].toUpperCase() + quantity.slice(1)];
  const settings = { ...ages, model: 'lee-carter', years: 1, paths: 20 };
  const { host, solution } = await modelWorkbook(kind, { tables: { rates }, settings });
  const gapFrom = async ({ blocks }) =>
    largestGap(blocks.observed, await named(host, `${model}_observed_table`));
  expect(await gapFrom(solution)).toBeLessThan(1e-9);
  const edited = await editFigures(host, `${model}_rates_table`);
  host.recalculate();
  expect(await gapFrom(solution)).toBeGreaterThan(1e-6);
  expect(await gapFrom(await runModel(kind, { rates: edited }, settings))).toBeLessThan(1e-9);
});

async function gapInErrors(host, { blocks }) {
  const gaps = ['origins', 'horizons'].map(async (key) =>
    largestGap(blocks[key], await named(host, `Backtest_${key}_table`)),
  );
  return Math.max(...(await Promise.all(gaps)));
}

// No origin is fitted to the years after 2005, so that editing them changes the errors and no forecast.
test.each([
  ...shapes.map(([title, , rates, ages]) => [title, { rates }, ages]),
  ['rates and a population, under every model', populationTest, { model: 'all', 'growth balance': false }],
])('a back-test’s errors follow edits to %s', async (_, tables, more) => {
  const settings = { ...TESTING, ...more };
  const { host, solution } = await modelWorkbook('backtest', { tables, settings });
  expect(await gapInErrors(host, solution)).toBeLessThan(1e-9);
  const edited = {};
  for (const key of Object.keys(tables))
    edited[key] = await editFigures(host, `Backtest_${key}_table`, ({ year }) => year > 2005);
  host.recalculate();
  expect(await gapInErrors(host, solution)).toBeGreaterThan(1e-6);
  expect(await gapInErrors(host, await runModel('backtest', edited, settings))).toBeLessThan(1e-9);
  expect(failingChecks(host.workbook)).toEqual([]);
});

test('each set of age bands has its own forecasts', async () => {
  const tables = { rates: historyShapes['bands that change between origins'][1] };
  const { blocks } = await runModel('backtest', tables, TESTING);
  expect([blocks.forecasts[0].at(-1), blocks.forecasts2[0].at(-1)]).toEqual(['age 69', 'age 68-69']);
});

test('a mean error that is typed over fails the check', async () => {
  const { host } = await modelWorkbook('backtest', {
    tables: { rates: populationTest.rates },
    settings: TESTING,
  });
  const { name, grid } = await tableOf(host, 'Origins', 'mafe');
  type(host, name, 0, 1, grid[0].indexOf('mafe'));
  host.recalculate();
  expect(failingChecks(host.workbook)[0][1]).toMatch(/add up to the same/);
});

test('the errors of a population outlast inserted rows and columns', async () => {
  const settings = { ...TESTING, 'growth balance': false, 'open age': 80 };
  const { host, solution } = await modelWorkbook('backtest', { tables: populationTest, settings });
  insertThroughout(host);
  host.recalculate();
  const rows = (await named(host, 'Backtest_origins_table')).map((row) =>
    row.filter((cell) => cell !== null),
  );
  expect(
    largestGap(
      solution.blocks.origins,
      rows.filter((row) => row.length > 0),
    ),
  ).toBeLessThan(1e-9);
});

test('a large back-test stores its forecasts’ life expectancies in the add-in style, and Explain works them out', async () => {
  const tables = { rates: exactRates({ years: range(2000, 2025), ages: range(0, 95), exposure: 0 }) };
  const { host, solution } = await modelWorkbook(
    'backtest',
    { tables, settings: { ...TESTING, origins: 6 } },
    'addin',
  );
  expect(await gapInErrors(host, solution)).toBeLessThan(1e-9);
  const { name, grid } = await tableOf(host, 'Errors', 'horizon');
  const { sheet, row, column } = areaOf(host, name);
  const cell = {
    sheet,
    row: row + 1,
    column: column + grid[0].findIndex((header) => /^forecast /.test(header)),
    rows: 1,
    columns: 1,
  };
  expect(await host.readFormulas([cell])).toEqual([[[expect.any(Number)]]]);
  expect((await explainCell(host, cell)).steps.at(-2).formula).toContain('EXP(');
});
