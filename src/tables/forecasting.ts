import { isBlank, placeOf, quoteCell } from './cells.ts';
import type { Grid, Source } from './cells.ts';
import { InputError } from './errors.ts';
import { numberIn } from './options.ts';
import { readAgeTable, readMortality } from './read.ts';
import { isVoid, usedExtent } from './trim.ts';
import type { AgeTable, MortalityTable, SeriesKey } from './types.ts';
import { headedRows, sexIn } from './valuation/columns.ts';
import type { PlacedCell } from './valuation/columns.ts';
import { ageGrid, MISSING } from './write.ts';

const HEADER_ROWS = 12;

/** Whether a cell near the top of the table matches. */
export function mentions({ cells }: Source, pattern: RegExp): boolean {
  return cells
    .slice(0, HEADER_ROWS)
    .some((row) => row.some((cell) => typeof cell === 'string' && pattern.test(cell)));
}

export interface BirthCount extends SeriesKey {
  births: number;
}

/** Births by year, or fertility rates by age where the table has ages. */
export function readBirths(source: Source): BirthCount[] | AgeTable {
  const { header } = headedRows({ ...source, corrections: undefined });
  const names = header.map(({ value }) => String(value).trim().toLowerCase());
  const [year, sex, group] = ['year', 'sex', 'group'].map((name) => names.indexOf(name));
  const births = names.findIndex((name) => /^(live )?births$/.test(name));
  if (births < 0 || mentions(source, /^age/i)) return readAgeTable(source, 'fertility');
  if (year < 0) throw new InputError(`${source.label}: found no column "year" beside the births.`);
  const seen = new Set<string>();
  return headedRows(source).rows.map((row) => {
    const key = {
      year: numberIn(row[year].value, row[year].place, { integer: true }),
      sex: sexIn(row[sex]),
      group: group < 0 ? undefined : String(row[group].value),
    };
    if (seen.size === seen.add(JSON.stringify(key)).size)
      throw new InputError(`${row[year].place}: the births of ${key.year} appear twice.`);
    return { ...key, births: numberIn(row[births].value, row[births].place, { min: 0 }) };
  });
}

export function birthsGrid(counts: BirthCount[]): Grid {
  const grouped = counts[0].group !== undefined;
  return [
    ['year', 'sex', ...(grouped ? ['group'] : []), 'births'],
    ...counts.map(({ year = MISSING, sex, group = MISSING, births }) => [
      year,
      sex,
      ...(grouped ? [group] : []),
      births,
    ]),
  ];
}

const DEATHS = /^\s*deaths\s*$/i;

/** Death rates, or counts where a column is headed "deaths" and nothing gives their exposure. */
export function readDeaths(source: Source): MortalityTable | AgeTable {
  if (!mentions(source, DEATHS) || mentions(source, /expos|popul|rate|^[mql]x/i))
    return readMortality(source);
  const cells = source.cells.map((row) =>
    row.map((cell) => (DEATHS.test(String(cell)) ? 'population' : cell)),
  );
  return readAgeTable({ ...source, cells }, 'population');
}

export function deathsGrid(counts: AgeTable): Grid {
  const [header, ...rows] = ageGrid(counts);
  return [header.with(-1, 'deaths'), ...rows];
}

/** An evenly spaced series. A gap is NaN. */
interface TimeSeries {
  values: number[];
  /** The last value's time, and the time from one value to the next. */
  end: number;
  step: number;
}

export const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

const LONGEST_SERIES = 500;
const GAP = /^\s*(n\/?a|\.+|)\s*$/i;

/** One line a point: its value, or its year and value. Unlike elsewhere, a zero at the edge is a value. */
function linesOf(source: Source): PlacedCell[][] {
  const { top, bottom, left, right } = usedExtent(source);
  const across = bottom - top <= 2 && right - left > 2;
  const [first, end] = across ? [top, bottom] : [left, right];
  if (end - first > 2)
    throw new InputError(
      `${source.label}: found ${end - first} columns; expected values, or years and values.`,
    );
  const lines = Array.from({ length: across ? source.cells[top].length : source.cells.length }, (_, along) =>
    Array.from({ length: Math.max(1, end - first) }, (_, offset) => {
      const side = (end > first ? first : 0) + offset;
      const [row, column] = across ? [side, along] : [along, side];
      return {
        value: source.cells[row][column] ?? null,
        get place() {
          return placeOf(source, row, column);
        },
      };
    }),
  );
  const filled = lines.map((line) =>
    line.length === 1 ? !isBlank(line[0].value) : !line.every(({ value }) => isVoid(value)),
  );
  return lines
    .slice(filled.indexOf(true), filled.lastIndexOf(true) + 1)
    .filter((line) => line.length === 1 || !line.every(({ value }) => isVoid(value)));
}

/** A row or column of values, or years beside values. A year left out, a blank and `n/a` are gaps. */
export function readTimeSeries(source: Source): TimeSeries {
  const lines = linesOf(source);
  const headed = lines
    .at(0)
    ?.every(({ value }) => value === null || (typeof value === 'string' && Number.isNaN(Number(value))));
  const body = lines.slice(headed ? 1 : 0);
  const points = body
    .flatMap((line, index) => {
      const { value, place } = line[line.length - 1];
      const time = line.length === 1 ? index + 1 : numberIn(line[0].value, line[0].place, { integer: true });
      return GAP.test(String(value ?? ''))
        ? []
        : [{ time, value: numberIn(value, place, { min: -1e100, max: 1e100 }), place }];
    })
    .sort((a, b) => a.time - b.time);
  const twice = points.find(({ time }, index) => time === points[index - 1]?.time);
  if (twice) throw new InputError(`${twice.place}: the year ${quoteCell(twice.time)} appears twice.`);
  if (points.length < 3)
    throw new InputError(`${source.label}: found ${points.length} values; expected 3 or more.`);
  const [start, end] = [points[0].time, points[points.length - 1].time];
  const step = body[0].length === 1 ? 1 : points.map(({ time }) => time - start).reduce(commonDivisor);
  const length = (end - start) / step + 1;
  if (length > LONGEST_SERIES)
    throw new InputError(
      `${source.label}: found ${length} points in time; expected ${LONGEST_SERIES} at most.`,
    );
  const values = new Array<number>(length).fill(NaN);
  for (const { time, value } of points) values[(time - start) / step] = value;
  return { values, end, step };
}
