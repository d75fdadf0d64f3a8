import { callFunction } from '../../../../src/functions/catalogue.ts';
import { balanceShapes } from '../../../support/forecasting-shapes.ts';
import { editFigures, tableOf } from '../../../support/forecasting-sheets.ts';
import { failingChecks, largestGap, modelWorkbook, named, type } from '../../../support/models.ts';

describe.each(['native', 'addin'])('in the %s style', (style) => {
  test.each(Object.entries(balanceShapes))('the cohorts follow edits to %s', async (_, tables) => {
    const { host } = await modelWorkbook('growth-balance', { tables }, style);
    expect(failingChecks(host.workbook)).toEqual([]);
    const before = await named(host, 'Balance_cohorts_table');
    const edited = [];
    for (const key of ['population', 'deaths', 'births'])
      edited.push(tables[key] ? await editFigures(host, `Balance_${key}_table`) : null);
    type(host, 'Balance_sex_ratio', 1.2);
    host.recalculate();
    const engine = (show) =>
      callFunction('NETMIGRATION', ...edited, [
        ['sex ratio', 1.2],
        ['show', show],
      ]);
    expect(largestGap(engine('cohorts'), before)).toBeGreaterThan(1e-3);
    expect(largestGap(engine('cohorts'), await named(host, 'Balance_cohorts_table'))).toBeLessThan(1e-9);
    expect(largestGap(engine('migrants'), await named(host, 'Balance_pastMigration_result'))).toBeLessThan(
      1e-9,
    );
    expect(failingChecks(host.workbook)).toEqual([]);
  });
});

test.each([
  ['Ages', 'opening', 'opening counts add up'],
  ['Ages', 'closing', 'closing counts add up'],
  ['Ages', 'deaths', 'deaths add up'],
  ['Cohorts', 'opening or births', 'open with the births'],
  ['Cohorts', 'net migrants', 'Opening + births'],
])('a number typed over the formula on %s for %s fails its check', async (sheet, header, label) => {
  const { host } = await modelWorkbook('growth-balance', {
    tables: balanceShapes['counts by single age and sex'],
  });
  const { name, grid, rows } = await tableOf(host, sheet, header);
  type(host, name, rows[0][header] + 1, 1, grid[0].indexOf(header));
  host.recalculate();
  expect(failingChecks(host.workbook).map(([, text]) => text)).toEqual([
    expect.stringContaining(label),
    'All checks pass',
  ]);
});
