import { callFunction } from '../../../src/functions/catalogue.ts';
import { csvGrid, publishedPath, recordsOf } from '../../support/files.ts';
import { byLabel, CONSTANT } from './chains.ts';

describe('COST', () => {
  const people = [
    ['year', 'sex', 'age', 'able', 'mild', 'severe', 'total'],
    [2030, 'male', 65, 900, 80, 20, 1000],
    [2030, 'female', 80, 300, 150, 50, 500],
    [2032, 'male', 65, 1000, 100, 30, 1130],
    [2032, 'female', 80, 400, 200, 70, 670],
  ];
  const services = [
    ['service', 'states', 'sex', 'from age', 'coverage', 'unit cost'],
    ['visits', 'mild or worse', '', '', 0.5, 10],
    ['home', 'severe', 'female', 80, 0.8, 100],
  ];

  test('multiplies people by coverage and unit cost, then inflates, discounts and divides by GDP', () => {
    const given = Object.entries({ inflation: 0.1, 'discount rate': 0.05, gdp: 1e6, 'gdp growth': 0.02 });
    const cost = (200 * 10 + 56 * 100) * 1.21;
    expect(callFunction('COST', people, services, given)).toEqual([
      ['year', 'demand', 'cost', 'discounted cost', 'share of GDP'],
      [2030, 190, 5500, 5500, 0.0055],
      [2032, 256, ...[cost, cost / 1.1025, cost / 1_040_400].map((value) => expect.closeTo(value, 9))],
    ]);
  });

  test('lists each service, in the prices of an earlier year and for counts in thousands', () => {
    const given = Object.entries({
      'by service': true,
      'price year': 2029,
      inflation: 0.1,
      'count unit': 1000,
    });
    expect(recordsOf(callFunction('COST', people, services, given))[2]).toMatchObject({
      service: 'home',
      year: 2030,
      demand: 40_000,
      cost: expect.closeTo(4_400_000, 6),
    });
  });

  test('takes one unit cost, or rows of state and unit cost', () => {
    expect(callFunction('COST', people, 10)[1]).toEqual([2030, 300, 3000, 3000]);
    expect(
      callFunction('COST', people, [
        ['severe', 100],
        ['mild', 10],
      ])[1],
    ).toEqual([2030, 300, 9300, 9300]);
  });

  test('gives the thesis’s residential costs, with its misprinted 2030 total put right', () => {
    const elderly = [
      ['year', 'sex', 'elderly'],
      [2020, 'male', 1_436_174],
      [2020, 'female', 1_565_294],
      [2030, 'male', 2_173_694],
      [2030, 'female', 2_369_955],
    ];
    const residential = [
      ['states', 'sex', 'coverage', 'unit cost'],
      ['all', 'male', 0.001, 14_504],
      ['all', 'female', 0.00064, 14_504],
    ];
    const millions = recordsOf(callFunction('COST', elderly, residential)).map(({ cost }) => cost / 1e6);
    expect(millions).toEqual([expect.closeTo(35.36, 2), expect.closeTo(53.53, 2)]);
  });

  const without = (grid, column) => grid.map((row) => row.toSpliced(column, 1));
  const line = (changes) => [services[0], Object.assign([...services[2]], changes)];

  test.each([
    [
      people,
      line({ 1: 'frail' }),
      'found "frail", but the live states in projection are "able", "mild", "severe".',
    ],
    [people, line({ 3: 70 }), '"home" is for ages 70 and over, but projection’s ages are 65, 80.'],
    [without(people, 2), line({}), 'but projection is not by age'],
    [without(people, 1), line({}), '"home" is for females, but projection has both sexes together.'],
    [people, line({ 4: 80 }), 'row 2, column 5: found 80; expected a number from 0 to 1.'],
    [people, without(services, 5), 'expected one headed "unit cost"'],
    [[...people, people[1]], 10, 'appear twice'],
    [[...people, people[1].with(1, 'both')], 10, 'would count people twice'],
    [people.with(1, people[1].with(4, -5)), 10, 'row 2, column 5: found -5'],
    [CONSTANT, 10, 'expected year, sex and one for each state'],
  ])('a mismatch names both sides (%#)', (projection, given, message) => {
    expect(() => callFunction('COST', projection, given)).toThrow(message);
  });
});

describe('EQ5D', () => {
  const published = csvGrid(publishedPath('malaysia-eq5d-scores'));
  const states = published.slice(1).map((row) => [Number(row.slice(0, 5).join(''))]);
  const scores = published.slice(1).map((row) => [row[5]]);

  test('gives all 62 published scores exactly, from five digits or five columns', () => {
    expect(scores).toHaveLength(62);
    expect(callFunction('EQ5D', states)).toEqual(scores);
    expect(
      callFunction(
        'EQ5D',
        published.map((row) => row.slice(0, 5)),
      ).slice(1),
    ).toEqual(scores);
  });

  test('takes the user’s own value set, of three levels or five', () => {
    const dimensions = ['mobility', 'self-care', 'usual activities', 'pain', 'anxiety'];
    const set = (levels) =>
      dimensions.flatMap((name, at) => levels.map((level) => [`${name} ${level}`, (level * (at + 1)) / 100]));
    const three = [...set([2, 3]), ['any problem', 0.08], ['any worst', 0.2]];
    expect(callFunction('EQ5D', [[11111, 21111, 11113]], three)).toEqual([[1, 0.9, 0.57]]);
    expect(callFunction('EQ5D', '51114', set([2, 3, 4, 5]))).toEqual([[0.75]]);
    expect(() => callFunction('EQ5D', 11111, three.slice(1))).toThrow('"mobility 2" is missing');
  });

  test.each([1111, 11141, 0, '2123x', 21232.5])('refuses the state %p', (state) => {
    expect(() => callFunction('EQ5D', state)).toThrow('expected five digits from 1 to 3');
  });

  test('refuses columns in the order of the thesis’s appendix', () => {
    expect(() =>
      callFunction('EQ5D', [
        ['MO', 'SC', 'PD', 'D', 'UA'],
        [1, 1, 2, 1, 1],
      ]),
    ).toThrow('expected the columns in the order');
  });

  test('the mean is weighted by people', () => {
    expect(callFunction('EQ5DMEAN', [[11111], [33333]], [[3], [1]])[0][0]).toBeCloseTo(
      (3 * 0.863 + 0.339) / 4,
      12,
    );
  });

  test('the thesis’s costs per QALY are reproduced within 0.1%', () => {
    const [[nursingQalys]] = callFunction('EQ5DMEAN', states.slice(-21));
    const [residential] = callFunction('COSTPERQALY', 14_504, 0.632, 19_929, 28_469);
    const [nursing] = callFunction('COSTPERQALY', 24_472, nursingQalys, 19_929, 28_469);
    expect(Math.abs(residential[0] / 22_948 - 1)).toBeLessThan(0.001);
    expect(Math.abs(nursing[0] / 57_822 - 1)).toBeLessThan(0.001);
    expect([residential[1], nursing[1]]).toEqual(['within the range', 'above the range']);
  });
});

test('QALYS weighs and discounts the years in each state', () => {
  const v = 1 / 1.03;
  const utilities = Object.entries({ able: 11111, ill: 0.5 });
  const qalys = byLabel(callFunction('QALYS', CONSTANT, 60, utilities, null, [['discount rate', 0.03]]), 2);
  expect(qalys.able).toBeCloseTo(0.863 * (1 / (1 - 0.9 * v) - 0.5), 10);
  expect(qalys.ill).toBeCloseTo((0.5 * 0.06 * v) / (1 - 0.9 * v) / (1 - 0.7 * v), 10);
  expect(() => callFunction('QALYS', CONSTANT, 60, [['able', 1]])).toThrow(
    'no score for "ill", a state in transitions',
  );
});
