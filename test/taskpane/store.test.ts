import { inspectTables } from '../../src/taskpane/jobs/inspect.ts';
import { jobsOn } from '../../src/taskpane/jobs/jobs.ts';
import { insertExample, runAgain, runForm } from '../../src/taskpane/state/actions.ts';
import { chooseTable, formOf, switchKind } from '../../src/taskpane/state/drafts.ts';
import { kindOf, kindsOf } from '../../src/taskpane/state/steps.ts';
import { PaneStore } from '../../src/taskpane/state/store.ts';
import { MemoryHost } from '../../src/workbook/memory-host.ts';
import { findKind } from '../../src/workbook/models/index.ts';
import { planExample } from '../../src/workbook/store/index.ts';
import { lastReport } from '../../src/workbook/store/last-report.ts';
import { type } from '../support/models.ts';
import { survey } from '../support/small-survey.ts';

const link = (model) => ({ from: 'model', model });

class CalculatingHost extends MemoryHost {
  async apply(change) {
    const rewrites = change.patches.length > 0;
    await super.apply(change);
    if (rewrites) this.recalculate();
  }
}

/** The pane without its page, with a small survey in the form and the worker's jobs done on the spot. */
async function openPane(settings = {}) {
  const host = new CalculatingHost();
  const store = new PaneStore(host, () => (job, progress) => job(jobsOn(host, progress)));
  const form = (step) => formOf(store.state.drafts[step], kindsOf(step), store.state.models);
  await store.refresh();
  const example = { title: 'Test', credit: 'Made up.', ...survey(undefined, settings) };
  const { change, request } = await planExample(host, findKind('one-survey'), example);
  await host.apply(change);
  store.edit('fit', () => request);
  return {
    host,
    store,
    form,
    names: () => store.state.models.map(({ model }) => model),
    set: (step, settings) => store.edit(step, () => ({ settings })),
    async run(step, target = 'in place') {
      await runForm(store, form(step), target);
      expect(store.state.message).toBeUndefined();
    },
    async edited() {
      host.recalculate();
      await store.refresh();
    },
  };
}

test('a second run updates the model in place, unless a new one is asked for', async () => {
  const { run, set, form, names, store } = await openPane();
  await run('fit');
  set('fit', { seed: '7' });
  await run('fit');
  expect([names(), form('fit').settings.seed, form('fit').edited]).toEqual([['Survey'], 7, false]);
  set('fit', { seed: '8' });
  await run('fit', 'new');
  expect(store.state.models.map(({ settings }) => settings.seed)).toEqual([7, 8]);
});

test('bad input is reported before anything is written', async () => {
  const { host, store, set, form } = await openPane();
  const before = structuredClone(host.workbook);
  set('fit', { seed: 'many' });
  await runForm(store, form('fit'), 'in place');
  expect(store.state.message).toEqual({
    intent: 'error',
    text: expect.stringMatching(/^Seed: found "many"/),
  });
  expect([host.workbook, store.state.job]).toEqual([before, undefined]);
});

test("a run that would replace a user's cell asks first, and changes nothing when refused", async () => {
  const { host, store, run, set, form } = await openPane();
  await run('fit');
  type(host, 'Survey_projection_result', 'my note', 40, 0);
  const before = structuredClone(host.workbook);
  const asked = [];
  store.subscribe(() => store.state.question?.answer(asked.push(store.state.question.overwrites) === 0));
  set('fit', { 'projection years': '5' });
  await runForm(store, form('fit'), 'in place');
  expect(asked[0].join()).toContain('Survey Projection');
  expect([host.workbook, store.state.message.text]).toEqual([before, 'Cancelled. Nothing was changed.']);
});

test('running a stale model again also runs those that follow it', async () => {
  const { host, store, run, edited } = await openPane();
  await run('fit');
  await run('cost');
  type(host, 'Survey__source_mortality', 0.012, 1, 2);
  await edited();
  expect(store.state.models[0].stale).toBe(true);
  const premium = store.state.reports.Premium;
  await runAgain(store, ['Survey']);
  expect(store.state.message.text).toBe('Survey and Premium are up to date.');
  expect(store.state.models.map(({ stale }) => stale)).toEqual([false, false]);
  expect(store.state.reports.Premium.figures).not.toEqual(premium.figures);
});

describe('after a fit with ranges', () => {
  test("another fit's transitions take the old fit's companion tables with them", async () => {
    const { store, run, set, form } = await openPane({ ranges: true });
    await run('fit');
    await run('cost');
    set('fit', { ranges: false });
    await run('fit', 'new');
    const cost = form('cost');
    expect(cost.tables.draws).toEqual(link('Survey'));
    expect(chooseTable(cost, cost.kind.tables[0], link('Survey2'), store.state.models)).toMatchObject({
      transitions: link('Survey2'),
      parameters: link('Survey2'),
      draws: null,
    });
  });

  test('a model that followed its draws still runs once the fit has none', async () => {
    const { store, run, set } = await openPane({ ranges: true });
    await run('fit');
    await run('cost');
    set('fit', { ranges: false });
    await run('fit');
    await runAgain(store, ['Premium']);
    expect(store.state.message.text).toBe('Premium is up to date.');
  });
});

test("a later step's example follows the fit, and another method keeps the ranges that it can use", async () => {
  const { store, run, form } = await openPane();
  await run('fit');
  await insertExample(store, form('project'), 0);
  const { tables } = form('project');
  expect([tables.transitions, tables.population.from]).toEqual([link('Survey'), 'range']);
  expect(switchKind(form('project'), kindOf({ kind: 'tornado' }), store.state.models).tables).toEqual({
    population: tables.population,
  });
});

test('tables that do not suit a method bring an offer of those that they do', async () => {
  const { host, form } = await openPane();
  const { tables } = form('fit');
  const { readings, unsuited } = await inspectTables(host, { kind: 'two-surveys', tables });
  expect(readings.prevalence.summary).toMatch(/^14 rows/);
  expect(unsuited.others).toEqual(['one-survey']);
  expect((await inspectTables(host, { kind: 'one-survey', tables })).unsuited).toBeUndefined();
});

test('a reopened workbook gives back the report of the last run, less its charts', async () => {
  const { host, store, run } = await openPane();
  await run('fit');
  const { verdict, warnings, figures } = store.state.reports.Survey;
  expect(await lastReport(host, 'Survey')).toEqual({ verdict, warnings, figures, charts: [] });
});
