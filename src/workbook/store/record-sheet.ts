import { BUILT_INS } from '../../formulas/built-ins.ts';
import { cellOf } from '../../formulas/values.ts';
import { fullAddress } from '../../tables/area.ts';
import { isBlank } from '../../tables/cells.ts';
import type { Cell } from '../../tables/cells.ts';
import { cellArea } from '../cells.ts';
import type { Book } from '../layout/book.ts';
import type { Table } from '../layout/table.ts';
import { anchors } from '../naming.ts';
import { extentOf } from './located.ts';
import type { Located } from './located.ts';
import { recordGrid } from './record.ts';
import type { ModelRecord } from './record.ts';

/** One comparison of a cell, or of a digest of many, with what it was at the last run. */
export interface Watch {
  label: string;
  formula?: string;
  now: Cell;
  then: Cell;
}

const MOST_CELLS_WATCHED_SINGLY = 400;
const DIGEST_RATE = 1e-5;
const TOLERANCE = 1e-12;

/** NPV weighs numbers by their order and skips blanks, so it sees any edit and no inserted row. */
export const digestOf = (range: string): string => `NPV(${DIGEST_RATE},${range})`;

export function watchesOf(label: string, located: Located): Watch[] {
  const { sheet, rows, columns, cells } = located;
  const watch = (what: string, formula: string, value: Cell): Watch => ({
    label: what,
    formula,
    now: value,
    then: value,
  });
  const extent = extentOf(located);
  const filled = cells.flatMap((row, r) =>
    row.flatMap((value, c) => (isBlank(value) ? [] : [{ value, r, c }])),
  );
  const numbers = filled.filter(({ value }) => typeof value === 'number');
  const singly = (value: Cell): boolean =>
    filled.length <= MOST_CELLS_WATCHED_SINGLY ||
    (typeof value === 'string' && filled.length - numbers.length <= MOST_CELLS_WATCHED_SINGLY);
  const watches = filled
    .filter(({ value }) => singly(value) && !/^#[A-Z/0]+[!?]?$/.test(String(value)))
    .map(({ value, r, c }) => watch(label, fullAddress(cellArea(sheet, rows[r], columns[c])), value));
  // A number typed into a blank shows in the count. Engines disagree on whether TRUE is a number.
  const whole = extent.rows === rows.length && extent.columns === columns.length;
  if (whole && !filled.some(({ value }) => typeof value === 'boolean')) {
    watches.push(watch(`${label}: count of numbers`, `COUNT(${fullAddress(extent, true)})`, numbers.length));
  }
  if (filled.length <= MOST_CELLS_WATCHED_SINGLY) return watches;
  columns.forEach((column, c) => {
    const values = cells.map((row) => [row[c]]);
    if (
      !values.some(([value]) => typeof value === 'number') ||
      values.some(([value]) => typeof value === 'boolean')
    )
      return;
    const formula = digestOf(fullAddress({ ...extent, column, columns: 1 }, true));
    watches.push(
      watch(`${label}: digest of a column`, formula, cellOf(BUILT_INS.NPV?.(DIGEST_RATE, values) ?? 0)),
    );
  });
  return watches;
}

/** The model's record, and the comparisons behind the flag that shows on each of its sheets. */
export function addRecordSheet(book: Book, record: ModelRecord, watches: Watch[]): void {
  const sheet = book.sheet('Record', {
    title: 'Record of the last run',
    notes: ['Sojourn finds the model through this sheet and rewrites it at each run. Leave it as it is.'],
  });
  const [headers, ...entries] = recordGrid(record);
  const recordTable = sheet.table({
    heading: 'Model',
    rows: entries.length,
    columns: headers.map((header, column) => ({
      header,
      style: 'label',
      value: (row) => entries[row][column],
    })),
  });
  const flag: Table = sheet.table({
    heading: 'Changes',
    below: true,
    rows: 2,
    columns: [
      {
        header: 'item',
        style: 'label',
        value: (row) => ['cells changed since the run', 'relative tolerance'][row],
      },
      {
        header: 'entry',
        style: 'label',
        format: 'General',
        formula: (row) => (row === 0 && watches.length > 0 ? `SUM(${watched.column('changed')})` : undefined),
        value: (row) => [0, TOLERANCE][row],
      },
    ],
  });
  const watched: Table = sheet.table({
    heading: 'Inputs and assumptions, now and at the run',
    rows: watches.length,
    columns: [
      { header: 'table', style: 'label', value: (row) => watches[row].label },
      {
        header: 'now',
        style: 'label',
        format: 'General',
        formula: (row) => watches[row].formula,
        known: (row) => watches[row].now,
        value: (row) => watches[row].now,
      },
      { header: 'at the run', style: 'label', format: 'General', value: (row) => watches[row].then },
      {
        header: 'changed',
        formula: (row) => {
          const [now, then] = [watched.cell('now', row), watched.cell('at the run', row)];
          const near = `ABS(${now}-${then})<=${flag.fixed('entry', 1)}*ABS(${then})`;
          return `IFERROR(IF(IF(ISNUMBER(${then}),${near},${now}=${then}),0,1),1)`;
        },
      },
    ],
  });
  book.names.push(
    { name: anchors.record(book.model), area: recordTable.extent, hidden: true },
    { name: anchors.changes(book.model), area: flag.area('entry', 0, 0) },
  );
}
