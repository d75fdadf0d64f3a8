import { exactRates, range, trueRate } from './forecasting.ts';

// Made-up tables in every shape that the growth balance and the back-test take.

const SEXES = ['male', 'female'];
const labels = (starts, open = true) =>
  starts.map((from, i) => {
    const next = starts[i + 1] ?? (open ? undefined : 2 * from - starts[i - 1]);
    return [
      from,
      next === undefined ? `${from}+` : next === from + 1 ? from : `${from}-${next - 1}`,
      (next ?? from + 3) - from,
    ];
  });
const [SINGLE, FIVES, ABRIDGED] = [range(0, 6), range(0, 80, 5), [0, 1, ...range(5, 85, 5)]];

/** A key that is given as `[]` has no column. `value` may give several cells. */
function table(header, { sexes = SEXES, years = [2020, 2021], groups = [], ages, open }, value) {
  const keys = Object.entries({ sex: sexes, year: years, group: groups }).filter(([, all]) => all.length > 0);
  const series = keys.reduce((all, [, own]) => all.flatMap((one) => own.map((key) => [...one, key])), [[]]);
  return [
    [...keys.map(([key]) => key), 'age', header].flat(),
    ...series.flatMap((key, s) =>
      labels(ages, open).map(([age, label, width]) => [...key, label, value(age, width, s)].flat()),
    ),
  ];
}

const count = (age, width, s) => Math.round(width * (9000 - 80 * age) * (1 + 0.1 * Math.sin(age + s)));
const people = (shape) => table('population', shape, count);
const deaths = (shape) => table('deaths', shape, (age, width, s) => width * (20 + age + s));
const rate = (age, _, s) => (1 + 0.03 * s) * (age === 0 ? 0.02 : 0.0004 + 0.00004 * Math.exp(0.09 * age));
const rates = (shape) => table('mx', shape, rate);
const fertility = (shape) =>
  table(
    'births per woman',
    { sexes: [], ages: range(15, 45, 5), open: false, ...shape },
    (age, _, s) => 0.1 - 0.003 * Math.abs(age - 28 - s),
  );
const births = (sexes) => [['year', 'sex', 'births'], ...sexes.map((sex, s) => [2020, sex, 9000 + 100 * s])];

export const balanceShapes = {
  'counts by single age and sex': {
    population: people({ ages: SINGLE }),
    deaths: deaths({ ages: SINGLE }),
    births: births(SEXES),
  },
  'counts in bands, with births of both sexes': {
    population: people({ ages: FIVES }),
    deaths: deaths({ ages: ABRIDGED.slice(0, -3) }),
    births: births(['both']),
  },
  'no sex, and births by sex': {
    population: people({ sexes: [], ages: SINGLE }),
    deaths: deaths({ sexes: [], years: [], ages: SINGLE }),
    births: births(SEXES),
  },
  'no births, and no open age': {
    population: people({ ages: range(0, 20, 5), open: false }),
    deaths: deaths({ ages: range(0, 30) }),
  },
  'five-yearly death rates and fertility': {
    population: people({ years: [2019, 2020, 2021], ages: FIVES }),
    deaths: rates({ years: [2012, 2017, 2022], ages: ABRIDGED }),
    births: fertility({ years: [2017, 2022] }),
  },
  'undated rates, for a population of no sex past age 100': {
    population: people({ sexes: [], ages: range(0, 104) }),
    deaths: table('qx', { sexes: [], years: [], ages: range(0, 95), open: false }, rate),
    births: fertility({ years: [] }),
  },
  'groups by state from age 60, with survivors': {
    population: table(
      ['able', 'disabled'],
      { sexes: ['male'], groups: ['north', 'south'], ages: range(60, 85, 5) },
      (...cell) => [count(...cell), 500],
    ),
    deaths: table(
      'lx',
      { sexes: ['male'], years: [], ages: range(50, 95, 5) },
      (age) => 1e5 * Math.exp(-((age / 80) ** 6)),
    ),
  },
};

const YEARS = range(2000, 2007);
const wobble = (...numbers) =>
  1 + 0.05 * Math.sin(numbers.reduce((product, number) => product * (number + 1), 1));
const history = (header, shape, value) =>
  table(header, { years: YEARS, ...shape }, (age, width, s) => value(age, width, s) * wobble(age, s));
const falling = (age, width, s) => trueRate('male', 2000 + s, age) + 0.002 * (age === 0);
const noisy = (shape, change = (value) => value) =>
  exactRates({
    years: YEARS,
    ...shape,
    change: (value, sex, year, age) => change(value * wobble(age, year, sex.length), sex, year, age),
  });
const banded = (grid, from) =>
  grid
    .map((row) => (row[1] >= from && row[2] > 67 ? row.with(2, '68-69') : row))
    .filter((row, r, all) => row[2] !== all[r - 1]?.[2]);

/** The quantity, the table and the settings that choose its ages. */
export const historyShapes = {
  'death rates with a gap and a zero': [
    'mortality',
    noisy({ exposure: 300 }, (value, sex, year, age) =>
      sex === 'male' && year === 2006 && age === 63 ? 'n/a' : year === 2007 && age === 60 ? 0 : value,
    ),
    {},
  ],
  'old ages pooled by exposure': ['mortality', noisy({}), { 'open age': 66 }],
  'old ages pooled without exposures': [
    'mortality',
    history('mx', { ages: range(60, 90, 5) }, falling),
    { 'open age': 80, 'first age': 65 },
  ],
  'bands that change between origins': ['mortality', banded(noisy({}), 2005), {}],
  'probabilities in groups': [
    'mortality',
    history('qx', { sexes: [], groups: ['north', 'south'], ages: [0, 1, 5, 10, 15], open: false }, falling),
    { 'open age': 10 },
  ],
  survivors: [
    'mortality',
    table(
      'lx',
      { years: YEARS, ages: range(60, 85, 5) },
      (age, _, s) => 1e5 * Math.exp(-((age / 80) ** 6) * wobble(s)),
    ),
    {},
  ],
  'birth rates with a zero': [
    'fertility',
    history('births per woman', { sexes: [], ages: range(15, 45, 5), open: false }, (age, _, s) =>
      age === 45 ? Math.max(0, 0.01 - 0.002 * s) : 0.1,
    ),
    {},
  ],
  'birth rates pooled': [
    'fertility',
    history(
      'births per woman',
      { sexes: [], ages: range(15, 45, 5), open: false },
      (age) => 0.2 - 0.004 * age,
    ),
    { 'open age': 40 },
  ],
  'migrants, pooled, with an age that ends': [
    'migration',
    history('net migrants', { ages: range(0, 40, 10), open: false }, (age) => 600 - 20 * age).filter(
      (row) => !(row[1] === 2007 && row[2] === '0-9'),
    ),
    { 'open age': 30 },
  ],
};

export const populationTest = {
  rates: history('mx', { ages: range(60, 90, 5) }, falling),
  population: people({ years: YEARS.slice(0, -1), ages: range(60, 90) }),
};
