// Made-up tables for the tests of life tables and projections.
export const range = (from, to, step = 1) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, index) => from + index * step);

const hazard = (age) => (age === 0 ? 0.02 : 0.0005 + 0.00004 * Math.exp(0.095 * age));
const survivors = (age) => 1e5 * Math.exp(-range(0, age - 1).reduce((sum, x) => sum + hazard(x), 0));
const tidy = (measure, rows) => [
  ['sex', 'age from', 'age to', 'open', measure],
  ...rows.map((row) => ['male', ...row]),
];
const ABRIDGED = [[0, 0], [1, 4], ...range(5, 80, 5).map((age) => [age, age + 4])];

export const MORTALITY_SHAPES = {
  'scattered qx': tidy(
    'qx',
    [18, 30, 45, 60, 70, 80].map((age) => [age, age, false, hazard(age)]),
  ),
  'complete mx': tidy(
    'mx',
    range(0, 90).map((age) => [age, age, age === 90, age === 90 ? 0.3 : hazard(age)]),
  ),
  'abridged mx': tidy('mx', [
    ...ABRIDGED.map(([from, to]) => [from, to, false, hazard((from + to) / 2)]),
    [85, 85, true, 0.2],
  ]),
  'abridged qx': tidy('qx', [
    ...ABRIDGED.map(([from, to]) => [from, to, false, 1 - survivors(to + 1) / survivors(from)]),
    [85, 85, true, 1],
  ]),
  'abridged lx': tidy('lx', [
    ...ABRIDGED.map(([from, to]) => [from, to, false, survivors(from)]),
    [85, 85, true, survivors(85)],
  ]),
};

export const SEXES = ['male', 'female'];

export function threeStates({ ages = range(60, 95), years = [undefined], step = 1 } = {}) {
  const extra = (year) => [...(year === undefined ? [] : [year]), ...(step === 1 ? [] : [step])];
  const rows = SEXES.flatMap((sex, female) =>
    years.flatMap((year, later) =>
      ages.flatMap((age) => {
        const [q, onset] = [hazard(age) * (1 - 0.2 * female - 0.05 * later), 0.01 + age / 1500];
        return [
          ['able', 1 - q - onset, 0.7 * onset, 0.3 * onset, q],
          ['mild', 0.1, 0.88 - q - onset, onset, q + 0.02],
          ['severe', 0.01, 0.05, 0.84 - q, q + 0.1],
        ].map((row) => [sex, age, ...extra(year), ...row]);
      }),
    ),
  );
  const headers = [...(years[0] === undefined ? [] : ['year']), ...(step === 1 ? [] : ['step'])];
  return [['sex', 'age', ...headers, 'from', 'able', 'mild', 'severe', 'dead'], ...rows];
}

/** Five-year bands from `first`, and an open band at 85. The tail is steep enough for Karup-King to go negative. */
export function bandedPopulation(first = 60) {
  const count = (age) => ({ 70: 1071, 75: 164, 80: 5, 85: 30 })[age] ?? 3000 - 22 * age;
  const rows = SEXES.flatMap((sex, female) =>
    range(first, 85, 5).map((age) => [
      sex,
      age,
      age === 85 ? age : age + 4,
      age === 85,
      count(age) * (1 + female / 10),
    ]),
  );
  return [['sex', 'age from', 'age to', 'open', 'population'], ...rows];
}

export const FERTILITY = [
  ['year', 'age', 'births per woman'],
  ...[2020, 2022].flatMap((year) =>
    [
      ['20-29', 0.09],
      ['30-44', 0.04],
    ].map(([age, rate]) => [year, age, rate * (year === 2020 ? 1 : 0.9)]),
  ),
];

export const MIGRATION = [
  ['age', 'net migrants'],
  ['0-19', 40],
  ['20-39', 300],
  ['40-64', -50],
];

/** Abridged death rates that fall by 2% a year. */
export const forecastOf = (years) => [
  ['sex', 'year', 'age from', 'age to', 'open', 'mx'],
  ...SEXES.flatMap((sex) =>
    years.flatMap((year) =>
      MORTALITY_SHAPES['abridged mx']
        .slice(1)
        .map(([, from, to, open, mx]) => [sex, year, from, to, open, mx * 0.98 ** (year - 2020)]),
    ),
  ),
];

export const PREVALENCE = [
  ['age', 'able', 'mild', 'severe'],
  ['60-69', 0.9, 0.07, 0.03],
  ['70-79', 0.75, 0.15, 0.1],
  ['80+', 0.5, 0.25, 0.25],
];
