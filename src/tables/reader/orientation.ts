import { range } from '../../numerics/sequences.ts';
import type { Cell } from '../cells.ts';
import { InputError } from '../errors.ts';
import { ageFromDate, isAgeHeading } from '../text/ages.ts';
import type { TypedAge } from '../text/ages.ts';
import { plainText } from '../text/fold.ts';
import { isMissing } from '../text/numbers.ts';
import { HEADINGS, namesState, NOTE_LINE } from '../text/vocabulary.ts';
import { isVoid, usedExtent } from '../trim.ts';
import type { Reading } from './reading.ts';
import { ageIn, isFigure, View } from './view.ts';

/** How far in the search for the ages goes, along them and across them. */
const SEARCHED = { along: 400, across: 120 };
/** What a heading, and the user's word, add to a column's score. Both outweigh anything that its cells show. */
const HEADED = 10_000;
const CHOSEN = 20_000;
const USUAL_STEPS = [1, 4, 5, 10];

/** What shows that a column holds the ages. */
interface Candidate {
  column: number;
  heading?: string;
  /** The first row under the heading that holds anything. */
  start?: number;
  /** The rows that hold bands such as 60-64, and how many of those differ. */
  bandRows: number[];
  bands: number;
  /** Bare numbers that could be ages, those of them a usual step from the one before, and numbers that are no age. */
  numbers: number;
  steps: number;
  others: number;
  score: number;
}

function headsAges(view: View, row: number, column: number): boolean {
  const cell = view.at(row, column);
  return (
    isAgeHeading(cell) ||
    (!view.across && plainText(cell) === 'from' && plainText(view.at(row, column + 1)) === 'to')
  );
}

/** Row numbers step like ages. */
function headsRowNumbers(view: View, row: number, column: number): boolean {
  return view.at(row + 1, column) === 1 && HEADINGS.clutter.test(plainText(view.at(row, column)));
}

function scoreOf({ heading, bandRows, bands, numbers, steps, others }: Candidate): number {
  const found = numbers + bandRows.length;
  if (heading !== undefined && found > 0 && found >= others) {
    const isSecondary = HEADINGS.lastAge.test(heading) || /span|width|code|id$/.test(heading);
    return HEADED - (isSecondary ? 1000 : 0) + Math.min(bands, 9) * 100 + Math.min(steps, 99);
  }
  const regular = steps >= 2 && steps >= 0.6 * (numbers - 1) && numbers > others;
  return (bandRows.length > others ? 5 * bands : 0) + (regular ? Math.min(steps, 9) : 0);
}

function examine(view: View, column: number): Candidate {
  const { top, bottom } = view.extent;
  const found: Candidate = { column, bandRows: [], bands: 0, numbers: 0, steps: 0, others: 0, score: 0 };
  const bands = new Set<TypedAge>();
  let [previous, dates] = [NaN, 0];
  for (let row = top; row < Math.min(bottom, top + SEARCHED.along); row++) {
    const cell = view.at(row, column);
    if (cell === null || cell === '') continue;
    if (found.heading !== undefined) found.start ??= row;
    const age = ageIn(cell);
    if (age?.form === 'number') {
      if (USUAL_STEPS.includes(Math.abs(age.from - previous))) found.steps++;
      // A zero may be a blank, unless it stands right under the heading with figures beside it.
      const counts =
        cell !== 0 ||
        (found.start === row && [1, 2, 3].some((right) => isFigure(view.at(row, column + right))));
      if (age.from !== previous && counts) found.numbers++;
      previous = age.from;
    } else if (age) {
      bands.add(age);
      found.bandRows.push(row);
    } else if (typeof cell === 'number') {
      const wasBand = dates < 3 && ageFromDate(cell);
      if (wasBand) dates++;
      else if (++found.others > 20 + found.numbers + found.bandRows.length) break;
    } else if (bands.size + found.steps === 0 && headsAges(view, row, column)) {
      Object.assign(found, { heading: plainText(cell), start: undefined, numbers: 0, others: 0 });
    } else if (found.heading === undefined && headsRowNumbers(view, row, column)) break;
  }
  found.bands = bands.size;
  return { ...found, score: scoreOf(found) };
}

/** The likeliest first. */
function candidates(view: View): Candidate[] {
  const { left, right } = view.extent;
  const roleOf = (column: number): string | undefined =>
    view.reading.givenAt(view.columnAxis, column)?.toLowerCase();
  const chosen = range(left, right).filter((column) => roleOf(column) === 'age');
  if (chosen.length > 0)
    return chosen.map((column) => ({ ...examine(view, column), heading: 'age', score: CHOSEN }));
  return range(left, Math.min(right, left + SEARCHED.across))
    .filter((column) => roleOf(column) === undefined)
    .map((column) => examine(view, column))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
}

/** A heading "Age" may span a row of ages, and so stand over a column of figures. */
function spansRow(column: Candidate, row: Candidate): boolean {
  const rowIsAges =
    row.bands > 1 || (row.steps > 2 && column.steps < row.steps / 2 && column.steps < column.numbers / 2);
  return column.score < CHOSEN && column.start === row.column && column.bands <= 1 && rowIsAges;
}

/** Moves the titles and notes of a table whose ages run across out of its view, where they would be columns. */
function setAsideText(view: View, ageColumn: number): void {
  const { extent } = view;
  const rows = range(extent.top, extent.bottom);
  const texts = (column: number): string[] => rows.map((row) => view.text(row, column)).filter(Boolean);
  const ageRows = rows.filter((row) => !isVoid(view.at(row, ageColumn)) && ageIn(view.at(row, ageColumn)));
  const spans = (column: number): boolean =>
    ageRows.filter((row) => view.text(row, column) !== '').length > 1;
  while (extent.left < ageColumn && !spans(extent.left)) view.titles.push(texts(extent.left++).join(' '));
  const isNote = (column: number): boolean =>
    !ageRows.some(
      (row) =>
        isFigure(view.at(row, column)) || (view.text(row, column) !== '' && isMissing(view.at(row, column))),
    ) && !namesFigures(texts(column).join(' '));
  while (extent.right > ageColumn + 2 && isNote(extent.right - 1))
    view.footnotes.push(texts(--extent.right).join(' '));
}

/** Tells the label of a row of zeros from a line of prose whose blanks came as zeros. */
function namesFigures(text: string): boolean {
  return text.length < 30 && !NOTE_LINE.test(plainText(text)) && namesState(text);
}

const LAYOUTS = ['ages down', 'ages across'] as const;
const TIDY_HEADER = /^sex,(?:(?:year,)?(?:group,)?age from,age to,open|age,(?:year,)?(?:step,)?from),/;

/** Finds the ages. There are several columns of them where tables stand side by side. */
export function findAges(reading: Reading): { view: View; ageColumns: number[] } {
  const { source } = reading;
  const extent = usedExtent(source);
  const down = new View(reading, extent, false);
  const layout = reading.chosen('layout', LAYOUTS);
  const header = source.cells[extent.top]?.slice(extent.left, extent.left + 8) ?? [];
  reading.tidy = TIDY_HEADER.test(header.join());
  if (reading.tidy && !source.corrections?.length) {
    return {
      view: down,
      ageColumns: [extent.left + header.findIndex((cell) => cell === 'age' || cell === 'age from')],
    };
  }
  const across = new View(reading, extent, true);
  const columns =
    layout === 'ages across' || (!layout && reading.assignsColumnRoles('row')) ? [] : candidates(down);
  const rows =
    layout === 'ages down' || (!layout && reading.assignsColumnRoles('column')) ? [] : candidates(across);
  const [column, row] = [columns.at(0), rows.at(0)];
  const spanned = row && column && spansRow(column, row);
  const [view, found] =
    row && (spanned || row.score > (column?.score ?? 0)) ? [across, rows] : [down, columns];
  if (found.length === 0) {
    reading.offer('layout', layout ?? '', LAYOUTS);
    throw new InputError(
      `${source.label}: found no ages; expected a column or row of ages such as 65, 60-64 or 85+ under the heading "age", with figures beside them.`,
    );
  }
  reading.offer('layout', LAYOUTS[Number(view.across)], LAYOUTS);
  const [best] = found;
  const firstBand = ({ bandRows, column }: Candidate): Cell => view.at(bandRows[0], column);
  const alike = (one: Candidate): boolean =>
    best.heading === undefined
      ? one.bandRows.length > 1 && firstBand(one) === firstBand(best)
      : one.heading === best.heading;
  const ageColumns = found
    .filter((one) => one === best || alike(one))
    .map((one) => one.column)
    .sort((a, b) => a - b)
    .filter((one, index, all) => index === 0 || one > all[index - 1] + 1);
  if (view.across) setAsideText(view, ageColumns[0]);
  return { view, ageColumns };
}
