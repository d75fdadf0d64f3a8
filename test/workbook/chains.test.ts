import { findKind } from '../../src/workbook/models/index.ts';
import { withDefaultLinks } from '../../src/workbook/store/default-links.ts';
import { adaptExample, findModels, planExample } from '../../src/workbook/store/index.ts';
import { recordsOf } from '../support/files.ts';
import { failingChecks, modelWorkbook, named, run } from '../support/models.ts';

const fitted = async (kind) => (await modelWorkbook(kind, findKind(kind).examples[0], 'addin')).host;

/** Inserts the example in a form with its default links, and runs it. */
async function follow(host, name, index = 0, changes = {}) {
  const kind = findKind(name);
  const links = withDefaultLinks(kind, {}, await findModels(host));
  const example = await adaptExample(host, kind, kind.examples[index], links);
  const { change, request } = await planExample(host, kind, example);
  await host.apply(change);
  return run(host, {
    ...request,
    settings: { ...request.settings, ...changes },
    tables: { ...request.tables, ...links },
  });
}

test.each([
  ['two-surveys', 'TwoSurveys', 'dependent', 2024],
  ['intensities', 'Intensity', 'severe', 2021],
])('a projection after %s starts from one of its surveys', async (kind, model, state, year) => {
  const host = await fitted(kind);
  await follow(host, 'projection');
  const isMaleOf70 = (row) =>
    row.year === year && row.sex === 'male' && row['age from'] <= 70 && row['age to'] >= 70;
  const survey = recordsOf(await named(host, `${model}_prevalence_table`)).find(isMaleOf70);
  const start = recordsOf(await named(host, 'Project_projection_result')).find(({ age }) => age === 70);
  expect(start[state] / start.total).toBeCloseTo(survey[state], 9);
  expect(failingChecks(host.workbook)).toEqual([]);
});

test('an example that follows a model leaves out what names other states, and keeps the rest', async () => {
  const host = await fitted('two-surveys');
  const { solution } = await follow(host, 'insurance', 1, { age: 65 });
  expect(solution.report.verdict[0]).toContain('in dependent');
  expect(await named(host, 'Premium_waiting_period')).toEqual([[0.25]]);
});
