import { callFunction } from '../../../src/functions/catalogue.ts';
import { MemoryHost } from '../../../src/workbook/memory-host.ts';
import { findKind } from '../../../src/workbook/models/index.ts';
import { MADE_UP_TRANSITIONS } from '../../../src/workbook/models/valuation/lives/example.ts';
import { exportWorkbook } from '../../../src/workbook/store/index.ts';
import { stacked, tableOf } from '../../functions/valuation/chains.ts';
import {
  disagreements,
  failingChecks,
  largestGap,
  modelWorkbook,
  named,
  type,
} from '../../support/models.ts';

const matrices = (count, worse = 0) =>
  Array.from({ length: count }, (_, at) => [
    [0.9 - 0.03 * at - worse, 0.05 + 0.01 * at],
    [0.1, 0.6 - worse],
  ]);
const states = ['able', 'ill'];
const byYear = stacked(
  ...[0, 1, 2].map((years) => tableOf(states, matrices(8, 0.03 * years), { year: 2030 + years })),
);

const AWKWARD = {
  'by year': [byYear, { age: 61, year: 2031, 'further ages': 1, 'age gap': 2, 'to age': 75 }],
  'with a step of three years': [tableOf(states, matrices(6), { step: 3, sex: 'both' }), { 'to age': 90 }],
  'whose states look like formulas': [tableOf(['=1+1', '<b>, 1-4*'], matrices(8)), { 'to age': 75 }],
};

describe.each(['insurance', 'expectancies'])('%s', (kind) => {
  test.each(Object.entries(AWKWARD))(
    'plain formulas equal the add-in’s on a table %s',
    async (_, [transitions, settings]) => {
      const { host } = await modelWorkbook(kind, { tables: { transitions }, settings }, 'addin');
      const plain = new MemoryHost(await exportWorkbook(host, 'native'));
      expect([...failingChecks(host.workbook), ...failingChecks(plain.workbook)]).toEqual([]);
      expect(await disagreements(host, plain)).toEqual([]);
    },
  );

  test('a table that ends early gets a warning', async () => {
    const { solution } = await modelWorkbook(
      kind,
      { tables: { transitions: tableOf(states, matrices(3)) } },
      'values',
    );
    expect(solution.report.warnings.join()).toContain('The table ends at age 62');
  });
});

describe('without the add-in', () => {
  const tables = { transitions: MADE_UP_TRANSITIONS };
  const edited = async (kind, model, settings, edits) => {
    const { host } = await modelWorkbook(kind, {
      tables,
      settings: { sex: 'male', 'to age': 100, ...settings },
    });
    for (const [label, value] of Object.entries(edits))
      type(host, `${model}_${label.replaceAll(' ', '_')}`, value);
    host.recalculate();
    return host;
  };

  test('the premium follows the age, the interest and every term of the policy', async () => {
    const terms = {
      'to age': 90,
      indexation: 0.02,
      'waiting period': 0.5,
      'benefit term': 5,
      'premium term': 12,
      'premium indexation': 0.01,
      'lapse rate': 0.04,
      'initial expense': 200,
      'renewal expense': 30,
      'expense inflation': 0.03,
      'premium expense': 0.1,
      'claim expense': 0.05,
    };
    const host = await edited(
      'insurance',
      'Premium',
      {},
      { ...terms, age: 58, interest: 0.05, benefit: 500 },
    );
    const expected = callFunction(
      'PREMIUM',
      MADE_UP_TRANSITIONS,
      58,
      500,
      0.05,
      Object.entries({ ...terms, sex: 'male' }),
    );
    expect(largestGap(await named(host, 'Premium_premiums_result'), expected)).toBeLessThan(1e-9);
    expect(failingChecks(host.workbook)).toEqual([]);
  });

  test('the expectancies follow the age and the starting state', async () => {
    const host = await edited('expectancies', 'Lifetime', {}, { age: 55, state: 'home care' });
    const options = Object.entries({ sex: 'male', 'to age': 100, 'standard deviation': true });
    const expected = callFunction('EXPECTANCY', MADE_UP_TRANSITIONS, 55, 'home care', options);
    expect(largestGap(await named(host, 'Lifetime_expectancies_result'), expected)).toBeLessThan(1e-9);
    expect(failingChecks(host.workbook)).toEqual([]);
  });

  test.each([
    [{ 'benefit term': 10 }, 'fit the working'],
    [{ 'to age': 105 }, 'has a row for each starting age'],
    [{ sex: 'female' }, 'laid out for these settings'],
    [{ 'claim states': 'nursing care' }, 'laid out for these settings'],
  ])('an edit that the sheets cannot follow fails a check: %o', async (edits, check) => {
    const host = await edited('insurance', 'Premium', {}, edits);
    expect(failingChecks(host.workbook).join()).toContain(check);
  });

  test('the cost follows a service’s coverage, age and price', async () => {
    const example = findKind('cost').examples[1];
    const { host } = await modelWorkbook('cost', example);
    const services = structuredClone(example.tables.services);
    for (const [column, value] of [
      [3, 85],
      [4, 0.9],
      [5, 7000],
    ]) {
      services[1][column] = value;
      type(host, 'Cost_services_table', value, 1, column);
    }
    host.recalculate();
    const expected = callFunction(
      'COST',
      example.tables.projection,
      services,
      Object.entries(example.settings),
    );
    expect(largestGap(await named(host, 'Cost_costs_result'), expected)).toBeLessThan(1e-9);
    expect(failingChecks(host.workbook)).toEqual([]);
    type(host, 'Cost_services_table', 70, 1, 3);
    host.recalculate();
    expect(failingChecks(host.workbook).join()).toContain('youngest age');
  });

  test('the cost per QALY weighs respondents, or each distinct state once', async () => {
    const programmes = [
      ['programme', 'cost'],
      ['home', 1000],
    ];
    const healthStates = [['state'], [11111], [33333], [11111], [11111]];
    const { host } = await modelWorkbook('cost-per-qaly', {
      tables: { programmes, healthStates },
      settings: { 'high threshold': 1500 },
    });
    const result = async () => (await named(host, 'Qaly_ratios_result'))[1].slice(3);
    expect(await result()).toEqual([expect.closeTo(1000 / 0.732, 9), 1500, 1500, 'below the range']);
    type(host, 'Qaly_weighting', 'states');
    host.recalculate();
    expect(await result()).toEqual([expect.closeTo(1000 / 0.601, 9), 1500, 1500, 'above the range']);
  });
});
