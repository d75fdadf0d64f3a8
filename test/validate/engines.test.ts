import { readXlsx } from '../../src/hosts/xlsx/read.ts';
import { writeXlsx } from '../../src/hosts/xlsx/write.ts';
import { forEachCell } from '../../src/workbook/cells.ts';
import { MemoryHost } from '../../src/workbook/memory-host.ts';
import { modelKinds } from '../../src/workbook/models/index.ts';
import { MALAYSIA_2002 } from '../../src/workbook/models/one-survey/examples.ts';
import { exportWorkbook, findModels } from '../../src/workbook/store/index.ts';
import { recalculateWithIronCalc } from '../support/ironcalc.ts';
import { convertWithLibreOffice } from '../support/libreoffice.ts';
import { disagreements, failingChecks, modelWorkbook, named, type } from '../support/models.ts';
import { survey } from '../support/small-survey.ts';

const POPULATION = [
  ['sex', 'age', 'population'],
  ...['male', 'female'].flatMap((sex) => [
    [sex, '60-66', 9000],
    [sex, '67-79', 11000],
    [sex, '80+', 4000],
  ]),
];
const CURVES = [
  ['age', 'recovery', 'extra mortality'],
  [65, 0.3, 0.02],
  [80, 0.2, 0.05],
  [95, 0.1, 0.12],
];
const surveys = {
  'one level, with curves by age': survey(['able', 'disabled'], {}, { assumptions: CURVES }),
  'three levels, as published for 2002': MALAYSIA_2002,
  'four levels, with a population': survey(['able', 'a', 'b', 'c', 'd'], {}, { population: POPULATION }),
};

async function edit(host) {
  const [[B]] = await named(host, 'Survey_female_B');
  type(host, 'Survey_female_B', B * 1.004);
  const mortality = await named(host, 'Survey_mortality_table');
  type(host, 'Survey_mortality_table', mortality[3].at(-1) * 1.3, 3, mortality[0].length - 1);
}

/** The add-in's results, and a plain-formula file whose cached values are those from before any edit. */
async function caseOf(kind, example, edited) {
  const { host: engine } = await modelWorkbook(kind, example, 'addin');
  const plain = new MemoryHost(await exportWorkbook(engine, 'native'));
  if (edited) {
    await Promise.all([edit(engine), edit(plain)]);
    engine.recalculate();
  }
  return { engine, plain, edited, file: await writeXlsx(plain.workbook) };
}

/** Each further year or age repeats the same formulas, many thousand times. */
const SHORTER = {
  scenarios: { years: 2023 },
  tornado: { years: 2023 },
  projection: { years: 2023 },
  intensities: { 'first survey': 2021, 'last age': 69, 'top age': 72, 'projection years': 2 },
};
const shortened = (kind, example) => ({ ...example, settings: { ...example.settings, ...SHORTER[kind] } });

const makers = [
  ...Object.entries(surveys).flatMap(([title, example]) => [
    [title, () => caseOf('one-survey', example, false)],
    [`${title}, after edits`, () => caseOf('one-survey', example, true)],
  ]),
  ...modelKinds
    .filter(({ kind }) => kind !== 'one-survey')
    .map(({ kind, examples }) => [
      `the example of ${kind}`,
      () => caseOf(kind, shortened(kind, examples[0]), false),
    ]),
];
const cases = new Map();

beforeAll(async () => {
  for (const [title, make] of makers) cases.set(title, await make());
  const converted = convertWithLibreOffice([...cases.values()].map(({ file }) => file));
  [...cases.values()].forEach((one, index) => (one.converted = converted[index]));
}, 600_000);

function errorCells({ sheets }) {
  const errors = [];
  for (const { name, rows } of sheets) {
    forEachCell(rows, ({ value }, row, column) => {
      if (Number.isNaN(value) || /^(#[A-Z/0]+[!?]?|Err:\d+)$/.test(value))
        errors.push([name, row, column, value]);
    });
  }
  return errors.slice(0, 5);
}

const engines = {
  LibreOffice: ({ converted }) => readXlsx(converted),
  IronCalc: async ({ file }) => recalculateWithIronCalc(await readXlsx(file)),
};

describe.each(Object.keys(engines))('%s recomputes the plain formulas to 1e-9', (name) => {
  test.each(makers.map(([title]) => title))('%s', async (title) => {
    const { engine, plain, edited } = cases.get(title);
    const recomputed = new MemoryHost(await engines[name](cases.get(title)));
    expect(errorCells(recomputed.workbook)).toEqual([]);
    expect(await disagreements(engine, recomputed)).toEqual([]);
    expect(failingChecks(recomputed.workbook)).toEqual([]);
    expect(await findModels(recomputed)).toMatchObject([{ stale: edited, checksPass: true }]);
    // The file's cached values are out of date, so agreement can only come from recalculating.
    if (edited) expect((await disagreements(engine, plain)).length).toBeGreaterThan(3);
  });
});
