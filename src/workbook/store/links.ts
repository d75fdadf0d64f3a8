import { fullAddress } from '../../tables/area.ts';
import { cellArea, gridAt, putCell } from '../cells.ts';
import type { Draft } from '../layout/draft.ts';
import { withinSpill } from '../layout/steady.ts';
import { anchors } from '../naming.ts';
import type { CellSpec, FormulaStyle, Patch } from '../spec.ts';
import { extentOf } from './located.ts';
import type { Located, Output } from './located.ts';
import type { Watch } from './record-sheet.ts';
import type { Shelf } from './shelf.ts';

/** Another model's output, which one of this model's tables follows cell for cell. */
export interface Link {
  /** The output's defined name. */
  name: string;
  output: Output;
}

/** The table less any rows and columns inserted through it, which have no label or header. */
const closedUp = (name: string): string =>
  `FILTER(FILTER(${name},INDEX(${name},0,1)<>""),INDEX(${name},1,0)<>"")`;

/** Beside add-in functions one formula spills the whole table; in plain formulas each cell refers to its own. */
function linkedCell(
  cell: CellSpec,
  { name, output }: Link,
  style: FormulaStyle,
  row: number,
  column: number,
): CellSpec {
  const linked: CellSpec = {
    ...cell,
    value: output.cells[row][column],
    style: row === 0 ? 'header' : 'calculation',
  };
  if (style === 'values') return linked;
  if (style === 'native') {
    const source = cellArea(output.sheet, output.rows[row], output.columns[column]);
    const formula = output.spilled ? withinSpill(name, extentOf(output), source) : fullAddress(source);
    return linked.value === null ? linked : { ...linked, formula };
  }
  if (row > 0 || column > 0) return { ...linked, spilled: true };
  const spill = { rows: output.rows.length, columns: output.columns.length };
  return { ...linked, formula: closedUp(name), spill };
}

export function mirror(draft: Draft, slot: string, link: Link): void {
  const table = draft.blocks.get(slot);
  if (!table) return;
  const rows = draft.rowsAround(table);
  const { extent } = table;
  gridAt(rows, extent, (cell, row, column) => {
    putCell(
      rows,
      row,
      column,
      linkedCell(cell, link, draft.request.style, row - extent.row, column - extent.column),
    );
    return null;
  });
}

/** Raises the flag when a table has stopped following the output that it is linked to. */
export function linkWatch(model: string, slot: string, { name }: Link): Watch {
  const block = anchors.block(model, slot);
  const formula = `IF(ABS(SUM(${name})-SUM(${block}))<=1E-9*ABS(SUM(${block})),"yes","no")`;
  return { label: `${slot} follows ${name}`, formula, now: 'yes', then: 'yes' };
}

/** The models' slots that follow one of `model`'s outputs. */
export function followersOf(shelf: Shelf, model: string): { model: string; slot: string; output: string }[] {
  return shelf.models
    .filter((shelved) => !shelf.problemOf(shelved))
    .flatMap(({ model: follower, record }) =>
      shelf
        .get(follower)
        .kind.tables.flatMap(({ key, linksTo }) =>
          linksTo && record.slots[key]?.link === model
            ? [{ model: follower, slot: key, output: linksTo }]
            : [],
        ),
    );
}

/**
 * Keeps a follower right when the output it follows is written anew. An output of the same size is followed to its
 * new place. Otherwise the follower keeps its last values, and its flag asks for a new run.
 */
export async function relink(
  shelf: Shelf,
  model: string,
  slot: string,
  link: Link | undefined,
): Promise<Patch[]> {
  const { style } = shelf.get(model).record;
  const standing = await shelf.table(anchors.block(model, slot));
  if (!standing || style === 'values') return [];
  const fits = link && sameFrame(standing, link.output);
  const patch: Patch = {
    sheet: standing.sheet,
    row: standing.rows[0],
    column: standing.columns[0],
    rows: [],
  };
  standing.cells.forEach((cells, row) =>
    cells.forEach((value, column) => {
      const cell: CellSpec = { value, style: row === 0 ? 'header' : 'calculation' };
      if (typeof value === 'number' && !Number.isInteger(value))
        cell.format = Math.abs(value) < 20 ? '0.00000' : '#,##0';
      const [down, across] = [standing.rows[row] - patch.row, standing.columns[column] - patch.column];
      putCell(patch.rows, down, across, fits ? linkedCell(cell, link, style, row, column) : cell);
    }),
  );
  return [patch];
}

/** The same size, headers and labels: all that a follower's formulas rely on. */
export function sameFrame(one: Located, other: Located): boolean {
  if (one.rows.length !== other.rows.length || one.columns.length !== other.columns.length) return false;
  const keyed = one.cells[0].map((header) => /^(age|year|step)\b/.test(String(header)));
  return one.cells.every((cells, row) =>
    cells.every(
      (cell, column) => (typeof cell !== 'string' && !keyed[column]) || cell === other.cells[row][column],
    ),
  );
}
