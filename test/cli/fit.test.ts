import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../../src/cli/program.ts';
import { callFunction } from '../../src/functions/catalogue.ts';
import { readXlsx } from '../../src/hosts/xlsx/read.ts';
import { writeXlsx } from '../../src/hosts/xlsx/write.ts';
import { formatCsv } from '../../src/tables/csv.ts';
import { MemoryHost } from '../../src/workbook/memory-host.ts';
import { findModels } from '../../src/workbook/store/index.ts';
import { named, type } from '../support/models.ts';
import { MORTALITY, prevalence } from '../support/small-survey.ts';

const { jest } = import.meta;

const folder = mkdtempSync(join(tmpdir(), 'sojourn-'));
const path = (name) => join(folder, name);
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, grid) {
  writeFileSync(path(name), formatCsv(grid));
  return path(name);
}

async function sojourn(...args) {
  const printed = { stdout: '', stderr: '' };
  const spies = Object.keys(printed).map((stream) =>
    jest.spyOn(process[stream], 'write').mockImplementation((text) => Boolean((printed[stream] += text))),
  );
  try {
    return { code: await run(args), ...printed };
  } finally {
    spies.forEach((spy) => spy.mockRestore());
  }
}

const open = async (name) => new MemoryHost(await readXlsx(readFileSync(path(name))));
const survey = prevalence(['able', 'mild', 'severe']);
const tables = ['--prevalence', file('survey.csv', survey), '--mortality', file('life.csv', MORTALITY)];
const fit = (...args) => sojourn('fit', ...tables, '--starts', '4', '--projection-years', '2', ...args);

test("fit --json gives each sex's error, parameters and onset, which the worksheet functions reproduce", async () => {
  const { code, stdout, stderr } = await fit('--json', '--draws', '30');
  expect([code, stderr]).toEqual([0, '']);
  const { fits } = JSON.parse(stdout);
  expect(fits.map(({ sex }) => sex)).toEqual(['male', 'female']);
  const { parameters, onset, sse } = fits[0];
  expect(sse).toBeLessThan(0.001);
  const { estimate, low, high } = onset.find(({ age }) => age === 70);
  const [[, mild, severe]] = callFunction(
    'TRANSMATRIX',
    70,
    [['sex', 'male'], ...Object.entries(parameters)],
    MORTALITY,
  );
  expect(estimate).toBeCloseTo(mild + severe, 12);
  expect([low < estimate, estimate < high]).toEqual([true, true]);
});

test('--no-ranges leaves the ranges out', async () => {
  const { fits } = JSON.parse((await fit('--json', '--no-ranges')).stdout);
  expect(Object.keys(fits[0].onset[0])).toEqual(['age', 'estimate']);
});

test('a premium is added to a fitted workbook, which is edited, run again and shared', async () => {
  await fit('--no-ranges', '--out', path('fit.xlsx'));
  const priced = await sojourn(
    'run',
    'insurance',
    '--book',
    path('fit.xlsx'),
    '--out',
    path('priced.xlsx'),
    '--json',
  );
  const edited = await open('priced.xlsx');
  type(edited, 'Premium_benefit', 24_000);
  writeFileSync(path('edited.xlsx'), await writeXlsx(edited.workbook));

  const again = await sojourn('rerun', path('edited.xlsx'), '--out', path('again.xlsx'), '--json');
  const label = 'gross level premium (male, 65)';
  expect(JSON.parse(again.stdout).models[1].figures[label]).toBeCloseTo(
    2 * JSON.parse(priced.stdout).figures[label],
    6,
  );
  await sojourn('share', path('again.xlsx'), '--out', path('shared.xlsx'));
  const shared = await open('shared.xlsx');
  expect(await findModels(shared)).toMatchObject([
    { model: 'Survey', style: 'native', stale: false, checksPass: true },
    { model: 'Premium', style: 'native', stale: false, checksPass: true },
  ]);
  expect(await named(shared, 'Sojourn__log')).toHaveLength(5);
  expect((await sojourn('share', path('fit.xlsx'), '--out', path('fit.xlsx'))).stderr).toContain(
    'is the workbook being read',
  );
});

test.each([
  [['--basis', 'malaysia-2002'], 'Did you mean "malaysia-whs-2002"?'],
  [['--seed', 'x'], 'seed: found "x"'],
  [['--preset', 'australia-trend'], '--preset belongs to --model intensities'],
  [['--model', 'two-survey'], 'Did you mean "two-surveys"?'],
  [['--formulas', 'plain'], 'addin, native, values'],
  [['--prevalence', file('bad.csv', survey.with(3, survey[3].with(3, 'many')))], 'D4'],
  [['--mortality', path('none.csv')], 'there is no such file'],
])('%j exits 2 with a message, and writes nothing', async (args, message) => {
  const { code, stdout, stderr } = await fit('--out', path('refused.xlsx'), '--json', ...args);
  expect([code, stdout, existsSync(path('refused.xlsx'))]).toEqual([2, '', false]);
  expect(stderr).toContain(message);
});

test('a bad setting is named by its flag', async () => {
  const { code, stderr } = await fit('--draws', '10');
  expect([code, stderr]).toEqual([2, '--draws: found "10"; expected a whole number from 20 to 5000.\n']);
});

test('a setting among the assumptions is pointed to its flag', async () => {
  const { stderr } = await fit('--assumptions', file('seed.csv', [['seed', 3]]));
  expect(stderr).toMatch(/row 1\): "seed" is a setting of the fit.* --seed/);
});

test('the start of a name suggests the whole of it', async () => {
  expect((await fit('--basis', 'malaysia')).stderr).toMatch(/Did you mean "malaysia-/);
});
