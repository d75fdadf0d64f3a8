import { autoArfima } from '../../src/numerics/time-series/arfima.ts';
import { forecastSeries } from '../../src/numerics/time-series/model.ts';
import { australianMortality, peer, peerSeries } from '../support/australia.ts';
import { call, largestDifference } from '../support/forecasting.ts';

function componentGaps(rates, options, expected) {
  const [ages, years] = ['ages', 'years'].map((show) =>
    call('RATEMODEL', rates, { ...options, 'last age': 90, show }),
  );
  const gap = (rows, column, parameter) =>
    Math.max(
      ...['male', 'female'].map((sex) =>
        largestDifference(
          rows.filter((row) => row.sex === sex).map((row) => row[column]),
          expected.filter((row) => row.sex === sex && row.parameter === parameter).map(({ value }) => value),
        ),
      ),
    );
  return { ax: gap(ages, 'ax', 'ax'), bx: gap(ages, 'bx1', 'bx'), kt: gap(years, 'kt1', 'kt') };
}

describe.each([
  ['none', 'none', 1e-8, 1e-8],
  ['deaths', 'dt', 1e-4, 1e-5],
])('Lee-Carter with adjust %s', (adjust, inR, ktTolerance, rateTolerance) => {
  const rates = australianMortality(1921, 1989);

  test("has the components of R's lca", () => {
    const gaps = componentGaps(
      rates,
      { model: 'lee-carter', adjust },
      peer('lee-carter').filter((row) => row.adjust === inR),
    );
    expect(Math.max(gaps.ax, gaps.bx)).toBeLessThan(1e-8);
    expect(gaps.kt).toBeLessThan(ktTolerance);
  });

  test("has R's forecasts and 80% intervals", () => {
    const expected = peer('lee-carter-forecast').filter((row) => row.adjust === inR);
    const options = { model: 'lee-carter', adjust, 'last age': 90, uncertainty: 'index', show: 'intervals' };
    const forecast = call('RATEFORECAST', rates, Math.max(...expected.map(({ year }) => year)), options);
    const ours = expected.map(({ sex, year, age }) =>
      forecast.find((row) => row.sex === sex && row.year === year && row['age from'] === age),
    );
    const gap = largestDifference(
      ours.flatMap(({ mx, lower, upper }) => [mx, lower, upper]).map(Math.log),
      expected.flatMap(({ rate, lower80, upper80 }) => [rate, lower80, upper80]).map(Math.log),
    );
    expect(gap).toBeLessThan(rateTolerance);
  });
});

test("Poisson Lee-Carter has the components of R's gnm", () => {
  const gaps = componentGaps(
    australianMortality(1968, 1989),
    { model: 'poisson-lee-carter' },
    peer('poisson-lee-carter'),
  );
  expect(Math.max(gaps.ax, gaps.bx, gaps.kt)).toBeLessThan(1e-4);
});

const series = peerSeries();

test.each(peer('arima-models').map((row) => [row.series, row.search, row]))(
  "automatic ARIMA on %s (%s) picks R's order, or one with no higher AICc",
  (name, search, r) => {
    const values = series[name].map((value) => [value]);
    const ours = Object.fromEntries(
      call('ARIMA', values, { search }).map(({ term, value }) => [term, value]),
    );
    const same = ours.p === r.p && ours.q === r.q && / with /.test(ours.order) === r.constant;
    expect(ours.d).toBe(r.d);
    if (!same) return expect(ours.AICc).toBeLessThanOrEqual(r.aicc);
    expect(ours.AICc).toBeCloseTo(r.aicc, 2);
    const expected = peer('arima-forecasts').filter((row) => row.series === name && row.search === search);
    const forecast = call('ARIMAFORECAST', values, 20, { search });
    for (const { horizon, mean, lower80, upper80 } of expected) {
      const { forecast: central, lower, upper } = forecast[horizon - 1];
      expect(largestDifference([central, lower, upper], [mean, lower80, upper80])).toBeLessThan(
        0.01 * (upper80 - lower80),
      );
    }
  },
);

test.each(['ratio_score_1', 'ratio_score_2'])("ARFIMA forecasts of %s are within 0.005 of R's", (name) => {
  const { mean } = forecastSeries(autoArfima(series[name]), 20);
  const expected = peer('arfima').filter((row) => row.series === name && row.term.startsWith('forecast'));
  const gap = largestDifference(
    expected.map(({ term }) => mean[term.slice('forecast'.length) - 1]),
    expected.map(({ value }) => value),
  );
  expect(gap).toBeLessThan(0.005);
});

test("smoothed log rates are on average within 0.02 of R's, whose spline basis differs", () => {
  const ours = call('SMOOTHRATES', australianMortality(1989, 1989), { 'last age': 90 });
  const gaps = peer('smoothed-mortality-1989').map(({ sex, age, rate }) =>
    Math.abs(Math.log(ours.find((row) => row.sex === sex && row['age from'] === age).mx / rate)),
  );
  expect(gaps.reduce((a, b) => a + b) / gaps.length).toBeLessThan(0.02);
});

test.each([
  ['lee-carter', 1921, 'lee-carter', 'from=1921 adjust=dt jump=fit'],
  ['poisson-lee-carter', 1968, 'poisson-lee-carter', 'rwdrift jump=actual'],
  [
    'common-factor',
    1968,
    'poisson-common-factor',
    'two-stage; common rwdrift; one sex factor AR(1); jump=actual',
  ],
  ['functional', 1968, 'weighted-functional', 'beta=0.1 order=6 method=arima'],
  ['product-ratio', 1968, 'product-ratio', 'beta=0.05 order=6/6'],
])(
  "with its defaults, %s from %i comes within 0.012 of R's errors over 1990-2009",
  (model, first, inR, options) => {
    const ours = call('BACKTEST', australianMortality(first, 2009), {
      model,
      'last year': 1989,
      'last age': 90,
    });
    const expected = peer('backtest-errors').filter((row) => row.model === inR && row.options === options);
    const mafes = (rows) => ['male', 'female'].map((sex) => rows.find((row) => row.sex === sex).mafe);
    expect(largestDifference(mafes(ours), mafes(expected))).toBeLessThan(0.012);
  },
);
