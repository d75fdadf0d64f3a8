import { callFunction } from '../../src/functions/catalogue.ts';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const bands = (counts, first = 20) => [
  ['age', 'population'],
  ...counts.map((count, band) => [`${first + 5 * band}-${first + 5 * band + 4}`, count]),
];
const split = (table, options) =>
  callFunction('SPLITAGES', table, options)
    .slice(1)
    .map(([, count]) => count);

test("the thesis's worked example, with its signs put right, gives 228,074 at age 25", () => {
  const grid = callFunction('SPLITAGES', bands([1_278_600, 1_062_700, 955_400]));
  expect(grid[0]).toEqual(['age', 'count']);
  expect(grid[6]).toEqual([25, expect.closeTo(228_074, 0)]);
});

test('young bands that are labelled by their first ages are all split', () => {
  expect(
    split([
      ['age', 'count'],
      [20, 1_278_600],
      [25, 1_062_700],
      [30, 955_400],
    ])[5],
  ).toBeCloseTo(228_074, 0);
});

test('counts that fall in a straight line are recovered exactly', () => {
  const singles = Array.from({ length: 20 }, (_, age) => 500 - 7 * age);
  const totals = [0, 5, 10, 15].map((first) => sum(singles.slice(first, first + 5)));
  expect(split(bands(totals))).toEqual(singles.map((count) => expect.closeTo(count, 9)));
});

describe.each(['karup-king', 'monotone', 'even'])('%s', (method) => {
  test.each([[[1071, 164, 5]], [[0, 900, 0, 0, 3]], [[7]], [[1, 1e6]]])(
    'keeps each total of %j and never goes negative',
    (totals) => {
      const counts = split(bands(totals, 75), [['method', method]]);
      expect(Math.min(...counts)).toBeGreaterThanOrEqual(0);
      totals.forEach((total, band) =>
        expect(sum(counts.slice(5 * band, 5 * band + 5))).toBeCloseTo(total, 6),
      );
    },
  );
});

test('bands of any width are split, and an open band stays whole', () => {
  const counts = split([
    ['age', 'population'],
    ['0', 10],
    ['1-4', 44],
    ['5-14', 120],
    ['15+', 700],
  ]);
  expect([counts.length, counts[0], sum(counts.slice(1, 5)), counts[15]]).toEqual([
    16,
    10,
    expect.closeTo(44, 9),
    700,
  ]);
});
