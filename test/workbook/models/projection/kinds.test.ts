import { callFunction } from '../../../../src/functions/catalogue.ts';
import {
  disagreements,
  failingChecks,
  largestGap,
  modelWorkbook,
  named,
  type,
} from '../../../support/models.ts';
import {
  bandedPopulation,
  FERTILITY,
  forecastOf,
  MIGRATION,
  PREVALENCE,
  range,
  SEXES,
  threeStates,
} from '../../../support/projection.ts';

const OLDER = { population: bandedPopulation(), transitions: threeStates({ ages: range(60, 88) }) };
const SHORT = { years: 3, 'base year': 2020 };
const IMPROVING = {
  'mortality improvement': 0.01,
  'onset improvement': 0.02,
  'severity improvement': 0.03,
  'deterioration improvement': 0.04,
  'recovery change': 0.2,
  'mortality c': 0.2,
  'mortality h': 0.4,
  'female mortality k': 0.3,
  'onset h': 0.1,
  'onset span': 65,
  'improvement from': 2015,
};
const byState = [
  ['sex', 'age', 'severe', 'able', 'mild'],
  ...SEXES.flatMap((sex) => [
    [sex, '60-64', 5, 80, 15],
    [sex, '65-69', 0, 0, 0],
    [sex, '70+', 30, 40, 20],
  ]),
];
const entrants = [
  ['year', 'age', 'population'],
  ...[2021, 2023].flatMap((year) => [
    [year, '55-59', 900],
    [year, '60-64', year - 1200],
    [year, '65-69', 500],
  ]),
];

/** Both styles of one model, which must agree in every table and pass every check. */
async function bothStyles(kind, tables, settings) {
  const [live, plain] = [
    await modelWorkbook(kind, { tables, settings }, 'addin'),
    await modelWorkbook(kind, { tables, settings }, 'native'),
  ];
  expect(await disagreements(live.host, plain.host)).toEqual([]);
  expect([...failingChecks(live.host.workbook), ...failingChecks(plain.host.workbook)]).toEqual([]);
  return [live, plain];
}

test.each([
  [
    'every kind of improvement',
    { prevalence: PREVALENCE },
    { ...IMPROVING, 'from age': 65, 'to age': 79, sex: 'female' },
  ],
  [
    'capped probabilities',
    {},
    { 'onset change': 10, 'mortality change': 5, 'recovery change': 10, 'extra mortality': 'proportional' },
  ],
  [
    'a population by state, with entrants',
    { population: byState, entrantCounts: entrants },
    { splitting: 'monotone' },
  ],
  [
    'transitions by year',
    { transitions: threeStates({ ages: range(55, 88), years: [2020, 2022] }) },
    { 'age basis': 'last birthday', 'top age': 80 },
  ],
  [
    'steps of three years',
    { transitions: threeStates({ ages: range(60, 87, 3), step: 3 }) },
    { years: 6, entrants: 'as base year', 'entrant growth': 0.02, 'onset improvement': 0.01 },
  ],
  ["everybody's forecast", { mortality: forecastOf([2020, 2022]) }, { 'mortality change': 0.1 }],
  ["the able's forecast", { mortality: forecastOf([2020, 2022]) }, { 'mortality forecast': 'able' }],
  [
    "a forecast's trend",
    { mortality: forecastOf([2018, 2020, 2022]) },
    { 'mortality forecast': 'trend', 'improvement from': 2018 },
  ],
  [
    'births and migration',
    { population: bandedPopulation(0), fertility: FERTILITY, migration: MIGRATION },
    { 'first age': 0, 'total fertility': 2, 'net migration': 500 },
  ],
  [
    'capped emigration',
    {
      migration: [
        ['age', 'net migrants'],
        ['60-79', -400],
        ['80-89', -100],
      ],
    },
    { 'excess emigration': 'cap' },
  ],
])("plain formulas give the add-in's projection with %s", async (_, tables, settings) => {
  await bothStyles('projection', { ...OLDER, ...tables }, { ...SHORT, ...settings });
});

test('an assumption typed into a plain workbook gives what PROJECT gives', async () => {
  const { host } = await modelWorkbook('projection', { tables: OLDER, settings: SHORT });
  type(host, 'Project_onset_improvement', 0.05);
  host.recalculate();
  const assumptions = [
    ['base year', 2020],
    ['by age', true],
    ['onset improvement', 0.05],
  ];
  expect(
    largestGap(
      await named(host, 'Project_projection_result'),
      callFunction('PROJECT', OLDER.population, OLDER.transitions, 3, assumptions),
    ),
  ).toBeLessThan(1e-9);

  type(host, 'Project_years', 4);
  host.recalculate();
  expect(failingChecks(host.workbook)[0][1]).toMatch(/run the model again/);
});

test('emigration raised past the people present fails a check in a plain workbook', async () => {
  const { host } = await modelWorkbook('projection', {
    tables: {
      ...OLDER,
      migration: [
        ['age', 'net migrants'],
        ['61-62', -500],
      ],
    },
    settings: { ...SHORT, entrants: 'as base year' },
  });
  expect(failingChecks(host.workbook)).toEqual([]);
  type(host, 'Project_migration_change', 9);
  host.recalculate();
  expect(failingChecks(host.workbook).map(([, label]) => label)).toContain(
    'Emigration never exceeds the people present',
  );
});

test('a probability typed over in a plain workbook fails a check', async () => {
  const { host } = await modelWorkbook('projection', { tables: OLDER, settings: SHORT });
  type(host, 'Project_transitions_table', 0.5, 1, 3);
  host.recalculate();
  expect(failingChecks(host.workbook)[0][1]).toMatch(/every row sums to 1/);
});

test('a projection that nobody joins says so', async () => {
  const { solution } = await modelWorkbook(
    'projection',
    { tables: { ...OLDER, prevalence: PREVALENCE }, settings: SHORT },
    'addin',
  );
  expect(solution.report.warnings).toEqual([expect.stringMatching(/Nobody joins, so ages under 63/)]);
});

test('scenarios agree in both styles, before and after "base" is typed over', async () => {
  const scenarios = [
    ['name', 'recovery change', 'mortality k', 'entrants'],
    ['=low', -0.3, null, null],
    ['high', null, 0.2, 'as base year'],
  ];
  const books = await bothStyles(
    'scenarios',
    { ...OLDER, scenarios },
    { ...SHORT, 'recovery change': 0.1, result: 'share in care' },
  );
  for (const { host } of books) {
    type(host, 'Scenario_scenarios_table', 0.5, 2, 1);
    host.recalculate();
  }
  expect(await disagreements(books[0].host, books[1].host)).toEqual([]);
});

test('a tornado re-sorts itself in both styles, and keeps ties in the order given', async () => {
  const swings = [
    ['sex ratio', 1, 1.1],
    ['fertility change', -0.1, 0.1],
    ['onset change', -0.1, 0.1],
  ];
  const books = await bothStyles(
    'tornado',
    { ...OLDER, swings: [['assumption', 'low', 'high'], ...swings] },
    SHORT,
  );
  expect(books[0].solution.report.warnings.at(-1)).toMatch(/change nothing.*sex ratio, fertility change/);
  for (const { host } of books) {
    type(host, 'Tornado_swings_table', -0.1, 3, 2);
    host.recalculate();
  }
  expect(await disagreements(books[0].host, books[1].host)).toEqual([]);
});

test.each(['karup-king', 'monotone', 'even'])('splitting by %s agrees in both styles', async (method) => {
  await bothStyles('split-ages', { population: bandedPopulation(50) }, { method });
});

test('a life table by year agrees in both styles over a chosen span of ages', async () => {
  await bothStyles(
    'life-table',
    { mortality: forecastOf([2020, 2021]) },
    { year: 2021, 'top age': 90, radix: 1, a0: 0.1 },
  );
});
