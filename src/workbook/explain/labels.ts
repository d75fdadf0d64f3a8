import { contains, fullAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import { isBlank } from '../../tables/cells.ts';
import type { Cell } from '../../tables/cells.ts';
import type { Shelf } from '../store/shelf.ts';

/** What a cell of a model's table is called. */
export interface CellLabel {
  /** Its column's header, or its row's label in a table of values. */
  name: string;
  /** What tells its row from the others: `male`, `age 70`. */
  keys: string[];
  table?: Area;
}

const KEY_COLUMNS = 6;
const NUMBERED = /^(age|age from|year|duration|level|step)$/;
const NAMED = /^(sex|group|state|scenario)$/;
const ROW_LABEL = /^(parameter|setting|figure|item|check|assumption)$/;

/** The model's table that holds a cell, and the hidden name that anchors it. */
export function tableAt(
  shelf: Shelf,
  { sheet, row, column }: Area,
): { name: string; area: Area } | undefined {
  return shelf.names.find(
    ({ name, area }) => name.includes('__table_') && contains(area, sheet, row, column),
  );
}

function labelIn(area: Area, table: Area, headers: Cell[], cells: Cell[]): CellLabel {
  const first = area.column - table.column;
  const [from, to] = [headers[first], headers[first + area.columns - 1] ?? headers.at(-1)];
  let name = area.columns > 1 ? `${from} … ${to}` : String(from);
  const keys: string[] = [];
  cells.slice(0, first).forEach((cell, column) => {
    const header = String(headers[column]);
    if (isBlank(cell) || area.row === table.row) return;
    if (ROW_LABEL.test(header) && area.rows === 1)
      name = from === 'value' ? String(cell) : `${from} of ${cell}`;
    else if (NAMED.test(header)) keys.push(String(cell));
    else if (header === 'from') name = area.rows === 1 ? `${cell} to ${name}` : name;
    else if (NUMBERED.test(header)) keys.push(`${header} ${cell}${area.rows > 1 ? ' on' : ''}`);
  });
  // A constant of the method reads better by its defined name than by its meaning.
  if (headers[0] === 'meaning' && headers[2] === 'name')
    name = String(cells[2]).split('_').slice(1).join(' ');
  return { name, keys, table };
}

/** Labels cells and ranges by the headers and row labels around them; those outside any model, by address. */
export async function labelsOf(shelf: Shelf, areas: Area[]): Promise<CellLabel[]> {
  const tables = areas.map((area) => tableAt(shelf, area)?.area);
  const margins = tables.flatMap((table, index) =>
    table
      ? [
          { ...table, rows: 1 },
          { ...table, row: areas[index].row, rows: 1, columns: Math.min(KEY_COLUMNS, table.columns) },
        ]
      : [],
  );
  const rows = (await shelf.host.read(margins)).map(([cells]) => cells);
  return areas.map((area, index) => {
    const table = tables[index];
    if (!table) return { name: fullAddress(area), keys: [] };
    const [headers, cells] = rows.splice(0, 2);
    return labelIn(area, table, headers, cells);
  });
}

/** The label in words, less the keys that it shares with the cell being explained. */
export function inWords({ name, keys }: CellLabel, context: string[] = []): string {
  const telling = keys.filter((key) => !context.includes(key));
  return telling.length > 0 ? `${name} [${telling.join(', ')}]` : name;
}
