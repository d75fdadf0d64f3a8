import { sumSimple } from 'simple-statistics';
import { InputError } from '../errors.ts';
import { bandLabel, seriesLabel } from '../series.ts';
import { shiftDecimal } from '../text/numbers.ts';
import { COUNT_UNITS, isCount, RATE_UNITS, UNIT_POWERS } from '../text/units.ts';
import type { Unit } from '../text/units.ts';
import type { AgeBand, SeriesKey } from '../types.ts';
import type { Reading } from './reading.ts';

/** One band of a prevalence table, in the table's own unit. */
export interface SurveyRow {
  key: SeriesKey;
  band: AgeBand;
  values: number[];
  places: (() => string)[];
  /** A column headed "total", whose meaning the other figures decide. */
  total?: number;
  /** In people. */
  sample?: number;
  population?: number;
  /** Estimates that came with a standard error, and that error as a part of the estimate. */
  errors: [value: number, relative: number][];
}

/** A prevalence table on its way to shares. With `hasAble`, the first state is able. */
export interface Sheet {
  states: string[];
  hasAble: boolean;
  rows: SurveyRow[];
  /** A state that includes the others, though its name does not say so. */
  total?: string;
  /** From the headings or the cells, and from a title. */
  stated?: Unit;
  hint?: Unit;
}

export const UNITS = [...RATE_UNITS, ...COUNT_UNITS];

/** Published shares miss their sum by up to this through rounding and perturbation. */
const TOLERANCE = 0.011;
const wholeOf = (unit: Unit): number => 10 ** -UNIT_POWERS[unit];

/** The unit in which `total` is everybody. */
export function scaleNear(total: number, tolerance = 2 * TOLERANCE): Unit | undefined {
  return RATE_UNITS.find((unit) => Math.abs(total / wholeOf(unit) - 1) <= tolerance);
}

/** The unit in which at least `part` of the rows come to everybody. */
export function commonScale(totals: number[], part: number, tolerance?: number): Unit | undefined {
  const scales = totals.map((total) => scaleNear(total, tolerance));
  return RATE_UNITS.find((unit) => scales.filter((scale) => scale === unit).length >= part * totals.length);
}

export function allWhole(rows: SurveyRow[]): boolean {
  return rows.every(({ values }) => values.every(Number.isInteger));
}

/** With an able state, each row's sum shows the unit. */
function unitOfWholeRows({ rows, stated, hint }: Sheet): Unit {
  const totals = rows.map(({ values }) => sumSimple(values));
  const declared = stated ?? hint;
  if (stated && isCount(stated)) return stated;
  const scale = commonScale(totals, 0.5);
  const whole = allWhole(rows);
  // Counts may happen to be near 100 or 1,000, but are then seldom all as near as rounding would leave them.
  if (scale && (!whole || !isCount(declared) || commonScale(totals, 1))) return scale;
  if (declared && (declared !== 'proportion' || totals.every((total) => total < 2))) return declared;
  const rough = whole ? undefined : commonScale(totals, 0.5, 0.5);
  return rough ?? (totals.every((total) => total < 2) ? 'proportion' : 'count');
}

/** With no able state, only words or the size of the figures can show the unit. */
function unitOfPartRows(reading: Reading, { rows, states, stated, hint }: Sheet): Unit {
  const totals = rows.map(({ values }) => sumSimple(values));
  const largest = totals.reduce((most, total) => Math.max(most, total), 0);
  const peak = rows[totals.indexOf(largest)];
  const place = peak.places[peak.values.indexOf(Math.max(...peak.values))]();
  const above = (limit: number): number =>
    rows.filter(({ values }) => values.some((value) => value > limit)).length;
  const declared = stated === 'proportion' && above(1) > 1 ? hint : (stated ?? hint);
  if (declared && declared !== 'proportion' && largest <= 1 && largest > 0) {
    throw reading.ask(
      `${place}: the table says ${declared}, but no figure is above 1, as when cells are formatted as percentages.`,
      'unit',
      ['proportion', declared],
    );
  }
  if (declared) return declared;
  if (above(1) === 0) return 'proportion';
  const sized = rows.every(
    ({ sample, population, total }, at) => (total ?? sample ?? population ?? 0) >= totals[at],
  );
  const whole = allWhole(rows);
  if (sized && (rows[0].total !== undefined || largest > 1000)) return 'count';
  const oldest = rows.reduce((most, { band }) => Math.max(most, band.from), 0);
  // Several levels of disability together pass 10% in old age, so these cannot be per 1,000.
  const risesIntoOldAge = oldest >= 70 && peak.band.from >= oldest - 10 && !(whole && sized);
  if (risesIntoOldAge && states.length > 1 && largest >= 25 && largest <= 100 && above(1) > rows.length / 2)
    return 'per cent';
  if (risesIntoOldAge && !whole && above(100) > 1 && largest <= 1000) return 'per 1,000';
  const fitting = RATE_UNITS.filter((unit) => wholeOf(unit) >= largest);
  throw reading.ask(
    `${place}: found ${Math.max(...peak.values)}, which is no proportion. With no able state to show the whole, the unit cannot be told.`,
    'unit',
    [...fitting, ...(sized ? COUNT_UNITS.slice(0, 1) : [])].concat(
      fitting.length === 0 && !sized ? ['count'] : [],
    ),
  );
}

export function inferUnit(reading: Reading, sheet: Sheet): Unit {
  return sheet.hasAble ? unitOfWholeRows(sheet) : unitOfPartRows(reading, sheet);
}

function fault(row: SurveyRow, found: number, expected: string): InputError {
  const where = `${bandLabel(row.band)} (${seriesLabel(row.key)})`;
  return new InputError(
    `${row.places[0]()}: the states at age ${where} sum to ${Number(found.toPrecision(6))}; expected ${expected}.`,
  );
}

/** A row's shares, with the able first, and the figure that stands for everybody. */
export function sharesOf(
  row: SurveyRow,
  hasAble: boolean,
  unit: Unit,
  rounded: boolean,
): { shares: number[]; whole: number } {
  const { values } = row;
  const found = sumSimple(values);
  const counted = isCount(unit);
  const size = row.population ?? row.sample;
  const whole = counted
    ? (row.total ?? (hasAble || size === undefined ? found : shiftDecimal(size, -UNIT_POWERS[unit])))
    : wholeOf(unit);
  const named = counted
    ? `the total, ${whole}`
    : unit === 'proportion'
      ? '1'
      : `${whole.toLocaleString('en')} (${unit})`;
  const tolerance = Math.max(TOLERANCE * whole, rounded && whole >= 100 && !counted ? values.length / 2 : 0);
  const wrong = values.findIndex((value) => value > whole + (counted ? tolerance : 0));
  if (wrong >= 0)
    throw new InputError(
      `${row.places[wrong]()}: found ${values[wrong]}; expected a figure from 0 to ${named}.`,
    );
  if (!(whole > 0 && whole < Infinity)) throw fault(row, found, 'some people');
  if (found > whole + tolerance) throw fault(row, found, hasAble ? named : `at most ${named}`);
  if (hasAble && found < whole - tolerance) throw fault(row, found, named);
  const exact = Math.abs(found / whole - 1) < 1e-12;
  const divisor = (hasAble && !exact) || found > whole * (1 + 1e-12) ? found : whole;
  const shares = values.map((value) =>
    counted || divisor !== whole ? value / divisor : shiftDecimal(value, UNIT_POWERS[unit]),
  );
  return {
    whole,
    shares: hasAble ? shares : [Math.max(0, Number((1 - sumSimple(shares)).toFixed(15))), ...shares],
  };
}
