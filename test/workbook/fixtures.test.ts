import { readFileSync } from 'node:fs';
import { readXlsx } from '../../src/hosts/xlsx/read.ts';
import { MemoryHost } from '../../src/workbook/memory-host.ts';
import { findModels, solveAndPlan } from '../../src/workbook/store/index.ts';
import { projectPath } from '../support/files.ts';
import { disagreements, failingChecks, largestGap, named } from '../support/models.ts';

// These files were saved by the release that brought in their format. They are never written again.
const open = async (name) =>
  new MemoryHost(await readXlsx(readFileSync(projectPath(`test/fixtures/${name}.xlsx`))));

describe.each([
  ['format-1-survey', 4],
  ['format-1-steps', 16],
])('the saved workbook %s', (name, count) => {
  test('has all its models, which recalculate to the saved results', async () => {
    const [saved, host] = [await open(name), await open(name)];
    host.recalculate();
    expect(await findModels(host)).toMatchObject(
      Array(count).fill({ stale: false, checksPass: true, problem: undefined }),
    );
    expect(await disagreements(saved, host)).toEqual([]);
  });

  test('runs again in place, to the same results, and keeps every sheet, name and log entry', async () => {
    const [saved, host] = [await open(name), await open(name)];
    const models = (await findModels(host)).filter(({ copyOf }) => !copyOf);
    for (const model of models) {
      const { change, overwrites } = await solveAndPlan(host, model);
      expect(overwrites).toEqual([]);
      await host.apply(change);
    }
    host.recalculate();
    expect(failingChecks(host.workbook)).toEqual([]);
    expect(await host.sheetNames()).toEqual(expect.arrayContaining(await saved.sheetNames()));
    for (const { name: result } of saved.workbook.names.filter(({ hidden }) => !hidden)) {
      const gap = largestGap(await named(saved, result), await named(host, result));
      expect([result, gap < 1e-6]).toEqual([result, true]);
    }
    const [before, after] = [await named(saved, 'Sojourn__log'), await named(host, 'Sojourn__log')];
    expect(after.slice(0, -models.length)).toEqual(before);
  });
});

test('a parameter that the user fixed is still fixed when the saved workbook is refitted', async () => {
  const host = await open('format-1-survey');
  await host.apply((await solveAndPlan(host, (await findModels(host))[0])).change);
  expect(await named(host, 'Survey_male_B')).toEqual([[1.08]]);
});
