import {
  madeUpCounts,
  madeUpFertility,
  madeUpMigration,
  madeUpMortality,
  madeUpPopulation,
} from '../../src/workbook/models/forecasting/examples.ts';
import { call, exactRates, largestDifference, range, trueRate } from '../support/forecasting.ts';
import { tableOf } from '../support/forecasting-sheets.ts';
import { failingChecks, modelWorkbook, run, type } from '../support/models.ts';
import { survey } from '../support/small-survey.ts';

const recent = (grid) => grid.filter((row) => !(row[1] < 2013));
const gappy = exactRates({
  years: [1990, 1995, 2005, 2010, 2015],
  change: (rate, _, year, age) => rate * (1 + 0.03 * Math.sin(year * age)),
});

test.each([
  ['mortality', 'mx', recent(madeUpMortality()), { model: 'ensemble' }],
  ['mortality', 'mx', gappy, { model: 'lee-carter', 'jump-off': 'observed', from: 2005, level: 95 }],
  ['fertility', 'births per woman', madeUpFertility(), {}],
  ['fertility', 'births per woman', recent(madeUpFertility()), { 'box-cox': 0 }],
  ['migration', 'net migrants', recent(madeUpMigration()), {}],
])(
  'the formulas of a %s forecast give what RATEFORECAST does (%#)',
  async (quantity, header, rates, options) => {
    const { host } = await modelWorkbook(`${quantity}-forecast`, {
      tables: { rates },
      settings: { ...options, years: 7, paths: 50 },
    });
    const expected = call('RATEFORECAST', rates, 7, { ...options, show: 'intervals' });
    for (const column of [header, 'lower', 'upper']) {
      const { rows } = await tableOf(host, 'Rates', column);
      expect(
        largestDifference(
          rows.map((row, i) => row[column] / expected[i][column]),
          expected.map(() => 1),
        ),
      ).toBeLessThan(1e-9);
    }
    const summary = call('RATEFORECAST', rates, 7, { ...options, show: 'summary' });
    const name = Object.keys(summary[0]).at(-1);
    expect((await tableOf(host, 'Results', name)).rows).toEqual(
      summary.map((row) => ({ ...row, [name]: expect.closeTo(row[name], 7) })),
    );
    expect(failingChecks(host.workbook)).toEqual([]);
  },
);

test('typing 0 over a drift holds the rates still, and flags the simulated interval', async () => {
  const { host } = await modelWorkbook('mortality-forecast', {
    tables: { rates: exactRates() },
    settings: { model: 'lee-carter', years: 5, paths: 20 },
  });
  const { name, grid } = await tableOf(host, 'Time series', 'drift');
  type(host, name, 0, 1, grid[0].indexOf('drift'));
  host.recalculate();
  const rate = async (sex) =>
    (await tableOf(host, 'Rates', 'mx')).rows.find((row) => row.sex === sex && row.year === 2019).mx;
  expect(await rate('male')).toBeCloseTo(trueRate('male', 2014, 60), 10);
  expect(await rate('female')).toBeCloseTo(trueRate('female', 2019, 60), 10);
  expect(failingChecks(host.workbook).map(([, label]) => label)).toEqual([
    expect.stringContaining('(male) lies within'),
    'All checks pass',
  ]);
});

test('a growth balance feeds a migration forecast', async () => {
  const { host, model } = await modelWorkbook('growth-balance', { tables: madeUpCounts() });
  const { solution } = await run(host, {
    kind: 'migration-forecast',
    tables: { rates: { from: 'model', model } },
    settings: { years: 2, paths: 20 },
  });
  expect(solution.report.verdict[0]).toMatch(/fitted to 2020-2023 at ages 0 to 90\+/);
});

test.each([
  ['backtest', { rates: exactRates() }, { origins: 2 }],
  ['mortality-forecast', { rates: exactRates() }, { years: 2, paths: 20 }],
  [
    'stochastic-population',
    {
      mortality: exactRates(),
      population: [
        ['year', 'sex', 'age', 'population'],
        ...range(60, 69).map((age) => [2015, 'male', age, 500]),
      ],
    },
    { years: 2, paths: 60 },
  ],
])('%s gives the same again from its own copies of the tables', async (kind, tables, settings) => {
  const { host, model, solution, request } = await modelWorkbook(kind, { tables, settings });
  const copies = Object.fromEntries(Object.keys(tables).map((key) => [key, { from: 'copy' }]));
  expect((await run(host, { ...request, model, tables: copies })).solution.blocks).toEqual(solution.blocks);
});

test('a one-survey fit’s draws widen the interval on disability', async () => {
  const { host, model } = await modelWorkbook('one-survey', survey(undefined, { ranges: true }), 'addin');
  const file = (cells) => ({ from: 'file', name: 'made up', source: { label: 'table', cells } });
  const linked = { from: 'model', model };
  const tables = {
    population: file(madeUpPopulation()),
    mortality: file(recent(madeUpMortality())),
    transitions: linked,
  };
  const width = async (more) => {
    const request = {
      kind: 'stochastic-population',
      tables: { ...tables, ...more },
      settings: { years: 5, paths: 60, model: 'lee-carter' },
    };
    const { lower, upper } = (await run(host, request)).solution.json.measures
      .find(({ name }) => name === 'disabled')
      .years.at(-1);
    return upper - lower;
  };
  expect(await width({ draws: linked, parameters: linked, fitMortality: linked })).toBeGreaterThan(
    2 * (await width({})),
  );
  expect(failingChecks(host.workbook)).toEqual([]);
});
