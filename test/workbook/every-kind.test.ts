import { evaluate } from '../../src/formulas/evaluate.ts';
import { parseFormula } from '../../src/formulas/parse.ts';
import { callFunction } from '../../src/functions/catalogue.ts';
import { isBlank } from '../../src/tables/cells.ts';
import { forEachCell, gridAt } from '../../src/workbook/cells.ts';
import { MemoryHost } from '../../src/workbook/memory-host.ts';
import { modelKinds } from '../../src/workbook/models/index.ts';
import { exportWorkbook, findModels } from '../../src/workbook/store/index.ts';
import { insertThroughout } from '../support/editing.ts';
import { disagreements, failingChecks, largestGap, modelWorkbook } from '../support/models.ts';

/** Each further age repeats the same formulas, many thousand times. */
const SHORTER = { intensities: { 'last age': 69, 'top age': 72 } };

const cases = modelKinds.flatMap(({ kind, examples }) =>
  examples.map((example) => [
    kind,
    example.title,
    { ...example, settings: { ...example.settings, ...SHORTER[kind] } },
  ]),
);

function formulasOf({ sheets }) {
  const formulas = [];
  for (const { rows } of sheets) forEachCell(rows, ({ formula }) => formula && formulas.push(formula));
  return formulas;
}

/** Every table and every chart's points, less blank rows and columns. */
async function contentsOf(host) {
  const { names, sheets } = host.workbook;
  const tables = names.filter(({ name, area }) => name.includes('__table_') && !/ Checks$/.test(area.sheet));
  const points = sheets.flatMap(({ charts }) =>
    charts.flatMap(({ title, series }) =>
      series.flatMap(({ x, y }) => [x, y].map((area) => ({ title, area }))),
    ),
  );
  const areas = [...tables, ...points].map(({ area }) => area);
  return (await host.read(areas)).map((cells, index) => {
    const rows = cells.filter((row) => !row.every(isBlank));
    const filled = rows[0]?.map((_, column) => rows.some((row) => !isBlank(row[column])));
    const { sheet } = areas[index];
    return { sheet, cells: rows.map((row) => row.filter((_, column) => filled[column])) };
  });
}

/** The add-in formulas whose results change when blanks reach them as zeros, as they have in Excel for desktop. */
function misledByZeros({ sheets, names }) {
  const locate = ({ area, name }) => area ?? names.find((defined) => defined.name === name).area;
  const cellsIn = (area) => gridAt(sheets.find(({ name }) => name === area.sheet).rows, area);
  const zeroed = (arg) => (Array.isArray(arg) ? arg.map(zeroed) : (arg ?? 0));
  const scope = {
    locate,
    read: (reference) => cellsIn(locate(reference)),
    call: (name, args) => callFunction(name, ...args.map((arg) => arg && zeroed(arg))),
  };
  const misled = [];
  for (const { name: sheet, rows } of sheets) {
    forEachCell(rows, ({ formula, spill }, row, column) => {
      if (!formula?.startsWith('LTC.')) return;
      const shown = cellsIn({ sheet, row, column, rows: 1, columns: 1, ...spill });
      if (largestGap(shown, evaluate(parseFormula(formula, sheet), scope)) > 0) misled.push(formula);
    });
  }
  return misled;
}

describe.each(cases)('%s, on the example "%s",', (kind, _, example) => {
  let host, plain;
  beforeAll(async () => {
    ({ host } = await modelWorkbook(kind, example, 'addin'));
    plain = new MemoryHost(await exportWorkbook(host, 'native'));
  });
  afterAll(() => (host = plain = undefined));

  async function expectSound(styled) {
    expect(failingChecks(styled.workbook)).toEqual([]);
    expect(await findModels(styled)).toMatchObject([
      { kind, stale: false, checksPass: true, problem: undefined },
    ]);
  }

  test('gives the same results in every formula style', async () => {
    const values = new MemoryHost(await exportWorkbook(host, 'values'));
    for (const styled of [host, plain, values]) {
      await expectSound(styled);
      expect(await disagreements(host, styled)).toEqual([]);
    }
    expect(formulasOf(plain.workbook).filter((formula) => /LTC\.|FILTER/.test(formula))).toEqual([]);
    expect(formulasOf(values.workbook)).toEqual([]);
  });

  test('keeps every figure and chart when rows and columns are inserted through all its tables', async () => {
    for (const styled of [host, plain]) {
      const before = await contentsOf(styled);
      insertThroughout(styled);
      styled.recalculate();
      const changed = (await contentsOf(styled)).filter(
        ({ cells }, index) =>
          cells.length + before[index].cells.length > 0 && largestGap(cells, before[index].cells) > 1e-12,
      );
      expect(changed.map(({ sheet, cells }) => `${sheet}: ${cells[0]}`)).toEqual([]);
      await expectSound(styled);
    }
    expect(misledByZeros(host.workbook)).toEqual([]);
  });
});
