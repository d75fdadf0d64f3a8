import { forEachCell } from '../../src/workbook/cells.ts';
import { MemoryHost } from '../../src/workbook/memory-host.ts';
import { modelKinds } from '../../src/workbook/models/index.ts';
import { exportWorkbook, findModels } from '../../src/workbook/store/index.ts';
import { disagreements, failingChecks, modelWorkbook } from '../support/models.ts';

const cases = modelKinds.flatMap(({ kind, examples }) =>
  examples.map((example) => [kind, example.title, example]),
);

function formulasOf({ sheets }) {
  const formulas = [];
  for (const { rows } of sheets) forEachCell(rows, ({ formula }) => formula && formulas.push(formula));
  return formulas;
}

test.each(cases)(
  '%s, on the example "%s", gives the same results in every formula style',
  async (kind, _, example) => {
    const { host } = await modelWorkbook(kind, example, 'addin');
    const plain = new MemoryHost(await exportWorkbook(host, 'native'));
    const values = new MemoryHost(await exportWorkbook(host, 'values'));

    for (const styled of [host, plain, values]) {
      expect(failingChecks(styled.workbook)).toEqual([]);
      expect(await findModels(styled)).toMatchObject([
        { kind, stale: false, checksPass: true, problem: undefined },
      ]);
      expect(await disagreements(host, styled)).toEqual([]);
    }
    expect(formulasOf(plain.workbook).filter((formula) => formula.includes('LTC.'))).toEqual([]);
    expect(formulasOf(values.workbook)).toEqual([]);
  },
);
