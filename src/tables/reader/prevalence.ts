import { sumSimple } from 'simple-statistics';
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { shiftDecimal } from '../text/numbers.ts';
import { isCount, UNIT_POWERS } from '../text/units.ts';
import type { Unit } from '../text/units.ts';
import { namesState } from '../text/vocabulary.ts';
import type { PrevalenceBand, PrevalenceTable, SeriesKey } from '../types.ts';
import { FigureReader, givenUnit, median, nonEmpty } from './figures.ts';
import { agree, separateStates } from './nesting.ts';
import type { Reading } from './reading.ts';
import { allWhole, commonScale, inferUnit, sharesOf, UNITS } from './scale.ts';
import type { Sheet, SurveyRow } from './scale.ts';
import { distinct, gatherSeries, reportUse } from './select.ts';
import { findAble, orderStates, pickStates, REMAINDER } from './states.ts';
import { rowsOf, sizeRole } from './survey-rows.ts';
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

/** A column headed "total" may be 100%, everybody, the people surveyed, or all the disabled. */
function settleTotal(reading: Reading, sheet: Sheet): void {
  const { rows, hasAble } = sheet;
  if (rows.every(({ total }) => total === undefined)) return;
  const totalOf = ({ total }: SurveyRow): number => total ?? 0;
  const scale = commonScale(rows.map(totalOf), 1, 0.005);
  const unit = givenUnit(reading, UNITS) ?? sheet.stated ?? sheet.hint;
  const isRate = unit
    ? !isCount(unit)
    : !allWhole(rows) && rows.every(({ values }) => sumSimple(values) <= 101);
  const isDisabled = agree(rows, totalOf, ({ values }) => sumSimple(values.slice(Number(hasAble))));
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
        rows.map(({ values }) => sumSimple(values)),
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
  const totals = rows.map(({ values }) => sumSimple(values));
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
    (most, { values }) => Math.max(most, Math.abs(sumSimple(values) * 10 ** UNIT_POWERS[unit] - 1)),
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
      sheet.rows.map(({ values }) => sumSimple(values)),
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
  const typed = sheet.states.map((name) => name || (names.length > 1 ? 'no heading' : NAMELESS.disabled));
  const states = onlyAble
    ? [able, able === NAMELESS.disabled ? REMAINDER : NAMELESS.disabled]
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
