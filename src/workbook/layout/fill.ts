import { quoteSheet } from '../../tables/area.ts';
import { putCell } from '../cells.ts';
import type { CellRows, CellSpec } from '../spec.ts';
import { PENDING } from './calculate.ts';
import type { Sheet } from './sheet.ts';
import type { Column, Table } from './table.ts';

function bodyCell(column: Column, row: number, spills: boolean, ownSheet: string): CellSpec {
  const { style = 'calculation', format } = column;
  const cell: CellSpec = { value: PENDING, style: typeof style === 'string' ? style : style(row) };
  const cellFormat = typeof format === 'function' ? format(row) : format;
  if (cellFormat) cell.format = cellFormat;
  if (spills) return { ...cell, spilled: true };
  const formula = column.formula?.(row);
  if (formula === undefined) {
    cell.value = column.value?.(row) ?? null;
  } else {
    cell.formula = formula.replaceAll(ownSheet, '');
    cell.value = column.known?.(row) ?? PENDING;
  }
  return cell;
}

function fillTable(rows: CellRows, { spec, extent }: Table, plain: boolean): void {
  const ownSheet = `${quoteSheet(extent.sheet)}!`;
  const spill = plain ? undefined : spec.spill?.().replaceAll(ownSheet, '');
  spec.columns.forEach((column, index) => {
    const header: CellSpec = { value: spill ? PENDING : column.header, style: 'header' };
    if (spill && index > 0) header.spilled = true;
    else if (spill)
      Object.assign(header, { formula: spill, spill: { rows: extent.rows, columns: extent.columns } });
    putCell(rows, extent.row, extent.column + index, header);
    for (let row = 0; row < spec.rows; row++) {
      putCell(
        rows,
        extent.row + 1 + row,
        extent.column + index,
        bodyCell(column, row, Boolean(spill), ownSheet),
      );
    }
  });
}

/** A sheet's cells, with its formulas not yet computed. */
export function fillSheet(sheet: Sheet, plain: boolean): CellRows {
  const rows: CellRows = [];
  putCell(rows, 0, 0, { value: sheet.head.title, style: 'title' });
  sheet.head.notes?.forEach((note, index) => putCell(rows, index + 1, 0, { value: note, style: 'note' }));
  for (const table of sheet.tables) {
    const { row, column } = table.extent;
    if (!sheet.unheaded.has(table))
      putCell(rows, row - 1, column, { value: table.spec.heading, style: 'heading' });
    fillTable(rows, table, plain);
  }
  return rows;
}
