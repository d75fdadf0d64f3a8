import { parseAddress, SHEET_COLUMNS, SHEET_ROWS } from '../../tables/area.ts';
import { named } from '../spreadsheet.ts';
import type { Place, Sheet, Spreadsheet } from '../spreadsheet.ts';
import { ChartCollection } from './chart.ts';
import { invalid, lacking, refuse } from './errors.ts';
import { action, child, event, finder, property } from './members.ts';
import type { Batch, ObjectType } from './members.ts';
import { checkSheet, placeOn, Range } from './range.ts';
import { flag, sheetName, text, whole } from './rules.ts';

export const Protection: ObjectType<{ protected: boolean }> = {
  name: 'Protection',
  members: { protected: property('1.2', (target) => target.protected) },
};

function frozenPlace(sheet: Sheet): Place | null {
  const { rows, columns } = sheet.frozen;
  if (rows + columns === 0) return null;
  return { sheet, row: 0, column: 0, rows: rows || SHEET_ROWS, columns: columns || SHEET_COLUMNS };
}

const FreezePanes: ObjectType<Sheet> = {
  name: 'WorksheetFreezePanes',
  members: {
    getLocationOrNullObject: finder('1.7', () => Range, frozenPlace),
    unfreeze: action('1.7', (sheet) => (sheet.frozen = { rows: 0, columns: 0 })),
    freezeRows: action(
      '1.7',
      (sheet, _, rows) => (sheet.frozen = { rows: whole(rows, 0, SHEET_ROWS), columns: 0 }),
    ),
    freezeColumns: action('1.7', (sheet, _, columns) => {
      sheet.frozen = { rows: 0, columns: whole(columns, 0, SHEET_COLUMNS) };
    }),
    freezeAt: action('1.7', (sheet, _, { row, column, rows, columns }: Place) => {
      sheet.frozen = { rows: row + rows, columns: column + columns };
    }),
  },
};

function checkStructure(book: Spreadsheet): void {
  if (book.protected) refuse('AccessDenied', "The workbook's structure is protected.");
}

function beyondUndo({ book, mergesUndo }: Batch): Spreadsheet {
  return mergesUndo ? refuse('UndoNotSupported', 'This change cannot be part of one step of Undo.') : book;
}

function freeSheetName(book: Spreadsheet, wanted: unknown, renamed?: Sheet): string {
  checkStructure(book);
  const name = sheetName(wanted);
  const holder = named(book.sheets(), name);
  return holder && holder !== renamed
    ? refuse('ItemAlreadyExists', `There is already a sheet ${name}.`)
    : name;
}

function deleteSheet(sheet: Sheet, batch: Batch): void {
  const book = beyondUndo(batch);
  checkStructure(book);
  if (book.sheets().every((other) => other === sheet || other.hidden)) {
    refuse('InvalidOperation', 'A workbook must keep one visible sheet.');
  }
  book.deleteSheet(sheet);
  batch.edited();
}

function usedPlace(sheet: Sheet, _: Batch, valuesOnly: unknown): Place | null {
  if (valuesOnly !== true) lacking('A used range that counts formats');
  const block = sheet.used();
  return block ? { sheet, ...block } : null;
}

const Worksheet: ObjectType<Sheet> = {
  name: 'Worksheet',
  check: checkSheet,
  members: {
    id: property('1.1', ({ id }) => id),
    name: property(
      '1.1',
      ({ name }) => name,
      (sheet, batch, name) => (sheet.name = freeSheetName(beyondUndo(batch), name, sheet)),
    ),
    visibility: property('1.1', ({ hidden }) => (hidden ? 'Hidden' : 'Visible')),
    showGridlines: property(
      '1.8',
      ({ gridlines }) => gridlines,
      (sheet, _, shown) => (sheet.gridlines = flag(shown)),
    ),
    charts: child('1.1', () => ChartCollection),
    freezePanes: child('1.7', () => FreezePanes),
    protection: child('1.2', () => Protection),
    getRange: finder(
      '1.1',
      () => Range,
      (sheet, _, address) =>
        placeOn(sheet, parseAddress(text(address)) ?? invalid(`${address} is not an address.`)),
    ),
    getRangeByIndexes: finder(
      '1.7',
      () => Range,
      (sheet, _, row, column, rows, columns) => placeOn(sheet, { row, column, rows, columns }),
    ),
    getUsedRangeOrNullObject: finder('1.4', () => Range, usedPlace),
    activate: action('1.1', (sheet, { book }) =>
      sheet.hidden ? refuse('InvalidOperation', 'A hidden sheet cannot be shown.') : book.activate(sheet),
    ),
    delete: action('1.1', deleteSheet),
  },
};

function findSheet(book: Spreadsheet, _: Batch, key: unknown): Sheet | null {
  return named(book.sheets(), text(key)) ?? book.sheets().find(({ id }) => id === key) ?? null;
}

export const WorksheetCollection: ObjectType<Spreadsheet> = {
  name: 'WorksheetCollection',
  items: { type: () => Worksheet, list: (book) => book.sheets() },
  members: {
    add: finder(
      '1.1',
      () => Worksheet,
      (book, _, name) => book.addSheet(freeSheetName(book, name)),
    ),
    getItem: finder(
      '1.1',
      () => Worksheet,
      (book, batch, key) =>
        findSheet(book, batch, key) ?? refuse('ItemNotFound', `There is no sheet ${key}.`),
    ),
    getItemOrNullObject: finder('1.4', () => Worksheet, findSheet),
    getActiveWorksheet: finder(
      '1.1',
      () => Worksheet,
      (book) => book.selection().active.sheet,
    ),
    onAdded: event('1.7', 'added'),
    onDeleted: event('1.7', 'deleted'),
    onActivated: event('1.7', 'activated'),
    onChanged: event('1.9', 'changed'),
    onSelectionChanged: event('1.9', 'selected'),
  },
};
