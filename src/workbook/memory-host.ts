import type { Area } from '../tables/area.ts';
import type { Grid } from '../tables/cells.ts';
import { forEachCell, gridAt, putCell } from './cells.ts';
import type { WorkbookHost } from './host.ts';
import { calculate, PENDING } from './layout/calculate.ts';
import type { CellRows, CellSpec, NameSpec, WorkbookChange, WorkbookSpec } from './spec.ts';

/** A workbook held as plain data: a file on its way out, or one that the command line has opened. */
export class MemoryHost implements WorkbookHost {
  constructor(readonly workbook: WorkbookSpec = { sheets: [], names: [] }) {}

  private rowsOf(sheet: string): CellRows {
    const found = this.workbook.sheets.find(({ name }) => name === sheet);
    if (!found) throw new Error(`There is no sheet ${sheet}.`);
    return found.rows;
  }

  async sheetNames(): Promise<string[]> {
    return this.workbook.sheets.map(({ name }) => name);
  }

  async names(): Promise<NameSpec[]> {
    return [...this.workbook.names];
  }

  async read(areas: Area[]): Promise<Grid[]> {
    return areas.map((area) => gridAt(this.rowsOf(area.sheet), area));
  }

  async readFormulas(areas: Area[]): Promise<Grid[]> {
    return areas.map((area) =>
      gridAt(this.rowsOf(area.sheet), area, ({ formula, value }) =>
        formula === undefined ? value : `=${formula}`,
      ),
    );
  }

  async usedArea(sheet: string): Promise<Area | undefined> {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    forEachCell(this.rowsOf(sheet), ({ value }, row, column) => {
      if (value === null) return;
      [top, left] = [Math.min(top, row), Math.min(left, column)];
      [bottom, right] = [Math.max(bottom, row), Math.max(right, column)];
    });
    return bottom < 0
      ? undefined
      : { sheet, row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }

  /** Formulas keep their old results until `recalculate`. */
  async apply({ sheets, names, patches, removeNames, removeSheets = [] }: WorkbookChange): Promise<void> {
    const { workbook } = this;
    for (const sheet of sheets) {
      const index = workbook.sheets.findIndex(({ name }) => name === sheet.name);
      workbook.sheets[index < 0 ? workbook.sheets.length : index] = sheet;
    }
    for (const patch of patches) {
      const rows = this.rowsOf(patch.sheet);
      forEachCell(patch.rows, (cell, row, column) =>
        putCell(rows, patch.row + row, patch.column + column, cell),
      );
    }
    const replaced = new Set(
      [...removeNames, ...names.map(({ name }) => name)].map((name) => name.toLowerCase()),
    );
    workbook.names = [...workbook.names.filter(({ name }) => !replaced.has(name.toLowerCase())), ...names];
    workbook.sheets = workbook.sheets.filter(({ name }) => !removeSheets.includes(name));
  }

  /** Computes afresh every formula, or those in `only` these areas. Knows just the functions that Sojourn's sheets use. */
  recalculate(only?: Area[]): void {
    const reopen = (cell: CellSpec): null => {
      if (cell.formula !== undefined || cell.spilled) cell.value = PENDING;
      return null;
    };
    if (only) for (const area of only) gridAt(this.rowsOf(area.sheet), area, reopen);
    else for (const { rows } of this.workbook.sheets) forEachCell(rows, reopen);
    calculate(this.workbook);
  }
}
