import { readFileSync } from 'node:fs';
import { KARUP_KING } from '../../src/demography/split-ages.ts';
import { callFunction } from '../../src/functions/catalogue.ts';
import { SCENARIOS_A_TO_F, THESIS_ASSUMPTIONS } from '../../src/workbook/models/projection/examples.ts';
import { csvGrid, csvRecords, projectPath, publishedPath, recordsOf, sharedPath } from '../support/files.ts';

const SEXES = ['male', 'female'];
const data = (name) => csvRecords(sharedPath(`data/${name}.csv`));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const whole = (value) => Math.round(value).toLocaleString('en');
const gap = (ours, theirs, digits = 0) =>
  (ours / theirs - 1).toLocaleString('en', {
    style: 'percent',
    signDisplay: 'exceptZero',
    minimumFractionDigits: digits,
  });

/** The manual quotes these figures, so it must hold each row as it is computed today. */
function expectInManual(rows, page = 'projection') {
  const manual = readFileSync(projectPath(`docs/${page}.md`), 'utf8').replace(/ +/g, ' ');
  expect(rows.map((cells) => `| ${cells.join(' | ')} |`).filter((row) => !manual.includes(row))).toEqual([]);
}

test("life expectancies match R's demography package within a millionth of a year", () => {
  const rates = csvRecords(sharedPath('peer/australia-mortality.csv'));
  const gaps = csvRecords(sharedPath('peer/life-expectancy.csv')).flatMap(
    ({ year, sex, q0, l65, e0, e65 }) => {
      const own = rates.filter((row) => row.year === year && row.sex === sex);
      const rows = recordsOf(
        callFunction(
          'LIFETABLE',
          [['sex', 'age', 'mx'], ...own.map(({ age, rate }) => [sex, age, rate])],
          [['radix', 1]],
        ),
      );
      expect([rows[0].qx, rows[65].lx]).toEqual([expect.closeTo(q0, 9), expect.closeTo(l65, 9)]);
      return [rows[0].ex - e0, rows[65].ex - e65].map(Math.abs);
    },
  );
  expect(gaps).toHaveLength(24);
  expect(Math.max(...gaps)).toBeLessThan(1e-6);
});

test('the Karup-King multipliers are the published ones', () => {
  expect(KARUP_KING.flat()).toEqual(
    csvRecords(sharedPath('peer/karup-king.csv')).map(({ g1, g2, g3 }) => [g1, g2, g3]),
  );
});

test("the manual says how far the UN's abridged death rates are from its own survivors at 65", () => {
  const all = data('malaysia_thailand_life_tables_wpp2019');
  const gaps = all
    .filter((row) => row.age_start === 65)
    .map(({ country, period, sex, lx }) => {
      const own = all.filter((row) => row.country === country && row.period === period && row.sex === sex);
      const rows = recordsOf(
        callFunction('LIFETABLE', [['sex', 'age', 'mx'], ...own.map((row) => [sex, row.age_start, row.mx])]),
      );
      return { year: parseInt(period), size: Math.abs(rows[65].lx / lx - 1) };
    });
  const rows = [
    [1950, 2000],
    [2000, 2025],
  ].map(([from, to]) => {
    const sizes = gaps.filter(({ year }) => year >= from && year < to).map(({ size }) => size);
    return [`${from} to ${to}`, sizes.length, `${(100 * Math.max(...sizes)).toFixed(2)}%`];
  });
  expectInManual(rows, 'life-tables');
});

test.each(['Malaysia', 'Thailand'])(
  "on the UN's 2024 inputs, %s in 2040 is within 1% in all and 2% at 65 and over",
  (country) => {
    const ofCountry = (name) => data(name).filter((row) => row.country === country);
    const un = ofCountry('malaysia_thailand_single_age_both_sexes_wpp2024');
    const from2024 = un.filter(({ year }) => year >= 2024 && year < 2040);
    const table = (header, rows, value) => [
      ['year', 'age', header],
      ...rows.map((row) => [row.year, row.age, value(row)]),
    ];
    const population = table(
      'population',
      un.filter(({ year }) => year === 2024),
      (row) => row.population,
    );
    const transitions = callFunction(
      'LIFETRANSITIONS',
      table('mx', from2024, (row) => row.mx),
    );
    const fertility = table(
      'births per woman',
      from2024.filter((row) => row.births_per_1000_women !== null),
      (row) => row.births_per_1000_women / 1000,
    );
    const migration = table(
      'net migrants',
      ofCountry('wpp2024_net_migration_by_age'),
      (row) => 1000 * (row.male_thousands + row.female_thousands),
    );
    const { pop_male_thousands: males, pop_female_thousands: females } = ofCountry(
      'wpp2024_annual_indicators',
    ).find(({ year }) => year === 2024);

    const rows = ['exact', 'last birthday'].map((basis) => {
      const assumptions = Object.entries({
        'age basis': basis,
        'female share': females / (males + females),
        'by age': true,
        'excess emigration': 'cap',
      });
      const projected = recordsOf(
        callFunction('PROJECT', population, transitions, 2040, assumptions, null, null, fertility, migration),
      );
      // The UN's file stops at age 99.
      const count = (all, key, from) =>
        sum(all.filter(({ year, age }) => year === 2040 && age >= from && age < 100).map((row) => row[key]));
      const pairs = [0, 65].map((from) => [count(projected, 'total', from), count(un, 'population', from)]);
      pairs.forEach(([ours, theirs], index) =>
        expect(Math.abs(ours / theirs - 1)).toBeLessThan([0.01, 0.02][index]),
      );
      return [
        country,
        basis,
        ...pairs.flatMap(([ours, theirs]) => [
          whole(theirs / 1000),
          whole(ours / 1000),
          gap(ours, theirs, 2),
        ]),
      ];
    });
    expectInManual(rows);
  },
);

describe("the Malaysian papers' parameters on the UN's 2019 population and life tables", () => {
  const people = data('malaysia_population_single_age_wpp2019');
  const population = (year) => [
    ['sex', 'year', 'age', 'population'],
    ...SEXES.flatMap((sex) =>
      people.filter((row) => row.year === year).map((row) => [sex, year, row.age, row[`${sex}_thousands`]]),
    ),
  ];
  const lifeTable = (period) => [
    ['sex', 'age', 'mx'],
    ...data('malaysia_thailand_life_tables_wpp2019')
      .filter((row) => row.country === 'Malaysia' && row.period === period && row.sex !== 'both')
      .map(({ sex, age_start, mx }) => [sex, age_start, mx]),
  ];
  const transitions = (basis, mortality) =>
    callFunction(
      'TRANSITIONS',
      [...csvGrid(publishedPath(`${basis}-parameters`)), ['basis', basis, basis]],
      mortality,
      Array.from({ length: 93 }, (_, index) => [18 + index]),
    );
  const forecast = [
    ['sex', 'year', 'age', 'mx'],
    ...SEXES.flatMap((sex) =>
      data('wpp2024_death_rates_abridged')
        .filter(({ country, period }) => country === 'Malaysia' && period >= '2000' && period < '2040')
        .map((row) => [sex, parseInt(row.period), row.age_start, row[`mx_${sex}`]]),
    ),
  ];

  test('Aziz and others, from 2019', () => {
    const printed = csvRecords(publishedPath('malaysia-nhms-2019-projection-thousands'));
    const run = (assumptions, mortality) =>
      recordsOf(
        callFunction(
          'TOTALS',
          callFunction(
            'PROJECT',
            population(2019),
            transitions('malaysia-nhms-2019', lifeTable('2015-2020')),
            2040,
            [['first age', 18], ['from age', 65], ...assumptions],
            null,
            mortality,
          ),
          [['care states', 'moderate or worse']],
        ),
      );
    const runs = [
      run([]),
      run([['mortality forecast', 'trend']], forecast),
      run([['age basis', 'last birthday']], forecast),
    ];
    const rows = [
      ['aged-65-plus', 'total', 'Aged 65 and over'],
      ['moderate-or-severe-65-plus', 'in care', 'Of whom moderate or severe'],
    ].flatMap(([measure, key, label]) =>
      [2020, 2030, 2040].map((year) => {
        const theirs = sum(printed.filter((row) => row.measure === measure).map((row) => row[year]));
        return [
          label,
          year,
          whole(theirs),
          ...runs
            .map((totals) => totals.find((row) => row.year === year)[key])
            .map((ours) => `${whole(ours)} (${gap(ours, theirs)})`),
        ];
      }),
    );
    expectInManual(rows);
  });

  test("Shair's scenarios A to F, from 2002", () => {
    // Tables 4.15, 4.16 and 4.17 of the thesis for 2040: males and then females, mild or moderate, severe and all.
    const printed = {
      A: [803_976, 948_723, 98_934, 82_372, 2_832_532, 3_114_457],
      B: [768_068, 897_370, 86_315, 66_058, 2_834_350, 3_117_164],
      C: [694_192, 610_534, 74_160, 42_583, 2_635_198, 2_736_479],
      D: [778_859, 932_197, 87_721, 80_371, 2_868_354, 3_072_497],
      E: [846_904, 1_034_099, 122_158, 154_068, 2_863_830, 3_062_867],
      F: [858_504, 1_018_626, 120_216, 157_252, 2_829_912, 3_104_627],
    };
    const assumptions = Object.entries({
      ...THESIS_ASSUMPTIONS,
      'first age': 18,
      'from age': 60,
      'by state': true,
    });
    const run = (table, scenarios) =>
      recordsOf(
        callFunction('SCENARIOS', population(2002), table, 2040, scenarios, assumptions, null, forecast),
      ).filter(({ year }) => year === 2040);
    const results = run(transitions('malaysia-whs-2002', lifeTable('2000-2005')), SCENARIOS_A_TO_F);
    const [ownRates] = run(
      transitions('malaysia-whs-2002', csvGrid(publishedPath('malaysia-2002-mortality'))),
      SCENARIOS_A_TO_F.slice(0, 2),
    );
    results.push({ ...ownRates, scenario: 'A, on its printed death rates' });
    const rows = results.map(({ scenario, mild, moderate, severe, total }) => [
      scenario,
      ...[mild + moderate, severe, total].flatMap((ours, index) => {
        const theirs = sum(printed[scenario[0]].slice(2 * index, 2 * index + 2)) / 1000;
        return [whole(theirs), `${whole(ours)} (${gap(ours, theirs)})`];
      }),
    ]);
    expectInManual(rows);
  });
});
