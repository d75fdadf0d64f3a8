// Writing the 2002 Malaysian model as a plain-formula workbook, beside hucre's own writer on the same cells.
import { writeXlsx as writeWithHucre } from 'hucre/xlsx';
import { toFileStyle } from '../src/hosts/xlsx/looks.ts';
import { readXlsx } from '../src/hosts/xlsx/read.ts';
import { writeXlsx } from '../src/hosts/xlsx/write.ts';
import { forEachCell } from '../src/workbook/cells.ts';
import { MALAYSIA_2002 } from '../src/workbook/models/one-survey/examples.ts';
import { exportWorkbook } from '../src/workbook/store/index.ts';
import { modelWorkbook } from '../test/support/models.ts';
import { medianSeconds, report } from './measure.ts';

const { host } = await modelWorkbook('one-survey', MALAYSIA_2002, 'addin');
const workbook = await exportWorkbook(host, 'native');
const file = await writeXlsx(workbook);

let formulas = 0;
const sheets = workbook.sheets.map(({ name, rows }) => {
  const cells = new Map();
  forEachCell(rows, (cell, row, column) => {
    const { value, formula } = cell;
    if (formula) formulas++;
    cells.set(`${row},${column}`, { value, formula, formulaResult: value, style: toFileStyle(cell) });
  });
  return { name, cells };
});

const writing = await medianSeconds(() => writeXlsx(workbook));
const whole = await medianSeconds(async () => writeXlsx(await exportWorkbook(host, 'native')));
report('formulas', formulas, 'cells');
report('size', file.length / 1e6, 'MB', { atMost: 2 });
report('laying out, calculating and writing', whole, 's', { atMost: 1 });
report('writing alone', writing, 's');
report(
  'speed against hucre alone',
  (await medianSeconds(() => writeWithHucre({ sheets }), 3)) / writing,
  'times',
);
report('reading it back', await medianSeconds(() => readXlsx(file), 3), 's');
