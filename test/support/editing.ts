import { parseFormula, referencesOf } from '../../src/formulas/parse.ts';
import { contains, fullAddress } from '../../src/tables/area.ts';
import { forEachCell, putCell, spillsOn } from '../../src/workbook/cells.ts';

// What Excel does to references and spills when a user renames a sheet or inserts rows and columns, for a MemoryHost.

function moveReferences({ workbook }, move) {
  for (const name of workbook.names) name.area = move(name.area);
  for (const { name, rows, charts } of workbook.sheets) {
    for (const series of charts.flatMap((chart) => chart.series))
      [series.x, series.y] = [move(series.x), move(series.y)];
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

/** `moved(sheet, line, index)` is where a `row` or a `column` ends up. A spill closes up behind its first cell. */
function moveLines(host, moved) {
  moveReferences(host, ({ sheet, ...area }) => {
    const span = (line) =>
      moved(sheet, line, area[line] + area[`${line}s`] - 1) - moved(sheet, line, area[line]) + 1;
    const [row, column] = ['row', 'column'].map((line) => moved(sheet, line, area[line]));
    return { sheet, row, column, rows: span('row'), columns: span('column') };
  });
  for (const sheet of host.workbook.sheets) {
    const [spills, rows] = [spillsOn(sheet), []];
    forEachCell(sheet.rows, (cell, row, column) => {
      const from = cell.spilled
        ? spills.find((spill) => contains(spill, sheet.name, row, column))
        : { row, column };
      const [top, left] = ['row', 'column'].map((line) => moved(sheet.name, line, from[line]));
      putCell(rows, top + row - from.row, left + column - from.column, cell);
    });
    sheet.rows = rows;
  }
}

/** `line` is `row` or `column`. */
export function insert(host, sheet, line, at) {
  moveLines(host, (name, kind, index) => index + Number(name === sheet && kind === line && index >= at));
}

/** Inserts blank rows and columns all through every sheet, unevenly, so that no two ranges grow alike by chance. */
export function insertThroughout(host) {
  const names = host.workbook.sheets.map(({ name }) => name);
  const rates = new Map(names.map((name, order) => [name, 1.4 + 0.5 * ((order * Math.SQRT2) % 1)]));
  moveLines(host, (name, _, index) => Math.floor(index * rates.get(name)));
}
