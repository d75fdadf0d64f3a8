import { contains, fullAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import { isBlank } from '../../tables/cells.ts';
import { cellArea } from '../cells.ts';
import type { Draft } from '../layout/draft.ts';
import type { Table } from '../layout/table.ts';
import type { Located } from './located.ts';
import type { Shelf } from './shelf.ts';
import { forEachStanding, standingTables } from './standing.ts';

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
async function strangers(shelf: Shelf, model: string, sheet: string, standing: Located[]): Promise<Area[]> {
  const used = await shelf.host.usedArea(sheet);
  if (!used) return [];
  const [cells] = await shelf.host.readFormulas([used]);
  const onSheet = (prefix: string): Area[] =>
    shelf.namesFrom(prefix).flatMap(({ area }) => (area.sheet === sheet ? [area] : []));
  const tables = onSheet(`${model}__table_`);
  // Rows may have been inserted between a heading and its table.
  const headingOf = ({ row, column }: Area): Area =>
    cellArea(
      sheet,
      used.row + cells.slice(0, row - used.row).findLastIndex((line) => !line.every(isBlank)),
      column,
    );
  const heads = [...onSheet(`${model}__sheet_`), ...tables.map(headingOf)];
  const [values] = await shelf.host.read([used]);
  const filled = (row: number, column: number): boolean =>
    !isBlank(values[row - used.row]?.[column - used.column]);
  const parts = tables.map((area) => {
    const known = standing.find(
      (table) => table.sheet === sheet && contains(area, sheet, table.rows[0], table.columns[0]),
    );
    const [rows, columns] = [new Set(known?.rows), new Set(known?.columns)];
    return (row: number, column: number): boolean =>
      known
        ? rows.has(row) && columns.has(column)
        : contains(area, sheet, row, column) && filled(row, area.column) && filled(area.row, column);
  });
  const own = (row: number, column: number): boolean =>
    heads.some((area) => contains(area, sheet, row, column)) || parts.some((holds) => holds(row, column));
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
    const cells = await strangers(shelf, model, sheet, [...(standing?.values() ?? [])]);
    if (old && standing) cells.push(...(await typedOver(shelf, old, standing, sheet)));
    const listed = cells.slice(0, 5).map((area) => fullAddress(area));
    if (cells.length > 0)
      found.push(listed.join(', ') + (cells.length > 5 ? ` and ${cells.length - 5} more` : ''));
  }
  return found;
}

/** In words, the results that have grown by lines which cannot be told from their own. `draft` has their shape. */
export function enlargedTables(shelf: Shelf, draft: Draft, standing: Map<Table, Located>): string[] {
  const blocks = [...draft.blocks.values()];
  return draft.tables.flatMap(({ table, anchor }) => {
    const area = shelf.area(anchor);
    const grown = area && (area.rows > table.extent.rows || area.columns > table.extent.columns);
    return grown && !standing.has(table) && !blocks.includes(table)
      ? [`The rows or columns that you added within ${fullAddress(area)}`]
      : [];
  });
}
