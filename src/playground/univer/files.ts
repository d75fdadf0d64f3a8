// A file's workbook into Univer, and back.
import { generateRandomId } from '@univerjs/presets';
import type { ICellData, IStyleData, IWorksheetData } from '@univerjs/presets';
import type { CellStyle } from 'hucre';
import { pointsOf } from '../../hosts/excel/frame.ts';
import { callsAddIn, toStoredFormula } from '../../hosts/xlsx/formula-text.ts';
import { fromFileStyle, toFileStyle } from '../../hosts/xlsx/looks.ts';
import type { FileLook } from '../../hosts/xlsx/looks.ts';
import type { FileCell, FileSheet, FileWorkbook } from '../../hosts/xlsx/types.ts';
import { fullAddress, parseAddress } from '../../tables/area.ts';
import { forEachCell, putCell } from '../../workbook/cells.ts';
import { chartFromSpec, chartToSpec } from '../charts.ts';
import { forEachIn, named } from '../spreadsheet.ts';
import { blankSheet, cellDataOf, freezeOf, PIXELS_PER_POINT, ROOM } from './cells.ts';
import type { Engine } from './engine.ts';
import type { UniverSheet } from './sheet.ts';
import { shareFormulas } from './speed.ts';
import { UniverSpreadsheet, WHOLE_WORKBOOK } from './spreadsheet.ts';
import { styleFromFile, styleToFile } from './styles.ts';

/** Gives each distinct look an id among `styles`. */
function styleNamer(styles: Record<string, IStyleData>): (look: FileLook) => string {
  const numbers = new Map<CellStyle | string, number>();
  return (look) => {
    const source = look.own ?? look.style;
    if (!numbers.has(source)) numbers.set(source, numbers.size);
    const id = `${numbers.get(source)} ${look.format ?? ''}`;
    styles[id] ??= styleFromFile(toFileStyle(look));
    return id;
  };
}

function sheetData(
  sheet: FileSheet,
  id: string,
  styleId: (look: FileLook) => string,
): Partial<IWorksheetData> {
  const cellData: Record<number, Record<number, ICellData>> = {};
  let width = 0;
  forEachCell(sheet.rows, (cell, row, column) => {
    const formula = cell.formula === undefined ? undefined : `=${cell.formula}`;
    // A spill's saved values would stand in its way.
    const content = cell.spilled ? {} : cellDataOf({ value: cell.value, formula });
    (cellData[row] ??= {})[column] = { ...content, s: styleId(cell) };
    width = Math.max(width, column + 1);
  });
  shareFormulas(cellData);
  const rowData: Record<number, { h?: number; hd?: 1 }> = {};
  const columnData: Record<number, { w?: number; hd?: 1 }> = {};
  for (const [row, points] of Object.entries(sheet.rowHeights))
    rowData[Number(row)] = { h: points * PIXELS_PER_POINT };
  sheet.columnWidths.forEach(
    (digits, column) => (columnData[column] = { w: pointsOf(digits) * PIXELS_PER_POINT }),
  );
  for (const row of sheet.hiddenRows ?? []) (rowData[row] ??= {}).hd = 1;
  for (const column of sheet.hiddenColumns ?? []) (columnData[column] ??= {}).hd = 1;
  return {
    ...blankSheet(),
    id,
    name: sheet.name,
    rowCount: sheet.rows.length + ROOM.rows,
    columnCount: width + ROOM.columns,
    hidden: sheet.hidden ? 1 : 0,
    showGridlines: sheet.gridlines ? 1 : 0,
    freeze: freezeOf(sheet.freeze),
    mergeData: (sheet.merges ?? []).map(({ startRow, endRow, startCol, endCol }) => ({
      startRow,
      endRow,
      startColumn: startCol,
      endColumn: endCol,
    })),
    cellData,
    rowData,
    columnData,
  };
}

/** Whether saved results will not do: a formula has none, or spills, which Univer must work out for itself. */
export function needsCalculating({ sheets }: FileWorkbook): boolean {
  const unsettled = (cell?: FileCell): boolean =>
    cell?.formula !== undefined &&
    (cell.value === null || cell.value === '#NAME?' || cell.spill !== undefined);
  return sheets.some(({ rows }) => rows.some((cells) => cells?.some(unsettled)));
}

/** Shows the workbook with its saved results. Nothing is calculated yet. */
export function showWorkbook(engine: Engine, file: FileWorkbook): UniverSpreadsheet {
  const styles: Record<string, IStyleData> = {};
  const styleId = styleNamer(styles);
  const ids = file.sheets.map(() => generateRandomId());
  const sheets = Object.fromEntries(
    file.sheets.map((sheet, index) => [ids[index], sheetData(sheet, ids[index], styleId)]),
  );
  const book = new UniverSpreadsheet(
    engine,
    engine.api.createWorkbook({ id: generateRandomId(), sheetOrder: ids, sheets, styles }),
  );
  const names = [
    ...file.names.map(({ name, area, hidden }) => ({
      name,
      hidden,
      range: fullAddress(area, true),
      scope: undefined,
    })),
    ...(file.otherNames ?? []),
  ].map(({ range, scope, ...rest }) => ({
    ...rest,
    id: generateRandomId(),
    formulaOrRefString: `=${range}`,
    localSheetId: named(book.sheets(), scope ?? '')?.id ?? WHOLE_WORKBOOK,
  }));
  // Straight to the service, since a command would start a calculation.
  engine.names.registerDefinedNames(book.unitId, Object.fromEntries(names.map((name) => [name.id, name])));
  file.sheets.forEach(({ charts }, index) =>
    book
      .sheet(ids[index])
      .charts.push(
        ...charts.map((chart, number) => chartFromSpec(chart, `Chart ${number + 1}`, book.sheets())),
      ),
  );
  return book;
}

function savedCells(sheet: UniverSheet, looks: Map<ICellData['s'], FileLook>): FileSheet['rows'] {
  const rows: FileSheet['rows'] = [];
  const save = (row: number, column: number): void => {
    const data = sheet.model.getCellRaw(row, column);
    const look = looks.get(data?.s) ?? fromFileStyle(styleToFile(sheet.styleOf(data)));
    looks.set(data?.s, look);
    const { value = null, formula, spilled } = sheet.content(row, column) ?? {};
    if (value === null && !formula && !data?.s) return;
    const cell: FileCell = { value, ...look };
    if (formula) cell.formula = formula.slice(1);
    // Saved as an ordinary formula, a function with one result today could never spill in Excel.
    if (formula && callsAddIn(toStoredFormula(formula))) cell.spill = { rows: 1, columns: 1 };
    if (spilled) cell.spilled = true;
    putCell(rows, row, column, cell);
  };
  sheet.model.getCellMatrix().forValue(save);
  for (const spill of sheet.spills()) {
    forEachIn(spill, save);
    const anchor = rows[spill.row]?.[spill.column];
    if (!anchor?.formula) continue;
    anchor.spill =
      anchor.value === '#SPILL!' ? { rows: 1, columns: 1 } : { rows: spill.rows, columns: spill.columns };
  }
  return rows;
}

function savedSheet(
  sheet: UniverSheet,
  sheets: UniverSheet[],
  looks: Map<ICellData['s'], FileLook>,
): FileSheet {
  const { model } = sheet;
  const rowData = Object.entries(model.getRowManager().getRowData());
  const columnData = Object.entries(model.getColumnManager().getColumnData());
  const hiddenOf = (lines: [string, { hd?: number }][]): number[] =>
    lines.flatMap(([index, line]) => (line?.hd ? Number(index) : []));
  const columns = Math.max(0, ...columnData.map(([column]) => Number(column) + 1));
  const digitsOf = (points: number): number =>
    Math.max(0, (points - pointsOf(0)) / (pointsOf(1) - pointsOf(0)));
  return {
    name: sheet.name,
    rows: savedCells(sheet, looks),
    columnWidths: Array.from({ length: columns }, (_, column) => digitsOf(sheet.size('column', column))),
    rowHeights: Object.fromEntries(
      rowData.flatMap(([row, line]) => (line?.h ? [[row, line.h / PIXELS_PER_POINT]] : [])),
    ),
    freeze: sheet.frozen,
    charts: sheet.charts.map((chart) => chartToSpec(chart, sheets)).filter(({ series }) => series.length > 0),
    gridlines: sheet.gridlines,
    hidden: sheet.hidden,
    merges: model.getMergeData().map(({ startRow, endRow, startColumn, endColumn }) => ({
      startRow,
      endRow,
      startCol: startColumn,
      endCol: endColumn,
    })),
    hiddenRows: hiddenOf(rowData),
    hiddenColumns: hiddenOf(columnData),
  };
}

export function savedWorkbook(book: UniverSpreadsheet): FileWorkbook {
  const sheets = book.sheets();
  const looks = new Map<ICellData['s'], FileLook>();
  const file: Required<FileWorkbook> = {
    sheets: sheets.map((sheet) => savedSheet(sheet, sheets, looks)),
    names: [],
    otherNames: [],
  };
  const names = Object.values(book.engine.names.getDefinedNameMap(book.unitId) ?? {});
  for (const { name, formulaOrRefString, hidden, localSheetId = WHOLE_WORKBOOK } of names) {
    const range = formulaOrRefString.replace(/^=/, '');
    const area = parseAddress(range);
    const scope = sheets.find(({ id }) => id === localSheetId)?.name;
    if (area && !scope && named(sheets, area.sheet)) file.names.push({ name, area, hidden });
    else file.otherNames.push({ name, range, scope });
  }
  return file;
}
