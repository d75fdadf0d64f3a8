import { readFileSync } from 'node:fs';
import { callFunction } from '../../src/functions/catalogue.ts';
import { optionsGrid } from '../../src/tables/options.ts';
import { findKind } from '../../src/workbook/models/index.ts';
import { THESIS_SCENARIOS } from '../../src/workbook/models/projection/examples.ts';
import { planExample } from '../../src/workbook/store/index.ts';
import { australianFertility, australianMortality, australianPopulation } from '../support/australia.ts';
import { csvGrid, csvRecords, projectPath, sharedPath, source } from '../support/files.ts';
import { call, range } from '../support/forecasting.ts';
import { failingChecks, modelWorkbook, run } from '../support/models.ts';

const MODELS = [
  'lee-carter',
  'poisson-lee-carter',
  'common-factor',
  'functional',
  'product-ratio',
  'ensemble',
];
const data = (name) => csvRecords(sharedPath(`data/${name}.csv`));
const total = (rows, key) => rows.reduce((sum, row) => sum + row[key], 0);

const countIn = (year) =>
  australianPopulation(year, year)
    .slice(1)
    .reduce((sum, row) => sum + row[3], 0);

const solve = (kind, tables, settings) =>
  findKind(kind).solve(
    {
      tables: Object.fromEntries(Object.entries(tables).map(([key, cells]) => [key, source(cells, key)])),
      settings: source(optionsGrid(settings)),
    },
    () => undefined,
  );

test.each([
  ['expanding', 1950],
  ['sliding', 1953],
])("the manual's table for six origins with the window %s is what the back-test gives", (window, first) => {
  const settings = {
    'first year': first,
    'last year': 1974,
    origins: 6,
    'origin step': 5,
    horizon: 20,
    'last age': 90,
    window,
  };
  const { models } = solve('backtest', { rates: australianMortality(first) }, settings).json;
  const manual = readFileSync(projectPath('docs/forecasting.md'), 'utf8').replace(/ +/g, ' ');
  expect(models.map(({ model }) => model)).toEqual(MODELS);
  for (const { model, mafe, mfe, sexRatioMafe, summaryMafe, coverage } of models) {
    const cells = [
      `\`${model}\``,
      ...[mafe, mfe, sexRatioMafe].map((value) => value.toFixed(3)),
      summaryMafe.toFixed(2),
      `${Math.round(100 * coverage)}%`,
    ];
    expect(manual).toContain(`| ${cells.join(' | ')} |`);
  }
});

describe('over 100 years from 1968-2009, the ratio of male to female death rates', () => {
  const rates = australianMortality(1968, 2009);
  const logRatios = (model, year) => {
    const rows = call('RATEFORECAST', rates, 200, { model, 'last age': 90 });
    const inYear = (sex, wanted) =>
      rows.filter((row) => row.sex === sex && row.year === wanted).map(({ mx }) => mx);
    return year.map((one) => {
      const female = inYear('female', one);
      return inYear('male', one).map((rate, age) => Math.log(rate / female[age]));
    });
  };
  const observed = rates
    .slice(1)
    .filter(([sex, , age]) => sex === 'male' && age <= 90)
    .map(([, year, age, rate]) =>
      Math.log(rate / rates.find((row) => row[1] === year && row[2] === age && row[0] === 'female')[3]),
    );
  const lastingChange = ([, after100, after200]) =>
    Math.max(...after200.map((value, age) => Math.abs(value - after100[age])));

  test.each(['product-ratio', 'common-factor'])(
    'stays within its observed range and settles under %s',
    (model) => {
      const ratios = logRatios(model, [2009, 2109, 2209, ...range(2019, 2099, 10)]);
      expect(Math.min(...ratios.flat())).toBeGreaterThan(Math.min(...observed));
      expect(Math.max(...ratios.flat())).toBeLessThan(Math.max(...observed));
      expect(lastingChange(ratios)).toBeLessThan(0.1);
    },
  );

  test('keeps drifting under Lee-Carter', () => {
    const ratios = logRatios('lee-carter', [2009, 2109, 2209]);
    expect(lastingChange(ratios)).toBeGreaterThan(1);
  });
});

describe('Australian rates to age 110+, with their zeros, dots and rates above 1', () => {
  const rows = data('australia_mortality_hmd').filter(({ year }) => year >= 1960 && year <= 1984);
  const rates = [
    ['sex', 'year', 'age', 'mx', 'exposure'],
    ...['male', 'female'].flatMap((sex) =>
      rows.map((row) => [
        sex,
        row.year,
        row.age === 110 ? '110+' : row.age,
        row[`mx_${sex}`] ?? 'n/a',
        row[`exposure_${sex}`],
      ]),
    ),
  ];

  test.each(MODELS)('give a valid life table under %s', (model) => {
    const forecast = callFunction('RATEFORECAST', rates, 30, [['model', model]]);
    const table = call('LIFETABLE', forecast, { year: 2014 });
    expect(table.filter(({ lx, qx }) => !(lx >= 0 && qx >= 0 && qx <= 1))).toEqual([]);
    // Life expectancy at birth was 72.5 and 79.2 in 1984, and 80.6 and 84.6 in 2014.
    for (const { ex } of table.filter(({ age }) => age === 0)) expect(Math.abs(ex - 81)).toBeLessThan(9);
  });

  test('are refused by name when ages with a death or two are fitted singly and run away', () => {
    expect(() => call('RATEFORECAST', rates, 30, { model: 'poisson-lee-carter', 'open age': 110 })).toThrow(
      /\(male, age 10\d\): the forecast runs away.*"open age"/,
    );
  });
});

test("the growth balance of 1990-2003 is Australia's change in population less counted births and deaths, within 1% of births", () => {
  const estimated = call(
    'NETMIGRATION',
    australianPopulation(1990, 2004),
    australianMortality(1990, 2004),
    australianFertility(),
  );
  const within = (name) =>
    data(name).filter(
      ({ year, country = 'Australia' }) => year >= 1990 && year <= 2003 && country === 'Australia',
    );
  const births = 1000 * total(within('wpp2024_annual_indicators'), 'births_thousands');
  const deaths =
    total(within('australia_mortality_hmd'), 'deaths_male') +
    total(within('australia_mortality_hmd'), 'deaths_female');
  expect(
    Math.abs(total(estimated, 'net migrants') - (countIn(2004) - countIn(1990) - births + deaths)),
  ).toBeLessThan(0.01 * births);
});

test('Malaysian five-yearly rates, tied sex by sex to a lagged Australia, come within four years of the UN’s life expectancy for 2050-2055', () => {
  const rows = data('wpp2024_death_rates_abridged').filter(
    ({ country, period }) => ['Malaysia', 'Australia'].includes(country) && period < '2015',
  );
  const starts = [0, 1, ...range(5, 100, 5)];
  const band = (age) => (age === 100 ? '100+' : `${age}-${starts[starts.indexOf(age) + 1] - 1}`);
  const rates = [
    ['group', 'sex', 'year', 'age', 'mx'],
    ...['male', 'female'].flatMap((sex) =>
      rows.map((row) => [row.country, sex, parseInt(row.period) + 2, band(row.age_start), row[`mx_${sex}`]]),
    ),
  ];
  const summary = call('RATEFORECAST', rates, 2052, {
    reference: 'Australia',
    lag: 10,
    coherence: 'groups',
    show: 'summary',
  });
  expect(new Set(summary.map(({ group }) => group))).toEqual(new Set(['Malaysia']));
  for (const sex of ['male', 'female']) {
    const expectancies = summary.filter((row) => row.sex === sex).map((row) => row['life expectancy at 0']);
    expect(expectancies).toEqual(expectancies.toSorted((a, b) => a - b));
    const projected = data('wpp2024_annual_indicators').find(
      ({ country, year }) => country === 'Malaysia' && year === 2052,
    );
    expect(Math.abs(expectancies.at(-1) - projected[`e0_${sex}`])).toBeLessThan(4);
  }
});

test("Australia's population, simulated from 1985, holds the count of 2005 within its 80% interval", () => {
  const tables = {
    population: australianPopulation(1950, 1985),
    mortality: australianMortality(1950, 1984),
    fertility: australianFertility(),
  };
  const { measures } = solve('stochastic-population', tables, {
    years: 20,
    paths: 300,
    'first year': 1950,
  }).json;
  const { lower, upper } = measures.find(({ name }) => name === 'population').years.at(-1);
  const counted = countIn(2005);
  expect(counted).toBeGreaterThan(lower);
  expect(counted).toBeLessThan(upper);
});

test("the thesis's scenarios D and F run from Malaysian and Australian death rates", async () => {
  const country = (name) => {
    const [header, ...rows] = csvGrid(sharedPath('data/wpp2024_death_rates_abridged.csv'));
    return [header, ...rows.filter(([own, period]) => own === name && period < '2020')].map((row) =>
      row.slice(1),
    );
  };
  const settings = { years: 2040, from: 2002, lag: 10, coherence: 'groups', paths: 20 };
  const { host, model } = await modelWorkbook(
    'mortality-forecast',
    { tables: { rates: country('Malaysia'), referenceRates: country('Australia') }, settings },
    'addin',
  );
  const { change, request } = await planExample(host, findKind('scenarios'), THESIS_SCENARIOS);
  await host.apply(change);
  const disabled = async (tables) =>
    (await run(host, { ...request, tables: { ...request.tables, ...tables } })).solution.report.figures;
  const [linked, madeUp] = [await disabled({ mortality: { from: 'model', model } }), await disabled({})];
  expect(linked.filter(({ value }, i) => value !== madeUp[i].value).map(({ label }) => label.at(-1))).toEqual(
    ['D', 'F'],
  );
  // The thesis finds more people in care with its forecast (D) than with reduction factors (B).
  expect(linked[3].value).toBeGreaterThan(linked[1].value);
  expect(failingChecks(host.workbook)).toEqual([]);
});
