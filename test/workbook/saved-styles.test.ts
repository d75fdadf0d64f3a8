import { readFileSync } from 'node:fs';
import { readXlsx } from '../../src/hosts/xlsx/read.ts';
import { explainCell } from '../../src/workbook/explain/index.ts';
import { MemoryHost } from '../../src/workbook/memory-host.ts';
import { exportWorkbook, findModels } from '../../src/workbook/store/index.ts';
import { projectPath } from '../support/files.ts';
import { areaOf, failingChecks, largestGap, named } from '../support/models.ts';

const saved = {};
beforeAll(async () => {
  for (const name of ['survey', 'steps'])
    saved[name] = new MemoryHost(
      await readXlsx(readFileSync(projectPath(`test/fixtures/format-1-${name}.xlsx`))),
    );
});

describe.each(['survey', 'steps'])('the saved %s workbook', (name) => {
  test.each(['addin', 'native', 'values'])(
    'exports in the %s style with the results that it had',
    async (style) => {
      const host = new MemoryHost(await exportWorkbook(saved[name], style));
      const models = (await findModels(saved[name]))
        .filter(({ copyOf }) => !copyOf)
        .map(({ model }) => model);
      expect(await findModels(host)).toMatchObject(models.map((model) => ({ model, style, stale: false })));
      expect(failingChecks(host.workbook)).toEqual([]);
      for (const { name: table } of saved[name].workbook.names) {
        if (!/_(table|result)$/.test(table) || !models.includes(table.split('_')[0])) continue;
        const gap = largestGap(await named(saved[name], table), await named(host, table));
        expect([table, gap < 1e-9]).toEqual([table, true]);
      }
    },
  );
});

test.each([
  [
    'Balance_pastMigration_result',
    5,
    { steps: expect.arrayContaining([expect.objectContaining({ label: 'death rate [age 0]' })]) },
  ],
  ['Balance_cohorts_table', 6, { note: expect.stringContaining('holds a value') }],
  ['Mortality_observed_table', 2, { note: expect.stringContaining('holds a value') }],
  ['Backtest_origins_table', 4, { note: expect.stringContaining('holds a value') }],
])('a cell of the saved %s is explained', async (table, across, expected) => {
  const { sheet, row, column } = areaOf(saved.steps, table);
  const explained = await explainCell(saved.steps, {
    sheet,
    row: row + 1,
    column: column + across,
    rows: 1,
    columns: 1,
  });
  expect(explained).toMatchObject(expected);
});
