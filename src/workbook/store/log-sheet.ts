import type { Cell, Grid } from '../../tables/cells.ts';
import { isBlank, LONGEST_TEXT } from '../../tables/cells.ts';
import { fullAddress } from '../../tables/area.ts';
import { wrappedHeight } from '../layout/wrapping.ts';
import { anchors, freeName } from '../naming.ts';
import type { CellSpec, SheetSpec, WorkbookSpec } from '../spec.ts';
import type { Shelf } from './shelf.ts';
import type { Plan } from './types.ts';

/** Headers, with their widths. */
const COLUMNS = {
  'time (UTC)': 20,
  model: 14,
  kind: 16,
  version: 10,
  sources: 60,
  'input fingerprint': 20,
  basis: 20,
  options: 50,
  seed: 9,
  error: 38,
  warnings: 130,
};
const HEADER_ROW = 2;

export type LogEntry = Record<keyof typeof COLUMNS, Cell>;

const entryCells = (entry: Cell[]): CellSpec[] =>
  entry.map((value) => ({
    value: typeof value === 'string' ? value.slice(0, LONGEST_TEXT) : value,
    style: 'paragraph',
  }));

export function logWorkbook(name: string, entries: Grid): WorkbookSpec {
  const headers = Object.keys(COLUMNS);
  const widths = Object.values(COLUMNS);
  const rows = entries.map(entryCells);
  const heightOf = (cells: CellSpec[]): number =>
    Math.max(...cells.map((cell, column) => wrappedHeight(cell, widths[column] ?? 10)));
  const sheet: SheetSpec = {
    name,
    rows: [
      [{ value: 'Log of runs', style: 'title' }],
      [
        {
          value: 'One row a run. Runs with the same fingerprint had the same tables and settings.',
          style: 'note',
        },
      ],
      headers.map((value) => ({ value, style: 'header' })),
      ...rows,
    ],
    columnWidths: widths,
    rowHeights: {
      0: 24,
      ...Object.fromEntries(rows.map((cells, row) => [HEADER_ROW + 1 + row, heightOf(cells)])),
    },
    freeze: { rows: HEADER_ROW + 1, columns: 0 },
    charts: [],
  };
  const area = { sheet: name, row: HEADER_ROW, column: 0, rows: entries.length + 1, columns: headers.length };
  return { sheets: [sheet], names: [{ name: anchors.log, area, hidden: true }] };
}

/** Adds a row to the workbook's one Log sheet. */
export async function planLogEntry(
  shelf: Shelf,
  entry: LogEntry,
  { change, overwrites }: Plan,
): Promise<void> {
  const headers = Object.keys(COLUMNS) as (keyof LogEntry)[];
  const area = shelf.area(anchors.log);
  if (!area) {
    const { sheets, names } = logWorkbook(freeName('Log', shelf.sheets), [
      headers.map((header) => entry[header]),
    ]);
    change.sheets.push(...sheets);
    change.names.push(...names);
    return;
  }
  const next = { ...area, row: area.row + area.rows, rows: 1 };
  const [[standing], [occupants]] = await shelf.host.readFormulas([{ ...area, rows: 1 }, next]);
  const cells = standing.map((header) => {
    const known = headers.find((candidate) => candidate === header);
    return known && entryCells([entry[known]])[0];
  });
  if (occupants.some((cell, column) => cells[column] && !isBlank(cell))) {
    overwrites.push(`${fullAddress(next)}, where the next row of the log goes`);
  }
  change.patches.push({ sheet: area.sheet, row: next.row, column: next.column, rows: [cells] });
  change.names.push({ name: anchors.log, area: { ...area, rows: area.rows + 1 }, hidden: true });
}
