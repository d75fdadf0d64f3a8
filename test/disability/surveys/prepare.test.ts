import { meanAge } from '../../../src/disability/surveys/headcount.ts';
import { sharesAt } from '../../../src/disability/surveys/interpolate.ts';
import { panelOf, span } from '../../support/repeated-surveys.ts';

const prevalence = [
  ['year', 'age', 'able', 'disabled'],
  [2015, '60-64', 0.99261, 0.00739],
  [2015, '65-69', 0.99, 0.01],
  [2018, '60-64', 0.98933, 0.01067],
  [2018, '65-69', 0.99349, 0.00651],
];
const population = [
  ['year', 'age', 'population'],
  ...[2015, 2018].flatMap((year) => span(60, 69).map((age) => [year, age, year - 1015])),
];
const mortality = [['age', 'qx'], ...span(60, 69).map((age) => [age, 0.02])];

test('the paper’s worked example over years gives 0.958% in 2017', () => {
  expect(panelOf({ prevalence, population }).curves[2][0].shares[0][1]).toBeCloseTo(0.00958, 5);
});

test('the paper’s worked example over ages gives 0.813% at 65', () => {
  const curve = {
    meanAges: [61.941, 66.956],
    shares: [
      [0.98933, 0.01067],
      [0.99349, 0.00651],
    ],
  };
  expect(sharesAt(curve, 65, 'linear')[1]).toBeCloseTo(0.00813, 5);
});

test('past the end bands a line continues, stops short of zero, or is held flat', () => {
  const curve = {
    meanAges: [62, 67],
    shares: [
      [0.99, 0.01],
      [0.94, 0.06],
    ],
  };
  expect(sharesAt(curve, 69, 'linear')[1]).toBeCloseTo(0.08, 12);
  expect(sharesAt(curve, 60, 'linear')[1]).toBeCloseTo(0.005 / 1.015, 12);
  expect(sharesAt(curve, 69, 'flat')[1]).toBeCloseTo(0.06, 12);
});

test('a mean age is weighted by people, with an open count placed above its first age', () => {
  const headcount = { first: 83, last: 85, open: true, counts: [300, 100, 400] };
  expect(meanAge({ from: 83, to: 84, open: false }, headcount)).toBe(83.25);
  expect(meanAge({ from: 84, to: 84, open: true }, headcount)).toBeCloseTo((84 * 100 + 90 * 400) / 500, 12);
});

test.each([
  ['survivors', 1001 / 980 - 1],
  ['opening', 0.021],
  ['none', 0],
])('a cohort of 1,000 that loses 2%% and becomes 1,001 has the migration of rule %s', (migration, expected) =>
  expect(panelOf({ prevalence, population, mortality }, { migration }).cells[0][0][3].migration).toBeCloseTo(
    expected,
    12,
  ),
);

test('surveys with different bands are joined at the earlier one’s mean ages', () => {
  const regrouped = [...prevalence.slice(0, 3), [2018, '60-61', 0.99, 0.01], [2018, '62-69', 0.94, 0.06]];
  // At age 62, the 2018 line from 60.5 to 65.5 stands at 0.025.
  expect(panelOf({ prevalence: regrouped, population }).curves[1][0].shares[0][1]).toBeCloseTo(
    0.00739 + (0.025 - 0.00739) / 3,
    12,
  );
});

test.each([
  [{ prevalence: prevalence.slice(0, 3), population }, {}, /only 2015 .* two or more survey years/],
  [{ prevalence }, {}, /population: none is given/],
  [
    { prevalence, population: population.slice(0, 11) },
    {},
    /population: found the years 2015 to 2015, but 2016 is needed/,
  ],
  [{ prevalence, population }, { 'last age': 80 }, /last age: found 80/],
  [{ prevalence, population }, { 'first age': 50 }, /first age: found 50, but prevalence starts at age 60/],
  [
    { prevalence, population },
    { 'last survey': 2017 },
    /last survey: found 2017, but prevalence has surveys in 2015, 2018/,
  ],
  [{ prevalence, population: population.with(3, [2015, 62, 0]) }, {}, /found nobody aged 62/],
])('data that cannot make a panel is refused with its cause (%#)', (tables, options, message) => {
  expect(() => panelOf(tables, options)).toThrow(message);
});
