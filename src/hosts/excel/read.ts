import { parseAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import type { Cell, Grid } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { cellArea } from '../../workbook/cells.ts';
import type { NameSpec } from '../../workbook/spec.ts';
import { Batch, CALL_BYTES } from './batch.ts';
import { bandsOf, blockOf, codeOf, EXTENT, inExcel, rangeOf, supportsExcelApi } from './session.ts';
import type { Context } from './session.ts';

/** What a cell is allowed in a response: a number or a label, and a long formula besides. */
const VALUE_BYTES = 40;
const FORMULA_BYTES = 240;
const BAND_BYTES = 2_000_000;

const ERROR_TEXT = /^#[^\s\d]/;
const MOST_ERROR_TEXTS = 50;

const PENDING = new Set<Cell>(['#BUSY!', '#GETTING_DATA']);
const POLL_MS = 250;
const POLLS = 240;

/** Loads properties of areas of any size, a band at a time. Gives each area's bands. */
async function loadBands(
  context: Context,
  areas: Area[],
  properties: string,
  cellBytes: number,
): Promise<Excel.Range[][]> {
  const batch = new Batch(context);
  const loaded: Excel.Range[][] = [];
  for (const area of areas) {
    const ranges: Excel.Range[] = [];
    for (const band of bandsOf(area, BAND_BYTES / cellBytes)) {
      await batch.reserve(CALL_BYTES + band.rows * band.columns * cellBytes);
      ranges.push(rangeOf(context, band).load(properties));
    }
    loaded.push(ranges);
  }
  await batch.send();
  return loaded;
}

/** A cell holds at most 32,767 characters. */
const LARGEST_CELL_BYTES = 100_000;

/** Runs a read that allows `cellBytes` a cell, and again with more while its answers prove too large for Excel. */
async function readFitting<Result>(
  cellBytes: number,
  read: (context: Context, cellBytes: number) => Promise<Result>,
): Promise<Result> {
  try {
    return await inExcel((context) => read(context, cellBytes));
  } catch (error) {
    if (codeOf(error) !== 'ResponsePayloadSizeLimitExceeded' || cellBytes > LARGEST_CELL_BYTES) throw error;
    return readFitting(16 * cellBytes, read);
  }
}

const cellOf = (value: Cell): Cell => (value === '' ? null : value);

/** Text that merely starts with `=` reads the same among the formulas as among the values. */
export function isFormula(formula: Cell, value: Cell): formula is string {
  return typeof formula === 'string' && formula.startsWith('=') && formula !== value;
}

/** An error's text can be in the user's language, such as #NV for #N/A, and only ExcelApi 1.16 can translate it. */
async function translateErrors(context: Context, areas: Area[], grids: Grid[]): Promise<void> {
  if (!supportsExcelApi('1.16')) return;
  const samples = new Map<Cell, Excel.Range>();
  grids.forEach((grid, index) =>
    grid.forEach((cells, row) =>
      cells.forEach((cell, column) => {
        if (typeof cell !== 'string' || !ERROR_TEXT.test(cell)) return;
        if (samples.has(cell) || samples.size === MOST_ERROR_TEXTS) return;
        const { sheet, row: top, column: left } = areas[index];
        samples.set(cell, rangeOf(context, cellArea(sheet, top + row, left + column)).load('valuesAsJson'));
      }),
    ),
  );
  if (samples.size === 0) return;
  await context.sync();
  const english = (cell: Cell): Cell => {
    const sample = samples.get(cell)?.valuesAsJson[0][0];
    return sample?.type === 'Error' ? (sample.basicValue ?? cell) : cell;
  };
  grids.forEach((grid, index) => (grids[index] = grid.map((cells) => cells.map(english))));
}

/** Add-in functions finish after the batch that wrote them, so this waits for any still at work. */
export async function readValues(areas: Area[]): Promise<Grid[]> {
  for (let poll = 0; poll < POLLS; poll++) {
    const grids = await readFitting(VALUE_BYTES, async (context, bytes) => {
      const loaded = await loadBands(context, areas, 'values', bytes);
      const read = loaded.map((bands) => bands.flatMap(({ values }) => values.map((row) => row.map(cellOf))));
      await translateErrors(context, areas, read);
      return read;
    });
    if (!grids.some((grid) => grid.some((row) => row.some((cell) => PENDING.has(cell))))) return grids;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  throw new InputError('Excel is still calculating. Try again when no cell shows #BUSY!.');
}

export async function readFormulas(areas: Area[]): Promise<Grid[]> {
  const loaded = await readFitting(FORMULA_BYTES, (context, bytes) =>
    loadBands(context, areas, 'values,formulas', bytes),
  );
  return loaded.map((bands) =>
    bands.flatMap(({ values, formulas }) =>
      values.map((cells, row) =>
        cells.map((value, column) => {
          const formula = formulas[row][column];
          return isFormula(formula, value) ? formula : cellOf(value);
        }),
      ),
    ),
  );
}

export function readSheetNames(): Promise<string[]> {
  return inExcel(async (context) => {
    const sheets = context.workbook.worksheets.load('items/name');
    await context.sync();
    return sheets.items.map(({ name }) => name);
  });
}

export const NAME_PROPERTIES = 'items/name,items/formula,items/visible';

export function readNames(): Promise<NameSpec[]> {
  return inExcel(async (context) => {
    const names = context.workbook.names.load(NAME_PROPERTIES);
    await context.sync();
    return names.items.flatMap(({ name, formula, visible }) => {
      const area = parseAddress(String(formula).slice(1));
      // `#REF` stands where a sheet was deleted, and brackets name another workbook.
      if (!area?.sheet || area.sheet === '#REF' || area.sheet.includes('[')) return [];
      return [visible ? { name, area } : { name, area, hidden: true }];
    });
  });
}

export function readUsedArea(sheet: string): Promise<Area | undefined> {
  return inExcel(async (context) => {
    const used = context.workbook.worksheets.getItem(sheet).getUsedRangeOrNullObject(true).load(EXTENT);
    await context.sync();
    return used.isNullObject ? undefined : { sheet, ...blockOf(used) };
  });
}
