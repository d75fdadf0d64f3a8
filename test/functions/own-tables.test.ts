import { callFunction } from '../../src/functions/catalogue.ts';
import { PUBLISHED } from '../../src/workbook/published.ts';
import { cellsOf, choicesOffered, tableOf, tidyLines } from '../support/tables.ts';

const transitionsFor = ([well, ill, worse]) => [
  ['sex', 'age', 'from', well, ill, worse, 'dead'],
  ...Array.from({ length: 21 }, (_, offset) => [
    ['male', 60 + offset, well, 0.75, 0.125, 0, 0.125],
    ['male', 60 + offset, ill, 0, 0.5, 0.25, 0.25],
    ['male', 60 + offset, worse, 0, 0, 0.5, 0.5],
  ]).flat(),
];
const NAMES = [
  ['H', 'M', 'D'],
  ['M', 'F', 'S'],
  ['a', 'b', 'c'],
  [0, 1, 2],
  ['able', 'severe', 'any care'],
];

describe('a population in the states of its transition table', () => {
  test.each(NAMES)('is projected whatever they are called: %s, %s, %s', (...states) => {
    const population = [
      ['sex', 'age', ...states.toReversed()],
      ['male', 60, 8, 16, 80],
    ];
    expect(callFunction('PROJECT', population, transitionsFor(states), 1).slice(1)).toEqual([
      [0, 'male', 80, 16, 8, 104],
      [1, 'male', 60, 18, 8, 86],
    ]);
  });

  test.each(NAMES)('is split by a prevalence table in them: %s, %s, %s', (...states) => {
    const prevalence = [
      ['age', ...states],
      ['60+', 0.5, 0.375, 0.125],
    ];
    const population = cellsOf('sex | age | count \n male | 60 | 80');
    const [, base] = callFunction('PROJECT', population, transitionsFor(states), 0, undefined, prevalence);
    expect(base).toEqual([0, 'male', 40, 30, 10, 80]);
  });

  test('stays at the few ages that it lists', () => {
    const population = cellsOf(
      'sex | age | able | mild | severe \n male | 60 | 80 | 0 | 0 \n male | 75 | 8 | 0 | 0',
    );
    const transitions = transitionsFor(['able', 'mild', 'severe']);
    const rows = callFunction('PROJECT', population, transitions, 1, [['by age', true]]);
    expect(rows.filter((row) => row.at(-1) > 0).map(([year, , age, able]) => [year, age, able])).toEqual([
      [0, 60, 80],
      [0, 75, 8],
      [1, 61, 60],
      [1, 76, 6],
    ]);
  });
});

describe('bare ages of a population', () => {
  const bands = (...ages) =>
    tidyLines('population', [['age', 'count'], ...ages.map((age) => [age, 100])])
      .slice(1)
      .map((line) => line.split(' ')[1]);

  test('are exact where no census would start its bands so', () => {
    expect(bands(62, 67, 75)).toEqual(['62', '67', '75']);
  });

  test('start bands where they are round or regular', () => {
    expect(bands(18, 25, 65)).toEqual(['18-24', '25-64', '65+']);
    expect(bands(60, 63, 66)).toEqual(['60-62', '63-65', '66+']);
  });

  test('that skip one age ask whether anybody is of that age', () => {
    const text = 'age | count \n 60 | 5 \n 61 | 5 \n 63 | 5 \n 64 | 5';
    expect(choicesOffered('population', text)).toEqual(['age labels=exact']);
  });
});

test('H and M beside D are states, not Spanish sexes', () => {
  const text = 'age | H | M | D \n 60-79 | 0.9 | 0.07 | 0.03 \n 80+ | 0.6 | 0.25 | 0.15';
  expect(tidyLines('prevalence', text).slice(0, 2)).toEqual(['H, M, D', 'both 60-79 0.9 0.07 0.03']);
});

// At age C, onset is half-way from A to D.
const ONSET = cellsOf('A | 10% \n B | 1.1 \n C | 90 \n D | 50 %');

test('a per cent sign in a number is understood', () => {
  expect(callFunction('NEWDIS', 90, ONSET)[0][0]).toBeCloseTo(0.3, 14);
  expect(() => callFunction('NEWDIS', '%', ONSET)).toThrow(/found "%"; expected a number/);
});

test('a column of ages may keep its heading', () => {
  const ages = [['Age'], [70], [90]];
  expect(callFunction('NEWDIS', ages, ONSET)).toEqual([
    ['onset'],
    ...callFunction('NEWDIS', ages.slice(1), ONSET),
  ]);
  expect(callFunction('TRANSITIONS', ONSET, 0.01, ages).map((row) => row[1])).toEqual([
    'age',
    70,
    70,
    90,
    90,
  ]);
  expect(callFunction('INTENSITIES', 'australia-static', 'male', 2018, ages)).toHaveLength(9);
  expect(callFunction('EXPECTANCY', transitionsFor(NAMES[0]), [['age'], ['60-61']])).toHaveLength(9);
});

describe('options after a file of parameters or coefficients', () => {
  const coefficients = (options) => tableOf(PUBLISHED['australia-five-state-coefficients'], options);
  const matrix = (source) => callFunction('INTENSITIES', source, 'female', 2018, 65);

  test('pick the rows of one model', () => {
    expect(matrix(coefficients('model=trend'))).toEqual(matrix('australia-trend'));
  });

  test('pick the column of one sex', () => {
    const parameters = tableOf(
      'parameter | male | female \n A | 0 | 0.1 \n B | 2 | 2 \n C | 90 | 90 \n D | 1 | 0.5',
      'sex=female',
    );
    expect(callFunction('NEWDIS', 90, parameters)[0][0]).toBeCloseTo(0.3, 14);
  });

  test('are refused where they pick nothing', () => {
    expect(() => matrix(coefficients('model=frailty'))).toThrow(/option "model": no row has "frailty"/);
    expect(() => matrix(coefficients('country=France'))).toThrow(
      /option "country": the table has no such column/,
    );
  });
});

test.each([
  ['Name', 'Survey of 2002'],
  ['parameter', 2002],
  ['symbol', 'Value'],
])('labels and values may be headed %s, %s', (...header) => {
  expect(callFunction('NEWDIS', 90, [header, ...ONSET])[0][0]).toBeCloseTo(0.3, 14);
});

test('a correction by a column headed "name" is not taken for a header', () => {
  const text =
    'name | age | qx \n Spain | 60 | 0.01 \n Spain | 61 | 0.02 \n Italy | 60 | 0.03 \n Italy | 61 | 0.04';
  expect(tidyLines('mortality', text, 'name=Italy').slice(1)).toEqual(['both 60 0.03', 'both 61 0.04']);
});

test('a simulation reads its population in the states of its transitions too', () => {
  const ages = Array.from({ length: 21 }, (_, offset) => 60 + offset);
  const years = [2015, 2016, 2017, 2018, 2019];
  const mortality = [
    ['sex', 'year', 'age', 'mx'],
    ...years.flatMap((year) =>
      ages.map((age) => ['male', year, age, (age + (year % 2) + 2020 - year) / 2000]),
    ),
  ];
  const simulate = (states) => {
    const population = [
      ['sex', 'year', 'age', ...states],
      ...ages.map((age) => ['male', 2020, age, 80, 16, 8]),
    ];
    return callFunction(
      'SIMULATE',
      population,
      mortality,
      1,
      [['paths', 20]],
      undefined,
      undefined,
      transitionsFor(states),
    ).map((row) => row.slice(1));
  };
  expect(simulate(['a', 'b', 'c'])).toEqual(simulate(['able', 'mild', 'severe']));
});

test('mortality that stops before old age serves the ages that it covers, and no others', () => {
  const parameters = Object.entries({ 'life table': 'healthy', A: 0.01, B: 1.1, C: 90, D: 0.5 });
  const young = [
    ['age', 'qx'],
    [20, 0.001],
    [40, 0.004],
  ];
  // Half-way on a log scale.
  expect(callFunction('TRANSMATRIX', 30, parameters, young)[0].at(-1)).toBeCloseTo(0.002, 12);
  expect(callFunction('TRANSITIONS', parameters, young, '39-40')[3].at(-1)).toBeCloseTo(0.004, 12);
  expect(() => callFunction('TRANSMATRIX', 41, parameters, young)).toThrow('covers ages 20 to 40');
  expect(() => callFunction('TRANSITIONS', parameters, young)).toThrow('covers ages 20 to 40');
});
