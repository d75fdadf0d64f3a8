import type { Cell } from '../../tables/cells.ts';
import type { CellSpec, Patch } from '../../workbook/spec.ts';
import { STYLES } from '../../workbook/styles.ts';
import type { Style } from '../../workbook/styles.ts';
import { CALL_BYTES } from './batch.ts';
import type { Batch } from './batch.ts';
import { rectanglesOf } from './rectangles.ts';
import { rangeIn } from './session.ts';

/** A cell's look, in Excel's own terms. */
export interface Look {
  bold: boolean;
  italic: boolean;
  size: number;
  colour: string;
  fill?: string;
  wrap: boolean;
  align: Excel.RangeFormat['horizontalAlignment'];
}

/** What to put in one cell. An `entry` of `null` leaves its content alone. */
export interface CellWrite {
  entry: Cell;
  format: string;
  /** Equal looks must be one object. */
  look: Look;
}

export interface CellWrites extends Omit<Patch, 'rows'> {
  rows: (CellWrite | undefined)[][];
}

const ALIGNMENTS = { left: 'Left', center: 'Center', right: 'Right' } as const;

function lookOf({ bold, italic, size, colour, fill, wrap, align }: Style): Look {
  return {
    bold: bold ?? false,
    italic: italic ?? false,
    size: size ?? 11,
    colour: `#${colour ?? '000000'}`,
    fill: fill && `#${fill}`,
    wrap: wrap ?? false,
    align: align ? ALIGNMENTS[align] : 'General',
  };
}

const LOOKS = new Map(Object.entries(STYLES).map(([name, style]) => [name, lookOf(style)]));
const PLAIN = lookOf({});

export const EMPTY_CELL: CellWrite = { entry: null, format: 'General', look: PLAIN };

/** Excel reads a string as if typed, so only an apostrophe keeps `=1+1`, `1-4` and `TRUE` as text. */
export function constantEntry(value: Cell): Cell {
  if (value === null || value === '') return '';
  return typeof value === 'string' ? `'${value}` : value;
}

function entryOf({ value, formula, spilled }: CellSpec): Cell {
  if (spilled) return null;
  return formula === undefined ? constantEntry(value) : `=${formula}`;
}

export function writesOf({ rows, ...corner }: Patch): CellWrites {
  const writeOf = (cell?: CellSpec): CellWrite | undefined =>
    cell && { entry: entryOf(cell), format: cell.format ?? 'General', look: LOOKS.get(cell.style) ?? PLAIN };
  return { ...corner, rows: Array.from(rows, (cells) => Array.from(cells ?? [], writeOf)) };
}

export function widthOf(rows: unknown[][]): number {
  return rows.reduce((widest, cells) => Math.max(widest, cells.length), 0);
}

function paint({ format }: Excel.Range, look: Look): void {
  format.font.bold = look.bold;
  format.font.italic = look.italic;
  format.font.size = look.size;
  format.font.color = look.colour;
  format.wrapText = look.wrap;
  format.horizontalAlignment = look.align;
  if (look.fill) format.fill.color = look.fill;
  else format.fill.clear();
}

const BAND_BYTES = 1_000_000;
const encoder = new TextEncoder();

/** Whole rows, padded to one width and grouped so that no group outgrows a batch. */
function* bandsOfRows(
  rows: CellWrites['rows'],
): Generator<{ first: number; matrices: Cell[][][]; bytes: number }> {
  const width = widthOf(rows);
  let band = { first: 0, matrices: [[], []] as Cell[][][], bytes: 0 };
  for (const [index, cells] of rows.entries()) {
    const formats = Array.from({ length: width }, (_, column) => cells[column]?.format ?? null);
    const entries = Array.from({ length: width }, (_, column) => cells[column]?.entry ?? null);
    band.matrices[0].push(formats);
    band.matrices[1].push(entries);
    band.bytes += encoder.encode(JSON.stringify([formats, entries])).length;
    if (band.bytes < BAND_BYTES && index < rows.length - 1) continue;
    if (width > 0) yield band;
    band = { first: index + 1, matrices: [[], []], bytes: 0 };
  }
}

export async function writeCells(
  batch: Batch,
  { sheet: name, row, column, rows }: CellWrites,
): Promise<void> {
  const sheet = batch.context.workbook.worksheets.getItem(name);
  for (const { first, matrices, bytes } of bandsOfRows(rows)) {
    const [formats, entries] = matrices;
    await batch.reserve(bytes);
    batch.context.application.suspendApiCalculationUntilNextSync();
    const range = rangeIn(sheet, {
      row: row + first,
      column,
      rows: entries.length,
      columns: entries[0].length,
    });
    // Formats go first: a cell still formatted as Text would not take a formula.
    range.numberFormat = formats;
    // `formulas` and `numberFormat` are in English syntax whatever the user's language.
    range.formulas = entries;
  }
  for (const block of rectanglesOf(rows.map((cells) => cells.map((cell) => cell?.look)))) {
    await batch.reserve(11 * CALL_BYTES);
    paint(rangeIn(sheet, { ...block, row: row + block.row, column: column + block.column }), block.key);
  }
}
