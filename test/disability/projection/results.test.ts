import { callFunction } from '../../../src/functions/catalogue.ts';
import { recordsOf } from '../../support/files.ts';
import { bandedPopulation, range, SEXES, threeStates } from '../../support/projection.ts';

/** Ten people of each sex at every age to 89, of whom two are frail from 60. */
const FLAT = [
  ['year', 'sex', 'age', 'able', 'frail'],
  ...SEXES.flatMap((sex) => range(0, 89).map((age) => [2030, sex, age, age < 60 ? 10 : 8, age < 60 ? 0 : 2])),
];
const OLDER = [bandedPopulation(), threeStates(), 10];

test('totals are taken over the ages and sex asked for', () => {
  expect(
    recordsOf(
      callFunction('TOTALS', FLAT, [
        ['from age', 50],
        ['to age', 69],
        ['sex', 'female'],
      ]),
    ),
  ).toEqual([{ year: 2030, able: 180, frail: 20, total: 200, 'in care': 20, 'share in care': 0.1 }]);
});

test('ages that cut an open group, or a table without ages, are refused', () => {
  expect(() => callFunction('TOTALS', FLAT, [['from age', 95]])).toThrow(
    /95 and over are asked for, but the projection has ages 0 to 89 and over/,
  );
  expect(() => callFunction('TOTALS', callFunction('PROJECT', ...OLDER), [['from age', 65]])).toThrow(
    /"by age"/,
  );
  expect(() => callFunction('TOTALS', FLAT.slice(0, -1))).toThrow(/found 179 rows; expected 180/);
});

test('the indicators of a flat population match a count by hand', () => {
  expect(recordsOf(callFunction('AGEING', FLAT))).toEqual([
    {
      year: 2030,
      population: 1800,
      'older people': 500,
      'share older': 25 / 90,
      'share oldest': 10 / 90,
      'median age': 45,
      'old-age dependency ratio': 25 / 45,
      'care dependency ratio': 5 / 45,
      'ageing index': 25 / 15,
    },
  ]);
});

test('an indicator that needs younger ages is not given', () => {
  const [row] = recordsOf(
    callFunction(
      'AGEING',
      FLAT.filter(([, , age]) => !(age < 60)),
    ),
  );
  expect(row).toMatchObject({
    'older people': 500,
    'old-age dependency ratio': 'n/a',
    'ageing index': 'n/a',
  });
});

test('a pyramid has five-year bands, with males to the left', () => {
  const grid = callFunction('PYRAMID', FLAT);
  expect([grid[0], grid[1], grid.at(-1)]).toEqual([
    ['age', 'male able', 'male frail', 'female able', 'female frail'],
    ['0-4', -50, 0, 50, 0],
    ['85+', -40, -10, 40, 10],
  ]);
});

const inCare = (assumptions) =>
  recordsOf(callFunction('TOTALS', callFunction('PROJECT', ...OLDER, assumptions))).at(-1)['in care'];

describe('scenarios', () => {
  const run = (table, assumptions) =>
    recordsOf(callFunction('SCENARIOS', ...OLDER, table, assumptions)).at(-1);

  test('each equals a projection on its own assumptions, and "base" keeps the shared one', () => {
    const table = [
      ['scenario', 'Onset_Improvement', 'mortality change', 'description'],
      ['one', 0.02, 'base', 'Healthier'],
      ['two', null, 0, null],
    ];
    expect(run(table, [['mortality change', 0.3]])).toEqual({
      year: 10,
      one: expect.closeTo(
        inCare([
          ['onset improvement', 0.02],
          ['mortality change', 0.3],
        ]),
        9,
      ),
      two: expect.closeTo(inCare(), 9),
    });
  });

  test.each([
    [
      [
        ['scenario', 'onset improvment'],
        ['a', 0.1],
      ],
      /Did you mean "onset improvement"/,
    ],
    [
      [
        ['scenario', 'top age'],
        ['a', 90],
      ],
      /"top age" is shared by every run/,
    ],
    [
      [
        ['scenario', 'onset change'],
        ['a', 0.1],
        ['A', 0.2],
      ],
      /row 3, column 1: "A" is given twice/,
    ],
    [
      [
        ['scenario', 'onset change'],
        ['a', -3],
      ],
      /row 2, column 2, onset change: found -3/,
    ],
    [
      [
        ['scenario', 'mortality forecast'],
        ['D', 'able'],
      ],
      /Scenario "D": .* no mortality table is given/,
    ],
    [
      [
        ['scenario', 'mortality change'],
        ['a', null],
        ['b', 0.1],
      ],
      /found a blank, which Excel may pass on as 0/,
    ],
  ])('the table %j is refused', (table, message) => {
    expect(() => run(table, [['mortality change', 0.3]])).toThrow(message);
  });
});

test('a tornado ranks the assumptions by the swing of the final result', () => {
  const rows = recordsOf(
    callFunction('TORNADO', ...OLDER, [
      ['recovery change', -0.01, 0.01],
      ['onset change', -0.2, 0],
    ]),
  );
  expect(rows.map(({ assumption }) => assumption)).toEqual(['onset change', 'recovery change']);
  expect(rows[0].swing).toBeCloseTo(inCare() - inCare([['onset change', -0.2]]), 9);
});

test('without swings, a tornado moves each rate a tenth from its base', () => {
  const rows = recordsOf(callFunction('TORNADO', ...OLDER, null, [['onset change', 1]]));
  expect(rows).toHaveLength(3);
  expect(rows.find(({ assumption }) => assumption === 'onset change')).toMatchObject({ low: 0.8, high: 1.2 });
});

test('with one live state, a comparison is of the total', () => {
  const transitions = [
    ['age', 'from', 'alive', 'dead'],
    [60, 'alive', 0.9, 0.1],
  ];
  const [row] = recordsOf(
    callFunction(
      'TORNADO',
      [
        ['age', 'population'],
        [60, 100],
      ],
      transitions,
      1,
    ),
  );
  expect(row).toMatchObject({
    'result at low': expect.closeTo(91, 9),
    'result at high': expect.closeTo(89, 9),
  });
});
