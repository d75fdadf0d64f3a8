import { call, exactRates, range } from '../../support/forecasting.ts';

const model = 'lee-carter';

test('errors are observed less forecast, in log rates', () => {
  // From 2010, male rates are a tenth higher than the trend.
  const rates = exactRates({
    change: (rate, sex, year) => (sex === 'male' && year >= 2010 ? 1.1 * rate : rate),
  });
  const [male, female] = call('BACKTEST', rates, { model, 'last year': 2009 });
  const miss = expect.closeTo(Math.log(1.1), 9);
  expect(male).toMatchObject({
    sex: 'male',
    cells: 50,
    mafe: miss,
    mfe: miss,
    coverage: 0,
    'sex ratio mafe': miss,
  });
  expect(male['mfe of years lived from 60 to 70']).toBeLessThan(-0.05);
  expect(female.mafe).toBeCloseTo(0, 9);
});

test('nothing after an origin reaches its forecast', () => {
  const wobble = (rate, _, year, age) => rate * (1 + 0.02 * Math.sin(year * age));
  const spoiled = (rate, sex, year, age) => (year > 2011 ? 3 : 1) * wobble(rate, sex, year, age);
  const firstYears = (change) =>
    call('BACKTEST', exactRates({ change }), { 'last year': 2009, show: 'horizon' }).filter(
      ({ horizon }) => horizon <= 2,
    );
  expect(firstYears(wobble)).toHaveLength(12);
  expect(firstYears(spoiled)).toEqual(firstYears(wobble));
});

test('a sliding window forgets early years, and an expanding one does not', () => {
  const rates = exactRates({ change: (rate, _, year) => (year === 2000 ? 2 * rate : rate) });
  const errors = (window) =>
    call('BACKTEST', rates, {
      model,
      'last year': 2006,
      origins: 3,
      'origin step': 2,
      horizon: 4,
      window,
      show: 'origin',
    });
  expect(errors('sliding').map(({ origin, cells, mafe }) => [origin, cells, mafe < 1e-9])).toEqual([
    [2006, 80, false],
    [2008, 80, true],
    [2010, 80, true],
  ]);
  expect(errors('expanding')[2].mafe).toBeGreaterThan(0.05);
});

test('a zero or missing observation is left out of the errors', () => {
  const rates = exactRates({
    change: (rate, _, year, age) => (year === 2014 && age < 62 ? [0, 'n/a'][age - 60] : rate),
  });
  expect(call('BACKTEST', rates, { model, 'last year': 2012 })[0]).toMatchObject({
    cells: 18,
    mafe: expect.closeTo(0, 9),
  });
});

test('without exposures the Poisson models are left out, and it says so', () => {
  const rates = exactRates({ exposure: 0 });
  expect(call('BACKTEST', rates, { show: 'model' }).map((row) => row.model)).toEqual([
    'lee-carter',
    'functional',
    'product-ratio',
    'ensemble',
  ]);
  expect(call('BACKTEST', rates, { show: 'notes' })).toContainEqual({
    note: expect.stringMatching(/^Left out: common-factor needs deaths or exposures/),
  });
});

test.each([
  [exactRates(), { 'last year': 2014 }, /no year to compare with a fit up to 2014/],
  [exactRates(), { 'last year': 2012, origins: 5 }, /use fewer origins/],
  [exactRates({ years: range(2000, 2002) }), {}, /needs 3 to fit and a later one/],
  [exactRates({ years: range(1980, 2015, 5) }), { origins: 2, 'origin step': 3 }, /expected a multiple of 5/],
  [exactRates({ years: range(1950, 2015) }), { origins: 10 }, /hold up Excel.*sojourn run backtest/],
])('a back-test that cannot be run is refused by name (%#)', (rates, options, message) => {
  expect(() => call('BACKTEST', rates, options)).toThrow(message);
});
