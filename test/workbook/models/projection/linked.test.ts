import { recordsOf } from '../../../support/files.ts';
import { failingChecks, modelWorkbook, named, run, type } from '../../../support/models.ts';
import { bandedPopulation } from '../../../support/projection.ts';
import { survey } from '../../../support/small-survey.ts';

const link = (model, ...keys) => Object.fromEntries(keys.map((key) => [key, { from: 'model', model }]));
const population = {
  from: 'file',
  name: 'population.csv',
  source: { label: 'population', cells: bandedPopulation() },
};
const project = (host, tables, style) =>
  run(host, {
    kind: 'projection',
    style,
    settings: { years: 6, entrants: 'as base year' },
    tables: { population, ...tables },
  });

test.each(['addin', 'native'])(
  "a projection in %s formulas follows an edit to its fit's parameters",
  async (style) => {
    const { host } = await modelWorkbook('one-survey', survey(), style);
    await project(host, link('Survey', 'transitions', 'prevalence'), style);
    const able = async () =>
      recordsOf(await named(host, 'Project_projection_result')).reduce((sum, row) => sum + row.able, 0);
    const before = await able();
    type(host, 'Survey_male_D', (await named(host, 'Survey_male_D'))[0][0] * 0.9);
    host.recalculate();
    expect(await able()).toBeGreaterThan(before);
    expect(failingChecks(host.workbook).filter(([sheet]) => sheet.startsWith('Project'))).toEqual([]);
  },
);

test("a fit's draws give a band from the base year on, which a cost model can use", async () => {
  const { host } = await modelWorkbook('one-survey', survey(['able', 'disabled'], { ranges: true }), 'addin');
  const { solution } = await project(
    host,
    link('Survey', 'transitions', 'prevalence', 'draws', 'parameters', 'fitMortality'),
    'addin',
  );
  expect(solution.report.warnings).toEqual([]);
  for (const { low, estimate, high } of recordsOf(solution.blocks.bands)) {
    expect(low).toBeLessThan(0.995 * estimate);
    expect(high).toBeGreaterThan(1.005 * estimate);
  }
  const cost = await run(host, {
    kind: 'cost',
    style: 'addin',
    settings: { 'unit cost': 10 },
    tables: link('Project', 'projection', 'draws'),
  });
  expect(cost.solution.blocks.ranges.map(([year]) => year)).toEqual(['year', 0, 5, 6]);
});
