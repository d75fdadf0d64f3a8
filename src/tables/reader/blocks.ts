import { quoteCell } from '../cells.ts';
import type { Cell } from '../cells.ts';
import { InputError } from '../errors.ts';
import { matchLabel } from '../options.ts';
import { ageFromDate, isAgeHeading, parseAge } from '../text/ages.ts';
import type { TypedAge } from '../text/ages.ts';
import { parseYear, yearOf } from '../text/dates.ts';
import { plainText } from '../text/fold.ts';
import { parseLabel } from '../text/labels.ts';
import { isMissing } from '../text/numbers.ts';
import { parseSex } from '../text/sexes.ts';
import { HEADINGS, NOTE_LINE, SUMMARY_ROW } from '../text/vocabulary.ts';
import { isVoid } from '../trim.ts';
import type { Sex } from '../types.ts';
import { ageIn, isFigure, range } from './view.ts';
import type { View } from './view.ts';

/** One of the tables that stand side by side, or the only one. */
export interface Panel {
  view: View;
  ageColumn: number;
  /** All but the ages. */
  columns: number[];
}

/** A row of figures. A total has no age, but its labels may apply to the rows under it. */
export interface Line {
  row: number;
  age?: TypedAge;
  sex?: Sex;
}

/** Rows of figures with no heading between them. */
export interface Block {
  headerRows: number[];
  /** Titles, and headings such as "Males" on a line of their own. */
  captions: string[];
  lines: Line[];
}

const SEARCHED_ROWS = 400;

export function splitPanels(view: View, ageColumns: number[]): Panel[] {
  const { top, bottom, left, right } = view.extent;
  const rows = ageColumns.length > 1 ? range(top, Math.min(bottom, top + SEARCHED_ROWS)) : [];
  const holdsFigures = (column: number): boolean =>
    rows.some((row) => isFigure(view.at(row, column)) && parseYear(view.at(row, column)) === undefined);
  const starts = ageColumns.map((column, index) => {
    if (index === 0) return left;
    while (column - 1 > ageColumns[index - 1] + 1 && !holdsFigures(column - 1)) column--;
    return column;
  });
  return ageColumns.map((ageColumn, index) => {
    const own = range(starts[index], starts[index + 1] ?? right).filter((column) => column !== ageColumn);
    const labelled = own.some(
      (column) => column < ageColumn && rows.some((row) => !isVoid(view.at(row, column))),
    );
    return {
      view,
      ageColumn,
      columns: index === 0 || labelled ? own : [...range(left, ageColumns[0]), ...own],
    };
  });
}

const isMark = (cell: Cell): boolean => !isVoid(cell) && isMissing(cell);

function hasFigures({ view, columns }: Panel, row: number): boolean {
  return columns.some((column) => isFigure(view.at(row, column)));
}

function filled({ view, columns }: Panel, row: number): Cell[] {
  return columns.map((column) => view.at(row, column)).filter((cell) => !isVoid(cell));
}

/** A header of years, or a row that numbers the columns 1, 2, 3. */
function isNumberedHeader(panel: Panel, row: number): boolean {
  const { view, ageColumn, columns } = panel;
  const cells = columns
    .filter((column) => column > ageColumn)
    .map((column) => view.at(row, column))
    .filter((cell) => !isVoid(cell));
  if (cells.length === 0) return false;
  const first = Number(view.at(row, ageColumn));
  if (cells.length > 1 && first <= 2 && cells.every((cell, index) => cell === first + index + 1)) return true;
  const isYear = (cell: Cell): boolean =>
    (typeof cell === 'number' ? parseYear(cell) : yearOf(cell)) !== undefined;
  const figures = cells.filter(isFigure);
  if (figures.length === 0 || !figures.every(isYear)) return false;
  // About 2,000 people may be aged 0, but then about as many are a little older.
  const below = columns.map((column) => [view.at(row, column), view.at(row + 1, column)].map(Number));
  return (
    !ageIn(view.at(row + 1, ageColumn))?.from ||
    below.some(([own, next]) => own > 0 && Math.abs(next / own - 1) > 0.5)
  );
}

/** Tells age 0 from a blank that came as a zero. */
function isAgeZero(panel: Panel, row: number): boolean {
  const { view, ageColumn, columns } = panel;
  const cells = filled(panel, row);
  const likeNext = (column: number): boolean =>
    isVoid(view.at(row, column)) === isVoid(view.at(row + 1, column));
  const beyond = columns.filter((column) => column > ageColumn).map((column) => view.at(row, column));
  if (beyond.some((cell) => isFigure(cell) || isMark(cell) || typeof cell === 'boolean')) return true;
  const next = view.at(row + 1, ageColumn);
  if (cells.some(isFigure) && columns.every(likeNext) && typeof next === 'number') return true;
  // With nothing but zeros in it, it is age 0 if age 1 or 5 is about to follow.
  const following = range(row + 1, row + 12).find((below) => view.at(below, ageColumn) !== 0);
  const age = following === undefined ? undefined : ageIn(view.at(following, ageColumn));
  if (following === undefined || !(age?.from === 1 || (age?.from === 5 && age.form === 'number')))
    return false;
  const labels = (one: number): string =>
    columns
      .filter(
        (column) =>
          typeof view.at(one, column) === 'string' &&
          !isFigure(view.at(one, column)) &&
          !isVoid(view.at(one, column)),
      )
      .join();
  if (following === row + 1)
    return (
      labels(row) === labels(following) ||
      columns.some((column) => column < ageColumn && !isVoid(view.at(row, column)))
    );
  return labels(row) !== '' && labels(row) === labels(following);
}

function ageOfRow(panel: Panel, row: number, banded: boolean): TypedAge | undefined {
  const { view, ageColumn } = panel;
  const cell = view.at(row, ageColumn);
  const age = ageIn(cell);
  if (!age) return banded && !isVoid(cell) && hasFigures(panel, row) ? ageFromDate(cell) : undefined;
  if (age.form !== 'number') return age;
  if (view.reading.tidy) return cell !== 0 || filled(panel, row).length > 0 ? age : undefined;
  if (age.from <= 2 && isNumberedHeader(panel, row)) return undefined;
  if (cell === 0) return isAgeZero(panel, row) ? age : undefined;
  if (hasFigures(panel, row)) return age;
  // A footnote's number, with its text beside it.
  const cells = filled(panel, row);
  return cells.length === 1 && String(cells[0]).length > 15 && isVoid(view.at(row, ageColumn - 1))
    ? undefined
    : age;
}

function lineText(panel: Panel, row: number): string {
  const { view, ageColumn, columns } = panel;
  const texts = [...columns, ageColumn].sort((a, b) => a - b).map((column) => view.text(row, column));
  return [...new Set(texts)].filter(Boolean).join(' ');
}

const LONGEST_HEADING = 45;

/** Sorts the rows before a block into header rows and captions. `spanned` are the columns with figures. */
function splitGap(panel: Panel, gap: number[], spanned: number[], isFirst: boolean): Omit<Block, 'lines'> {
  const { view, ageColumn, columns } = panel;
  const count = (row: number): number => spanned.filter((column) => view.text(row, column) !== '').length;
  if (view.across && isFirst)
    return { headerRows: gap.filter((row) => filled(panel, row).length > 0), captions: view.titles };
  const headed = (row: number): boolean => isAgeHeading(view.at(row, ageColumn));
  const last =
    gap.findLast((row) => count(row) > 1 || (count(row) > 0 && headed(row))) ??
    (isFirst ? gap.findLast((row) => count(row) > 0) : undefined);
  const ageHeading = gap.findLast(headed) ?? last ?? -1;
  const stub = [...columns.filter((column) => column < ageColumn), ageColumn];
  const isTitle = (row: number): boolean => {
    const text = stub.map((column) => view.text(row, column)).find(Boolean) ?? '';
    const plain = plainText(text);
    const namesRow =
      plain.length < 30 &&
      Object.values(HEADINGS).some((pattern) => pattern !== HEADINGS.clutter && pattern.test(plain));
    return (
      row < ageHeading &&
      text !== '' &&
      !(count(row) > 1 && (namesRow || headed(row) || parseLabel(text).name === ''))
    );
  };
  const headerRows: number[] = [];
  for (const row of gap.toReversed()) {
    if (last === undefined || row > last || count(row) === 0) continue;
    const touches = headerRows[0] === row + 1 || (row < ageHeading && ageHeading <= row + 1);
    const spans =
      count(row) > 1 || row >= ageHeading || (touches && lineText(panel, row).length <= LONGEST_HEADING);
    if (row === last || (spans && !isTitle(row))) headerRows.unshift(row);
  }
  const captions = gap.flatMap((row) => {
    if (!headerRows.includes(row))
      return headed(row) && row >= (headerRows[0] ?? 0) ? [] : [lineText(panel, row)];
    // The corner of a header may name the whole block.
    const corner = parseLabel(view.text(row, ageColumn));
    return corner.sex || (corner.year && corner.name === '') ? [view.text(row, ageColumn)] : [];
  });
  return { headerRows, captions: captions.filter(Boolean) };
}

const ROW_ROLES = ['ignore', 'male', 'female', 'both'] as const;
/** No table has more lines of title and header. */
const LONGEST_GAP = 60;

/** Decides what a row with figures but no age is: a heading, a total, or a fault. */
function classifyStray(
  panel: Panel,
  row: number,
  previous: Line | undefined,
  next: Line | undefined,
): 'heading' | 'total' {
  const { view, ageColumn } = panel;
  const cell = view.at(row, ageColumn);
  const text = view.text(row, ageColumn);
  const sex = parseSex(cell);
  if (isAgeHeading(cell) && !SUMMARY_ROW.test(plainText(text))) return 'heading';
  if (next && ((sex && sex !== 'both') || /persons|both/i.test(text) || parseYear(cell) !== undefined))
    return 'heading';
  if (SUMMARY_ROW.test(plainText(text || lineText(panel, row)))) return 'total';
  if ((!previous || text === '') && isNumberedHeader(panel, row)) return 'heading';
  if (
    !previous &&
    (next?.row !== row + 1 ||
      filled(panel, row).some((one) => !isFigure(one) && !isMark(one) && text === '') ||
      !/\d/.test(text))
  )
    return 'heading';
  if (
    !next &&
    (previous?.age?.open || NOTE_LINE.test(plainText(text || 'x'))) &&
    !parseAge(text.replace(/\D+$/, ''))
  )
    return 'total';
  throw view.reading.ask(
    `${view.place(row, ageColumn)}: found ${quoteCell(text === '' ? null : cell)}; expected an age from 0 to 130, such as 65, 60-64 or 85+.`,
    view.rowLabel(row),
    ['ignore'],
  );
}

/** Splits a panel into blocks, each with the header that applies to it, and the notes under the last. */
export function splitBlocks(panel: Panel): { blocks: Block[]; footnotes: string[] } {
  const { view, ageColumn, columns } = panel;
  const { reading } = view;
  const roleOf = (row: number): (typeof ROW_ROLES)[number] | undefined => {
    const given = reading.givenAt(view.rowAxis, row);
    return given === undefined ? given : matchLabel(given, ROW_ROLES, reading.option(view.rowLabel(row)));
  };
  const rows = range(view.extent.top, view.extent.bottom).filter((row) => roleOf(row) !== 'ignore');
  const banded = rows.some((row) => (parseAge(view.at(row, ageColumn))?.form ?? 'number') !== 'number');
  const headed =
    rows
      .slice(0, LONGEST_GAP)
      .find((row) => isAgeHeading(view.at(row, ageColumn)) && filled(panel, row).length > 0) ?? -1;
  const lines: Line[] = [];
  for (const row of rows) {
    const age = ageOfRow(panel, row, banded);
    if (!age || (row < headed && !hasFigures(panel, row))) continue;
    const cell = view.at(row, ageColumn);
    lines.push({
      row,
      age,
      sex: (roleOf(row) as Sex | undefined) ?? (typeof cell === 'string' ? parseLabel(cell).sex : undefined),
    });
    if (!ageIn(cell))
      reading.note(`The date ${quoteCell(cell)} among the ages is read as ${age.from}-${age.to}.`);
  }
  if (lines.length === 0)
    throw new InputError(`${reading.source.label}: found no rows of figures under the header.`);
  const spanned = columns.filter(
    (column) =>
      column > ageColumn ||
      lines
        .slice(0, 50)
        .some(({ row }) => isFigure(view.at(row, column)) && yearOf(view.at(row, column)) === undefined),
  );
  const dense = spanned.filter((column) =>
    lines.slice(0, 50).some(({ row }) => isFigure(view.at(row, column))),
  );
  const blocks: Block[] = [];
  let gap: number[] = [];
  let totals: Line[] = [];
  let index = 0;
  for (const row of rows) {
    const line = lines.at(index);
    if (line?.row !== row) {
      if (isVoid(view.at(row, ageColumn)) && columns.every((column) => isVoid(view.at(row, column))))
        continue;
      const stray =
        dense.some((column) => isFigure(view.at(row, column))) &&
        !(view.across && index === 0 && !SUMMARY_ROW.test(plainText(view.at(row, ageColumn))));
      if (!stray || classifyStray(panel, row, lines[index - 1], line) === 'heading') gap.push(row);
      else {
        totals.push({ row });
        reading.note(
          `Rows that are no age are left out: ${quoteCell(view.text(row, ageColumn) || 'a total')}.`,
        );
      }
      continue;
    }
    const before = blocks.at(-1);
    if (!before || gap.length > 0) {
      const numbered = gap
        .slice(-LONGEST_GAP)
        .filter(
          (one) =>
            !(
              typeof view.at(one, ageColumn) === 'number' &&
              isNumberedHeader(panel, one) &&
              filled(panel, one).every((cell) => Number(cell) < 100)
            ),
        );
      const withTotals = numbered.filter(
        (one) =>
          view.text(one, ageColumn) !== '' &&
          !isAgeHeading(view.at(one, ageColumn)) &&
          dense.some((column) => isFigure(view.at(one, column))) &&
          !isNumberedHeader(panel, one) &&
          !view.across,
      );
      const { headerRows, captions } = splitGap(
        panel,
        numbered.filter((one) => !withTotals.includes(one)),
        spanned,
        !before,
      );
      const kept =
        before?.headerRows.slice(0, Math.max(0, before.headerRows.length - headerRows.length)) ?? [];
      blocks.push({
        headerRows: [...kept, ...headerRows],
        captions: [...captions, ...withTotals.map((one) => view.text(one, ageColumn))],
        lines: [],
      });
    }
    const block = blocks[blocks.length - 1];
    for (const total of totals) block.lines.push(total);
    block.lines.push(line);
    if (gap.length + totals.length > 0) [gap, totals] = [[], []];
    index++;
  }
  return {
    blocks,
    footnotes: [...view.footnotes, ...gap.slice(0, LONGEST_GAP).map((row) => lineText(panel, row))],
  };
}
