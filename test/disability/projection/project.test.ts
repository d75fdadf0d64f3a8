import { callFunction } from '../../../src/functions/catalogue.ts';
import { recordsOf } from '../../support/files.ts';
import {
  bandedPopulation,
  FERTILITY,
  forecastOf,
  MIGRATION,
  PREVALENCE,
  range,
  threeStates,
} from '../../support/projection.ts';

function call(
  name,
  { population, transitions, prevalence, mortality, fertility, migration, entrants },
  years,
  assumptions = {},
) {
  return recordsOf(
    callFunction(
      name,
      population,
      transitions,
      years,
      Object.entries(assumptions),
      prevalence,
      mortality,
      fertility,
      migration,
      entrants,
    ),
  );
}
const project = (...args) => call('PROJECT', ...args);

const constant = (ages, rows, states = ['able', 'ill']) => [
  ['age', 'from', ...states, 'dead'],
  ...ages.flatMap((age) => rows.map((row, from) => [age, states[from], ...row])),
];
const ILLNESS = constant(range(60, 62), [
  [0.85, 0.1, 0.05],
  [0, 0.8, 0.2],
]);
const COHORT = {
  population: [
    ['age', 'able', 'ill'],
    [60, 1000, 0],
  ],
  transitions: ILLNESS,
};
const OLDER = { population: bandedPopulation(), transitions: threeStates() };

test('constant rates give the closed form, in and past the open top age', () => {
  for (const { year, able, ill } of project(COHORT, 30)) {
    expect(able).toBeCloseTo(1000 * 0.85 ** year, 9);
    expect(ill).toBeCloseTo((1000 * 0.1 * (0.85 ** year - 0.8 ** year)) / (0.85 - 0.8), 9);
  }
});

test('constant entrants lead to the stationary population', () => {
  const { able, ill } = project(COHORT, 300, { entrants: 'as base year' }).at(-1);
  expect([able, ill]).toEqual([expect.closeTo(1000 / 0.15, 6), expect.closeTo((0.1 * 1000) / 0.15 / 0.2, 6)]);
});

test('births and migration match a calculation by hand', () => {
  const tables = {
    population: [
      ['sex', 'age', 'population'],
      ...['male', 'female'].flatMap((sex) =>
        range(0, 21).map((age) => [sex, age, { 19: 200, 20: 100 }[age] ?? 0]),
      ),
    ],
    transitions: constant(range(0, 21), [[0.9, 0.1]], ['alive']),
    fertility: [
      ['age', 'births per woman'],
      [19, 0],
      [20, 0.2],
    ],
    migration: [
      ['sex', 'age', 'net migrants'],
      ['male', 20, -30],
      ['female', 20, 20],
    ],
  };
  // Women aged 20 go from 100 to 180 + 20, so 150 on average have 30 children: 18 boys and 12 girls.
  expect(call('FLOWS', tables, 1, { 'sex ratio': 1.5 })).toMatchObject([
    {
      sex: 'male',
      births: expect.closeTo(18, 9),
      deaths: expect.closeTo(30, 9),
      closing: expect.closeTo(258, 9),
    },
    { sex: 'female', births: expect.closeTo(12, 9), 'net migration': 20, closing: expect.closeTo(302, 9) },
  ]);
});

test.each([
  {},
  { 'total fertility': 3, 'net migration': 900, 'age basis': 'last birthday' },
  {
    'mortality improvement': 0.03,
    'onset improvement': -0.2,
    'severity improvement': -0.2,
    'recovery change': 10,
    'mortality forecast': 'able',
  },
  {
    'mortality change': 10,
    'mortality forecast': 'trend',
    'extra mortality': 'proportional',
    'migration change': 10,
    'excess emigration': 'cap',
  },
])('people are conserved and no count is negative with %j', (assumptions) => {
  const tables = {
    ...OLDER,
    population: bandedPopulation(0),
    fertility: FERTILITY,
    migration: MIGRATION,
    mortality: forecastOf([2020, 2030]),
  };
  const all = { 'first age': 0, 'base year': 2020, ...assumptions };
  const [flows, totals] = [call('FLOWS', tables, 40, all), project(tables, 40, all)];
  flows.forEach((row, index) => {
    expect(row.opening + row.births + row.entrants + row['net migration'] - row.deaths).toBeCloseTo(
      totals[index + 2].total,
      7,
    );
  });
  expect(
    project(tables, 40, { ...all, 'by age': true }).filter(
      ({ able, mild, severe }) => Math.min(able, mild, severe) < 0,
    ),
  ).toEqual([]);
});

test('a table by year serves each year until the next', () => {
  const transitions = [
    ['year', 'age', 'from', 'alive', 'dead'],
    [2020, 60, 'alive', 0.9, 0.1],
    [2022, 60, 'alive', 0.5, 0.5],
  ];
  const rows = project(
    {
      population: [
        ['age', 'population'],
        [60, 100],
      ],
      transitions,
    },
    2024,
  );
  expect(rows.map(({ year, total }) => [year, total])).toEqual(
    [100, 90, 81, 40.5, 20.25].map((total, index) => [2020 + index, expect.closeTo(total, 9)]),
  );
});

test('prevalence splits the starting population, whatever the order of its states', () => {
  const [first] = project({ ...OLDER, prevalence: PREVALENCE }, 0, { 'from age': 70, 'to age': 79 });
  expect([first.total, first.mild]).toEqual([expect.closeTo(1235, 9), expect.closeTo(0.15 * 1235, 9)]);
  const [own] = project(
    {
      ...COHORT,
      population: [
        ['age', 'ill', 'able'],
        [60, 1, 9],
      ],
    },
    0,
  );
  expect(own).toMatchObject({ able: 9, ill: 1 });
});

test("a mortality table sets everybody's deaths, or those of the able", () => {
  const tables = {
    population: [
      ['age', 'able', 'ill'],
      [60, 600, 400],
    ],
    transitions: ILLNESS,
    mortality: [
      ['age', 'qx'],
      [60, 0.03],
      [61, 0.04],
      [62, 0.05],
    ],
  };
  expect(call('FLOWS', tables, 1)[0].deaths).toBeCloseTo(30, 9);
  expect(call('FLOWS', tables, 1, { 'mortality forecast': 'able' })[0].deaths).toBeCloseTo(
    600 * 0.03 + 400 * 0.18,
    9,
  );
});

describe('emigration beyond the people present', () => {
  const tables = {
    ...COHORT,
    migration: [
      ['age', 'net migrants'],
      [61, -1000],
    ],
  };
  test('stops the projection, naming the year, the age and both counts', () => {
    expect(() => project(tables, 1)).toThrow(
      /year 0, 1000 people aged 61 would leave, but the population has only 950/,
    );
  });
  test('is reported as unmet when capped', () => {
    expect(call('FLOWS', tables, 1, { 'excess emigration': 'cap' })[0]).toMatchObject({
      closing: 0,
      'unmet emigration': 50,
    });
  });
});

test.each([
  [
    'younger ages',
    { population: bandedPopulation(50) },
    /population covers ages 50 to 85, but transitions covers 60 to 95/,
  ],
  [
    'older ages',
    { transitions: threeStates({ ages: range(60, 80) }) },
    /ages 60 to 85, but transitions covers 60 to 80/,
  ],
  [
    'sexes',
    { transitions: threeStates().filter(([sex]) => sex !== 'female') },
    /transitions: found male, but population has female/,
  ],
  [
    'states',
    {
      population: [
        ['sex', 'age', 'fit', 'frail'],
        ['male', 60, 1, 2],
      ],
    },
    /population has the states fit, frail, but transitions has able, mild, severe/,
  ],
  [
    'steps',
    { transitions: threeStates({ ages: range(60, 90, 3), step: 3 }) },
    /found 5, but transitions moves in steps of 3/,
  ],
  [
    'a lone state',
    {
      population: [
        ['sex', 'age', 'able'],
        ['male', 70, 5],
      ],
    },
    /only the state able, but transitions has able, mild, severe/,
  ],
  [
    'the ages of prevalence',
    { prevalence: PREVALENCE.slice(0, 3) },
    /prevalence covers ages 60-69 to 70-79, but population has age 80/,
  ],
  ['births', { fertility: FERTILITY }, /fertility adds people at age 0, but the projection starts at age 60/],
  [
    'years',
    { mortality: forecastOf([2030, 2035]) },
    /covers the years 2030 to 2035, but the projection needs year 2020/,
  ],
])('a mismatch of %s names both sides', (_, tables, message) => {
  expect(() => project({ ...OLDER, ...tables }, 5, { 'base year': 2020 })).toThrow(message);
});
