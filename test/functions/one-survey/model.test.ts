import fc from 'fast-check';
import { callFunction } from '../../../src/functions/catalogue.ts';
import { csvGrid, csvRecords, publishedPath, recordsOf } from '../../support/files.ts';
import { STATES } from '../../support/surveys.ts';

const printed = csvGrid(publishedPath('malaysia-whs-2002-parameters'));
const mortality = csvGrid(publishedPath('malaysia-2002-mortality'));
const rows = (values) => Object.entries(values);
const near = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits));

/** Onset is 0.1 at every age. */
const FLAT = { A: 0.1, B: 1.1, C: 80, D: 0.1 };
/** Extra mortality is 0.1 a level at every age, and the newly disabled split 2 to 1. */
const TWO_LEVELS = {
  ...FLAT,
  ...{
    P: 1,
    W2: 0.5,
    F: 3,
    recovery1: 0.2,
    recovery2: 0.1,
    'extra mortality at 70': 0.1,
    level: 0,
    divisor: 1,
  },
};

test("the printed 2002 parameters give the thesis's transition tables", () => {
  const parameters = [...printed, ['basis', 'malaysia-whs-2002', 'malaysia-whs-2002']];
  const ours = recordsOf(callFunction('TRANSITIONS', parameters, mortality));
  const theirs = csvRecords(publishedPath('malaysia-whs-2002-transitions'));
  expect(theirs).toHaveLength(80);
  for (const row of theirs) {
    const own = ours.find(({ sex, age, from }) => sex === row.sex && age === row.age && from === row.from);
    const gap = Math.max(...[...STATES, 'dead'].map((state) => Math.abs(own[state] - row[state])));
    expect(gap).toBeLessThanOrEqual(row.sex === 'male' && row.age === 50 ? 0.0025 : 0.00025);
  }
});

test('NEWDIS is half-way from A to D at age C, a third less at the kink, and keeps the shape of age', () => {
  const curve = { A: 0.02, B: 2, C: 80, D: 0.32 };
  expect(callFunction('NEWDIS', [[80, 81]], rows(curve))).toEqual([near([0.17, 0.22])]);
  expect(callFunction('NEWDIS', 80, rows({ ...curve, E: 80, alpha: 0.9 }))).toEqual([near([0.102])]);
});

test('SEVERITY weights the widths by powers of f', () => {
  const parameters = rows({ P: 0, Q: 1.1, R: 70, W2: 1, W3: 2 });
  expect(callFunction('SEVERITY', 70, parameters)).toEqual([near([0.5, 0.25, 0.25])]);
  expect(callFunction('SEVERITY', 70, parameters, 2)).toEqual([near([0.25])]);
});

test('only survivors worsen by default, and everyone does as tabulated', () => {
  const matrix = (order) =>
    callFunction('TRANSMATRIX', 70, rows({ ...TWO_LEVELS, 'life table': 'healthy', order }), 0.1);
  expect(matrix('survive-first')).toEqual([
    near([0.81, 0.06, 0.03, 0.1]),
    near([0.144, 0.576, 0.08, 0.2]),
    near([0, 0.07, 0.63, 0.3]),
    [0, 0, 0, 1],
  ]);
  expect(matrix('as-tabulated')[1]).toEqual(near([0.144, 0.556, 0.1, 0.2]));
});

test("the whole population dies at the life table's rate, with extra mortality as a difference or a ratio", () => {
  const deaths = (more) =>
    callFunction('TRANSMATRIX', 70, rows({ ...FLAT, 'entry age': 70, start1: 0.25, ...more }), 0.06).map(
      (row) => row[2],
    );
  expect(deaths({ 'extra mortality at 70': 0.08 })).toEqual(near([0.04, 0.12, 1]));
  expect(deaths({ 'mortality ratio': 3 })).toEqual(near([0.04, 0.12, 1]));
  expect(deaths({ 'extra mortality at 70': 0.9 })).toEqual(near([0, 0.24, 1]));
});

test('recovery by age is linear between its points and flat beyond', () => {
  const parameters = rows({ ...FLAT, 'recovery at 60': 0.4, 'recovery at 80': 0.2, M: 0 });
  const recovery = (age) => callFunction('TRANSMATRIX', age, parameters, 0)[1][0];
  expect([50, 65, 100].map(recovery)).toEqual(near([0.4, 0.35, 0.2]));
});

test('MODELPREV weights ages by survivors, or by a population', () => {
  const survey = [
    ['age', 'able', 'disabled'],
    ['70-71', 0.9, 0.1],
    ['72-73', 0.8, 0.2],
  ];
  const parameters = rows({ ...FLAT, recovery1: 0, M: 0, 'entry age': 70 });
  const life = [['age', 'qx'], ...[70, 71, 72, 73].map((age) => [age, 0.5])];
  const first = (...more) =>
    recordsOf(callFunction('MODELPREV', survey, parameters, life, ...more))[0].disabled;
  expect(first()).toBeCloseTo(0.05 / 1.5, 12);
  expect(
    first([
      ['age', 'population'],
      [70, 100],
      [71, 300],
      [72, 100],
      [73, 100],
    ]),
  ).toBeCloseTo(0.075, 12);
});

test('every matrix is valid at every age, whatever the parameters', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const drawn = fc.record({
    ...{ A: between(0, 1), B: between(1, 2), C: between(0, 150), D: between(0, 2), P: between(0, 3) },
    ...{
      Q: between(1, 2),
      R: between(0, 120),
      F: between(1, 5),
      M: between(-0.2, 1),
      recovery1: between(0, 1),
    },
    'mortality ratio': between(0, 50),
    order: fc.constantFrom('survive-first', 'as-tabulated'),
    'life table': fc.constantFrom('whole-population', 'healthy'),
  });
  fc.assert(
    fc.property(drawn, fc.integer({ min: 1, max: 10 }), between(0, 1), (values, levels, q) => {
      const widths = Array.from({ length: levels }, (_, index) => [`W${index + 1}`, 1]);
      const table = callFunction('TRANSITIONS', [...rows(values), ...widths], q).slice(1);
      return table.every(
        ([, , , ...row]) =>
          row.every((p) => p >= 0 && p <= 1) && Math.abs(row.reduce((a, b) => a + b) - 1) < 1e-12,
      );
    }),
    { numRuns: 150, seed: 1 },
  );
});

test.each([
  [rows({ A: 0.1, B: 1.1, C: 80 }), /found no value for D/],
  [rows({ ...FLAT, recovry1: 0.1 }), /Did you mean "recovery1"/],
  [rows({ ...FLAT, A: 'low' }), /A: found "low"; expected a number from 0 to 1/],
  [printed, /male and female; expected those of one sex/],
])('bad parameters are named (%#)', (parameters, message) => {
  expect(() => callFunction('NEWDIS', 70, parameters)).toThrow(message);
});
