import { callFunction } from '../../../src/functions/catalogue.ts';
import {
  madeUpFertility,
  madeUpMigration,
  madeUpMortality,
} from '../../../src/workbook/models/forecasting/examples.ts';
import { call, exactRates, largestDifference, range, trueRate } from '../../support/forecasting.ts';

const MODELS = [
  'lee-carter',
  'poisson-lee-carter',
  'common-factor',
  'functional',
  'product-ratio',
  'ensemble',
];

/** The largest error in log rates against the law that made the table. */
function missOf(rates, options) {
  const rows = call('RATEFORECAST', rates, 2030, options).filter(({ year }) => year === 2030);
  return largestDifference(
    rows.map(({ mx }) => Math.log(mx)),
    rows.map((row) => Math.log(trueRate(row.sex, 2030, row['age from']))),
  );
}

describe.each(MODELS)('%s', (model) => {
  test.each([
    ['a full table', {}],
    ['missing years', { years: [2000, 2001, 2002, 2003, 2004, 2005, 2011, 2012, 2013, 2014, 2015, 2016] }],
    ['five-yearly data', { years: range(1980, 2015, 5) }],
    ['three years', { years: [2012, 2013, 2014] }],
    ['ages that start at 45', { ages: range(45, 70) }],
    ['missing cells', { change: (rate, _, year, age) => ((year + 3 * age) % 11 === 0 ? 'n/a' : rate) }],
    [
      'blanks that arrive as zeros',
      { change: (rate, _, year, age) => ((year + 3 * age) % 11 === 0 ? 0 : rate) },
    ],
    ['rates above 1', { ages: range(100, 112) }],
  ])('continues an exact trend from %s', (_, table) => {
    expect(missOf(exactRates(table), { model, 'last age': 130 })).toBeLessThan(0.005);
  });

  test('keeps the level of a small population with many zero deaths', () => {
    let owed = 0;
    const change = (rate) => {
      const deaths = Math.floor((owed += 40 * rate));
      owed -= deaths;
      return deaths / 40;
    };
    const rates = exactRates({ ages: range(55, 80), exposure: 40, change });
    expect(rates.filter((row) => row[3] === 0).length).toBeGreaterThan(80);
    expect(call('RATEFORECAST', rates, 5, { model, show: 'notes' }).map(({ note }) => note)).toContainEqual(
      expect.stringMatching(/^No deaths for male age 55/),
    );
    const rows = call('RATEFORECAST', rates, 5, { model }).filter(({ year }) => year === 2019);
    const ratio =
      rows.reduce((sum, { mx }) => sum + mx, 0) /
      rows.reduce((sum, row) => sum + trueRate(row.sex, 2019, row['age from']), 0);
    expect(Math.abs(Math.log(ratio))).toBeLessThan(0.3);
  });
});

test('five-yearly data give a rate for every year', () => {
  const rows = call('RATEFORECAST', exactRates({ years: range(1980, 2015, 5) }), 7, { from: 2013 }).filter(
    (row) => row.sex === 'male' && row['age from'] === 60,
  );
  expect(rows.map(({ year, mx }) => [year, mx])).toEqual(
    range(2013, 2022).map((year) => [year, expect.closeTo(trueRate('male', year, 60), 6)]),
  );
});

test('Lee-Carter recovers ax, bx and kt as they were made', () => {
  const options = { model: 'lee-carter' };
  const falls = range(60, 69).map((age) => 0.02 - 0.0001 * age);
  const total = falls.reduce((a, b) => a + b);
  const males = (show) =>
    call('RATEMODEL', exactRates(), { ...options, show }).filter(({ sex }) => sex === 'male');
  expect(
    largestDifference(
      males('ages').map(({ ax }) => ax),
      range(60, 69).map((age) => Math.log(trueRate('male', 2007, age))),
    ),
  ).toBeLessThan(1e-12);
  expect(
    largestDifference(
      males('ages').map(({ bx1 }) => bx1),
      falls.map((fall) => fall / total),
    ),
  ).toBeLessThan(1e-10);
  expect(
    largestDifference(
      males('years').map(({ kt1 }) => kt1),
      range(-7, 7).map((t) => -t * total),
    ),
  ).toBeLessThan(1e-10);
  expect(call('RATEMODEL', exactRates(), { ...options, show: 'models' })[0]).toMatchObject({
    index: 'male k',
    order: 'ARIMA(0,1,0) with drift',
    drift: expect.closeTo(-total, 10),
  });
});

test('an observed jump-off starts from the last rates, and a fitted one does not', () => {
  const rates = madeUpMortality();
  const observed = rates.filter((row) => row[1] === 2024).map((row) => row[5]);
  const start = (jumpOff) =>
    call('RATEFORECAST', rates, 1, { model: 'lee-carter', 'jump-off': jumpOff })
      .filter(({ year }) => year === 2024)
      .map(({ mx }) => mx);
  expect(largestDifference(start('observed'), observed)).toBeLessThan(1e-12);
  expect(largestDifference(start('fitted'), observed)).toBeGreaterThan(1e-5);
});

test('the ensemble is the geometric mean of the five models', () => {
  const logs = MODELS.map((model) =>
    call('RATEFORECAST', madeUpMortality(), 10, { model, 'first year': 2010 }).map(({ mx }) => Math.log(mx)),
  );
  expect(
    largestDifference(
      logs[5],
      logs[5].map((_, i) => logs.slice(0, 5).reduce((sum, one) => sum + one[i] / 5, 0)),
    ),
  ).toBeLessThan(1e-12);
});

describe('where male rates have been falling faster than female', () => {
  const rates = madeUpMortality();
  const ratioAt60 = (model) => {
    const rows = call('RATEFORECAST', rates, 200, { model }).filter((row) => row['age from'] === 60);
    const rate = (sex, year) => rows.find((row) => row.sex === sex && row.year === year).mx;
    return [2124, 2224].map((year) => rate('male', year) / rate('female', year));
  };

  test.each(['product-ratio', 'common-factor'])(
    '%s keeps their ratio within its past range for ever',
    (model) => {
      for (const ratio of ratioAt60(model)) expect(Math.abs(ratio - 1.5)).toBeLessThan(0.1);
    },
  );

  test('Lee-Carter lets it drift away', () => {
    expect(ratioAt60('lee-carter')[1]).toBeLessThan(1.2);
  });
});

describe('a reference country', () => {
  const still = exactRates({ change: (_, sex, __, age) => trueRate(sex, 2000, age) });
  const named = (grid, group) => grid.slice(1).map((row) => [group, ...row]);
  const ahead = exactRates({ years: range(1990, 2004) });

  test('pulls the forecast half way to its own trend, and gets no forecast itself', () => {
    const rows = call('RATEFORECAST', still, 200, { lag: 10 }, ahead).filter(
      (row) => row.sex === 'female' && row['age from'] === 60,
    );
    expect(rows).toHaveLength(201);
    expect(Math.log(rows[200].mx / rows[199].mx)).toBeCloseTo(-0.014 / 2, 3);
  });

  test('may be a group of the same table', () => {
    const both = [['group', ...still[0]], ...named(still, 'Home'), ...named(ahead, 'Abroad')];
    const mx = (rows) => rows.map((row) => row.mx);
    expect(mx(call('RATEFORECAST', both, 5, { reference: 'abroad', lag: 10 }))).toEqual(
      mx(call('RATEFORECAST', still, 5, { lag: 10 }, ahead)),
    );
  });
});

test('a total beside males and females is left out', () => {
  const rates = exactRates();
  const totals = rates.filter(([sex]) => sex === 'male').map((row) => row.with(0, 'both'));
  expect(call('RATEFORECAST', [...rates, ...totals], 2)).toEqual(call('RATEFORECAST', rates, 2));
});

test('coherence ties the series that it names, and no others', () => {
  const still = exactRates({ change: (_, sex, __, age) => trueRate(sex, 2000, age) });
  const rates = [
    ['group', ...still[0]],
    ...still.slice(1).map((row) => ['Still', ...row]),
    ...exactRates()
      .slice(1)
      .map((row) => ['Falling', ...row]),
  ];
  const lastFall = (coherence) => {
    const rows = call('RATEFORECAST', rates, 200, { coherence }).filter(
      (row) => row.group === 'Still' && row.sex === 'male' && row['age from'] === 60,
    );
    return Math.log(rows[199].mx / rows[200].mx);
  };
  expect(['sexes', 'groups', 'all'].map(lastFall)).toEqual(
    [0, 0.007, 0.007].map((fall) => expect.closeTo(fall, 3)),
  );
});

test('a fall in fertility that runs on and on is pointed out', () => {
  const rates = [
    ['year', 'age', 'births per woman'],
    ...range(2000, 2011).flatMap((year) =>
      ['20-29', '30-39'].map((age) => [year, age, 0.15 - 0.003 * (year - 2000)]),
    ),
  ];
  expect(call('RATEFORECAST', rates, 40, { show: 'notes' })).toEqual([
    { note: expect.stringMatching(/^Total fertility \(female\) goes from 2.3\d to 0\./) },
  ]);
});

test('fertility stays at zero or more, and is told from its header', () => {
  const rows = call('RATEFORECAST', madeUpFertility(), 100, { show: 'intervals', level: 99 });
  expect(Math.min(...rows.map(({ lower }) => lower))).toBeGreaterThanOrEqual(0);
  expect(rows[0]).toHaveProperty('births per woman');
});

test('migration keeps its sign at ages where people leave', () => {
  const rows = call('RATEFORECAST', madeUpMigration(), 10).filter(({ year }) => year === 2034);
  expect(rows.filter((row) => row['age from'] === 60).map((row) => Math.sign(row['net migrants']))).toEqual([
    -1, -1,
  ]);
  expect(rows.find((row) => row['age from'] === 20)['net migrants']).toBeGreaterThan(3000);
});

test('migration that has always been 0 stays 0', () => {
  const none = madeUpMigration().map((row, i) => (i === 0 ? row : row.with(-1, 0)));
  expect(
    new Set(call('RATEFORECAST', none, 5, { show: 'intervals' }).map(({ upper }) => Math.abs(upper))),
  ).toEqual(new Set([0]));
});

test('a projection takes the forecast as it is', () => {
  const forecast = callFunction('RATEFORECAST', exactRates(), 2, [['model', 'lee-carter']]);
  const population = [
    ['sex', 'year', 'age', 'population'],
    ['female', 2015, 60, 1000],
    ['female', 2015, 61, 0],
  ];
  const rate = trueRate('female', 2015, 60);
  expect(call('PROJECT', population, callFunction('LIFETRANSITIONS', forecast), 1)[1].total).toBeCloseTo(
    1000 * (1 - rate / (1 + rate / 2)),
    6,
  );
});

test.each([
  ['two years', exactRates({ years: [2000, 2001] }), 5, {}, /found 2 usable years.*expected 3 or more/],
  [
    'no years',
    [
      ['age', 'mx'],
      [60, 0.01],
      [61, 0.02],
    ],
    5,
    {},
    /found no years/,
  ],
  [
    'a Poisson model without exposures',
    exactRates({ exposure: 0 }),
    5,
    { model: 'poisson-lee-carter' },
    /needs deaths or exposures/,
  ],
  [
    'a Poisson model of fertility',
    madeUpFertility(),
    5,
    { model: 'common-factor' },
    /models deaths, not fertility/,
  ],
  [
    'an age without data',
    exactRates({ change: (rate, _, __, age) => (age === 64 ? 'n/a' : rate) }),
    5,
    {},
    /age 64 has a usable value in fewer than two years/,
  ],
  ['a lag without a reference', exactRates(), 5, { lag: 10 }, /lag: found 10, but no reference/],
  ['a final year in the past', exactRates(), 2010, {}, /years: found 2010.*after 2014/],
  ['a level of 8', exactRates(), 5, { level: 8 }, /level: found 8/],
  [
    'work that belongs in the pane',
    exactRates({ years: range(1900, 2014) }),
    5,
    { model: 'ensemble' },
    /hold up Excel.*pane/,
  ],
])('%s is refused by name', (_, rates, years, options, message) => {
  expect(() => call('RATEFORECAST', rates, years, options)).toThrow(message);
});
