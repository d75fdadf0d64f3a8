import { parseFormula, referencesOf } from '../../src/formulas/parse.ts';
import { fullAddress } from '../../src/tables/area.ts';
import { forEachCell } from '../../src/workbook/cells.ts';

// What Excel does to references when a user renames a sheet or inserts a row or column, for a MemoryHost.

function moveReferences({ workbook }, move) {
  for (const name of workbook.names) name.area = move(name.area);
  for (const { name, rows } of workbook.sheets) {
    forEachCell(rows, (cell) => {
      if (cell.formula === undefined) return;
      for (const { type, area, start, end } of referencesOf(parseFormula(cell.formula, name)).reverse()) {
        if (type === 'area')
          cell.formula = cell.formula.slice(0, start) + fullAddress(move(area)) + cell.formula.slice(end);
      }
    });
  }
}

export const sheetOf = (host, name) => host.workbook.sheets.find((sheet) => sheet.name === name);

export function renameSheet(host, from, to) {
  moveReferences(host, (area) => (area.sheet === from ? { ...area, sheet: to } : area));
  sheetOf(host, from).name = to;
}

/** `line` is `row` or `column`. */
export function insert(host, sheet, line, at) {
  moveReferences(host, (area) => {
    if (area.sheet !== sheet || at >= area[line] + area[`${line}s`]) return area;
    const grown = at <= area[line] ? line : `${line}s`;
    return { ...area, [grown]: area[grown] + 1 };
  });
  const { rows } = sheetOf(host, sheet);
  if (line === 'row') rows.splice(at, 0, undefined);
  else rows.forEach((cells) => cells?.splice(at, 0, undefined));
}
