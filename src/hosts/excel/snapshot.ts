import type { Area } from '../../tables/area.ts';
import { InputError } from '../../tables/errors.ts';
import type { SheetSpec, WorkbookChange } from '../../workbook/spec.ts';
import type { Batch } from './batch.ts';
import { constantEntry, widthOf, writesOf } from './cells.ts';
import type { CellWrites, Look } from './cells.ts';
import { CHART_PREFIX } from './charts.ts';
import { frameOf, readFrame } from './frame.ts';
import type { Frame } from './frame.ts';
import { isFormula, NAME_PROPERTIES } from './read.ts';
import { bandsOf, blockOf, EXTENT, rangeOf } from './session.ts';

export interface SheetBefore {
  used?: Area;
  frame: Frame;
  charts: string[];
  /** The charts that the new ones replace. */
  replaced: string[];
}

/** All that a change can touch, as it stood. Kept in memory, since a backup sheet would cost the user's Undo. */
export interface Snapshot {
  /** In lower case, as Excel matches them. */
  sheetNames: Set<string>;
  names: Map<string, { name: string; formula: string; visible: boolean }>;
  /** By the name in the change. */
  rewritten: Map<string, SheetBefore>;
  /** The sheets to delete, of those that exist. */
  removed: string[];
  cells: CellWrites[];
}

const LOOK_PROPERTIES: Excel.CellPropertiesLoadOptions = {
  format: {
    font: { bold: true, italic: true, size: true, color: true },
    fill: { color: true, pattern: true },
    wrapText: true,
    horizontalAlignment: true,
  },
};

/** A cell's look, formula, value and format come to at most about 500 bytes. */
const BAND_CELLS = 6000;

function sharedLook({ format = {} }: Excel.CellProperties, looks: Map<string, Look>): Look {
  const { font = {}, fill = {} } = format;
  const look: Look = {
    bold: font.bold ?? false,
    italic: font.italic ?? false,
    size: font.size ?? 11,
    colour: font.color ?? '#000000',
    fill: fill.pattern === 'None' ? undefined : fill.color,
    wrap: format.wrapText ?? false,
    align: format.horizontalAlignment ?? 'General',
  };
  const key = Object.values(look).join();
  if (!looks.has(key)) looks.set(key, look);
  return looks.get(key) ?? look;
}

async function readCells(batch: Batch, area: Area): Promise<CellWrites> {
  const looks = new Map<string, Look>();
  const rows: CellWrites['rows'] = [];
  for (const band of bandsOf(area, BAND_CELLS)) {
    const range = rangeOf(batch.context, band).load('values,formulas,numberFormat');
    const properties = range.getCellProperties(LOOK_PROPERTIES);
    await batch.send();
    const { values, formulas, numberFormat } = range;
    for (const [row, cells] of formulas.entries()) {
      rows.push(
        cells.map((formula, column) => ({
          // A spilled cell has a value but nothing among the formulas, and so is restored as empty.
          entry: isFormula(formula, values[row][column]) ? formula : constantEntry(formula),
          format: numberFormat[row][column],
          look: sharedLook(properties.value[row][column], looks),
        })),
      );
    }
  }
  return { sheet: area.sheet, row: area.row, column: area.column, rows };
}

async function readSheet(batch: Batch, spec: SheetSpec): Promise<SheetBefore> {
  const sheet = batch.context.workbook.worksheets.getItem(spec.name);
  const used = sheet.getUsedRangeOrNullObject(true).load(EXTENT);
  const charts = sheet.charts.load('items/name');
  const frame = await readFrame(batch, sheet, frameOf(spec));
  // A chart that came in a file has a name of Excel's choosing, and is known by its title.
  const titles = charts.items.map((chart) => chart.title.load('text'));
  if (titles.length > 0) await batch.send();
  const names = charts.items.map(({ name }) => name);
  const isOurs = (name: string, index: number): boolean =>
    name.startsWith(CHART_PREFIX) || spec.charts.some(({ title }) => title === titles[index].text);
  return {
    used: used.isNullObject ? undefined : { sheet: spec.name, ...blockOf(used) },
    frame,
    charts: names,
    replaced: names.filter(isOurs),
  };
}

async function refuseProtected(batch: Batch, existing: string[], changesSheets: boolean): Promise<void> {
  const { workbook } = batch.context;
  const structure = workbook.protection.load('protected');
  const sheets = existing.map((name) => workbook.worksheets.getItem(name).protection.load('protected'));
  await batch.send();
  if (changesSheets && structure.protected) {
    throw new InputError(
      "The workbook's structure is protected, so no sheet can be added or removed. Turn off Review > Protect Workbook, then try again.",
    );
  }
  const locked = existing.find((_, index) => sheets[index].protected);
  if (locked !== undefined) {
    throw new InputError(
      `The sheet "${locked}" is protected. Choose Review > Unprotect Sheet, then try again.`,
    );
  }
}

/** From A1 to the far corner of what a sheet holds or will hold. */
export function reachOf({ name, rows }: SheetSpec, used?: Area): Area {
  const width = widthOf(Array.from(rows, (cells) => cells ?? []));
  return {
    sheet: name,
    row: 0,
    column: 0,
    rows: Math.max(1, rows.length, used ? used.row + used.rows : 0),
    columns: Math.max(1, width, used ? used.column + used.columns : 0),
  };
}

/** Far above any model's sheet: a stray cell a long way out would otherwise take minutes to save and clear. */
const MOST_CELLS = 5_000_000;

/** Refuses a change that protection would stop halfway, and records what it will overwrite. */
export async function takeSnapshot(batch: Batch, change: WorkbookChange): Promise<Snapshot> {
  const sheets = batch.context.workbook.worksheets.load('items/name');
  const names = batch.context.workbook.names.load(NAME_PROPERTIES);
  await batch.send();
  const snapshot: Snapshot = {
    sheetNames: new Set(sheets.items.map(({ name }) => name.toLowerCase())),
    names: new Map(
      names.items.map(({ name, formula, visible }) => [name.toLowerCase(), { name, formula, visible }]),
    ),
    rewritten: new Map(),
    removed: [],
    cells: [],
  };
  const exists = (name: string): boolean => snapshot.sheetNames.has(name.toLowerCase());
  const rewritten = change.sheets.filter(({ name }) => exists(name));
  const patches = change.patches.filter(({ sheet }) => exists(sheet)).map(writesOf);
  const touched = [...rewritten.map(({ name }) => name), ...patches.map(({ sheet }) => sheet)];
  snapshot.removed = (change.removeSheets ?? []).filter(exists);
  const changesSheets = rewritten.length < change.sheets.length || snapshot.removed.length > 0;
  await refuseProtected(batch, [...new Set([...touched, ...snapshot.removed])], changesSheets);

  for (const spec of rewritten) {
    const before = await readSheet(batch, spec);
    const reach = reachOf(spec, before.used);
    if (reach.rows * reach.columns > MOST_CELLS) {
      throw new InputError(
        `The sheet "${spec.name}" has cells far outside the model. Move them, then try again.`,
      );
    }
    snapshot.rewritten.set(spec.name, before);
    snapshot.cells.push(await readCells(batch, reach));
  }
  for (const { rows, ...corner } of patches) {
    const columns = widthOf(rows);
    if (columns > 0) snapshot.cells.push(await readCells(batch, { ...corner, rows: rows.length, columns }));
  }
  return snapshot;
}
