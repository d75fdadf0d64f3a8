import { parseAddress } from '../../src/tables/area.ts';
import { MemoryHost } from '../../src/workbook/memory-host.ts';
import { exportWorkbook, findModels, planRestyle, solveAndPlan } from '../../src/workbook/store/index.ts';
import { Shelf } from '../../src/workbook/store/shelf.ts';
import { insert, insertThroughout, renameSheet, sheetOf } from '../support/editing.ts';
import { recordsOf } from '../support/files.ts';
import { areaOf, failingChecks, largestGap, modelWorkbook, named, run, type } from '../support/models.ts';
import { MORTALITY, survey } from '../support/small-survey.ts';

const fitted = async (style, ...args) => (await modelWorkbook('one-survey', survey(...args), style)).host;
const valueOf = async (host, name) => (await named(host, name))[0][0];
const refit = async (host, change = {}) => run(host, { ...(await findModels(host))[0], ...change });
const premiumOn = (host, style) =>
  run(host, {
    kind: 'insurance',
    tables: { transitions: { from: 'model', model: 'Survey' } },
    settings: {},
    style,
  });

describe.each(['addin', 'native'])('a model in %s formulas', (style) => {
  test('flags an edit on its sheets, and a refit restores the same answer and clears the flag', async () => {
    const host = await fitted(style);
    const [B, error] = [await valueOf(host, 'Survey_male_B'), await valueOf(host, 'Survey_male_error')];
    type(host, 'Survey_male_B', B + 0.03);
    host.recalculate();
    expect(await valueOf(host, 'Survey_male_error')).toBeGreaterThan(2 * error);
    expect(sheetOf(host, 'Survey Fit').rows[2][0].value).toMatch(/^Inputs or assumptions have changed/);

    const { overwrites, change } = await refit(host);
    expect(overwrites).toEqual([]);
    expect(change.sheets.map(({ name }) => name)).toEqual(['Survey Summary', 'Survey Record']);
    expect(await valueOf(host, 'Survey_male_B')).toBe(B);
    expect(await findModels(host)).toMatchObject([{ stale: false, checksPass: true }]);
  });

  test('keeps a fixed value and a bound through two refits and a change of basis', async () => {
    const host = await fitted(style);
    type(host, 'Survey_male_B', 1.05);
    type(host, 'Survey_male_B', true, 0, 3);
    type(host, 'Survey_female_A', 0.03, 0, 1);
    const recovery = await valueOf(host, 'Survey_male_recovery1');
    await refit(host);
    await refit(host, { settings: { ...survey().settings, basis: 'strict' } });
    expect(await valueOf(host, 'Survey_male_B')).toBe(1.05);
    expect(await valueOf(host, 'Survey_female_A')).toBeGreaterThanOrEqual(0.03);
    expect(await valueOf(host, 'Survey_male_recovery1')).toBeLessThan(recovery);
  });

  test('survives renamed sheets and inserted rows and columns, and keeps the notes put in them', async () => {
    const host = await fitted(style);
    const before = await named(host, 'Survey_transitions_result');
    renameSheet(host, 'Survey Parameters', "Anna's basis");
    renameSheet(host, 'Survey Example', 'Data');
    insert(host, 'Data', 'row', 0);
    insert(host, 'Survey Transitions', 'column', 0);
    insert(host, 'Survey Inputs', 'row', 1);
    const { row } = areaOf(host, 'Survey_male_B');
    insert(host, "Anna's basis", 'row', row);
    insert(host, "Anna's basis", 'column', 3);
    sheetOf(host, "Anna's basis").rows[row + 2][3] = { value: 'checked', style: 'label' };
    host.recalculate();
    expect(await findModels(host)).toMatchObject([{ stale: false, checksPass: true, problem: undefined }]);

    expect((await refit(host)).overwrites).toEqual([]);
    expect(await named(host, 'Survey_transitions_result')).toEqual(before);
    expect(sheetOf(host, "Anna's basis").rows[row + 2][3].value).toBe('checked');
    expect(failingChecks(await exportWorkbook(host, 'native'))).toEqual([]);
  });

  test('carries an edit through to a model linked to it', async () => {
    const host = await fitted(style);
    await premiumOn(host, style);
    const before = await named(host, 'Premium_premiums_result');
    type(host, 'Survey_male_A', 0.15);
    type(host, 'Survey_female_A', 0.15);
    host.recalculate();
    expect(largestGap(before, await named(host, 'Premium_premiums_result'))).toBeGreaterThan(0.01);
    await refit(host, { settings: { ...survey().settings, 'projection years': 5 } });
    expect(largestGap(before, await named(host, 'Premium_premiums_result'))).toBeLessThan(1e-12);
  });

  test('keeps hostile state names as text, and out of every formula', async () => {
    const states = ['=1+1', '+x', '@a', '1-4', '<b>'];
    const host = await fitted(style, states);
    expect((await named(host, 'Survey_transitions_result'))[0].slice(3, -1)).toEqual(states);
    const formulas = host.workbook.sheets.flatMap(({ rows }) =>
      rows.flat().flatMap((cell) => cell?.formula ?? []),
    );
    expect(formulas.filter((formula) => /@a|<b>|\+x/.test(formula))).toEqual([]);
    expect(await findModels(host)).toMatchObject([{ stale: false, checksPass: true }]);
  });
});

test.each([
  ['addin', 'addin'],
  ['addin', 'native'],
  ['native', 'addin'],
  ['native', 'native'],
])(
  'with lines inserted through everything, a fit (%s) and a premium on it (%s) stand, and run again in place',
  async (fit, premium) => {
    const host = await fitted(fit);
    await premiumOn(host, premium);
    const premiums = async () => (await (await Shelf.open(host)).output('Premium', 'premiums')).cells;
    const before = await premiums();
    const sound = [
      { stale: false, checksPass: true },
      { stale: false, checksPass: true },
    ];
    insertThroughout(host);
    host.recalculate();
    expect(largestGap(before, await premiums())).toBeLessThan(1e-12);
    expect(await findModels(host)).toMatchObject(sound);

    for (const model of await findModels(host)) {
      const { change, overwrites } = await run(host, model);
      expect(overwrites).toEqual([]);
      expect(change.sheets.map(({ name }) => name)).toEqual([
        `${model.model} Summary`,
        `${model.model} Record`,
      ]);
    }
    expect(largestGap(before, await premiums())).toBeLessThan(1e-12);
    expect(await findModels(host)).toMatchObject(sound);
    const [summary, own] = ['Summary', 'Fit'].map((key) => sheetOf(host, `Survey ${key}`).charts[0].series);
    expect(summary).toEqual(own);
  },
);

test('an edit to the source range raises the flag, and the next run reads it and logs another fingerprint', async () => {
  const host = await fitted('addin');
  type(host, 'Survey__source_mortality', 0.03, 2, 2);
  host.recalculate();
  expect(await findModels(host)).toMatchObject([{ stale: true }]);
  await refit(host);
  expect((await named(host, 'Survey_mortality_table'))[2].at(-1)).toBe(0.03);
  const [first, second] = recordsOf(await named(host, 'Sojourn__log'));
  expect(first).toMatchObject({ model: 'Survey', version: '1.0.0', basis: 'broad', seed: 1 });
  expect(first.sources).toMatch(/^prevalence: 'Survey Example'!A\d+:E\d+; mortality: /);
  expect(second['input fingerprint']).not.toBe(first['input fingerprint']);
});

test("a run that rebuilds the sheets first lists the user's cells on them", async () => {
  const host = await fitted('native');
  sheetOf(host, 'Survey Fit').rows[60] = [{ value: 'my note', style: 'label' }];
  type(host, 'Survey_transitions_result', 0.5, 1, 3);
  host.recalculate();
  expect(failingChecks(host.workbook).map(([, label]) => label)).toContain(
    'Every row of the transition table sums to 1',
  );
  const [stored] = await findModels(host);
  const { overwrites } = await solveAndPlan(host, { ...stored, style: 'addin' });
  expect(overwrites).toEqual(["'Survey Fit'!A61", "'Survey Transitions'!D6"]);
});

test("a column and a row under the user's own header and label stay through a run, and are listed before a rebuild", async () => {
  const host = await fitted('native');
  const { sheet, row, column } = areaOf(host, 'Survey_transitions_result');
  insert(host, sheet, 'column', column + 4);
  insert(host, sheet, 'row', row + 4);
  type(host, 'Survey_transitions_result', 'my ratio', 0, 4);
  type(host, 'Survey_transitions_result', 0.5, 1, 4);
  type(host, 'Survey_transitions_result', 'subtotal', 4, 0);
  const before = await named(host, 'Survey_transitions_result');
  expect((await refit(host)).overwrites).toEqual([]);
  expect(await named(host, 'Survey_transitions_result')).toEqual(before);
  const { overwrites } = await solveAndPlan(host, { ...(await findModels(host))[0], style: 'addin' });
  expect(overwrites).toEqual(["'Survey Transitions'!E5, 'Survey Transitions'!E6, 'Survey Transitions'!A9"]);
});

test("a row that looks like the table's own is not overwritten without a word", async () => {
  const host = await fitted('native');
  const { sheet, row } = areaOf(host, 'Survey_transitions_result');
  insert(host, sheet, 'row', row + 4);
  type(host, 'Survey_transitions_result', 'male', 4, 0);
  const { overwrites } = await solveAndPlan(host, (await findModels(host))[0]);
  expect(overwrites).toEqual([expect.stringContaining("added within 'Survey Transitions'!A5:G")]);
});

test('a row added below a table that was picked as whole columns raises the flag, and is read', async () => {
  const host = await fitted('addin');
  const rows = MORTALITY.map((cells) => cells.map((value) => ({ value, style: 'input' })));
  host.workbook.sheets.push({ ...sheetOf(host, 'Survey Example'), name: 'Rates', rows });
  const [{ tables }] = await findModels(host);
  await refit(host, { tables: { ...tables, mortality: { from: 'range', area: parseAddress('Rates!A:C') } } });
  rows.push(['female', 100, 0.4].map((value) => ({ value, style: 'input' })));
  host.recalculate();
  expect(await findModels(host)).toMatchObject([{ stale: true }]);
  await refit(host);
  expect((await named(host, 'Survey_mortality_table')).at(-1)).toEqual(['female', 100, 100, false, 0.4]);
});

test('two models share a workbook without a clash', async () => {
  const host = await fitted('addin');
  await modelWorkbook('one-survey', survey(['able', 'disabled']), 'native', host);
  expect(await findModels(host)).toMatchObject([
    { model: 'Survey', style: 'addin', stale: false },
    { model: 'Survey2', style: 'native', stale: false },
  ]);
  expect((await named(host, 'Sojourn__log')).length).toBe(3);
});

test("a plain copy beside the original checks itself against the add-in's results", async () => {
  const host = await fitted('addin');
  await premiumOn(host, 'addin');
  await host.apply((await planRestyle(host, 'native', 'beside')).change);
  host.recalculate();
  expect((await findModels(host)).map(({ model, checksPass }) => [model, checksPass])).toEqual([
    ['Survey', true],
    ['Premium', true],
    ['SurveyPlain', true],
    ['PremiumPlain', true],
  ]);
  const alpha = await valueOf(host, 'SurveyPlain_male_alpha');
  for (const edit of [() => undefined, insertThroughout]) {
    edit(host);
    type(host, 'SurveyPlain_male_alpha', alpha);
    host.recalculate();
    expect(failingChecks(host.workbook)).toEqual([]);
    type(host, 'SurveyPlain_male_alpha', 1.0001);
    host.recalculate();
    expect(failingChecks(host.workbook).map(([, label]) => label)).toContainEqual(
      expect.stringContaining("The transitions here equal the add-in's"),
    );
  }
});

test('a model of a later format is found, and refused by name', async () => {
  const host = await fitted('values');
  type(host, 'Survey__record', 2, 1, 1);
  const [stored] = await findModels(host);
  expect(stored.problem).toMatch(/later release/);
  await expect(solveAndPlan(host, stored)).rejects.toThrow(/later release/);
});

test('a workbook without a model has nothing to share', async () => {
  await expect(exportWorkbook(new MemoryHost(), 'native')).rejects.toThrow('no model to share');
});
