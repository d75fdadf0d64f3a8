import { generatedDemography, generatedSurveys, worldOf } from '../../../src/disability/surveys/generate.ts';
import { callFunction } from '../../../src/functions/catalogue.ts';
import { movesGrid } from '../../../src/tables/moves.ts';
import { MemoryHost } from '../../../src/workbook/memory-host.ts';
import { findKind } from '../../../src/workbook/models/index.ts';
import { NO_RECOVERY } from '../../../src/workbook/models/repeated-surveys/examples.ts';
import { exportWorkbook } from '../../../src/workbook/store/index.ts';
import { recordsOf, source } from '../../support/files.ts';
import {
  disagreements,
  failingChecks,
  largestGap,
  modelWorkbook,
  named,
  run,
  type,
} from '../../support/models.ts';
import { span } from '../../support/repeated-surveys.ts';

const world = worldOf(NO_RECOVERY, [0.9, 0.1], 75, 100);
const { population, mortality } = generatedDemography(world, span(2021, 2024));
const prevalence = generatedSurveys(world, [2021, 2024], 5, 90);
const small = {
  tables: { prevalence, population, mortality },
  settings: { 'last age': 84, 'top age': 86, 'projection years': 2 },
};
const [thai] = findKind('two-surveys').examples;

async function expectStylesToAgree(kind, example) {
  const { host } = await modelWorkbook(kind, example, 'addin');
  const plain = new MemoryHost(await exportWorkbook(host, 'native'));
  expect(await disagreements(host, plain)).toEqual([]);
  expect(failingChecks(plain.workbook)).toEqual([]);
}

test.each(['intensities', 'two-surveys'])('%s is offered for two surveys, and not for one', (kind) => {
  const { unsuited } = findKind(kind);
  expect(unsuited({ prevalence: source(prevalence) })).toBeUndefined();
  expect(unsuited({ prevalence: source(prevalence.filter((row) => row[1] !== 2024)) })).toMatch(
    /two or more years/,
  );
});

describe('log-linear intensities', () => {
  test('editing a coefficient recalculates the plain transitions to what the add-in gives', async () => {
    const { host } = await modelWorkbook('intensities', small);
    type(host, 'Intensity_fitted_table', -6.5, 1, 2);
    host.recalculate();
    const expected = callFunction(
      'INTENSITIES',
      await named(host, 'Intensity_fitted_table'),
      'both',
      2024,
      '75-86',
    );
    expect(largestGap(await named(host, 'Intensity_transitions_result'), expected)).toBeLessThan(1e-11);
  });

  test('a move forbidden in the grid, and a coefficient fixed by its bounds, hold in the next run', async () => {
    const { host, request, model } = await modelWorkbook('intensities', small, 'addin');
    type(host, 'Intensity_moves_table', 0, 2, 1);
    for (const column of [8, 9]) type(host, 'Intensity_coefficients_table', 0.09, 1, column);
    await run(host, { ...request, model });
    const moves = recordsOf(await named(host, 'Intensity_fitted_table'));
    expect(moves.map(({ from, to }) => `${from} ${to}`)).toEqual([
      'independent dependent',
      'independent dead',
      'dependent dead',
    ]);
    expect(moves[0].age).toBe(0.09);
    await run(host, { ...request, model });
    expect(recordsOf(await named(host, 'Intensity_fitted_table'))).toEqual(moves);
  });

  test.each([
    [
      'a trend carried on, at mid-year ages',
      small.tables,
      { 'trend years': 2, 'age offset': 0.5, migration: 'opening' },
    ],
    ['counts alone, static', { prevalence }, { form: 'static', 'end ages': 'flat' }],
    [
      'one sex and one life table',
      {
        ...small.tables,
        prevalence: prevalence.filter(([sex]) => sex !== 'male'),
        mortality: [
          ['age', 'mx'],
          [70, 0.02],
          [80, 0.05],
          [90, 0.14],
        ],
      },
      {},
    ],
  ])('the styles agree with %s', (_, tables, settings) =>
    expectStylesToAgree('intensities', { tables, settings: { ...small.settings, ...settings } }),
  );
});

describe('two surveys', () => {
  test('editing the mortality ratio and lambda recalculates the plain transitions to what the add-in gives', async () => {
    const { host } = await modelWorkbook('two-surveys', thai);
    type(host, 'TwoSurveys_mortality_ratio', 3.5);
    type(host, 'TwoSurveys_lambda', 2);
    host.recalculate();
    const expected = callFunction('TWOSURVEYS', thai.tables.prevalence, null, null, [
      ['mortality ratio', 3.5],
      ['lambda', 2],
    ]);
    expect(largestGap(await named(host, 'TwoSurveys_transitions_result'), expected)).toBeLessThan(1e-11);
  });

  test.each([
    ['regrouped bands, a life table and the paper’s graduation', small.tables, { graduation: 'plain' }],
    ['a step of one year', { prevalence: generatedSurveys(world, [2023, 2024], 1, 80) }, {}],
    ['only two bands', thai.tables, { 'first age': 78, 'projection years': 4 }],
  ])('the styles agree with %s', (_, tables, settings) =>
    expectStylesToAgree('two-surveys', { tables, settings }),
  );

  test('a cohort that grows gives a warning and fails a check', async () => {
    const grown = thai.tables.prevalence.map((row) =>
      row[1] === 2024 && row[2] === 60 ? row.with(-1, 500_000) : row,
    );
    const { host, solution } = await modelWorkbook('two-surveys', { tables: { prevalence: grown } });
    expect(solution.report.warnings[0]).toMatch(/cohorts grow.*life table.*male 57-59/);
    expect(failingChecks(host.workbook).map(([, label]) => label)).toContain('No cohort has negative deaths');
  });
});

test.each([
  ['intensities', small, 'Intensity'],
  ['two-surveys', thai, 'TwoSurveys'],
])(
  'the transitions of %s go unchanged into a projection, an expectancy and a premium',
  async (kind, example, model) => {
    const { host } = await modelWorkbook(kind, example, 'addin');
    const transitions = await named(host, `${model}_transitions_result`);
    const people = [
      ['sex', 'age', 'independent', 'dependent'],
      ...span(75, 86).map((age) => ['male', age, 90, 10]),
    ];
    const totals = recordsOf(callFunction('PROJECT', people, transitions, 2)).map(({ total }) => total);
    expect(totals[0]).toBe(1200);
    expect(totals[2]).toBeLessThan(totals[1]);
    const years = (table) =>
      callFunction('EXPECTANCY', table, 75, null, [
        ['sex', 'male'],
        ['to age', 85],
      ]).at(-1)[1];
    const truth = callFunction('INTENSITIES', movesGrid(NO_RECOVERY), 'male', 2024, '75-86');
    expect(Math.abs(years(transitions) / years(truth) - 1)).toBeLessThan(0.05);
    expect(callFunction('PREMIUM', transitions, 75, 1000, 0.03).length).toBeGreaterThan(1);
  },
);
