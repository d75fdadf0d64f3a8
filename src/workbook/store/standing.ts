import { fromTo } from '../../numerics/sequences.ts';
import { contains, fullAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import { isBlank } from '../../tables/cells.ts';
import type { Cell } from '../../tables/cells.ts';
import { gridAt, putCell } from '../cells.ts';
import type { Draft } from '../layout/draft.ts';
import type { Table } from '../layout/table.ts';
import type { CellSpec, NameSpec, Patch, WorkbookChange } from '../spec.ts';
import { extentOf, locateKnown, marginsOf } from './located.ts';
import type { Located } from './located.ts';
import type { Shelf } from './shelf.ts';

/** Where each of a draft's tables stands in the workbook now, with its values. Those not found whole are left out. */
export async function standingTables(shelf: Shelf, draft: Draft): Promise<Map<Table, Located>> {
  const found = draft.tables.flatMap(({ table, anchor }) => {
    const area = shelf.area(anchor);
    return area ? [{ table, area }] : [];
  });
  const grids = await shelf.host.read(found.map(({ area }) => area));
  return new Map(
    found.flatMap(({ table, area }, index) => {
      const located = locateKnown(
        area,
        grids[index],
        marginsOf(gridAt(draft.rowsAround(table), table.extent)),
      );
      return located ? [[table, located] as const] : [];
    }),
  );
}

/** Where a part of a drafted table stands now. */
export function standingArea(standing: Map<Table, Located>, area: Area): Area {
  const found = [...standing].find(([{ extent }]) => contains(extent, area.sheet, area.row, area.column));
  if (!found) return area;
  const [{ extent }, located] = found;
  return extentOf({
    ...located,
    rows: located.rows.slice(area.row - extent.row).slice(0, area.rows),
    columns: located.columns.slice(area.column - extent.column).slice(0, area.columns),
  });
}

export function forEachStanding(
  draft: Draft,
  table: Table,
  { rows, columns, cells }: Located,
  visit: (cell: CellSpec, standing: Cell, row: number, column: number) => void,
): void {
  const drafted = draft.rowsAround(table);
  rows.forEach((row, r) =>
    columns.forEach((column, c) => {
      const cell = drafted[table.extent.row + r]?.[table.extent.column + c];
      if (cell) visit(cell, cells[r][c], row, column);
    }),
  );
}

/** Sets the constants that differ, and with `formulasToo` every formula. The user's formats and notes stay. */
export function patchTable(draft: Draft, table: Table, located: Located, formulasToo: boolean): Patch[] {
  const patch: Patch = { sheet: located.sheet, row: located.rows[0], column: located.columns[0], rows: [] };
  forEachStanding(draft, table, located, (cell, standing, row, column) => {
    const computed = cell.formula !== undefined || cell.spilled;
    const same = cell.value === standing || (isBlank(cell.value) && isBlank(standing));
    if (formulasToo || (!computed && !same))
      putCell(patch.rows, row - patch.row, column - patch.column, cell);
  });
  return patch.rows.length > 0 ? [patch] : [];
}

/**
 * A spill closes up over an inserted line, while its formats and its names stay stretched. This fits both to it again.
 */
export function refitSpills(
  shelf: Shelf,
  draft: Draft,
  standing: Map<Table, Located>,
): Pick<WorkbookChange, 'patches' | 'names'> {
  const change = { patches: [] as Patch[], names: [] as NameSpec[] };
  for (const { table, anchor } of draft.tables) {
    const [located, stretched] = [standing.get(table), shelf.area(anchor)];
    if (!located || !stretched || !draft.spilled.includes(table)) continue;
    const [area, address] = [extentOf(located), fullAddress(stretched)];
    if (fullAddress(area) === address) continue;
    const patch: Patch = { sheet: area.sheet, row: area.row, column: area.column, rows: [] };
    for (const column of fromTo(area.columns, stretched.columns - 1))
      putCell(patch.rows, 0, column, { value: null, style: 'calculation' });
    forEachStanding(draft, table, located, (cell, _, row, column) => {
      if (cell.spilled) putCell(patch.rows, row - area.row, column - area.column, cell);
    });
    change.patches.push(patch);
    const names = shelf
      .namesFrom(`${draft.book.model}_`)
      .filter((name) => fullAddress(name.area) === address);
    change.names.push(...names.map((name) => ({ ...name, area })));
  }
  return change;
}
