import { columnLetters, placeOf } from '../cells.ts';
import type { Cell } from '../cells.ts';
import { parseAge } from '../text/ages.ts';
import type { TypedAge } from '../text/ages.ts';
import { perLabel } from '../text/fold.ts';
import { parseLabel } from '../text/labels.ts';
import { figureIn } from '../text/numbers.ts';
import { isVoid } from '../trim.ts';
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

/** A number other than zero, which may stand for a blank. */
export function isFigure(cell: Cell): boolean {
  return typeof cell === 'number' ? cell !== 0 : typeof cell === 'string' && figureIn(cell) !== undefined;
}

const ageBesideSex = perLabel((text: string) => {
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
