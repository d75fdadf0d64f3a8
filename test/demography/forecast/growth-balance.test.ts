import { call } from '../../support/forecasting.ts';

const byAge = (header, years) => [
  ['year', 'age', header],
  ...Object.entries(years).flatMap(([year, values]) =>
    values.map((value, age) => [+year, age === 3 ? '3+' : age, value]),
  ),
];
const population = byAge('population', { 2020: [100, 90, 80, 500], 2021: [104, 103, 85, 570] });
const deaths = byAge('deaths', { 2020: [0, 2, 4, 10] });
const births = [
  ['year', 'births'],
  [2020, 101],
];
const net = (...args) =>
  call('NETMIGRATION', ...args).map((row) => [row['age from'], +row['net migrants'].toFixed(9)]);

test('each cohort’s migration is its change plus its deaths', () => {
  // 104 - 101; 103 - 100 + 1; 85 - 90 + 1 + 2; 570 - 80 - 500 + 2 + 10.
  expect(net(population, deaths, births)).toEqual([
    [0, 3],
    [1, 4],
    [2, -2],
    [3, 2],
  ]);
});

test('without births, age 0 is left out', () => {
  expect(net(population, deaths).map(([age]) => age)).toEqual([1, 2, 3]);
});

test('rates apply to the mean of the two years’ counts', () => {
  const rates = byAge('mx', { 2020: [0.01, 0.02, 0.04, 0.1] });
  const fertility = [
    ['year', 'age', 'births per woman'],
    [2020, 1, 0.1],
    [2020, 2, 0.2],
  ];
  const born = 0.5 * (0.1 * 96.5 + 0.2 * 82.5);
  const died = 0.01 * 102 + 0.02 * 96.5 + 0.04 * 82.5 + 0.1 * 535;
  expect(net(population, rates, fertility).reduce((sum, [, value]) => sum + value, 0)).toBeCloseTo(
    862 - 770 - born + died,
    3,
  );
});

test.each([
  [
    byAge('population', { 2015: [1, 1, 1, 1], 2020: [1, 1, 1, 1] }),
    deaths,
    births,
    /no two consecutive years/,
  ],
  [population, byAge('deaths', { 2010: [0, 2, 4, 10] }), births, /no deaths or births for 2020/],
  [population, deaths, [...births, [2020, 5]], /births of 2020 appear twice/],
])('tables that do not line up are refused by name (%#)', (people, died, born, message) => {
  expect(() => net(people, died, born)).toThrow(message);
});
