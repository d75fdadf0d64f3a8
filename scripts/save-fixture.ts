// Saves a workbook of the current format for test/workbook/fixtures.test.ts. Run it once for each format version.
import { writeFileSync } from 'node:fs';
import { writeXlsx } from '../src/hosts/xlsx/write.ts';
import { modelKinds } from '../src/workbook/models/index.ts';
import { planRestyle } from '../src/workbook/store/index.ts';
import { FORMAT_VERSION } from '../src/workbook/version.ts';
import { projectPath } from '../test/support/files.ts';
import { modelWorkbook, run, type } from '../test/support/models.ts';
import { survey } from '../test/support/small-survey.ts';
import { findModels } from '../src/workbook/store/index.ts';
import { MemoryHost } from '../src/workbook/memory-host.ts';

const SHORT: Record<string, object> = {
  projection: { years: 2023 },
  scenarios: { years: 2022 },
  tornado: { years: 2022 },
  'stochastic-population': { years: 3, paths: 100 },
  backtest: { model: 'lee-carter' },
};

async function save(name: string, host: MemoryHost): Promise<void> {
  const path = projectPath(`test/fixtures/format-${FORMAT_VERSION}-${name}.xlsx`);
  writeFileSync(path, await writeXlsx(host.workbook), { flag: 'wx' });
}

const { host } = await modelWorkbook(
  'one-survey',
  survey(['able', 'disabled'], { ranges: true, draws: 20 }),
  'addin',
);
type(host, 'Survey_male_B', 1.08);
type(host, 'Survey_male_B', true, 0, 3);
await run(host, (await findModels(host))[0]);
await run(host, {
  kind: 'insurance',
  tables: { transitions: { from: 'model', model: 'Survey' } },
  settings: { interest: 0.04 },
});
await host.apply((await planRestyle(host, 'native', 'beside')).change);
await save('survey', host);

const steps = new MemoryHost();
for (const { kind, examples } of modelKinds.filter(({ kind }) => !['one-survey', 'insurance'].includes(kind)))
  await modelWorkbook(
    kind,
    { ...examples[0], settings: { ...examples[0].settings, ...SHORT[kind] } },
    'addin',
    steps,
  );
await save('steps', steps);
