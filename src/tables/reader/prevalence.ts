import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { seriesLabel } from '../series.ts';
import { shiftDecimal } from '../text/numbers.ts';
import { isCount, UNIT_POWERS } from '../text/units.ts';
import type { Unit } from '../text/units.ts';
import { namesState } from '../text/vocabulary.ts';
import type { PrevalenceBand, PrevalenceTable, SeriesKey } from '../types.ts';
import {
  checkRange,
  completeRows,
  FigureReader,
  givenUnit,
  median,
  nonEmpty,
  sum,
  valuesAt,
} from './figures.ts';
import type { Figures } from './figures.ts';
import { agree, separateStates } from './nesting.ts';
import { relativeErrors } from './precision.ts';
import type { Reading } from './reading.ts';
import { allWhole, commonScale, inferUnit, sharesOf, UNITS } from './scale.ts';
import type { Sheet, SurveyRow } from './scale.ts';
import { distinct, gatherSeries, reportUse } from './select.ts';
import type { Series } from './select.ts';
import { findAble, orderStates, pickStates, REMAINDER } from './states.ts';
import { describeNames } from './strips.ts';
import type { Strip, Table } from './strips.ts';

const NAMELESS = { able: 'able', disabled: 'disabled' };
const LIFE_TABLE = new Set(['qx', 'mx', 'lx', 'Lx', 'deaths', 'life table']);

/** The strips that hold states. Where a state comes as both a count and a rate, the rate. */
function stateStrips(reading: Reading, estimates: Strip[]): Strip[] {
  const inLifeTable = estimates.some(({ quantity }) => LIFE_TABLE.has(quantity ?? ''));
  const unknown = estimates.filter(
    ({ quantity, name, role }) => !quantity && (!inLifeTable || role === 'state' || namesState(name)),
  );
  const named = unknown.filter(({ name, unit }) => name !== '' || unit !== 'count');
  const candidates =
    named.length > 0
      ? named
      : unknown.length > 0
        ? unknown
        : estimates.filter(({ quantity }) => quantity === 'total');
  const picked = pickStates(reading, candidates, estimates);
  const wanted = isCount(givenUnit(reading, UNITS));
  const alike = picked.filter(({ unit }) => isCount(unit) === wanted);
  const states =
    alike.length > 0 &&
    distinct(alike, ({ name }) => name).length * 2 > distinct(picked, ({ name }) => name).length
      ? alike
      : picked;
  if (states.length > 0) return states;
  throw new InputError(
    `${reading.source.label}: found ${describeNames(estimates)}; expected a column for each state of disability.`,
  );
}

/** `sample size`, `population` or `total` for a strip that gives the size of a band. */
function sizeRole({ quantity, name, unit }: Strip): string | undefined {
  if (quantity === 'total' && unit !== 'thousands' && unit !== 'millions') return 'total';
  if (quantity === 'total') return 'population';
  if (name === '' && isCount(unit) && !quantity) return unit === 'count' ? 'sample size' : 'population';
  return quantity === 'population' || quantity === 'sample size' ? quantity : undefined;
}

function rowsOf(
  table: Table,
  reader: FigureReader,
  { key, strips }: Series,
  sheet: Sheet,
  isState: Set<Strip>,
): SurveyRow[] {
  const { reading } = table;
  if (!strips.some((strip) => isState.has(strip))) return [];
  const figures = sheet.states.map((state) => {
    const strip = strips.find((one) => isState.has(one) && one.name === state);
    if (strip) return reader.read(strip);
    throw new InputError(
      `${reading.source.label}: there are no figures for "${state}" (${seriesLabel(key)}). Pick the series or states that are complete with the options "sex", "year" or "states".`,
    );
  });
  for (const one of figures) checkRange(one, (value) => value >= 0, 'a figure of 0 or more');
  sheet.stated ??= figures.find(({ unit }) => unit)?.unit;
  sheet.hint ??= figures[0].strip.hint;
  const { bands } = figures[0];
  const { stated } = sheet;
  const shift = ({ unit }: Figures): number =>
    unit && stated && isCount(unit) === isCount(stated) ? UNIT_POWERS[unit] - UNIT_POWERS[stated] : 0;
  const mixed = figures.find(({ unit }) => unit && stated && isCount(unit) !== isCount(stated));
  if (mixed)
    throw new InputError(
      `${mixed.place(0)}: "${mixed.strip.name}" is given as ${mixed.unit} but other states as ${stated}; expected one unit.`,
    );
  const counts = stated ?? sheet.hint;
  const [sample, population, total] = ['sample size', 'population', 'total'].map((role) => {
    const strip = strips.find((one) => !isState.has(one) && !one.statistic && sizeRole(one) === role);
    const size = strip && reader.read(strip);
    if (size) checkRange(size, (value) => value >= 0, 'a number of 0 or more');
    const unit = size?.unit ?? (role === 'population' ? counts : undefined);
    const power = role === 'total' ? size && shift(size) : unit && isCount(unit) ? UNIT_POWERS[unit] : 0;
    return valuesAt(size, bands).map((value) => (value ? shiftDecimal(value, power ?? 0) : undefined));
  });
  const errors = reading.tidy
    ? []
    : figures.map((one) =>
        relativeErrors(
          reading,
          reader,
          one,
          strips.filter(({ statistic, name }) => statistic && name === one.strip.name),
        ),
      );
  return completeRows(reading, key, figures, true).map(({ band, index, values: typed }) => {
    const values = typed.map((value, at) => shiftDecimal(value, shift(figures[at])));
    return {
      key,
      band,
      values,
      places: figures.map((one) => () => one.place(index)),
      total: total[index],
      sample: sample[index],
      population: population[index],
      errors: errors.flatMap((list, at): SurveyRow['errors'] =>
        list[index] ? [[values[at], list[index]]] : [],
      ),
    };
  });
}

/** A column headed "total" may be 100%, everybody, the people surveyed, or all the disabled. */
function settleTotal(reading: Reading, sheet: Sheet): void {
  const { rows, hasAble } = sheet;
  if (rows.every(({ total }) => total === undefined)) return;
  const totalOf = ({ total }: SurveyRow): number => total ?? 0;
  const scale = commonScale(rows.map(totalOf), 1, 0.005);
  const unit = givenUnit(reading, UNITS) ?? sheet.stated ?? sheet.hint;
  const isRate = unit ? !isCount(unit) : !allWhole(rows) && rows.every(({ values }) => sum(values) <= 101);
  const isDisabled = agree(rows, totalOf, ({ values }) => sum(values.slice(Number(hasAble))));
  const isSize =
    rows.every((row) => Number.isInteger(totalOf(row))) &&
    rows.some((row) => totalOf(row) > 100) &&
    !(unit && UNIT_POWERS[unit] < -2 && !hasAble);
  if (scale && !isCount(unit)) sheet.stated = scale;
  else if (isDisabled) reading.note('"Total" is the sum of the states, and is left out.');
  else if (
    !isRate &&
    !(
      hasAble &&
      commonScale(
        rows.map(({ values }) => sum(values)),
        1,
      )
    )
  )
    return;
  else if (hasAble || isSize) for (const row of rows) row.sample ??= row.total;
  else {
    sheet.states.unshift((sheet.total = 'total'));
    for (const row of rows)
      [row.values, row.places] = [
        [totalOf(row), ...row.values],
        [row.places[0], ...row.places],
      ];
  }
  for (const row of rows) row.total = undefined;
}

/** States that fill every row include the able, whatever they are called. */
function findUnnamedAble(reading: Reading, sheet: Sheet): void {
  const { states, rows } = sheet;
  if (sheet.hasAble || states.length < 2 || reading.given('able') !== undefined) return;
  const totals = rows.map(({ values }) => sum(values));
  const filled = commonScale(totals, 0.75) && (rows.length > 1 || commonScale(totals, 1, 1e-9));
  const unit = givenUnit(reading, UNITS) ?? sheet.stated ?? sheet.hint;
  const unsized = rows.every(
    ({ total, sample, population }) => (total ?? sample ?? population) === undefined,
  );
  if (
    !filled &&
    unsized &&
    (isCount(unit) || (!unit && allWhole(rows) && totals.some((total) => total > 1000)))
  ) {
    throw reading.ask(
      `${rows[0].places[0]()}: these are numbers of people with no total. Add a column of the population, or say which state is able.`,
      'able',
      states,
    );
  }
  if (!filled) return;
  const youngest = rows[0].values;
  if (
    !reading.tidy &&
    reading.given('states') === undefined &&
    youngest[youngest.length - 1] > Math.max(...youngest.slice(0, -1))
  ) {
    const move = <Item>(list: Item[]): Item[] => [list[list.length - 1], ...list.slice(0, -1)];
    sheet.states = move(states);
    for (const row of rows) [row.values, row.places] = [move(row.values), move(row.places)];
  }
  sheet.hasAble = true;
  if (!reading.tidy) reading.note(`The states sum to everybody, so "${sheet.states[0]}" is taken as able.`);
}

function bandOf(row: SurveyRow, sheet: Sheet, unit: Unit, rounded: boolean): PrevalenceBand {
  const { shares, whole } = sharesOf(row, sheet.hasAble, unit, rounded);
  // A proportion p with relative error r has the precision of (1 - p) / (p r²) people.
  const implied = median(
    row.errors
      .map(([value, relative]) => (whole / value - 1) / relative ** 2)
      .filter((size) => size > 0 && size < Infinity),
  );
  const surveyed =
    unit === 'count' && rounded && (sheet.hasAble || row.population === undefined) ? whole : undefined;
  const sampleSize = row.sample ?? (implied && Number(implied.toPrecision(4))) ?? surveyed;
  const population =
    row.population ??
    (unit === 'thousands' || unit === 'millions' ? shiftDecimal(whole, UNIT_POWERS[unit]) : undefined);
  return { ...row.band, shares, ...(sampleSize && { sampleSize }), ...(population && { population }) };
}

function noteScaling(reading: Reading, { rows, hasAble }: Sheet, unit: Unit): void {
  if (unit !== 'proportion')
    reading.note(`The figures are read as ${unit === 'count' ? 'numbers of people' : unit}.`);
  if (rows.some(({ sample, errors }) => sample === undefined && errors.length > 0))
    reading.note('Sample sizes are those that the confidence limits or standard errors imply.');
  else if (
    unit === 'count' &&
    allWhole(rows) &&
    rows[0].sample === undefined &&
    rows[0].population === undefined
  )
    reading.note('The counts are taken as the numbers surveyed.');
  if (!hasAble || isCount(unit)) return;
  const miss = rows.reduce(
    (most, { values }) => Math.max(most, Math.abs(sum(values) * 10 ** UNIT_POWERS[unit] - 1)),
    0,
  );
  if (miss > 0.0005)
    reading.note(`Rows miss their sum by up to ${(100 * miss).toPrecision(2)}%, and are scaled to 1.`);
}

export function assemblePrevalence(table: Table, all: Strip[]): PrevalenceTable {
  const { reading } = table;
  const reader = new FigureReader(table);
  const strips = stateStrips(
    reading,
    all.filter(({ statistic }) => !statistic),
  );
  const isState = new Set(strips);
  const able = findAble(reading, strips);
  const names = orderStates(
    reading,
    distinct(strips, ({ name }) => name),
    able,
  );
  const onlyAble = able !== undefined && names.length === 1;
  const sheet: Sheet = { states: [...names], hasAble: able !== undefined && !onlyAble, rows: [] };
  sheet.rows = nonEmpty(
    reading,
    gatherSeries(reading, all).flatMap((series) => rowsOf(table, reader, series, sheet, isState)),
  );
  settleTotal(reading, sheet);
  if (!(
    reading.tidy &&
    commonScale(
      sheet.rows.map(({ values }) => sum(values)),
      0.5,
    )
  ))
    separateStates(reading, sheet);
  findUnnamedAble(reading, sheet);
  if (names.length > 1)
    reading.offer('able', sheet.hasAble ? sheet.states[0] : REMAINDER, [REMAINDER, ...names]);
  const unit = givenUnit(reading, UNITS) ?? inferUnit(reading, sheet);
  reading.offer('unit', unit, UNITS);
  if (isCount(unit) && !sheet.hasAble) {
    const unsized = sheet.rows.find(
      ({ total, sample, population }) => (total ?? sample ?? population) === undefined,
    );
    if (unsized)
      throw new InputError(
        `${unsized.places[0]()}: this is a number of people with no total. Add a column of the able, or of the population.`,
      );
  }
  const rounded = allWhole(sheet.rows);
  const series = new Map<SeriesKey, PrevalenceBand[]>(sheet.rows.map(({ key }) => [key, []]));
  for (const row of sheet.rows) {
    const band = bandOf(row, sheet, unit, rounded);
    if (onlyAble) band.shares.reverse();
    series.get(row.key)?.push(band);
  }
  noteScaling(reading, sheet, unit);
  if (!sheet.hasAble)
    reading.note(`There is no ${onlyAble ? 'disabled' : 'able'} state, so it is taken as the remainder.`);
  const typed = sheet.states.map((name) => name || NAMELESS.disabled);
  const states = onlyAble
    ? [able, NAMELESS.disabled]
    : sheet.hasAble
      ? typed
      : [typed.includes(NAMELESS.able) ? REMAINDER : NAMELESS.able, ...typed];
  if (states.length > LIMITS.prevalenceStates) {
    throw new InputError(
      `${reading.source.label}: found ${states.length - 1} levels of disability; expected at most ${LIMITS.prevalenceStates - 1}.`,
    );
  }
  reportUse(table, all, (strip) => {
    if (strip.statistic)
      return strip.statistic === 'lower' || strip.statistic === 'upper'
        ? `${strip.statistic} limit`
        : 'interval';
    if (isState.has(strip)) return strip.name === states[0] ? 'able' : 'state';
    return sizeRole(strip)?.replace('total', 'figures');
  });
  return { states, series: [...series].map(([key, bands]) => ({ ...key, bands })), notes: reading.notes };
}
