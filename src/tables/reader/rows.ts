import { range } from '../../numerics/sequences.ts';
import { isBlank, quoteCell } from '../cells.ts';
import type { Cell } from '../cells.ts';
import { LIMITS } from '../limits.ts';
import { ageFromDate, isAgeHeading } from '../text/ages.ts';
import type { TypedAge } from '../text/ages.ts';
import { parseDate, parseYear } from '../text/dates.ts';
import { plainText } from '../text/fold.ts';
import { parseLabel } from '../text/labels.ts';
import { isMissing } from '../text/numbers.ts';
import { parseSex } from '../text/sexes.ts';
import { NOTE_LINE, SUMMARY_ROW } from '../text/vocabulary.ts';
import { isVoid } from '../trim.ts';
import type { Sex } from '../types.ts';
import { filledCells, hasFigures, lineText } from './panels.ts';
import type { Panel } from './panels.ts';
import { ageIn, isFigure } from './view.ts';

/** A row of figures. A total has no age, but its labels may apply to the rows under it. */
export interface Line {
  row: number;
  age?: TypedAge;
  sex?: Sex;
  /** In an outline, the label that stands under the age. */
  label?: string;
}

const isMark = (cell: Cell): boolean => !isVoid(cell) && isMissing(cell);
const isWord = (cell: Cell): boolean => typeof cell === 'string' && !isFigure(cell) && !isMissing(cell);

function cellsBeyondAge({ view, ageColumn, columns }: Panel, row: number): Cell[] {
  return columns
    .filter((column) => column > ageColumn)
    .map((column) => view.at(row, column))
    .filter((cell) => !isVoid(cell));
}

/** A row that numbers the columns 1, 2, 3. */
export function numbersColumns(panel: Panel, row: number): boolean {
  const { view, ageColumn } = panel;
  const cells = cellsBeyondAge(panel, row);
  const first = Number(view.at(row, ageColumn));
  const amongAges =
    ageIn(view.at(row + 1, ageColumn))?.from === first + 1 ||
    (first > 0 && view.at(row - 1, ageColumn) === first - 1 && hasFigures(panel, row - 1));
  return (
    cells.length > 1 && first <= 2 && !amongAges && cells.every((cell, index) => cell === first + index + 1)
  );
}

function namesYears(panel: Panel, row: number): boolean {
  const { view, ageColumn, columns } = panel;
  const figures = cellsBeyondAge(panel, row).filter(isFigure);
  const days = new Set(figures.map((cell) => parseDate(cell)?.dayAndMonth.join()));
  const areDates =
    days.size === 1 && !days.has(undefined) && (new Set(figures).size > 1 || typeof figures[0] === 'string');
  if (figures.length === 0 || !(areDates || figures.every((cell) => parseYear(cell)))) return false;
  if (view.at(row, ageColumn) !== 0) return true;
  // About 2,000 people may be aged 0, but then about as many are in the next row.
  const differs = (column: number): boolean => {
    const [own, below] = [Number(view.at(row, column)), Number(view.at(row + 1, column))];
    return own === 0 ? below > 0 : Math.abs(below / own - 1) > 0.5;
  };
  const next = ageIn(view.at(row + 1, ageColumn))?.from;
  const recurs = (column: number): boolean =>
    range(row - 20, row + 20).some(
      (other) =>
        other !== row &&
        view.at(other, column) === view.at(row, column) &&
        ageIn(view.at(other, ageColumn))?.from,
    );
  if (columns.some((column) => isWord(view.at(row, column)) && recurs(column))) return false;
  return !(next === 1 || next === 5) || columns.some((column) => column > ageColumn && differs(column));
}

/** Tells age 0 from a blank that came as a zero. */
function isAgeZero(panel: Panel, row: number): boolean {
  const { view, ageColumn, columns } = panel;
  if (!view.blanksMayBeZeros) return true;
  if (namesYears(panel, row)) return false;
  if (cellsBeyondAge(panel, row).some((cell) => isFigure(cell) || isMark(cell) || typeof cell === 'boolean'))
    return true;
  const likeNext = (column: number): boolean =>
    isVoid(view.at(row, column)) === isVoid(view.at(row + 1, column));
  if (hasFigures(panel, row) && columns.every(likeNext) && typeof view.at(row + 1, ageColumn) === 'number')
    return true;
  // With nothing but zeros in it, it is age 0 if age 1 or 5 is about to follow.
  const following = range(row + 1, row + 12).find((below) => view.at(below, ageColumn) !== 0);
  const age = following === undefined ? undefined : ownAge(panel, following, false);
  if (following === undefined || !(age?.from === 1 || (age?.from === 5 && age.form === 'number')))
    return false;
  const labelled = (one: number): string => columns.filter((column) => isWord(view.at(one, column))).join();
  if (labelled(row) === labelled(following)) return following === row + 1 || labelled(row) !== '';
  return (
    following === row + 1 && columns.some((column) => column < ageColumn && isWord(view.at(row, column)))
  );
}

const LONGEST_FIGURE = 15;

function ownAge(panel: Panel, row: number, banded: boolean): TypedAge | undefined {
  const { view, ageColumn } = panel;
  const cell = view.at(row, ageColumn);
  const age = ageIn(cell);
  if (!age) return banded && !isVoid(cell) && hasFigures(panel, row) ? ageFromDate(cell) : undefined;
  if (age.form !== 'number') return age;
  if (view.reading.tidy) return cell !== 0 || filledCells(panel, row).length > 0 ? age : undefined;
  if (age.from <= 2 && numbersColumns(panel, row)) return undefined;
  if (cell === 0) return isAgeZero(panel, row) ? age : undefined;
  if (hasFigures(panel, row)) return age;
  const cells = filledCells(panel, row);
  const isFootnote =
    cells.length === 1 &&
    String(cells[0]).length > LONGEST_FIGURE &&
    !filledCells(panel, row - 1).includes(cells[0]) &&
    !filledCells(panel, row + 1).includes(cells[0]);
  return isFootnote ? undefined : age;
}

/** Where each age is given once for several rows, the row that gives it for each of the others. */
function sharedAges(panel: Panel, rows: number[], hasAgeZero: boolean): Map<number, number> {
  const { view, ageColumn, columns } = panel;
  const isLabel = (cell: Cell): boolean => isWord(cell) || parseYear(cell) !== undefined;
  const continues = (row: number, source: number): boolean =>
    (view.blanksMayBeZeros ? isVoid : isBlank)(view.at(row, ageColumn)) &&
    columns.some((column) => {
      const [cell, first] = [view.at(row, column), view.at(source, column)];
      return (
        isLabel(cell) &&
        isLabel(first) &&
        cell !== view.at(row - 1, column) &&
        (column > ageColumn || hasFigures(panel, row)) &&
        String(cell).length < 80
      );
    });
  const sources = new Map<number, number>();
  const ages = new Set<Cell>();
  let span = Infinity;
  for (const row of rows) {
    const cell = view.at(row, ageColumn);
    if (
      sources.has(row) ||
      isVoid(cell) ||
      !(ageIn(cell) || (SUMMARY_ROW.test(plainText(cell)) && hasFigures(panel, row)))
    )
      continue;
    let end = row + 1;
    // Past the usual span, a zero is age 0 starting the next block.
    while (continues(end, row) && !(hasAgeZero && end - row >= span && view.at(end, ageColumn) === 0))
      sources.set(end++, row);
    if (!ageIn(cell)) continue;
    if (end === row + 1) return new Map();
    span = Math.min(span, end - row);
    ages.add(cell);
  }
  for (const row of rows) {
    if (
      !hasAgeZero ||
      view.at(row, ageColumn) !== 0 ||
      sources.has(row) ||
      !hasFigures(panel, row) ||
      !ownAge(panel, row, false)
    )
      continue;
    for (let end = row + 1; end < row + span && continues(end, row); end++) sources.set(end, row);
  }
  // Ages 0, 1, 0, 1 are not age 1 with blanks under it.
  return ages.size === 1 &&
    (ages.has(1) || ages.has(5)) &&
    !rows.some((row) => sources.has(row) && view.at(row, ageColumn) !== 0)
    ? new Map()
    : sources;
}

/** In an outline, each age heads the same few rows, such as "With a disability" and "No disability". */
function outline(panel: Panel, lines: Line[]): Line[] | undefined {
  const { view, ageColumn } = panel;
  const isLabel = (row: number): boolean =>
    isWord(view.at(row, ageColumn)) &&
    !ageIn(view.at(row, ageColumn)) &&
    !isAgeHeading(view.at(row, ageColumn)) &&
    filledCells(panel, row).every((cell) => !isWord(cell));
  if (lines.length < 2 || !isLabel(lines[0].row + 1) || !hasFigures(panel, lines[0].row + 1))
    return undefined;
  const labels: string[] = [];
  const recurs = (offset: number): boolean =>
    lines.every(({ row }) => view.at(row + offset, ageColumn) === view.at(lines[0].row + offset, ageColumn));
  while (isLabel(lines[0].row + labels.length + 1) && recurs(labels.length + 1))
    labels.push(view.text(lines[0].row + labels.length + 1, ageColumn));
  if (labels.length === 0) return undefined;
  return lines.flatMap((line) => [
    hasFigures(panel, line.row) ? { ...line, label: 'Total' } : { row: line.row },
    ...labels.map((label, at) => ({ ...line, row: line.row + at + 1, label })),
  ]);
}

/** The rows that have an age, and the totals that stand among them without a label of their own. */
export function findLines(panel: Panel, rows: number[]): Line[] {
  const { view, ageColumn } = panel;
  const ageAt = (row: number): TypedAge | undefined => ageIn(view.at(row, ageColumn));
  const banded = rows.some((row) => (ageAt(row)?.form ?? 'number') !== 'number');
  // Among bands, a 0 is an age only if a band starts at 1.
  const hasAgeZero =
    view.reading.tidy ||
    !view.blanksMayBeZeros ||
    !banded ||
    rows.some((row) =>
      ageAt(row)?.form === 'number'
        ? ageAt(row)?.from !== 0 && hasFigures(panel, row) && !numbersColumns(panel, row)
        : ageAt(row)?.from === 1 || (!ageAt(row) && ageFromDate(view.at(row, ageColumn))?.from === 1),
    );
  const shared = sharedAges(panel, rows, hasAgeZero);
  const lines: Line[] = [];
  for (const row of rows) {
    const source = shared.get(row) ?? row;
    const cell = view.at(source, ageColumn);
    const age = cell === 0 && !hasAgeZero ? undefined : ownAge(panel, source, banded);
    if (!age && source === row) continue;
    lines.push({ row, age, sex: typeof cell === 'string' ? parseLabel(cell).sex : undefined });
    if (age && !ageIn(cell))
      view.reading.note(`The date ${quoteCell(cell)} among the ages is read as ${age.from}-${age.to}.`);
  }
  return outline(panel, lines) ?? lines;
}

/** Where a row stands among the rows with ages. */
interface Surroundings {
  previous?: Line;
  next?: Line;
  belowHeader: boolean;
}

/** Decides what a row with figures but no age is: part of a header, a heading with totals beside it, a total, or a fault. */
export function classifyStray(
  panel: Panel,
  row: number,
  { previous, next, belowHeader }: Surroundings,
): 'header' | 'caption' | 'total' {
  const { view, ageColumn } = panel;
  const cell = view.at(row, ageColumn);
  const text = view.text(row, ageColumn);
  const isSummary = SUMMARY_ROW.test(
    plainText(text === '' || Number(cell) > LIMITS.age ? lineText(panel, row) : text),
  );
  // Ages that run across have their labels to the left, among which years look like figures.
  if (
    view.across &&
    !previous &&
    !(isSummary && text !== '' && !isAgeHeading(cell)) &&
    !/^all ages/i.test(text)
  )
    return 'header';
  if (isAgeHeading(cell) && !isSummary) return 'header';
  const sex = parseSex(cell);
  if (
    (text === '' || !previous || sex) &&
    (namesYears(panel, row) || numbersColumns(panel, row)) &&
    !(belowHeader && text !== '' && !sex)
  )
    return 'header';
  if (
    next &&
    !view.across &&
    ((sex && (sex !== 'both' || /persons|both/i.test(text))) ||
      (parseYear(cell) !== undefined && (previous || belowHeader)))
  )
    return 'caption';
  if (isSummary) return 'total';
  const hasWords = cellsBeyondAge(panel, row).some(isWord);
  if (!previous && (belowHeader ? text === '' && hasWords : next?.row !== row + 1 || !/\d/.test(text)))
    return 'header';
  if (!next && (NOTE_LINE.test(plainText(text || 'x')) || (previous?.age?.open && !/\d/.test(text))))
    return 'total';
  throw view.reading.ask(
    `${view.place(row, ageColumn)}: found ${quoteCell(text === '' ? null : cell)}; expected an age from 0 to 130, such as 65, 60-64 or 85+.`,
    view.rowLabel(row),
    ['ignore'],
  );
}
