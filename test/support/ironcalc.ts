import { readFileSync } from 'node:fs';
import { initSync, Model } from '@ironcalc/wasm';
import { fullAddress } from '../../src/tables/area.ts';
import { forEachCell } from '../../src/workbook/cells.ts';
import { projectPath } from './files.ts';

initSync({ module: readFileSync(projectPath('node_modules/@ironcalc/wasm/wasm_bg.wasm')) });

const [NUMBER, FLAG] = [1, 4];

/** `@` marks a name as one cell. Unmarked, its formula may spill, and ordering thousands of those takes minutes. */
function inputFor({ formula, value }, cellNames) {
  const marked = (word) => (cellNames.has(word) ? `@${word}` : word);
  if (formula !== undefined) return `=${formula.replace(/"[^"]*"|'[^']*'|\w+/g, marked)}`;
  return typeof value === 'string' ? `'${value}` : String(value).toUpperCase();
}

/**
 * Replaces every formula's result with IronCalc's. Its WebAssembly build cannot open a file, so it is given the
 * constants, formulas and names of a workbook that has been read from one.
 */
export function recalculateWithIronCalc({ sheets, names }) {
  const model = new Model('book', 'en', 'UTC', 'en');
  const cellNames = new Set(
    names.filter(({ area }) => area.rows * area.columns === 1).map(({ name }) => name),
  );
  model.pauseEvaluation();
  sheets.forEach(({ name }, index) => {
    if (index > 0) model.newSheet();
    model.renameSheet(index, name);
  });
  for (const { name, area } of names) model.newDefinedName(name, undefined, fullAddress(area, true));
  sheets.forEach(({ rows }, sheet) =>
    forEachCell(rows, (cell, row, column) => {
      if (cell.formula === undefined && cell.value === null) return;
      model.setUserInput(sheet, row + 1, column + 1, inputFor(cell, cellNames));
    }),
  );
  model.resumeEvaluation();
  model.evaluate();
  model.pauseEvaluation();
  sheets.forEach(({ rows }, sheet) =>
    forEachCell(rows, (cell, row, column) => {
      if (cell.formula === undefined) return;
      const at = [sheet, row + 1, column + 1];
      const type = model.getCellType(...at);
      // Numbers come out only as formatted text.
      const area = { sheet, row: row + 1, column: column + 1, width: 1, height: 1 };
      if (type === NUMBER) model.updateRangeStyle(area, 'num_fmt', '0.00000000000000E+00');
      const text = model.getFormattedCellValue(...at);
      cell.value = type === NUMBER ? Number(text) : type === FLAG ? text === 'TRUE' : text;
    }),
  );
  model.free();
  return { sheets, names };
}
