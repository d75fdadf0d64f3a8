import { formatValue } from 'hucre';
import type { Block } from '../../hosts/excel/session.ts';
import { localAddress, quoteSheet, SHEET_COLUMNS, SHEET_ROWS } from '../../tables/area.ts';
import type { Cell } from '../../tables/cells.ts';
import { forEachIn, including, mapIn, PLAIN_LOOK } from '../spreadsheet.ts';
import type { Axis, CellLook, Place, Sheet } from '../spreadsheet.ts';
import { readEntry } from './entry.ts';
import { invalid, refuse } from './errors.ts';
import { action, child, finder, property, query, setter } from './members.ts';
import type { Batch, Member, ObjectType } from './members.ts';
import { between, colour, flag, oneOf, text, unprotected, whole } from './rules.ts';

const MOST_CELLS_READ = 5_000_000;
const ALIGNMENTS = ['General', 'Left', 'Center', 'Right'] as const;

export function checkSheet(sheet: Sheet, { book }: Batch): void {
  if (!book.sheets().includes(sheet)) refuse('ItemNotFound', 'The sheet has been deleted.');
}

export function placeOn(sheet: Sheet, { row, column, rows, columns }: Block): Place {
  return {
    sheet,
    row: whole(row, 0, SHEET_ROWS - 1),
    column: whole(column, 0, SHEET_COLUMNS - 1),
    rows: whole(rows, 1, SHEET_ROWS - row),
    columns: whole(columns, 1, SHEET_COLUMNS - column),
  };
}

/** Excel quotes a sheet's name only where it must. */
export function addressOf(place: Place, absolute = false): string {
  const { name } = place.sheet;
  const bare = /^[A-Z_][\w.]*$/i.test(name) && !/^[A-Z]{1,3}\d+$/i.test(name);
  return `${bare ? name : quoteSheet(name)}!${localAddress(place, absolute)}`;
}

/** Whole rows and columns give `null` for anything held cell by cell. */
function readCells<Item>(place: Place, pick: (row: number, column: number) => Item): Item[][] | null {
  if (place.rows === SHEET_ROWS || place.columns === SHEET_COLUMNS) return null;
  if (place.rows * place.columns > MOST_CELLS_READ)
    refuse('RangeExceedsLimit', 'The range has too many cells.');
  return mapIn(place, pick);
}

function contents(pick: (sheet: Sheet, row: number, column: number, batch: Batch) => Cell) {
  return async (place: Place, batch: Batch): Promise<Cell[][] | null> => {
    await batch.settle();
    return readCells(place, (row, column) => pick(place.sheet, row, column, batch) ?? '');
  };
}

function typedValue(basicValue: Cell): { type: string; basicValue: Cell } {
  if (typeof basicValue !== 'string')
    return { type: typeof basicValue === 'number' ? 'Double' : 'Boolean', basicValue };
  const isError = /^#(N\/A|[A-Z/0]+[!?])$/.test(basicValue);
  return { type: isError ? 'Error' : basicValue === '' ? 'Empty' : 'String', basicValue };
}

function formulaAt(sheet: Sheet, row: number, column: number): Cell {
  const content = sheet.content(row, column);
  return !content || content.spilled ? null : (content.formula ?? content.value);
}

/** `null` leaves a cell as it is. */
function writeCells(
  place: Place,
  given: unknown,
  write: (row: number, column: number, item: unknown) => void,
): void {
  const fits = (cells: unknown): boolean => Array.isArray(cells) && cells.length === place.columns;
  if (!Array.isArray(given) || given.length !== place.rows || !given.every(fits)) {
    invalid(`The array does not have the ${place.rows} rows and ${place.columns} columns of the range.`);
  }
  unprotected(place.sheet);
  forEachIn(place, (row, column) => {
    const item: unknown = given[row - place.row][column - place.column];
    if (item !== null) write(row, column, item);
  });
}

function setFormat(sheet: Sheet, row: number, column: number, format: string): void {
  sheet.setLook({ row, column, rows: 1, columns: 1 }, { format });
}

function enter(place: Place, batch: Batch, entries: unknown): void {
  const { sheet } = place;
  batch.edited();
  writeCells(place, entries, (row, column, entry) => {
    const present = sheet.look(row, column).format;
    const { format, ...content } = readEntry(entry, present);
    sheet.setContent(row, column, content);
    if (format && present === 'General') setFormat(sheet, row, column, format);
  });
}

function clear(place: Place, batch: Batch, what: unknown): void {
  const cleared = oneOf(what ?? 'All', ['All', 'Contents', 'Formats']);
  const sheet = unprotected(place.sheet);
  if (cleared !== 'Contents') sheet.setLook(place, PLAIN_LOOK);
  if (cleared === 'Formats') return;
  batch.edited();
  forEachIn(
    place,
    (row, column) => sheet.content(row, column) && sheet.setContent(row, column, { value: null }),
  );
}

/** Grows from the top-left cell until blank rows and columns surround it. */
function surroundingRegion({ sheet, row, column }: Place): Place {
  let block = including(undefined, row, column);
  for (let last: Block | undefined; last !== block;) {
    last = block;
    const [top, bottom, left, right] = [
      last.row - 1,
      last.row + last.rows,
      last.column - 1,
      last.column + last.columns,
    ];
    const take = (r: number, c: number): void => {
      if (r >= 0 && c >= 0 && sheet.content(r, c)) block = including(block, r, c);
    };
    for (let c = left; c <= right; c++) [top, bottom].forEach((r) => take(r, c));
    for (let r = top; r <= bottom; r++) [left, right].forEach((c) => take(r, c));
  }
  return { sheet, ...block };
}

/** Keeps only the properties asked for. */
function pruned(all: Record<string, unknown>, asked: object): object {
  const entries = Object.entries(asked).map(([key, wanted]) => {
    if (!(key in all)) invalid(`The stand-in has no cell property ${key}.`);
    return [key, wanted === true ? all[key] : pruned(all[key] as Record<string, unknown>, wanted)];
  });
  return Object.fromEntries(entries);
}

function cellProperties({
  bold,
  italic,
  size,
  colour: color,
  fill,
  wrap,
  align,
}: CellLook): Record<string, unknown> {
  return {
    format: {
      font: { bold, italic, size, color },
      fill: { color: fill ?? '#FFFFFF', pattern: fill ? 'Solid' : 'None' },
      wrapText: wrap,
      horizontalAlignment: align,
    },
  };
}

function look<Key extends keyof CellLook>(
  since: string,
  key: Key,
  check: (value: unknown) => CellLook[Key],
): Member<Place> {
  return setter(since, (place, _, value) => unprotected(place.sheet).setLook(place, { [key]: check(value) }));
}

function size(axis: Axis, largest: number): Member<Place> {
  const indices = (place: Place): number[] =>
    Array.from({ length: place[`${axis}s`] }, (_, step) => place[axis] + step);
  return property(
    '1.2',
    (place) => {
      const sizes = new Set(indices(place).map((index) => place.sheet.size(axis, index)));
      return sizes.size === 1 ? [...sizes][0] : null;
    },
    (place, _, points) => {
      for (const index of indices(place))
        unprotected(place.sheet).setSize(axis, index, between(points, 0, largest));
    },
  );
}

const Font: ObjectType<Place> = {
  name: 'RangeFont',
  members: {
    bold: look('1.1', 'bold', flag),
    italic: look('1.1', 'italic', flag),
    size: look('1.1', 'size', (points) => between(points, 1, 409)),
    color: look('1.1', 'colour', colour),
  },
};

const Fill: ObjectType<Place> = {
  name: 'RangeFill',
  members: {
    color: look('1.1', 'fill', colour),
    clear: action('1.1', (place) => unprotected(place.sheet).setLook(place, { fill: undefined })),
  },
};

const Format: ObjectType<Place> = {
  name: 'RangeFormat',
  members: {
    font: child('1.1', () => Font),
    fill: child('1.1', () => Fill),
    wrapText: look('1.1', 'wrap', flag),
    horizontalAlignment: look('1.1', 'align', (value) => oneOf(value, ALIGNMENTS)),
    // Excel's limits: 255 characters and 409 points.
    columnWidth: size('column', 1342.5),
    rowHeight: size('row', 409.5),
  },
};

export const Range: ObjectType<Place> = {
  name: 'Range',
  check: ({ sheet }, batch) => checkSheet(sheet, batch),
  members: {
    address: property('1.1', (place) => addressOf(place)),
    rowIndex: property('1.1', ({ row }) => row),
    columnIndex: property('1.1', ({ column }) => column),
    rowCount: property('1.1', ({ rows }) => rows),
    columnCount: property('1.1', ({ columns }) => columns),
    values: property(
      '1.1',
      contents((sheet, row, column, { errorTexts }) => {
        const value = sheet.content(row, column)?.value ?? null;
        return errorTexts.get(value) ?? value;
      }),
      enter,
    ),
    valuesAsJson: property('1.16', (place) =>
      readCells(place, (row, column) => typedValue(place.sheet.content(row, column)?.value ?? '')),
    ),
    formulas: property('1.1', contents(formulaAt), enter),
    text: property(
      '1.1',
      contents((sheet, row, column) =>
        formatValue(sheet.content(row, column)?.value ?? '', sheet.look(row, column).format),
      ),
    ),
    numberFormat: property(
      '1.1',
      (place) => readCells(place, (row, column) => place.sheet.look(row, column).format),
      (place, _, formats) =>
        writeCells(place, formats, (row, column, format) =>
          setFormat(place.sheet, row, column, text(format)),
        ),
    ),
    format: child('1.1', () => Format),
    clear: action('1.1', clear),
    select: action('1.1', (place, { book }) => book.select(place)),
    getSurroundingRegion: finder('1.7', () => Range, surroundingRegion),
    getCellProperties: query('1.9', (place, _, asked: object) =>
      readCells(place, (row, column) => pruned(cellProperties(place.sheet.look(row, column)), asked)),
    ),
  },
};
