import { range } from '../../numerics/sequences.ts';
import { quoteCell } from '../cells.ts';
import { InputError } from '../errors.ts';
import { matchLabel } from '../options.ts';
import { isAgeHeading } from '../text/ages.ts';
import { yearOf } from '../text/dates.ts';
import { plainText } from '../text/fold.ts';
import { parseLabel } from '../text/labels.ts';
import { HEADINGS } from '../text/vocabulary.ts';
import { isVoid } from '../trim.ts';
import { filledCells, hasFigures, lineText } from './panels.ts';
import type { Panel } from './panels.ts';
import { ROW_ROLES } from './reading.ts';
import { classifyStray, findLines, numbersColumns } from './rows.ts';
import type { Line } from './rows.ts';
import { isFigure } from './view.ts';

/** Rows of figures with no heading between them. */
export interface Block {
  headerRows: number[];
  /** Titles, and headings such as "Males" on a line of their own. */
  captions: string[];
  lines: Line[];
}

const LONGEST_HEADING = 45;

/** Sorts the rows before a block into header rows and captions. `spanned` are the columns with figures. */
function splitGap(panel: Panel, gap: number[], spanned: number[], isFirst: boolean): Omit<Block, 'lines'> {
  const { view, ageColumn, columns } = panel;
  const count = (row: number): number => spanned.filter((column) => view.text(row, column) !== '').length;
  if (view.across && isFirst)
    return { headerRows: gap.filter((row) => filledCells(panel, row).length > 0), captions: view.titles };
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

/** No table has more lines of title and header. */
const LONGEST_GAP = 60;
const SAMPLED_LINES = 50;

/** The rows that the corrections do not leave out, and those of them that have an age. */
function keptRows(panel: Panel): { rows: number[]; lines: Line[]; ageHeading: number } {
  const { view, ageColumn } = panel;
  const { reading } = view;
  const roleOf = (row: number): (typeof ROW_ROLES)[number] | undefined => {
    const given = reading.givenAt(view.rowAxis, row);
    return given === undefined ? given : matchLabel(given, ROW_ROLES, reading.option(view.rowLabel(row)));
  };
  const rows = range(view.extent.top, view.extent.bottom).filter((row) => roleOf(row) !== 'ignore');
  const found = findLines(panel, rows);
  const start = found.find(({ row, age }) => age && hasFigures(panel, row))?.row ?? Infinity;
  const ageHeading =
    rows.slice(0, LONGEST_GAP).findLast((row) => row < start && isAgeHeading(view.at(row, ageColumn))) ??
    Infinity;
  // A title may read like an age.
  const lines = found.filter(({ row }) => row > ageHeading || ageHeading === Infinity);
  for (const line of lines) {
    const role = roleOf(line.row);
    if (role && role !== 'ignore') line.sex = role;
  }
  if (!lines.some(({ age }) => age))
    throw new InputError(`${reading.source.label}: found no rows of figures under the header.`);
  return { rows, lines, ageHeading };
}

/** Splits a panel into blocks, each with the header that applies to it, and the notes under the last. */
export function splitBlocks(panel: Panel): { blocks: Block[]; footnotes: string[] } {
  const { view, ageColumn, columns } = panel;
  const { rows, lines, ageHeading } = keptRows(panel);
  const sampled = lines.slice(0, SAMPLED_LINES);
  const dense = columns.filter((column) =>
    sampled.some(
      ({ row }) => isFigure(view.at(row, column)) && (column > ageColumn || !yearOf(view.at(row, column))),
    ),
  );
  const spanned = columns.filter((column) => column > ageColumn || dense.includes(column));
  const blocks: Block[] = [];
  let [gap, headings, totals]: [number[], string[], Line[]] = [[], [], []];
  let index = 0;
  for (const row of rows) {
    const line = lines.at(index);
    if (line?.row !== row) {
      if (isVoid(view.at(row, ageColumn)) && columns.every((column) => isVoid(view.at(row, column))))
        continue;
      // Numbers over the columns are the names of states only where nothing else names them.
      const isNumbering = !view.across && numbersColumns(panel, row);
      if (
        isNumbering &&
        (view.text(row, ageColumn) !== '' ||
          [row - 1, row + 1].some((one) => one !== line?.row && filledCells(panel, one).length > 1))
      )
        continue;
      const around = {
        previous: blocks.length > 0 ? lines[index - 1] : undefined,
        next: line,
        belowHeader: row > ageHeading,
      };
      const kind = dense.some((column) => isFigure(view.at(row, column)))
        ? classifyStray(panel, row, around)
        : 'header';
      if (kind === 'caption') headings.push(view.text(row, ageColumn));
      if (kind === 'header') gap.push(row);
      if (kind !== 'total') continue;
      totals.push({ row });
      view.reading.note(
        `Rows that are no age are left out: ${quoteCell(view.text(row, ageColumn) || 'a total')}.`,
      );
      continue;
    }

    if (!line.age) {
      totals.push(line);
      index++;
      continue;
    }
    const before = blocks.at(-1);
    if (!before || gap.length + headings.length > 0) {
      const { headerRows, captions } = splitGap(panel, gap.slice(-LONGEST_GAP), spanned, !before);
      // A shorter header replaces the lower rows of the one before.
      const kept =
        before?.headerRows.slice(0, Math.max(0, before.headerRows.length - headerRows.length)) ?? [];
      blocks.push({ headerRows: [...kept, ...headerRows], captions: [...captions, ...headings], lines: [] });
      [gap, headings] = [[], []];
    }
    const block = blocks[blocks.length - 1];
    for (const total of totals) block.lines.push(total);
    if (totals.length > 0) totals = [];
    block.lines.push(line);
    index++;
  }
  return {
    blocks,
    footnotes: [...view.footnotes, ...gap.slice(0, LONGEST_GAP).map((row) => lineText(panel, row))],
  };
}
