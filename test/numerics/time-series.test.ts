import { randomNormal } from 'd3-random';
import { mean, variance } from 'simple-statistics';
import { drawPoisson, normalQuantile } from '../../src/numerics/distributions.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { shapedSpline } from '../../src/numerics/shaped-spline.ts';
import { fitArima } from '../../src/numerics/time-series/arima.ts';
import { fractionalDifference } from '../../src/numerics/time-series/polynomials.ts';
import { call, range } from '../support/forecasting.ts';

const noise = (count, seed) => Array.from({ length: count }, randomNormal.source(seededRandom(seed))());
const column = (values) => values.map((value) => [value]);
const fitted = (series, options = {}) =>
  Object.fromEntries(call('ARIMA', series, options).map(({ term, value }) => [term, value]));

function autoregression(ar, count, seed) {
  let level = 0;
  return noise(count, seed).map((shock) => (level = ar * level + shock));
}

test('the likelihood of an AR(1) is the closed form', () => {
  const series = autoregression(0.6, 40, 1);
  const {
    ar: [phi],
    logLikelihood,
  } = fitArima(series, { p: 1, d: 0, q: 0, constant: false });
  const squares = series.reduce(
    (sum, value, t) => sum + (t === 0 ? (1 - phi ** 2) * value ** 2 : (value - phi * series[t - 1]) ** 2),
    0,
  );
  expect(logLikelihood).toBeCloseTo(
    -20 * (Math.log((2 * Math.PI * squares) / 40) + 1) + Math.log(1 - phi ** 2) / 2,
    9,
  );
});

test('known coefficients are recovered from a long series', () => {
  const series = autoregression(0.6, 481, 2);
  const model = fitted(column(series.slice(1).map((value, t) => 5 + value + 0.4 * series[t])), {
    p: 1,
    q: 1,
  });
  expect(Math.abs(model.ar1 - 0.6)).toBeLessThan(0.1);
  expect(Math.abs(model.ma1 - 0.4)).toBeLessThan(0.1);
  expect(Math.abs(model.mean - 5)).toBeLessThan(0.5);
});

test('long memory is recognised', () => {
  expect(
    Math.abs(fitted(column(fractionalDifference(noise(300, 3), -0.35)), { model: 'arfima' }).d - 0.35),
  ).toBeLessThan(0.12);
});

test('a random walk is forecast as by hand', () => {
  // Steps of -1, -3 and -2: a drift of -2, and a variance of 1.
  const rows = call(
    'ARIMAFORECAST',
    [
      [2001, 10],
      [2002, 9],
      [2003, 6],
      [2004, 4],
    ],
    4,
    { model: 'random-walk', level: 95 },
  );
  expect(rows[3]).toEqual({
    time: 2008,
    forecast: -4,
    lower: expect.closeTo(-4 - 2 * 1.959964, 5),
    upper: expect.closeTo(-4 + 2 * 1.959964, 5),
  });
});

test.each(['random-walk', 'arima'])('missing years do not steepen the drift of %s', (model) => {
  const shocks = noise(30, 4);
  const years = range(0, 29).filter((t) => t < 10 || t > 17);
  expect(
    fitted(
      years.map((t) => [1990 + t, -2 * t + 0.3 * shocks[t]]),
      { model },
    ).drift,
  ).toBeCloseTo(-2, 1);
});

test('a series may run across, under a header, five-yearly', () => {
  const rows = call(
    'ARIMAFORECAST',
    [
      ['year', 2000, 2005, 2010],
      ['kt', 3, 2, 1],
    ],
    1,
    { model: 'random-walk' },
  );
  expect(rows).toEqual([{ time: 2015, forecast: 0, lower: 0, upper: 0 }]);
});

test('a zero is a value, wherever it stands', () => {
  expect(fitted(column([0, 2, 0, 3, 0]), { p: 0 }).mean).toBeCloseTo(1, 12);
});

test('a blank between values is a gap, and blanks around them are nothing', () => {
  const padded = [
    [null, 0, 0],
    [null, 2000, 9],
    [null, 2001, null],
    [null, 2002, 5],
    [null, 2003, 3],
    [null, 0, 0],
  ];
  for (const series of [padded, column([null, 9, null, 5, 3, ''])])
    expect(fitted(series, { model: 'random-walk' }).drift).toBe(-2);
});

test('a constant series is forecast as it is', () => {
  expect(call('ARIMAFORECAST', column(Array(12).fill(7)), 2)[1]).toMatchObject({
    forecast: expect.closeTo(7, 9),
    upper: expect.closeTo(7, 6),
  });
});

test.each([
  [[[1], [2]], {}, /found 2 values; expected 3 or more/],
  [[[1], ['x'], [2], [3]], {}, /row 2, column 1: found "x"/],
  [
    [
      [2000, 1],
      [2000, 2],
      [2001, 3],
    ],
    {},
    /2000 appears twice/,
  ],
  [column([1, 3, 2, 5]), { model: 'arfima' }, /arfima needs 10/],
  [column([1, 3, 2, 5]), { p: 3, q: 2 }, /this order needs 7/],
])('a series that cannot be fitted is refused by name: %j %j', (series, options, message) => {
  expect(() => call('ARIMA', series, options)).toThrow(message);
});

test.each([0.3, 6, 14, 250, 90_000])('Poisson draws with mean %s have that mean and variance', (expected) => {
  const random = seededRandom(5);
  const draws = Array.from({ length: 40_000 }, () => drawPoisson(random, expected));
  expect(Math.abs(mean(draws) - expected)).toBeLessThan(4 * Math.sqrt(expected / draws.length));
  expect(Math.abs(variance(draws) / expected - 1)).toBeLessThan(0.04);
});

test('normal quantiles match the tables', () => {
  expect([0.9, 0.975, 0.9995].map(normalQuantile)).toEqual(
    [1.281551566, 1.959963985, 3.290526731].map((z) => expect.closeTo(z, 8)),
  );
});

describe('the shaped spline', () => {
  const x = range(0, 39);
  const even = x.map(() => 1);
  const steps = (values) => values.slice(1).map((value, i) => value - values[i]);

  test('comes nearer to a curve than its noisy values are', () => {
    const errors = noise(40, 6).map((error) => 0.2 * error);
    const smooth = shapedSpline(x, {})(
      x.map((at) => Math.sin(at / 8) + errors[at]),
      even,
    );
    expect(Math.hypot(...smooth.map((value, at) => value - Math.sin(at / 8)))).toBeLessThan(
      0.6 * Math.hypot(...errors),
    );
  });

  test('rises from the point given, and may fall before it', () => {
    const rises = steps(
      shapedSpline(x, { increasingFrom: 20 })(
        x.map((at) => Math.cos(at / 4)),
        even,
      ),
    );
    expect(Math.min(...rises.slice(20))).toBeGreaterThan(-1e-9);
    expect(rises[5]).toBeLessThan(-0.1);
  });

  test('is concave on request', () => {
    expect(
      Math.max(
        ...steps(
          steps(
            shapedSpline(x, { concave: true })(
              x.map((at) => Math.sin(at / 5)),
              even,
            ),
          ),
        ),
      ),
    ).toBeLessThan(1e-9);
  });
});
