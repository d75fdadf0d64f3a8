import { PRESETS } from '../../../src/disability/intensities/presets.ts';
import { generatedDemography, generatedSurveys, worldOf } from '../../../src/disability/surveys/generate.ts';
import { movesGrid } from '../../../src/tables/moves.ts';
import { forEachCell } from '../../../src/workbook/cells.ts';
import { Draft } from '../../../src/workbook/layout/draft.ts';
import { MemoryHost } from '../../../src/workbook/memory-host.ts';
import { findKind } from '../../../src/workbook/models/index.ts';
import { anchors } from '../../../src/workbook/naming.ts';
import { exportWorkbook } from '../../../src/workbook/store/index.ts';
import { insertThroughout } from '../../support/editing.ts';
import { recordsOf, source } from '../../support/files.ts';
import {
  disagreements,
  failingChecks,
  largestGap,
  modelWorkbook,
  named,
  type,
} from '../../support/models.ts';
import { span } from '../../support/repeated-surveys.ts';

const TRUTH = {
  states: ['able', 'mild', 'severe'],
  moves: [
    { from: 0, to: 1, coefficients: [-7.2, 0.06, 0.15, -0.01] },
    { from: 0, to: 3, coefficients: [-11.2, 0.1, -0.5, -0.02] },
    { from: 1, to: 0, coefficients: [-0.1, -0.02, 0, 0] },
    { from: 1, to: 2, coefficients: [-7.5, 0.065, 0.1, -0.01] },
    { from: 1, to: 3, coefficients: [-9.6, 0.087, -0.45, -0.02] },
    { from: 2, to: 3, coefficients: [-7.2, 0.068, -0.4, -0.015] },
  ],
};
const world = worldOf(TRUTH, [0.8, 0.15, 0.05], 75, 100);
const { population, mortality } = generatedDemography(world, span(2022, 2024));
const prevalence = generatedSurveys(world, [2022, 2024], 5, 90);
const coefficients = movesGrid(TRUTH);
const TABLES = { prevalence, population, mortality, coefficients };
const SETTINGS = { 'last age': 81, 'top age': 81, 'projection years': 3, estimate: false };

const without = (grid, unwanted) => grid.filter((row) => !row.includes(unwanted));
const surveyed = prevalence.map((row) => [...row.slice(0, 5), row.at(-1)]);
const BANDED_RATES = [
  ['age', 'mx'],
  ['75-79', 0.03],
  ['80-84', 0.05],
  ['85-89', 0.09],
  ['90+', 0.2],
];
const OTHER_BANDS = [...without(prevalence, 2024), ...generatedSurveys(world, [2024], 4, 91).slice(1)];

function constraintsOf(rows) {
  const headers = [...new Set(rows.flatMap(Object.keys))];
  return [headers, ...rows.map((row) => headers.map((header) => row[header] ?? null))];
}

const EVERY_KIND = constraintsOf([
  { constraint: 'mortality range' },
  { constraint: 'mortality range', age: 77, year: 2023, sex: 'male' },
  { constraint: 'mortality range', age: 78, low: 0.001, high: 0.2 },
  { constraint: 'mortality range', age: 80, state: 'severe', high: 0.5 },
  { constraint: 'dies faster', state: 'severe', 'than state': 'mild', times: 1.1 },
  { constraint: 'dies faster', state: 'mild', 'than state': 'able', sex: 'female', year: 2022 },
  { constraint: 'mortality rises' },
  { constraint: 'mortality rises', state: 'mild', age: 81, 'than age': 76 },
  { constraint: 'staying likeliest' },
  { constraint: 'staying likeliest', state: 'severe' },
  { constraint: 'likelier', state: 'able', to: 'mild', 'than to': 'severe', times: 2 },
  { constraint: 'likelier', state: 'mild', to: 'dead', 'than state': 'able', 'than to': 'severe' },
  { constraint: 'likelier', form: 'static', state: 'mild', to: 'able', 'than to': 'severe' },
]);

async function bothStyles(kind, tables, settings) {
  const { host } = await modelWorkbook(kind, { tables, settings }, 'addin');
  return [host, new MemoryHost(await exportWorkbook(host, 'native'))];
}

const intensities = (tables = TABLES, settings = {}) =>
  bothStyles('intensities', tables, { ...SETTINGS, ...settings });
const table = (host, sheet, heading, model = 'Intensity') =>
  named(host, anchors.table(model, sheet, heading));
const failing = (host) => failingChecks(host.workbook).map(([, label]) => label);

/** Each edit multiplies one cell of a block, whose rows count from 1. */
async function scale(hosts, ...edits) {
  for (const host of hosts) {
    for (const [name, row, header, factor] of edits) {
      const cells = await named(host, name);
      const column = cells[0].indexOf(header);
      type(host, name, cells[row][column] * factor, row, column);
    }
    host.recalculate();
  }
}

function sheetsWithStoredValues({ workbook }) {
  const found = new Set();
  for (const { name, rows } of workbook.sheets)
    forEachCell(rows, ({ style }) => style === 'solved' && found.add(name.split(' ')[1]));
  return [...found].sort();
}

describe('the plain form of log-linear intensities', () => {
  test.each([
    ['every kind of constraint', { ...TABLES, constraints: EVERY_KIND }, {}],
    [
      'every kind of constraint, static',
      { ...TABLES, constraints: EVERY_KIND },
      { form: 'static', objective: 'relative' },
    ],
    [
      'mid-year ages',
      TABLES,
      { objective: 'absolute', 'age offset': 0.5, migration: 'opening', 'trend years': 1 },
    ],
    [
      'one sex and no migration',
      { ...TABLES, prevalence: without(prevalence, 'male') },
      { migration: 'none' },
    ],
    ['the surveys’ own counts and no mortality', { prevalence, coefficients }, { form: 'static' }],
    [
      'all data in bands, which change',
      { prevalence: OTHER_BANDS, population: surveyed, mortality: BANDED_RATES, coefficients },
      {},
    ],
    [
      'prevalence of both sexes together, and a year of population missing',
      {
        prevalence: without(prevalence, 'male').map((row) => row.slice(1)),
        population: without(population, 2023),
        coefficients,
      },
      { 'end ages': 'flat' },
    ],
  ])(
    'follows a coefficient, a prevalence and a population as the add-in does, with %s',
    async (_, tables, settings) => {
      const hosts = await intensities(tables, settings);
      const [, plain] = hosts;
      expect(await disagreements(...hosts)).toEqual([]);
      expect(sheetsWithStoredValues(plain)).toEqual(['Coefficients', 'Objectives', 'Summary']);
      const results = () =>
        Promise.all([table(plain, 'Fit', 'Objective'), table(plain, 'Projection', 'People')]);
      const counts = `Intensity_${tables.population ? 'population' : 'prevalence'}_table`;
      const rowOf = async (name, test) => 1 + recordsOf(await named(plain, name)).findIndex(test);
      const before = await results();
      await scale(
        hosts,
        ['Intensity_fitted_table', 5, 'age', 1.05],
        [
          'Intensity_prevalence_table',
          await rowOf('Intensity_prevalence_table', ({ year }) => year === 2024),
          'mild',
          1.01,
        ],
        [counts, await rowOf(counts, ({ sex }) => sex !== 'male'), 'population', 1.04],
      );
      const [objective, projection] = await results();
      expect(await disagreements(...hosts)).toEqual([]);
      // The objective is far below 1, where `disagreements` measures absolute gaps.
      expect(objective[1][1] / (await table(hosts[0], 'Fit', 'Objective'))[1][1]).toBeCloseTo(1, 9);
      expect(objective[1][1]).not.toBe(before[0][1][1]);
      expect(largestGap(projection, before[1])).toBeGreaterThan(1e-6);
      expect(failing(plain)).not.toContain('People are conserved in the projection');
    },
  );

  test('follows the objective chosen, a limit, the life table and the mortality margin', async () => {
    const hosts = await intensities({ ...TABLES, constraints: EVERY_KIND });
    const slacks = async (host) =>
      (await table(host, 'Constraints', 'Slack')).map((row) => row.toSpliced(1, 1));
    const before = await slacks(hosts[1]);
    const headers = (await named(hosts[1], 'Intensity_constraints_table'))[0];
    for (const host of hosts) {
      type(host, 'Intensity_objective', 'relative');
      type(host, 'Intensity_mortality_margin', 0.03);
      type(host, 'Intensity_constraints_table', 0.02, 3, headers.indexOf('low'));
      type(host, 'Intensity_constraints_table', 9, 6, headers.indexOf('times'));
    }
    await scale(hosts, ['Intensity_mortality_table', 2, 'qx', 1.2]);
    const after = await slacks(hosts[1]);
    expect(largestGap(after, await slacks(hosts[0]))).toBeLessThan(1e-9);
    const moved = after.filter((row, at) => largestGap([row], [before[at]]) > 1e-6).map(([row]) => row);
    expect([...new Set(moved)]).toEqual([1, 2, 3, 6]);
    const [ours, theirs] = await Promise.all(
      hosts.map((host) => table(host, 'Fit', 'Modelled people and shares')),
    );
    expect(largestGap(ours, theirs)).toBeLessThan(1e-9);
  });

  test('agrees on where a fitted constraint binds, and offers Solver the objective and the least slack', async () => {
    const constraints = constraintsOf([
      { constraint: 'dies faster', state: 'mild', 'than state': 'able', times: 2.5 },
    ]);
    const hosts = await intensities({ ...TABLES, constraints }, { estimate: true });
    expect(await disagreements(...hosts)).toEqual([]);
    const [slack] = recordsOf(await table(hosts[1], 'Constraints', 'Slack'));
    expect(slack.status).toBe('binding');
    const [, [, objective], [, least]] = await table(hosts[1], 'Coefficients', 'For Solver');
    expect(objective / (await named(hosts[1], 'Intensity_run_table'))[2][1]).toBeCloseTo(1, 9);
    expect(least).toBe(slack.slack);
  });

  test('agrees where a state is empty and the youngest age dies out', async () => {
    const noSevere = prevalence.map((row, at) =>
      at > 0 && row[2] < 85 ? row.with(6, row[6] + row[7]).with(7, 0) : row,
    );
    const shrinking = population.map((row) =>
      row[1] === 2022 && row[2] === 75 ? row.with(3, row[3] * 2.5) : row,
    );
    for (const objective of ['chi-square', 'absolute']) {
      const hosts = await intensities(
        { ...TABLES, prevalence: noSevere, population: shrinking },
        { objective },
      );
      expect(await disagreements(...hosts)).toEqual([]);
      expect(recordsOf(await table(hosts[1], 'Ageing', 'Entrants')).at(-1).people).toBe(0);
    }
  });

  test('is right when exported after the data has been sorted or retyped', async () => {
    const [host] = await intensities();
    for (const name of ['prevalence', 'population', 'mortality'].map((key) => `Intensity_${key}_table`)) {
      const [, ...rows] = await named(host, name);
      rows
        .reverse()
        .forEach((cells, row) => cells.forEach((cell, column) => type(host, name, cell, row + 1, column)));
      type(host, name, 'Female', 1, 0);
    }
    type(host, 'Intensity_objective', 'Chi square');
    host.recalculate();
    const plain = new MemoryHost(await exportWorkbook(host, 'native'));
    const gaps = await Promise.all(
      [host, plain].map((one) => table(one, 'Fit', 'Modelled people and shares')),
    );
    expect(largestGap(...gaps)).toBeLessThan(1e-9);
  });

  test('fails its check when an edit breaks a constraint', async () => {
    const [, plain] = await intensities();
    expect(failing(plain)).toEqual([]);
    await scale([plain], ['Intensity_fitted_table', 6, 'intercept', 1.3]);
    expect(failing(plain)).toContain('Every constraint is met');
    const broken = recordsOf(await table(plain, 'Constraints', 'Slack')).filter(
      ({ status }) => status === 'broken',
    );
    expect(broken.map(({ constraint }) => constraint).join()).toMatch(/severe dies faster than able/);
  });

  test('fails its check when people are typed into the projection', async () => {
    const [, plain] = await intensities();
    type(plain, anchors.table('Intensity', 'Ageing', 'People by age'), 5, 17, 3);
    plain.recalculate();
    expect(failing(plain)).toEqual(['People are conserved in the projection', 'All checks pass']);
  });

  test('has one matrix a sex and age when static, and fails its check when a trend is typed in', async () => {
    const [host, plain] = await intensities(TABLES, { form: 'static' });
    const trendFails = (one) =>
      failing(one).some((label) => label.startsWith('Every trend coefficient is 0'));
    expect(await table(plain, 'Working', 'G')).toHaveLength(1 + 2 * 7);
    expect(trendFails(plain)).toBe(false);
    for (const one of [host, plain]) {
      type(one, 'Intensity_fitted_table', 0.01, 1, 5);
      one.recalculate();
    }
    expect(trendFails(plain)).toBe(true);
    expect(await disagreements(host, new MemoryHost(await exportWorkbook(host, 'native')))).toEqual([]);
  });

  test('stores a projection whose working would not fit, and says so', async () => {
    const kind = findKind('intensities');
    const { states, moves } = PRESETS['six-state'];
    const six = { states, moves: moves.map((move) => ({ ...move, coefficients: [-6, 0.03, 0.1, -0.01] })) };
    const tables = {
      prevalence: source(generatedSurveys(worldOf(six, [0.6, 0.1, 0.1, 0.1, 0.1], 75, 99), [2023, 2024], 5)),
      coefficients: source(movesGrid(six)),
    };
    const settings = source([
      ['estimate', false],
      ['projection years', 100],
      ['bound width', 0],
    ]);
    const solved = Object.entries(kind.solve({ tables, settings }, () => {}).blocks);
    const blocks = Object.fromEntries(solved.map(([key, cells]) => [key, source(cells)]));
    const { book } = new Draft({ kind, model: 'Big', style: 'native', blocks, sheetName: String });
    const stored = book.sheets.filter(({ head }) => /would not fit/.test(head.notes.join()));
    expect(stored.map(({ key }) => key)).toEqual(['Projection']);
    expect(stored[0].tables[0].spec.columns[2].style(9)).toBe('solved');
  });
});

describe('the plain form of two surveys', () => {
  const three = generatedSurveys(world, [2022, 2024], 2, 91);
  const UNSMOOTHED = { 'smooth counts': false };

  test.each([
    ['the surveys’ own bands and counts', { prevalence: three }, {}],
    ['single ages and a life table', { prevalence, population, mortality }, { 'dependent states': 'severe' }],
    [
      'all data in bands, which change',
      { prevalence: OTHER_BANDS, mortality: BANDED_RATES },
      { 'end ages': 'flat' },
    ],
    [
      'a later survey that starts a step older',
      { prevalence: three.filter((row) => row[1] !== 2024 || row[2] > 75), population: surveyed },
      {},
    ],
  ])('follows the data as the add-in does, with %s', async (_, tables, settings) => {
    const hosts = await bothStyles('two-surveys', tables, { ...UNSMOOTHED, ...settings });
    const [, plain] = hosts;
    expect(await disagreements(...hosts)).toEqual([]);
    expect(sheetsWithStoredValues(plain)).toEqual(['Summary']);
    const before = await table(plain, 'Cohorts', 'Cohorts', 'TwoSurveys');
    await scale(
      hosts,
      ['TwoSurveys_prevalence_table', 1, 'severe', 1.04],
      [`TwoSurveys_${tables.population ? 'population' : 'prevalence'}_table`, 1, 'population', 1.04],
      ...(tables.mortality ? [['TwoSurveys_mortality_table', 4, tables.mortality[0].at(-1), 1.1]] : []),
    );
    expect(await disagreements(...hosts)).toEqual([]);
    expect(largestGap(before, await table(plain, 'Cohorts', 'Cohorts', 'TwoSurveys'))).toBeGreaterThan(1e-6);
  });

  test('stores the P-splines alone, and fails its check when people are typed into a cycle', async () => {
    const [, plain] = await bothStyles(
      'two-surveys',
      { prevalence: generatedSurveys(world, [2022, 2024], 2) },
      {},
    );
    expect(sheetsWithStoredValues(plain)).toEqual(['Cohorts', 'Summary']);
    expect(failing(plain)).toEqual([]);
    type(plain, anchors.table('TwoSurveys', 'Cycles', 'Cycles'), 5, 30, 4);
    plain.recalculate();
    expect(failing(plain)).toEqual(['People are conserved in the projection', 'All checks pass']);
  });
});

test.each([
  ['intensities', 'Intensity', SETTINGS],
  ['two-surveys', 'TwoSurveys', {}],
])(
  'the working of %s for data in bands survives inserted rows and columns',
  async (kind, model, settings) => {
    const [, plain] = await bothStyles(kind, { prevalence: OTHER_BANDS, mortality: BANDED_RATES }, settings);
    const people = async () =>
      (await table(plain, 'Projection', 'People', model)).flat().filter((cell) => typeof cell === 'number');
    const before = await people();
    insertThroughout(plain);
    plain.recalculate();
    expect(largestGap([before], [await people()])).toBeLessThan(1e-12);
  },
);
