import { dateToSerial } from 'hucre';
import type { Cell as FileCell, CellValue, Sheet } from 'hucre';
import { parseAddress } from '../../tables/area.ts';
import type { Cell } from '../../tables/cells.ts';
import type { CellRows, CellSpec } from '../../workbook/spec.ts';
import { fromStoredFormula, shiftFormula } from './formula-text.ts';
import { fromFileStyle, styleNamed } from './looks.ts';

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

/** A sheet's cells, and whether any had a look that none of Sojourn's styles matches. */
export function readCells(sheet: Sheet): { rows: CellRows; restyled: boolean } {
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
  let restyled = false;
  for (const place of placed) {
    const { value, style = {}, formulaType, formulaRef } = place.cell;
    const name = styleNamed(fromFileStyle(style));
    const cell: CellSpec = { value: plainValue(value), style: name ?? 'calculation' };
    const formula = formulaOf(place, shared);
    if (formula) cell.formula = formula;
    if (style.numFmt && style.numFmt !== 'General') cell.format = style.numFmt;
    if (formulaType === 'array' && formulaRef) spills.push([cell, formulaRef]);
    restyled ||= name === undefined;
    (rows[place.row] ??= [])[place.column] = cell;
  }
  for (const [anchor, covered] of spills) markSpill(rows, anchor, covered);
  return { rows, restyled };
}
