import { quoteCell } from '../cells.ts';
import type { Cell } from '../cells.ts';
import { InputError } from '../errors.ts';
import { labelKey, matchLabel } from '../options.ts';
import { bandLabel, seriesLabel } from '../series.ts';
import { fold } from '../text/fold.ts';
import { figureIn, isMissing, markShownBy, shiftDecimal, valueOf } from '../text/numbers.ts';
import type { DecimalMark, TypedNumber } from '../text/numbers.ts';
import { UNIT_WORDS } from '../text/units.ts';
import type { Unit } from '../text/units.ts';
import type { AgeBand, SeriesKey } from '../types.ts';
import { settleBands } from './bands.ts';
import type { AgeLabels, Slot } from './bands.ts';
import type { Reading } from './reading.ts';
import type { AgedRow } from './runs.ts';
import type { Strip, Table } from './strips.ts';

/** A strip's figures in order of age. */
export interface Figures {
  strip: Strip;
  bands: AgeBand[];
  /** `null` where the cell is blank or marked as missing. */
  values: (number | null)[];
  /** The strip's unit, or per cent where its cells say so. */
  unit?: Unit;
  cell(index: number): Cell;
  place(index: number): string;
}

/** The unit that the corrections give, in any wording. */
export function givenUnit(reading: Reading, choices: readonly Unit[]): Unit | undefined {
  const given = reading.given('unit');
  if (given === undefined) return undefined;
  const worded = UNIT_WORDS.find(([pattern]) => pattern.test(fold(given)))?.[1];
  const named = labelKey(given) === 'perwoman' ? 'proportion' : worded;
  return matchLabel(named ?? given, choices, reading.option('unit'));
}

/** Turns strips into figures, settling once what they share: their bands, and the decimal mark. */
export class FigureReader {
  private readonly table: Table;
  private readonly settled = new Map<AgedRow[], { slots: Slot[]; bands: AgeBand[] }>();
  private mark?: DecimalMark | 'grouping';

  constructor(table: Table) {
    this.table = table;
    this.mark = table.reading.chosen('decimal', ['point', 'comma']);
  }

  /** What the table's other figures show `1,234` to be. */
  private findMark(hasPoint: boolean): DecimalMark | 'grouping' | undefined {
    const { strips, view } = this.table;
    const marks = new Set<DecimalMark>();
    let [large, fractions] = [false, false];
    for (const { column, rows } of strips.flatMap(({ parts }) => parts)) {
      for (const { row } of rows) {
        const cell = view.at(row, column);
        const typed = typeof cell === 'string' ? figureIn(cell) : undefined;
        const shown = typed && markShownBy(typed);
        const value =
          typeof cell === 'number' ? cell : typed?.point === typed?.comma ? typed?.point : undefined;
        if (shown) marks.add(shown);
        large ||= value !== undefined && value >= 10;
        fractions ||= value !== undefined && !Number.isInteger(value);
      }
    }
    if (marks.size > 0) return marks.size === 1 ? [...marks][0] : undefined;
    const perCent = strips.some(({ unit, hint }) => (unit ?? hint) === 'per cent');
    if (large && !fractions && !perCent) return 'grouping';
    return hasPoint && (fractions || perCent) ? 'point' : undefined;
  }

  value(typed: TypedNumber, place: () => string, cell: Cell): number {
    const plain = valueOf(typed, undefined);
    if (plain !== undefined) return plain;
    const mark = (this.mark ??= this.findMark(!/\d,\d/.test(String(cell))));
    const readings = [typed.point ?? 0, typed.comma ?? 0].sort((a, b) => Math.abs(a) - Math.abs(b));
    if (mark) return mark === 'grouping' ? readings[1] : (typed[mark] ?? 0);
    throw this.table.reading.ask(
      `${place()}: ${quoteCell(cell)} may be ${readings.join(' or ')}. Which is the decimal mark?`,
      'decimal',
      ['point', 'comma'],
    );
  }

  /** A strip's cells, not yet read as numbers. */
  locate(strip: Strip, assumed?: AgeLabels): Omit<Figures, 'values'> {
    const { view } = this.table;
    const shared = strip.parts.length === 1 && !assumed ? strip.parts[0].rows : undefined;
    let found = shared && this.settled.get(shared);
    if (!found) {
      const slots = settleBands(this.table, strip, assumed);
      found = { slots, bands: slots.map(({ band: { from, to, open } }) => ({ from, to, open })) };
      if (shared) this.settled.set(shared, found);
    }
    const { slots, bands } = found;
    const column = (index: number): number => strip.parts[slots[index].part].column;
    return {
      strip,
      bands,
      unit: strip.unit,
      cell: (index) => view.at(slots[index].row, column(index)),
      place: (index) => view.place(slots[index].row, column(index)),
    };
  }

  read(strip: Strip, assumed?: AgeLabels): Figures {
    const located = this.locate(strip, assumed);
    const marked = new Set<number>();
    const values = located.bands.map((_, index) => {
      const cell = located.cell(index);
      if (typeof cell === 'number' && Number.isFinite(cell)) return cell;
      if (isMissing(cell)) return null;
      // Brackets mark a standard error or a doubtful figure, except where they could mean a negative one.
      const bare =
        this.table.reading.kind === 'migration'
          ? cell
          : String(cell).replace(/^\s*[([]([^()[\]]*)[)\]]\s*$/, '$1');
      const typed = typeof cell === 'string' ? figureIn(String(bare)) : undefined;
      if (!typed)
        throw new InputError(`${located.place(index)}: found ${quoteCell(cell)}; expected a number.`);
      if (typed.percent) marked.add(index);
      return this.value(typed, () => located.place(index), cell);
    });
    if (marked.size === 0) return { ...located, values };
    // Beside "12.5%", a plain 13 is per cent too, but 0.13 is a cell that Excel has converted.
    const allPerCent = values.some((value, index) => !marked.has(index) && (value ?? 0) > 1);
    const converted = values.map((value, index) =>
      value !== null && (allPerCent || marked.has(index)) ? shiftDecimal(value, -2) : value,
    );
    return { ...located, values: converted, unit: 'proportion' };
  }
}

/** Where each of `bands` stands in other figures, or -1. */
export function positionsIn(figures: Pick<Figures, 'bands'>, bands: AgeBand[]): number[] {
  if (figures.bands === bands) return bands.map((_, index) => index);
  const positions = new Map(figures.bands.map((band, index) => [bandLabel(band), index]));
  return bands.map((band) => positions.get(bandLabel(band)) ?? -1);
}

/** The values of other figures at `bands`. */
export function valuesAt(figures: Figures | undefined, bands: AgeBand[]): (number | undefined)[] {
  return figures ? positionsIn(figures, bands).map((index) => figures.values[index] ?? undefined) : [];
}

/** Refuses a figure outside its range. */
export function checkRange(figures: Figures, isValid: (value: number) => boolean, expected: string): void {
  const index = figures.values.findIndex((value) => value !== null && !isValid(value));
  if (index >= 0)
    throw new InputError(
      `${figures.place(index)}: found ${quoteCell(figures.cell(index))}; expected ${expected}.`,
    );
}

interface CompleteRow {
  band: AgeBand;
  /** Its position in each of the figures. */
  index: number;
  values: number[];
}

/**
 * The bands at which all the figures are present. Ages at either end that have none at all are left out if
 * `trimsEnds`; for any other missing figure, the corrections must say what to do.
 */
export function completeRows(
  reading: Reading,
  key: SeriesKey,
  all: Figures[],
  trimsEnds: boolean,
): CompleteRow[] {
  const [first] = all;
  for (const other of all) {
    const [longer, shorter] = other.bands.length > first.bands.length ? [other, first] : [first, other];
    const lacking = other.bands === first.bands ? -1 : positionsIn(shorter, longer.bands).indexOf(-1);
    if (lacking >= 0) {
      throw new InputError(
        `${longer.place(lacking)}: age ${bandLabel(longer.bands[lacking])} has a figure for "${longer.strip.name}" but none for "${shorter.strip.name}" (${seriesLabel(key)}).`,
      );
    }
  }
  const policy = reading.chosen('missing', ['zero', 'skip']);
  const rows = first.bands.map((band, index) => ({
    band,
    index,
    values: all.map(({ values }) => values[index] ?? 0),
  }));
  if (all.every(({ values }) => !values.includes(null))) return rows;
  const present = ({ index }: CompleteRow): number =>
    all.filter(({ values }) => values[index] !== null).length;
  if (!rows.some(present)) {
    reading.note(`There are no figures for ${seriesLabel(key)}.`);
    return [];
  }
  if (policy === 'zero') {
    reading.note('Missing figures are read as zero.');
    return rows;
  }
  const counts = (row: CompleteRow): boolean =>
    policy === 'skip' ? present(row) === all.length : !trimsEnds || present(row) > 0;
  const kept = rows.slice(Math.max(0, rows.findIndex(counts)), rows.findLastIndex(counts) + 1);
  const hole = kept.find((row) => present(row) < all.length);
  if (hole && policy === undefined) {
    const figures = all.find(({ values }) => values[hole.index] === null) ?? first;
    throw reading.ask(
      `${figures.place(hole.index)}: found ${quoteCell(figures.cell(hole.index))}; expected a number for age ${bandLabel(hole.band)} (${seriesLabel(key)}).`,
      'missing',
      ['zero', 'skip'],
    );
  }
  if (hole || kept.length === 0)
    reading.note(`A figure is missing for ${seriesLabel(key)}, so that series is left out.`);
  else if (reading.kind !== 'fertility')
    reading.note(
      `Only ages ${kept[0].band.from} to ${bandLabel(kept[kept.length - 1].band)} have figures for ${seriesLabel(key)}.`,
    );
  return hole ? [] : kept;
}

export function median(values: number[]): number | undefined {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Refuses a table of which nothing is left. */
export function nonEmpty<Series>(reading: Reading, series: Series[]): Series[] {
  if (series.length === 0)
    throw new InputError(`${reading.source.label}: every figure is blank or marked as missing.`);
  return series;
}
