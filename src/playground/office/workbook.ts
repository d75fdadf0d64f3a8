import { named } from '../spreadsheet.ts';
import type { DefinedName, Place, Spreadsheet } from '../spreadsheet.ts';
import { refuse } from './errors.ts';
import { action, child, event, finder, property } from './members.ts';
import type { Batch, ObjectType } from './members.ts';
import { addressOf, Range } from './range.ts';
import { definedName, flag, formula, oneOf, text } from './rules.ts';
import { Protection, WorksheetCollection } from './worksheet.ts';

function nameCalled(name: string, { book }: Batch): DefinedName {
  return named(book.names(), name) ?? refuse('ItemNotFound', `There is no name ${name}.`);
}

function changeName(name: string, batch: Batch, change: Partial<DefinedName>): void {
  batch.book.setName({ ...nameCalled(name, batch), ...change });
  batch.edited();
}

const NamedItem: ObjectType<string> = {
  name: 'NamedItem',
  members: {
    name: property('1.1', (name, batch) => nameCalled(name, batch).name),
    formula: property(
      '1.7',
      (name, batch) => nameCalled(name, batch).formula,
      (name, batch, value) => changeName(name, batch, { formula: formula(value) }),
    ),
    visible: property(
      '1.1',
      (name, batch) => nameCalled(name, batch).visible,
      (name, batch, value) => changeName(name, batch, { visible: flag(value) }),
    ),
    delete: action('1.4', (name, batch) => {
      batch.book.deleteName(nameCalled(name, batch).name);
      batch.edited();
    }),
  },
};

function addName(book: Spreadsheet, batch: Batch, wanted: unknown, reference: string | Place): string {
  const name = definedName(wanted);
  if (named(book.names(), name)) refuse('ItemAlreadyExists', `There is already a name ${name}.`);
  const refersTo = typeof reference === 'string' ? formula(reference) : `=${addressOf(reference, true)}`;
  book.setName({ name, formula: refersTo, visible: true });
  batch.edited();
  return name;
}

const NamedItemCollection: ObjectType<Spreadsheet> = {
  name: 'NamedItemCollection',
  items: { type: () => NamedItem, list: (book) => book.names().map(({ name }) => name) },
  members: {
    add: finder('1.4', () => NamedItem, addName),
    getItem: finder(
      '1.1',
      () => NamedItem,
      (_, batch, name) => nameCalled(text(name), batch).name,
    ),
    getItemOrNullObject: finder(
      '1.4',
      () => NamedItem,
      (book, _, name) => named(book.names(), text(name))?.name ?? null,
    ),
  },
};

export const Application: ObjectType<Spreadsheet> = {
  name: 'Application',
  members: {
    calculationMode: property('1.1', () => 'Automatic'),
    suspendApiCalculationUntilNextSync: action('1.6', (_, batch) => batch.suspendCalculation()),
    calculate: action('1.1', (book, _, type) => oneOf(type, ['Recalculate']) && book.calculate()),
  },
};

function selectedPlace(book: Spreadsheet): Place {
  const { places } = book.selection();
  return places.length === 1 ? places[0] : refuse('InvalidSelection', 'More than one range is selected.');
}

export const Workbook: ObjectType<Spreadsheet> = {
  name: 'Workbook',
  members: {
    application: child('1.1', () => Application),
    worksheets: child('1.1', () => WorksheetCollection),
    names: child('1.1', () => NamedItemCollection),
    protection: child('1.7', () => Protection),
    getActiveCell: finder(
      '1.7',
      () => Range,
      (book) => book.selection().active,
    ),
    getSelectedRange: finder('1.1', () => Range, selectedPlace),
    onSelectionChanged: event('1.2', 'selected'),
  },
};
