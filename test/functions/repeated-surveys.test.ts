import { callFunction, findFunction } from '../../src/functions/catalogue.ts';
import { EXAMPLE_COEFFICIENTS } from '../../src/functions/repeated-surveys/examples.ts';
import { recordsOf } from '../support/files.ts';

const close = (values, expected, digits = 10) => {
  expect(values).toHaveLength(expected.length);
  values.forEach((value, i) => expect(value).toBeCloseTo(expected[i], digits));
};

/** Nobody changes state, and a tenth die each year. */
const TENTH = [
  ['from', 'to', 'intercept'],
  ['able', 'dead', Math.log(-Math.log(0.9))],
  ['disabled', 'dead', Math.log(-Math.log(0.9))],
];
const PANEL = [
  ['year', 'age', 'population', 'migration', 'able', 'disabled'],
  [2020, 80, 100, 0.1, 0.8, 0.2],
  [2020, 81, 100, 'n/a', 0.6, 0.4],
  [2021, 80, 120, 'n/a', 0.8, 0.2],
  [2021, 81, 80, 'n/a', 0.75, 0.25],
];

describe('INTENSITIES', () => {
  test('a lone move gives 1 - exp(-intensity), with the trend counted in two-year units from 1990', () => {
    const coefficients = [
      ['from', 'to', 'intercept', 'age', 'female', 'trend'],
      ['alive', 'dead', -10, 0.1, -0.5, -0.02],
    ];
    const [header, row] = callFunction('INTENSITIES', coefficients, 'Female', 2010, 80);
    expect(header).toEqual(['sex', 'age', 'from', 'alive', 'dead']);
    expect(row[4]).toBeCloseTo(1 - Math.exp(-Math.exp(-2.7)), 14);
  });

  test('both sexes, a span of years and a range of ages give a dated table', () => {
    const rows = recordsOf(
      callFunction('INTENSITIES', EXAMPLE_COEFFICIENTS, 'both', '2020-2021', [[70], [71], [0]]),
    );
    expect(rows).toHaveLength(16);
    expect(rows.at(-1)).toMatchObject({ sex: 'female', year: 2021, age: 71, from: 'disabled' });
  });

  test.each([
    [[EXAMPLE_COEFFICIENTS, 'man?', 2020, 70], /sex: found "man\?"/],
    [[EXAMPLE_COEFFICIENTS, 'male', 20, 70], /year: found 20/],
    [[EXAMPLE_COEFFICIENTS, 'male', 2020, '90-60'], /lower end first/],
    [['five-state', 'male', 2020, 70], /healthy to disabled has no number for its intercept/],
    [[[...EXAMPLE_COEFFICIENTS, EXAMPLE_COEFFICIENTS[1]], 'male', 2020, 70], /row 6.* given twice/],
    [
      [EXAMPLE_COEFFICIENTS.with(1, ['able', 'disabled', -9, 8, 0, 0]), 'male', 2020, 70],
      /able to disabled has a log intensity of 551/,
    ],
    [
      [EXAMPLE_COEFFICIENTS.with(1, ['able', 'disabled', 'x', 0, 0, 0]), 'male', 2020, 70],
      /row 2, column 3, intercept: found "x"/,
    ],
    [[EXAMPLE_COEFFICIENTS.slice(0, 2), 'male', 2020, 70], /no move to "dead"/],
  ])('bad input is named (%#)', (args, message) =>
    expect(() => callFunction('INTENSITIES', ...args)).toThrow(message),
  );
});

test.each([
  ['chi-square', 1],
  ['relative', 2],
  ['absolute', 0],
])('MODELPANEL’s deviations add up to the %s objective', (objective, power) => {
  // The cohort of 100 becomes 100 x 1.1 x 0.9 = 99, so the modelled year holds 219 people against 200.
  const [model, actual] = [
    [96, 24, 79.2, 19.8].map((count) => count / 219),
    [96, 24, 60, 20].map((count) => count / 200),
  ];
  const expected = model.reduce((sum, share, i) => sum + (share - actual[i]) ** 2 / actual[i] ** power, 0);
  const rows = recordsOf(callFunction('MODELPANEL', TENTH, PANEL, [['objective', objective]]));
  expect(rows.reduce((sum, row) => sum + row.deviation, 0)).toBeCloseTo(expected, 12);
});

test('SENSITIVITY moves each coefficient by shares of its size', () => {
  const table = callFunction('SENSITIVITY', TENTH, PANEL);
  expect(table[0]).toEqual(['change', 'able to dead: intercept', 'disabled to dead: intercept']);
  expect([table.length, table[1][0], table[21][0]]).toEqual([22, -0.5, 0.5]);
  const moved = recordsOf(
    callFunction('MODELPANEL', TENTH.with(1, TENTH[1].with(2, TENTH[1][2] * 1.5)), PANEL),
  );
  expect(table[1][1]).toBeCloseTo(
    moved.reduce((sum, row) => sum + row.deviation, 0),
    12,
  );
});

test('SLACKS gives each constraint’s distance from failing', () => {
  const constraints = [
    ['constraint', 'age', 'low', 'high'],
    ['mortality range', 80, 0.07, 0.2],
    ['mortality range', 81, null, 0.08],
  ];
  const rows = recordsOf(callFunction('SLACKS', TENTH, PANEL, constraints));
  close(
    rows.map(({ slack }) => slack),
    [0.03, -0.02],
  );
  expect(rows.map(({ status }) => status)).toEqual(['met', 'broken']);
});

test('PROJECTPANEL grows the youngest age by its average increase, with the next age’s prevalence times their ratio', () => {
  const [youngest, next] = recordsOf(callFunction('PROJECTPANEL', TENTH, PANEL, 1, [['by age', true]])).slice(
    2,
  );
  close([next.able, next.disabled], [96 * 0.99, 24 * 0.99]);
  const [able, disabled] = [(0.8 * (0.8 / 0.6 + 0.8 / 0.75)) / 2, (0.2 * (0.2 / 0.4 + 0.2 / 0.25)) / 2];
  close(
    [youngest.year, youngest.total, youngest.disabled],
    [2022, 140, (140 * disabled) / (able + disabled)],
  );
});

describe('PROJECTCYCLES', () => {
  const [population, transitions] = findFunction('PROJECTCYCLES').example;
  const entrants = [
    ['year', 'entrants'],
    [2024, 1000],
    [2030, 1400],
  ];

  test('entrants join at the base prevalence, the two top groups merge, and years between are interpolated', () => {
    const rows = callFunction('PROJECTCYCLES', population, transitions, 4, entrants, [
      ['by age', true],
    ]).slice(1);
    const counts = (year) => rows.filter((row) => row[0] === year).flatMap((row) => row.slice(3, 5));
    const [base, cycle] = [
      [900, 100, 1400, 600],
      [1080, 120, 720 + 770, 90 + 80 + 210 + 240],
    ];
    close(counts(2027), cycle);
    close(
      counts(2025),
      base.map((count, i) => count + (cycle[i] - count) / 3),
    );
    expect(rows.at(-1)[0]).toBe(2028);
  });

  test('entrants may be a population by year and age', () => {
    const people = [['year', 'age', 'population'], ...[77, 78, 79, 80, 81].map((age) => [2027, age, 400])];
    expect(callFunction('PROJECTCYCLES', population, transitions, 3, people)).toEqual(
      callFunction('PROJECTCYCLES', population, transitions, 3, entrants),
    );
  });

  test('entrants that end too soon are refused', () => {
    expect(() => callFunction('PROJECTCYCLES', population, transitions, 7, entrants)).toThrow(
      /a cycle ends in 2033/,
    );
  });
});

describe('the smoothers', () => {
  test('WHITTAKER of three values matches its equations solved by hand, in the shape given', () => {
    close(callFunction('WHITTAKER', [[0, 7, 0]], 1)[0], [2, 3, 2]);
  });

  test('WHITTAKER fills in a value of no weight', () => {
    close(callFunction('WHITTAKER', [[1], [99], [3], [4]], 5, 2, [[1], [0], [1], [1]]).flat(), [1, 2, 3, 4]);
  });

  test('PSPLINE leaves exponential counts as they are', () => {
    const counts = [800, 400, 200, 100, 50, 25];
    close(callFunction('PSPLINE', [counts])[0], counts, 5);
  });

  test.each([
    [
      'WHITTAKER',
      [
        [
          [1, 2],
          [3, 4],
        ],
      ],
      /one row or column/,
    ],
    ['WHITTAKER', [[[1, 'a', 3]]], /values, row 1, column 2: found "a"/],
    ['WHITTAKER', [[[1, 2, 3]], 1, 2, [[1, 1]]], /weights: found 2 values; expected 3/],
    ['PSPLINE', [[[5, -1, 3]]], /found -1/],
    ['PSPLINE', [[[0, 0, 0, 0]]], /fix no curve/],
  ])('%s names bad input (%#)', (name, args, message) =>
    expect(() => callFunction(name, ...args)).toThrow(message),
  );
});
