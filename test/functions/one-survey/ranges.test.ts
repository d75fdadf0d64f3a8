import { callFunction } from '../../../src/functions/catalogue.ts';
import { recordsOf } from '../../support/files.ts';

// Onset is alpha / 10 at every age, with no recovery and no extra mortality.
const parameters = (alpha = 1) =>
  Object.entries({ alpha, A: 0.1, B: 1.1, C: 80, D: 0.1, recovery1: 0, M: 0, 'entry age': 70 });
const life = [
  ['age', 'qx'],
  [70, 0.2],
  [110, 0.2],
];
const drawn = (error, step) =>
  Array.from({ length: 21 }, (_, index) => ['both', error, index + 1, 1 + step * (index - 10)]);
const draws = [['sex', 'error', 'draw', 'alpha'], ...drawn('combined', 0.05), ...drawn('sampling', 0.01)];
const ranges = (...more) => callFunction('RANGES', draws, parameters(), life, ...more);
const tableAt = (alpha) => callFunction('TRANSITIONS', parameters(alpha), life);

test('transitions get the 5th and 95th percentiles of the draws', () => {
  const [able] = recordsOf(ranges('TRANSITIONS', null, 70));
  expect(able).toMatchObject({
    age: 70,
    disabled: expect.closeTo(0.08, 12),
    'disabled low': expect.closeTo(0.08 * 0.55, 12),
    'disabled high': expect.closeTo(0.08 * 1.45, 12),
  });
  expect(able).not.toHaveProperty('age low');
});

test("one end of one kind of error comes in the function's own shape", () => {
  const high = ranges(
    'ltc.transitions',
    [
      ['error', 'sampling'],
      ['show', 'high'],
      ['level', 0.8],
    ],
    70,
  );
  expect(high[0]).toEqual(tableAt(1)[0]);
  expect(recordsOf(high)[0].disabled).toBeCloseTo(0.08 * 1.08, 12);
});

test('years disabled and premiums range between their values at the outer draws', () => {
  expect(recordsOf(ranges('EXPECTANCY', null, 70))[1]['years low']).toBeCloseTo(
    callFunction('EXPECTANCY', tableAt(0.55), 70)[2][1],
    10,
  );
  const benefits = [['disabled', 1000]];
  expect(recordsOf(ranges('PREMIUM', null, 70, benefits, 0.03))[0]['value high']).toBeCloseTo(
    callFunction('PREMIUM', tableAt(1.45), 70, benefits, 0.03)[1][1],
    8,
  );
});

test('a projection can be passed on to COST', () => {
  const people = [
    ['age', 'able', 'disabled'],
    [70, 1000, 0],
    [71, 0, 0],
    [72, 0, 0],
  ];
  const services = [
    ['service', 'state', 'coverage', 'unit cost'],
    ['care', 'disabled', 1, 10],
  ];
  const [, second] = recordsOf(ranges('PROJECT', null, people, 1, 'COST', services));
  expect(second['cost low']).toBeCloseTo(800 * 0.55, 8);
  expect(second['cost high']).toBeCloseTo(800 * 1.45, 8);
});

test('a wrong name, missing draws and a wrong table are each explained', () => {
  expect(() => ranges('EXPECTANCE')).toThrow(/Did you mean "EXPECTANCY"/);
  expect(() => ranges('TRANSITIONS', [['error', 'assumptions']])).toThrow(
    /no row with sex "both" and error "assumptions"/,
  );
  expect(() => callFunction('RANGES', life, parameters(), life, 'TRANSITIONS')).toThrow(/expected "sex"/);
});
