import { fromTo } from '../../numerics/sequences.ts';
import { contains, fullAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import { isBlank } from '../../tables/cells.ts';
import type { Cell } from '../../tables/cells.ts';
import { cellArea, putCell } from '../cells.ts';
import type { Draft } from '../layout/draft.ts';
import type { Table } from '../layout/table.ts';
import type { CellSpec, NameSpec, Patch, WorkbookChange } from '../spec.ts';
import { extentOf, locateSized } from './located.ts';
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
      const located = locateSized(area, grids[index], table.extent);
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

function forEachStanding(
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

/** The addresses at which a user has typed over one of the draft's formulas. */
async function typedOver(
  shelf: Shelf,
  draft: Draft,
  standing: Map<Table, Located>,
  sheet: string,
): Promise<Area[]> {
  if (draft.request.style === 'values') return [];
  const used = await shelf.host.usedArea(sheet);
  if (!used) return [];
  const [formulas] = await shelf.host.readFormulas([used]);
  const found: Area[] = [];
  for (const [table, located] of standing) {
    if (located.sheet !== sheet) continue;
    forEachStanding(draft, table, located, (cell, _, row, column) => {
      const typed = formulas[row - used.row]?.[column - used.column];
      if (cell.formula !== undefined && !isBlank(typed) && !String(typed).startsWith('=')) {
        found.push(cellArea(sheet, row, column));
      }
    });
  }
  return found;
}

/** Filled cells outside the model's titles, headings and tables, or in rows and columns inserted through a table. */
async function strangers(shelf: Shelf, model: string, sheet: string): Promise<Area[]> {
  const used = await shelf.host.usedArea(sheet);
  if (!used) return [];
  const [cells] = await shelf.host.readFormulas([used]);
  const onSheet = (prefix: string): Area[] =>
    shelf.namesFrom(prefix).flatMap(({ area }) => (area.sheet === sheet ? [area] : []));
  const tables = onSheet(`${model}__table_`);
  // Rows may have been inserted between a heading and its table.
  const headingOf = ({ row, column }: Area): Area =>
    cellArea(sheet, used.row + cells.slice(0, row - used.row).findLastIndex((line) => !line.every(isBlank)), column);
  const heads = [...onSheet(`${model}__sheet_`), ...tables.map(headingOf)];
  const [values] = await shelf.host.read([used]);
  const filled = (row: number, column: number): boolean =>
    !isBlank(values[row - used.row]?.[column - used.column]);
  const own = (row: number, column: number): boolean =>
    heads.some((area) => contains(area, sheet, row, column)) ||
    tables.some(
      (area) => contains(area, sheet, row, column) && filled(row, area.column) && filled(area.row, column),
    );
  return cells.flatMap((row, r) =>
    row.flatMap((cell, c) =>
      isBlank(cell) || own(used.row + r, used.column + c)
        ? []
        : [cellArea(sheet, used.row + r, used.column + c)],
    ),
  );
}

/** In words, the user's own cells on sheets that are about to be rewritten. `old` is the model as it stands. */
export async function usersCells(
  shelf: Shelf,
  model: string,
  sheets: string[],
  old?: Draft,
): Promise<string[]> {
  const standing = old && (await standingTables(shelf, old));
  const found: string[] = [];
  for (const sheet of sheets.filter((name) => shelf.sheets.includes(name))) {
    const cells = await strangers(shelf, model, sheet);
    if (old && standing) cells.push(...(await typedOver(shelf, old, standing, sheet)));
    const listed = cells.slice(0, 5).map((area) => fullAddress(area));
    if (cells.length > 0)
      found.push(listed.join(', ') + (cells.length > 5 ? ` and ${cells.length - 5} more` : ''));
  }
  return found;
}
