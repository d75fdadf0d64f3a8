import { dateToSerial, resolveThemeColor } from 'hucre';
import type { Cell as FileCell, CellStyle, CellValue, Color, Sheet } from 'hucre';
import { parseAddress } from '../../tables/area.ts';
import type { Cell } from '../../tables/cells.ts';
import type { CellRows, CellSpec } from '../../workbook/spec.ts';
import { fromStoredFormula, shiftFormula } from './formula-text.ts';
import { FLAG_FORMAT, fromFileStyle } from './looks.ts';
import type { FileLook } from './looks.ts';

interface Placed {
  cell: FileCell;
  row: number;
  column: number;
}

/** A date becomes its serial number in the 1900 system, whichever system the file uses. */
function plainValue(value: CellValue): Cell {
  return value instanceof Date ? dateToSerial(value) : value;
}

function placedCells(sheet: Sheet): Placed[] {
  return Array.from(sheet.cells ?? [], ([key, cell]) => {
    const [row, column] = key.split(',').map(Number);
    return { cell, row, column };
  });
}

/** Excel stores a filled-down formula once, in its first cell. */
function formulaOf(
  { cell, row, column }: Placed,
  shared: Map<number | undefined, Placed>,
): string | undefined {
  if (cell.formula) return fromStoredFormula(cell.formula);
  const first = cell.formulaType === 'shared' && shared.get(cell.formulaSharedIndex);
  if (first)
    return shiftFormula(fromStoredFormula(first.cell.formula ?? ''), row - first.row, column - first.column);
  // A constant error is kept as a formula, since a string would be text.
  return cell.type === 'error' ? String(cell.value) : undefined;
}

function markSpill(rows: CellRows, anchor: CellSpec, covered: string): void {
  const area = parseAddress(covered);
  if (!area) return;
  anchor.spill = { rows: area.rows, columns: area.columns };
  for (const cells of rows.slice(area.row, area.row + area.rows)) {
    for (const cell of cells?.slice(area.column, area.column + area.columns) ?? []) {
      if (!cell || cell === anchor) continue;
      cell.spilled = true;
      delete cell.formula;
    }
  }
}

/** Reads each distinct style once. Theme colours become fixed ones, since the theme is not saved. */
export function lookReader(theme: string[] = []): (style?: CellStyle) => FileLook {
  const looks = new Map<string, FileLook>();
  const fixColour = (key: string, value: Color): unknown => {
    if (key === 'scheme') return undefined;
    if (value?.theme === undefined || theme.length === 0) return value;
    // Styles number the first four colours light before dark, and the theme dark before light.
    return { rgb: resolveThemeColor(theme, value.theme < 4 ? value.theme ^ 1 : value.theme, value.tint) };
  };
  return (style = {}) => {
    const key = JSON.stringify(style);
    const look = looks.get(key) ?? fromFileStyle(JSON.parse(key, fixColour));
    looks.set(key, look);
    return look;
  };
}

export function readCells(sheet: Sheet, lookOf: (style?: CellStyle) => FileLook): CellRows {
  const rows: CellRows = [];
  sheet.rows.forEach((values, row) =>
    values.forEach((value, column) => {
      if (value !== null) (rows[row] ??= [])[column] = { value: plainValue(value), style: 'calculation' };
    }),
  );
  const placed = placedCells(sheet);
  const firsts = placed.filter(({ cell }) => cell.formulaType === 'shared' && cell.formula);
  const shared = new Map(firsts.map((first) => [first.cell.formulaSharedIndex, first]));
  const spills: [CellSpec, string][] = [];
  for (const place of placed) {
    const { value, style, formulaType, formulaRef } = place.cell;
    const cell: CellSpec = { value: plainValue(value), ...lookOf(style) };
    const formula = formulaOf(place, shared);
    // LibreOffice saves TRUE as a formula, and any flag as a number in the flags' format.
    if (style?.numFmt === FLAG_FORMAT && (value === 0 || value === 1)) cell.value = value === 1;
    if (formula === 'TRUE()' || formula === 'FALSE()') cell.value = formula === 'TRUE()';
    else if (formula) cell.formula = formula;
    if (formulaType === 'array' && formulaRef) spills.push([cell, formulaRef]);
    (rows[place.row] ??= [])[place.column] = cell;
  }
  for (const [anchor, covered] of spills) markSpill(rows, anchor, covered);
  return rows;
}
