import { invoke } from '../../functions/call.ts';
import { NAMESPACE } from '../../functions/definition.ts';
import type { WorksheetFunction } from '../../functions/definition.ts';
import { fullAddress, localAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import { isBlank } from '../../tables/cells.ts';
import type { Grid } from '../../tables/cells.ts';
import { counted } from '../../tables/wording.ts';
import { cellArea, forEachCell, putCell } from '../../workbook/cells.ts';
import type { WorkbookHost } from '../../workbook/host.ts';
import { freeName, LONGEST_SHEET_NAME } from '../../workbook/naming.ts';
import type { CellRows } from '../../workbook/spec.ts';
import type { Plan } from '../../workbook/store/types.ts';

const widthOf = (grid: Grid): number => Math.max(...grid.map((cells) => cells.length));

/** The formula at `corner`, and to the right of its result each argument in cells of its own, under its name. */
function layOut(definition: WorksheetFunction, corner: Area): { rows: CellRows; area: Area } {
  const { name, args, example } = definition;
  const result = invoke(definition, example);
  const rows: CellRows = [];
  let columns = result[0].length;
  const references = example.map((given, index) => {
    if (given === null) return '';
    const grid = Array.isArray(given) ? given : [[given]];
    const left = columns + 1;
    columns = left + widthOf(grid);
    putCell(rows, 0, left, { value: args[Math.min(index, args.length - 1)].name, style: 'heading' });
    grid.forEach((cells, row) =>
      cells.forEach((value, column) => putCell(rows, row + 1, left + column, { value, style: 'input' })),
    );
    return localAddress({
      row: corner.row + 1,
      column: corner.column + left,
      rows: grid.length,
      columns: widthOf(grid),
    });
  });
  result.forEach((cells, row) =>
    cells.forEach((value, column) =>
      putCell(rows, row, column, { value, style: 'calculation', spilled: true }),
    ),
  );
  putCell(rows, 0, 0, {
    value: result[0][0],
    style: 'calculation',
    formula: `${NAMESPACE}.${name}(${references.join(',')})`,
    spill: { rows: result.length, columns: result[0].length },
  });
  return { rows, area: { ...corner, rows: rows.length, columns } };
}

const NOTHING = { sheets: [], names: [], patches: [], removeNames: [] };

/** A function's example, working, at a cell of the user's. */
export async function planExampleAt(
  host: WorkbookHost,
  definition: WorksheetFunction,
  cell: Area,
): Promise<Plan> {
  const { rows, area } = layOut(definition, cell);
  const [standing] = await host.readFormulas([area]);
  let taken = 0;
  forEachCell(rows, (spec, row, column) => {
    if (isBlank(standing[row][column])) return;
    taken++;
    // Whatever stands in the way of a spill has to be cleared, not just formatted.
    if (spec.spilled) putCell(rows, row, column, { value: null, style: spec.style });
  });
  return {
    change: { ...NOTHING, patches: [{ sheet: cell.sheet, row: cell.row, column: cell.column, rows }] },
    overwrites: taken > 0 ? [`${counted(taken, 'cell')} within ${fullAddress(area)}`] : [],
  };
}

const HEAD_ROWS = 3;
const COLUMN_WIDTHS = { least: 11, most: 40 };

/** The same on a sheet of its own. */
export async function planExampleSheet(host: WorkbookHost, definition: WorksheetFunction): Promise<Plan> {
  const name = freeName(`${definition.name} Example`, await host.sheetNames(), LONGEST_SHEET_NAME);
  const { rows, area } = layOut(definition, cellArea(name, HEAD_ROWS, 0));
  const columnWidths = Array<number>(area.columns).fill(COLUMN_WIDTHS.least);
  forEachCell(rows, ({ value }, _, column) => {
    if (typeof value !== 'string') return;
    columnWidths[column] = Math.min(COLUMN_WIDTHS.most, Math.max(columnWidths[column], value.length + 2));
  });
  const head: CellRows = [
    [{ value: `${NAMESPACE}.${definition.name}`, style: 'title' }],
    [
      {
        value: `${definition.help} The formula is in A${HEAD_ROWS + 1}; the figures are made up.`,
        style: 'note',
      },
    ],
    [],
  ];
  const sheet = {
    name,
    rows: [...head, ...rows],
    columnWidths,
    rowHeights: {},
    freeze: { rows: 0, columns: 0 },
    charts: [],
  };
  return { change: { ...NOTHING, sheets: [sheet], activate: name }, overwrites: [] };
}
