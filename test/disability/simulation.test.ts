import { project } from '../../src/disability/projection/project.ts';
import { prepareSimulation } from '../../src/disability/simulation/prepare.ts';
import {
  backtestSources,
  FULL_BACKTEST_OPTIONS,
  readSimulationTables,
} from '../../src/disability/simulation/read.ts';
import { SIMULATION_OPTIONS } from '../../src/disability/simulation/settings.ts';
import { simulate } from '../../src/disability/simulation/simulate.ts';
import { fitRates } from '../../src/demography/forecast/fit.ts';
import { forecastRates } from '../../src/demography/forecast/forecast.ts';
import { pathSampler, spreadOf } from '../../src/demography/forecast/paths.ts';
import { callFunction } from '../../src/functions/catalogue.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { readOptions } from '../../src/tables/options.ts';
import { readServices } from '../../src/tables/valuation/services.ts';
import { careMeasures } from '../../src/valuation/care-measures.ts';
import {
  madeUpFertility,
  madeUpMigration,
  madeUpMortality,
  madeUpPopulation,
} from '../../src/workbook/models/forecasting/examples.ts';
import { MADE_UP_TRANSITIONS } from '../../src/workbook/models/valuation/lives/example.ts';
import { source } from '../support/files.ts';
import { call, exactRates, range, trueRate } from '../support/forecasting.ts';

const sources = (grids) =>
  Object.fromEntries(Object.entries(grids).map(([label, cells]) => [label, source(cells, label)]));

function prepared({ population, mortality, ...others }, years, changes = {}) {
  const tables = readSimulationTables(
    source(population, 'population'),
    source(mortality, 'mortality'),
    sources(others),
  );
  return prepareSimulation(tables, years, {
    ...readOptions(undefined, SIMULATION_OPTIONS),
    model: 'lee-carter',
    paths: 20,
    ...changes,
  });
}

const last = ({ measures }, name) => measures.find((measure) => measure.name === name).years.at(-1);
const women = (year, counts) => [
  ['sex', 'year', 'age', 'population'],
  ...counts.map((count, i) => ['female', year, 60 + i, count]),
];
const dying = (year, age) => 1 / (1 / trueRate('female', year, age) + 0.5);
/** So many people to a count that births and deaths leave nothing to chance. */
const CERTAIN = { 'count unit': 1e9, 'age basis': 'exact' };

const country = {
  population: madeUpPopulation(),
  mortality: madeUpMortality(),
  fertility: madeUpFertility(),
  migration: madeUpMigration(),
};

test('with a certain trend, deaths are Poisson', () => {
  const result = simulate(
    prepared({ population: women(2015, [1e5, 0]), mortality: exactRates() }, 1, {
      paths: 2000,
      'age basis': 'exact',
    }),
  );
  const expected = 1e5 * dying(2015, 60);
  const { mean, lower, upper } = last(result, 'deaths');
  expect(Math.abs(mean - expected)).toBeLessThan(4 * Math.sqrt(expected / 2000));
  expect((upper - lower) / (2 * 1.2816 * Math.sqrt(expected))).toBeCloseTo(1, 1);
  expect(result.notes).toContainEqual(expect.stringMatching(/^There is no migration/));
});

test('half of the migrants come before the year’s deaths, and half after', () => {
  const migration = [
    ['sex', 'age', 'net migrants'],
    ['female', 60, 0],
    ['female', 61, 400],
  ];
  const result = simulate(
    prepared({ population: women(2015, [1000, 0]), mortality: exactRates(), migration }, 1, CERTAIN),
  );
  expect(last(result, 'population').median).toBeCloseTo(1200 * (1 - dying(2015, 60)) + 200, 3);
});

test('without chance, a path is the projection, and its care is what COST gives', () => {
  const tables = {
    population: women(
      2015,
      range(0, 9).map(() => 1000),
    ),
    mortality: exactRates(),
    transitions: MADE_UP_TRANSITIONS,
  };
  const assumptions = { 'onset improvement': 0.02, 'age basis': 'last birthday' };
  const ready = prepared(tables, 10, { ...CERTAIN, ...assumptions });
  const services = [
    ['states', 'from age', 'coverage', 'unit cost'],
    ['home care', 72, 0.5, 100],
    ['nursing care', 0, 0.8, 900],
  ];
  const basis = { priceYear: 2015, inflation: 0.03, discountRate: 0, countUnit: 1, gdpGrowth: 0 };
  const result = simulate(
    ready,
    careMeasures(ready.plan, readServices(source(services), ready.plan.states), basis),
  );

  const forecast = callFunction('RATEFORECAST', tables.mortality, 2025, [['model', 'lee-carter']]);
  const projection = callFunction(
    'PROJECT',
    tables.population,
    tables.transitions,
    10,
    [...Object.entries(assumptions), ['by age', true]],
    undefined,
    forecast,
  );
  const { demand, cost } = call('COST', projection, services, { inflation: 0.03 }).at(-1);
  expect(last(result, 'care demand').median / demand).toBeCloseTo(1, 5);
  expect(last(result, 'care cost').median / cost).toBeCloseTo(1, 5);
});

test.each(['lee-carter', 'poisson-lee-carter', 'product-ratio', 'ensemble'])(
  'the paths of %s have the interval that its formula gives',
  (name) => {
    const { models, settings } = prepared(
      { population: country.population, mortality: country.mortality },
      1,
      { 'first year': 2005 },
    );
    const model = fitRates(models.mortality.history, { ...settings, model: name });
    const next = pathSampler(model, 15, seededRandom(1));
    const drawn = spreadOf(
      Float64Array.from({ length: 3000 }, () => next()[0][15][13]),
      0.8,
    );
    const { lower, upper } = forecastRates(model, { from: 2039, to: 2039, level: 0.8 }).surfaces[0];
    const [low, high] = [lower[0][13], upper[0][13]].map(Math.log);
    expect(Math.max(Math.abs(drawn.lower - low), Math.abs(drawn.upper - high))).toBeLessThan(
      0.05 * (high - low),
    );
  },
);

describe('a whole country', () => {
  const ready = prepared(country, 15, { paths: 100, 'first year': 2010 });
  const result = simulate(ready);

  test('has the central projection within its interval', () => {
    const central = project(ready.central, 15, ready.assumptions)
      .people.at(-1)
      .reduce((a, b) => a + b);
    const { lower, upper } = last(result, 'population');
    expect([lower < central, central < upper]).toEqual([true, true]);
  });

  test('starts from the ratios of its population table', () => {
    const aged = (from, below = Infinity) =>
      country.population
        .slice(1)
        .reduce((sum, row) => sum + (row[2] >= from && row[2] < below ? row[5] : 0), 0);
    const first = (name) => result.measures.find((measure) => measure.name === name).years[0].median;
    expect(first('share aged 60 and over')).toBeCloseTo(aged(60) / aged(0), 10);
    expect(first('old-age dependency ratio')).toBeCloseTo(aged(65) / aged(15, 65), 10);
    expect(first('total dependency ratio')).toBeCloseTo(aged(0) / aged(15, 65) - 1, 10);
  });

  test('is the same for the same seed, and differs for another', () => {
    const run = (seed) => simulate({ ...ready, settings: { ...ready.settings, seed, paths: 20 } });
    expect(run(7)).toEqual(run(7));
    expect(last(run(7), 'population')).not.toEqual(last(run(8), 'population'));
  });

  test('follows the same paths with and without disability', () => {
    const run = (more) =>
      last(simulate(prepared({ ...country, ...more }, 10, { ...CERTAIN, 'first year': 2015 })), 'population');
    const [plain, byState] = [run({}), run({ transitions: MADE_UP_TRANSITIONS })];
    expect(Math.abs(byState.upper - plain.upper)).toBeLessThan(0.05 * (plain.upper - plain.lower));
  });

  test('gets a wider interval on disability from draws of the transitions', () => {
    const byState = prepared(
      { population: country.population, mortality: country.mortality, transitions: MADE_UP_TRANSITIONS },
      5,
    );
    const [table] = byState.draws;
    const noOnset = {
      ...table,
      series: table.series.map((one) => ({
        ...one,
        matrices: one.matrices.map((matrix) => matrix.with(0, [1 - matrix[0][3], 0, 0, matrix[0][3]])),
      })),
    };
    const [one, two] = [[table], [table, noOnset]].map((draws) =>
      last(simulate({ ...byState, draws }), 'disabled'),
    );
    expect(two.lower).toBe(0);
    expect(two.upper).toBeGreaterThan(one.lower);
  });
});

test('death rates above 2 leave nobody negative', () => {
  const mortality = exactRates({
    ages: range(90, 99),
    change: (rate, _, __, age) => (age > 96 ? 8 : 1) * rate,
  });
  const population = [
    ['sex', 'year', 'age', 'population'],
    ...range(90, 99).map((age) => ['female', 2015, age, 50]),
  ];
  const { pyramids } = simulate(prepared({ population, mortality }, 12));
  expect(Math.min(...pyramids.map(({ lower95 }) => lower95))).toBe(0);
});

test('death rates that start at 45 leave the younger out, and say so', () => {
  const mortality = country.mortality.filter((row) => !(row[2] < 45));
  const result = simulate(prepared({ population: country.population, mortality }, 5));
  expect(result.notes).toContain('Death rates start at age 45, so younger people are left out.');
  expect(result.measures.map(({ name }) => name)).not.toContain('share aged 60 and over');
  expect(() => simulate(prepared({ ...country, mortality }, 5))).toThrow(
    /fertility adds people at age 0, but the projection starts at age 45/,
  );
});

test('a back-test finds no error in a population that followed the trend', () => {
  const ages = range(60, 69);
  const counts = [ages.map(() => 1000)];
  for (const year of range(2009, 2011))
    counts.push([
      1000,
      ...counts
        .at(-1)
        .slice(0, -1)
        .map((count, x) => count * (1 - (dying(year, 60 + x) + dying(year, 61 + x)) / 2)),
    ]);
  const errors = (excess) => {
    const population = [
      women(0, [])[0],
      ...counts.flatMap((row, t) =>
        women(
          2009 + t,
          row.map((count) => count + (t > 0 ? excess : 0)),
        ).slice(1),
      ),
    ];
    const settings = {
      ...readOptions(undefined, FULL_BACKTEST_OPTIONS),
      model: 'lee-carter',
      'last year': 2009,
    };
    return backtestSources(source(exactRates()), sources({ population }), settings).trials[0].misses.flatMap(
      (miss) => miss.population?.byAge ?? [],
    );
  };
  expect(errors(0)).toEqual([0, 0, 0].map((value) => expect.closeTo(value, 6)));
  expect(errors(5)).toEqual([5, 5, 5].map((value) => expect.closeTo(value, 6)));
});

test.each([
  [
    [
      ['age', 'population'],
      [60, 1],
      [61, 1],
    ],
    5,
    {},
    /names no year.*Set "base year"/,
  ],
  [women(2015, [1, 1]), 5, { paths: 50_000 }, /hold up Excel.*stochastic-population/],
  [women(2015, [1, 1]), 2010, {}, /years: found 2010/],
  [women(2010, [1, 1]), 5, { 'last year': 2014 }, /"last year" is 2014; expected the base year, 2010/],
])('a simulation that cannot be run is refused by name (%#)', (population, years, options, message) => {
  expect(() => call('SIMULATE', population, exactRates(), years, options)).toThrow(message);
});
