import { callFunction } from '../../src/functions/catalogue.ts';
import { recordsOf } from '../support/files.ts';
import { MORTALITY_SHAPES, range } from '../support/projection.ts';

const lifeTable = (mortality, options) => recordsOf(callFunction('LIFETABLE', mortality, options));
const at = (rows, age) => rows.find((row) => row.age === age);
const qx = (mortality, age, options) => at(recordsOf(callFunction('QXTABLE', mortality, options)), age).qx;

test('a table of three ages matches a calculation by hand', () => {
  const grid = callFunction(
    'LIFETABLE',
    [
      ['age', 'qx'],
      [90, 0.2],
      [91, 0.5],
      [92, 1],
    ],
    [
      ['top age', 92],
      ['radix', 1000],
    ],
  );
  expect(grid[0]).toEqual(['age', 'mx', 'qx', 'lx', 'Lx', 'ex']);
  const expected = [
    [90, 200 / 900, 0.2, 1000, 900, 1.7],
    [91, 400 / 600, 0.5, 800, 600, 1],
    [92, 2, 1, 400, 200, 0.5],
  ];
  expect(grid.slice(1)).toEqual(expected.map((row) => row.map((value) => expect.closeTo(value, 10))));
});

test('a constant death rate m gives a life expectancy of 1 / m at every age', () => {
  const rows = lifeTable(
    [['age', 'mx'], ...range(60, 70).map((age) => [age, 0.04])],
    [['extension', 'flat']],
  );
  for (const { ex } of rows) expect(ex).toBeCloseTo(25, 9);
});

test.each(Object.keys(MORTALITY_SHAPES))(
  '%s gives valid rows whose years lived add up to life expectancy',
  (shape) => {
    const rows = lifeTable(MORTALITY_SHAPES[shape]);
    expect(rows.every((row) => row.sex === 'male' && row.qx > 0 && row.qx <= 1)).toBe(true);
    expect(rows.reduce((sum, { Lx }) => sum + Lx, 0) / rows[0].lx).toBeCloseTo(rows[0].ex, 9);
    expect(lifeTable(MORTALITY_SHAPES[shape], [['top age', 70]])[0].ex).toBeCloseTo(rows[0].ex, 12);
  },
);

test('an abridged table keeps its own survivors at every age that it gives', () => {
  const rows = lifeTable(MORTALITY_SHAPES['abridged lx']);
  for (const [, age, , , lx] of MORTALITY_SHAPES['abridged lx'].slice(1))
    expect(at(rows, age).lx).toBeCloseTo(lx, 6);
});

test("an open group's life expectancy is 1 over its death rate", () => {
  expect(at(lifeTable(MORTALITY_SHAPES['abridged mx']), 85).ex).toBeCloseTo(1 / 0.2, 6);
});

test('between two ages rates are geometric by default, and linear as in the thesis on request', () => {
  const mortality = [
    ['age', 'qx'],
    [60, 0.01],
    [70, 0.04],
    [83, 0.1],
  ];
  expect(qx(mortality, 65)).toBeCloseTo(0.02, 12);
  expect(qx(mortality, 65, [['interpolation', 'linear']])).toBeCloseTo(0.025, 12);
  expect(qx(mortality, 105, [['extension', 'flat']])).toBeCloseTo(0.1, 12);
});

test('rates on a Kannisto curve are extended along it', () => {
  const curve = (age) => 1 - Math.exp(-1 / (1 + Math.exp(11 - 0.11 * age)));
  expect(qx([['age', 'qx'], ...range(70, 85).map((age) => [age, curve(age)])], 105)).toBeCloseTo(
    curve(105),
    10,
  );
});

test.each([
  [[['first age', 10]], /covers ages 18 to 80, but a rate is needed at age 10/],
  [[['top age', 5]], /top age is 5, but the first age is 18/],
])('the options %j are refused', (options, message) => {
  expect(() => lifeTable(MORTALITY_SHAPES['scattered qx'], options)).toThrow(message);
});

test('a table in which nobody dies has no life table', () => {
  expect(() =>
    lifeTable([
      ['age', 'qx'],
      [70, 0],
      [71, 0],
    ]),
  ).toThrow(/nobody dies/);
});
