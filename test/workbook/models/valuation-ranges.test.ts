import { callFunction } from '../../../src/functions/catalogue.ts';
import { findKind } from '../../../src/workbook/models/index.ts';
import { MADE_UP_TRANSITIONS } from '../../../src/workbook/models/valuation/lives/example.ts';
import { recordsOf, source } from '../../support/files.ts';
import { failingChecks, modelWorkbook, named, run } from '../../support/models.ts';
import { MORTALITY, survey } from '../../support/small-survey.ts';

const LINK = { from: 'model', model: 'Survey' };
const FIT = { transitions: LINK, draws: LINK, parameters: LINK, mortality: LINK };
const DRAWS = 21;

let host;
beforeAll(async () => {
  const settings = { ranges: true, draws: DRAWS, 'sample size': 300 };
  ({ host } = await modelWorkbook('one-survey', survey(['able', 'disabled'], settings), 'addin'));
});

const solve = (kind, tables) =>
  findKind(kind).solve(
    {
      tables: Object.fromEntries(Object.entries(tables).map(([key, cells]) => [key, source(cells, key)])),
      settings: source([['setting', 'value']]),
    },
    () => undefined,
  );

test('a fit gives a premium with no setting, and its range is that of the premiums on each draw', async () => {
  const { solution } = await run(host, { kind: 'insurance', tables: FIT, settings: {} });
  const parameters = recordsOf(await named(host, 'Survey_parameters_result')).filter(
    ({ sex }) => sex === 'male',
  );
  const premiums = recordsOf(await named(host, 'Survey_draws_result'))
    .filter(({ sex, error }) => sex === 'male' && error === 'combined')
    .map((draw) => {
      const drawn = parameters.map(({ parameter, value }) => ['male', parameter, draw[parameter] ?? value]);
      const transitions = callFunction('TRANSITIONS', [['sex', 'parameter', 'value'], ...drawn], MORTALITY);
      return callFunction('PREMIUM', transitions, 65, 12_000, 0.03, [['to age', 120]])[4][1];
    })
    .sort((a, b) => a - b);
  expect(premiums).toHaveLength(DRAWS);
  const range = recordsOf(solution.blocks.ranges).find(
    ({ sex, figure }) => sex === 'male' && figure === 'gross level premium',
  );
  // Of 21 values, the 5th and 95th percentiles are the second from each end.
  expect(range).toMatchObject({ low: expect.closeTo(premiums[1], 6), high: expect.closeTo(premiums[19], 6) });
  expect(failingChecks(host.workbook)).toEqual([]);
});

test('a fit gives expectancies with their ranges, and Sullivan’s beside them', async () => {
  const { solution } = await run(host, {
    kind: 'expectancies',
    tables: { ...FIT, prevalence: LINK },
    settings: {},
  });
  const care = recordsOf(solution.blocks.ranges).find(({ figure }) => figure === 'years in care');
  expect(care.low).toBeLessThan(care.estimate);
  expect(care.high).toBeGreaterThan(care.estimate);
  expect(solution.report.figures.filter(({ label }) => label.startsWith('Sullivan'))).toHaveLength(2);
  expect(failingChecks(host.workbook)).toEqual([]);
});

test('a projection of the fit passes its draws on to the cost', async () => {
  const cells = [
    ['sex', 'age', 'population'],
    ['male', '60-79', 9000],
    ['male', '80+', 2000],
    ['female', '60-79', 9000],
    ['female', '80+', 3000],
  ];
  const population = { from: 'file', name: 'people.csv', source: source(cells) };
  const tables = { ...FIT, mortality: undefined, fitMortality: LINK, prevalence: LINK, population };
  const { model } = await run(host, { kind: 'projection', tables, settings: { years: 5 } });
  const projection = { from: 'model', model };
  const { solution } = await run(host, {
    kind: 'cost',
    tables: { projection, draws: projection },
    settings: { 'from age': 65 },
  });
  const last = recordsOf(solution.blocks.ranges).at(-1);
  expect(last.low).toBeLessThan(last.estimate);
  expect(last.high).toBeGreaterThan(last.estimate);
  expect(failingChecks(host.workbook)).toEqual([]);
});

test('draws from another fit give a warning and no range', async () => {
  const [draws, parameters] = await Promise.all(
    ['draws', 'parameters'].map((key) => named(host, `Survey_${key}_result`)),
  );
  const { blocks, report } = solve('insurance', {
    transitions: MADE_UP_TRANSITIONS,
    draws,
    parameters,
    mortality: MORTALITY,
  });
  expect(blocks.ranges).toBeUndefined();
  expect(report.warnings.join()).toContain('do not give these transitions');
});

test('the range of the cost is that of the costs on each draw of the projection', () => {
  const header = ['year', 'sex', 'able', 'ill'];
  const rows = (ill) => [
    [2030, 'both', 90, 10],
    [2035, 'both', 100 - ill, ill],
  ];
  const draws = Array.from({ length: DRAWS }, (_, draw) =>
    rows(draw).map((row) => [draw + 1, ...row]),
  ).flat();
  const { blocks } = solve('cost', {
    projection: [header, ...rows(12)],
    draws: [['draw', ...header], ...draws],
  });
  expect(blocks.ranges[2]).toEqual([
    2035,
    ...[144_000, 12_000, 228_000, 12, 1, 19].map((value) => expect.closeTo(value, 6)),
  ]);
});
