import { gallery, planGallery } from '../../src/workbook/gallery/index.ts';
import { MemoryHost } from '../../src/workbook/memory-host.ts';
import { findModels } from '../../src/workbook/store/index.ts';
import { failingChecks } from '../support/models.ts';

const REPRODUCED = {
  Malaysia2002: true,
  Malaysia2019: false,
  Australia: true,
  Thesis: true,
  Thailand: false,
};

test('there is a worked example for each of the five papers', () => {
  expect(gallery.map(({ key }) => key)).toEqual(Object.keys(REPRODUCED));
});

test.each(gallery)('$title opens with every check TRUE', async (example) => {
  const host = new MemoryHost();
  const { change, models } = await planGallery(host, example);
  await host.apply(change);
  host.recalculate();
  expect(failingChecks(host.workbook)).toEqual([]);
  expect(await findModels(host)).toMatchObject(
    models.map((model) => ({ model, stale: false, checksPass: true })),
  );

  const figures = host.workbook.sheets[0].rows.filter((row) => row?.[2]?.formula);
  expect(figures.filter((row) => !(row[2].value >= 0))).toEqual([]);
  const verdicts = figures.flatMap((row) => (row[5]?.formula ? [row[5].value] : []));
  expect(new Set(verdicts)).toEqual(new Set(REPRODUCED[example.key] ? [true] : []));
});
