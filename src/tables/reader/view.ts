import { columnLetters, placeOf } from '../cells.ts';
import type { Cell } from '../cells.ts';
import { InputError } from '../errors.ts';
import { ageFromDate, isAgeHeading, parseAge } from '../text/ages.ts';
import type { TypedAge } from '../text/ages.ts';
import { plainText, remembering } from '../text/fold.ts';
import { parseLabel } from '../text/labels.ts';
import { figureIn, isMissing } from '../text/numbers.ts';
import { HEADINGS, namesState, NOTE_LINE } from '../text/vocabulary.ts';
import { isVoid, usedExtent } from '../trim.ts';
import type { Extent } from '../trim.ts';
import type { Reading } from './reading.ts';

/** A range seen so that its ages run down, whichever way they run in the sheet. */
export class View {
  readonly reading: Reading;
  readonly across: boolean;
  readonly extent: Extent;
  /** What the view's rows and columns are in the sheet. */
  readonly rowAxis: 'row' | 'column';
  readonly columnAxis: 'row' | 'column';
  /** Lines of text above and below a table whose ages run across. */
  readonly titles: string[] = [];
  readonly footnotes: string[] = [];
  private readonly cells: Cell[][];
  private noBlanks?: boolean;

  constructor(reading: Reading, { top, bottom, left, right }: Extent, across: boolean) {
    this.reading = reading;
    this.cells = reading.source.cells;
    this.across = across;
    this.extent = across
      ? { top: left, bottom: right, left: top, right: bottom }
      : { top, bottom, left, right };
    [this.rowAxis, this.columnAxis] = across ? ['column', 'row'] : ['row', 'column'];
  }

  /** One true blank shows that the zeros are zeros. Empty text does not: a formula may give it. */
  get blanksMayBeZeros(): boolean {
    return (this.noBlanks ??= !this.cells.some((row) => row.includes(null)));
  }

  at(row: number, column: number): Cell {
    return (this.across ? this.cells[column]?.[row] : this.cells[row]?.[column]) ?? null;
  }

  text(row: number, column: number): string {
    const cell = this.at(row, column);
    return isVoid(cell) ? '' : String(cell).trim();
  }

  place(row: number, column: number): string {
    const { source } = this.reading;
    return this.across ? placeOf(source, column, row) : placeOf(source, row, column);
  }

  /** The labels of the corrections for a row and for a column of the view. */
  rowLabel(row: number): string {
    return `${this.rowAxis} ${row + 1}`;
  }

  columnLabel(column: number): string {
    return `${this.columnAxis} ${column + 1}`;
  }

  /** A column as the sheet names it: `C`, or `Row 7`. */
  columnName(column: number): string {
    const { row = 0, column: first = 0 } = this.reading.source.origin ?? {};
    return this.across ? `Row ${row + column + 1}` : columnLetters(first + column);
  }
}

export function range(start: number, end: number): number[] {
  const numbers = [];
  for (let number = start; number < end; number++) numbers.push(number);
  return numbers;
}

/** A number other than zero, which may stand for a blank. */
export function isFigure(cell: Cell): boolean {
  return typeof cell === 'number' ? cell !== 0 : typeof cell === 'string' && figureIn(cell) !== undefined;
}

const ageBesideSex = remembering((text: string) => {
  const { name, sex } = parseLabel(text);
  return sex && parseAge(name);
});

/** An age, alone or as in `Males 65-69`. */
export function ageIn(cell: Cell): TypedAge | undefined {
  return (
    parseAge(cell) ??
    (typeof cell === 'string' && cell.length < 40 && /\d/.test(cell) ? ageBesideSex(cell) : undefined)
  );
}

/** How far in the search for the ages goes, along them and across them. */
const SEARCHED = { along: 400, across: 120 };
const HEADED = 10_000;

interface Candidate {
  column: number;
  score: number;
  heading?: string;
  /** The rows that hold bands such as 60-64. */
  bandRows: number[];
}

function scoreColumn(view: View, column: number): Candidate {
  const { top, bottom } = view.extent;
  const bandRows: number[] = [];
  const bands = new Set<TypedAge>();
  let heading: string | undefined;
  let [numbers, steps, others, dates, previous] = [0, 0, 0, 0, NaN];
  for (let row = top; row < Math.min(bottom, top + SEARCHED.along); row++) {
    const cell = view.at(row, column);
    if (cell === null || cell === '') continue;
    const age = ageIn(cell);
    if (age?.form === 'number') {
      if ([1, 4, 5, 10].includes(Math.abs(age.from - previous))) steps++;
      if (
        age.from !== previous &&
        (cell !== 0 || (heading !== undefined && isFigure(view.at(row, column + 1)) && bottom - top < 4))
      )
        numbers++;
      previous = age.from;
    } else if (age) {
      bands.add(age);
      bandRows.push(row);
    } else if (typeof cell === 'number') {
      if (dates < 3 && ageFromDate(cell)) dates++;
      else if (++others > 20 + numbers + bandRows.length) break;
    } else if (
      bands.size + steps === 0 &&
      (isAgeHeading(cell) ||
        (!view.across && plainText(cell) === 'from' && plainText(view.at(row, column + 1)) === 'to'))
    ) {
      [heading, numbers, others] = [plainText(cell), 0, 0];
    } else if (heading === undefined && String(cell).length < 8 && HEADINGS.clutter.test(plainText(cell)) && view.at(row + 1, column) === 1) {
// Row numbers step like ages.
break; }
  }
  const found = numbers + bandRows.length;
  if (heading !== undefined && found > 0 && found >= others) {
    const isSecondary = HEADINGS.lastAge.test(heading) || /span|width|code|id$/.test(heading);
    return {
      column,
      heading,
      bandRows,
      score: HEADED - (isSecondary ? 1000 : 0) + Math.min(bands.size, 9) * 100 + Math.min(steps, 99),
    };
  }
  const regular = steps >= 2 && steps >= 0.6 * (numbers - 1) && numbers > others;
  return {
    column,
    bandRows,
    score: (bandRows.length > others ? 5 * bands.size : 0) + (regular ? Math.min(steps, 9) : 0),
  };
}

function candidates(view: View): Candidate[] {
  const { left, right } = view.extent;
  const forced = range(left, right).filter((column) =>
    /^age$/i.test(view.reading.givenAt(view.columnAxis, column) ?? ''),
  );
  if (forced.length > 0)
    return forced.map((column) => ({ column, score: 2 * HEADED, heading: 'age', bandRows: [] }));
  return range(left, Math.min(right, left + SEARCHED.across))
    .filter((column) => view.reading.givenAt(view.columnAxis, column) === undefined)
    .map((column) => scoreColumn(view, column))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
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
export function namesFigures(text: string): boolean {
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
  const columns = layout === 'ages across' ? [] : candidates(down);
  const rows = layout === 'ages down' ? [] : candidates(across);
  const [column, row] = [columns.at(0), rows.at(0)];
  // A heading "Age" may span a row of bands, and so stand over the first of them.
  const spanned =
    row && row.bandRows.length > 1 && column?.bandRows.length === 1 && column.bandRows[0] === row.column;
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
