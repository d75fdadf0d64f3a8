import { sumSimple } from 'simple-statistics';
import { groupedBy } from '../../numerics/grouping.ts';
import { quoteCell } from '../cells.ts';
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { labelKey } from '../options.ts';
import { bandLabel, seriesLabel } from '../series.ts';
import { fold, perLabel } from '../text/fold.ts';
import { shiftDecimal } from '../text/numbers.ts';
import { RATE_UNITS, UNIT_POWERS } from '../text/units.ts';
import type { Unit } from '../text/units.ts';
import { STATE_WORDS } from '../text/vocabulary.ts';
import type { SeriesKey, TransitionMatrix, TransitionSeries, TransitionTable } from '../types.ts';
import { FigureReader, givenUnit } from './figures.ts';
import type { Figures } from './figures.ts';
import { listed } from './reading.ts';
import type { Reading } from './reading.ts';
import { commonScale } from './scale.ts';
import { distinct, gatherSeries, reportUse } from './select.ts';
import { describeNames } from './strips.ts';
import type { Strip, Table } from './strips.ts';

/** Printed probabilities miss their sum by less. */
const TOLERANCE = 0.005;
const MOVE = /^(?:p[_ ]?([a-z\d])_?([a-z\d])|(?:p[_ ]|from )?(.+?) ?(?:->|→|=>|[_ ]to[_ ]) ?(.+))$/i;
const keyOf = perLabel(labelKey);

/** Gives each strip the state left and the state entered, from a `from` column or headings such as `p_hd`. */
function asMoves(reading: Reading, strips: Strip[]): Strip[] {
  if (strips.some(({ from }) => from !== undefined))
    return strips.filter(({ name }) => !/^(?:total|sum|check)$/i.test(name));
  const moves = strips.flatMap((strip) => {
    const [, left, entered, from = left, name = entered] = MOVE.exec(strip.name) ?? [];
    return from ? [{ ...strip, from, name }] : [];
  });
  if (moves.length > 0) return moves;
  throw new InputError(
    `${reading.source.label}: found ${describeNames(strips)} but no column "from"; expected the columns sex, age, from, one for each state, and dead.`,
  );
}

function findStates(table: Table, reader: FigureReader, moves: Strip[]): { states: string[]; dead?: string } {
  const { reading } = table;
  const entered = groupedBy(moves, ({ name }) => keyOf(name)).map(([{ name }]) => name);
  const left = groupedBy(moves, ({ from = '' }) => keyOf(from)).map(([strip]) => strip);
  const isLeft = (name: string): boolean => left.some(({ from = '' }) => keyOf(from) === keyOf(name));
  const never = entered.filter((name) => !isLeft(name));
  const dead =
    entered.find((name) => STATE_WORDS.dead.test(fold(name))) ?? (never.length === 1 ? never[0] : undefined);
  const unknown = left.find(({ from = '' }) => !entered.some((name) => keyOf(name) === keyOf(from)));
  // One column a move may leave staying to the remainder; a matrix may not.
  const isMatrix =
    [...reading.columns.values()].some(({ value }) => value === 'from') &&
    !moves.some(({ groups }) => 'column' in groups);
  if (unknown && (isMatrix || unknown.from === '')) {
    throw new InputError(
      `${reader.locate(unknown).place(0)}: this row is from ${quoteCell(unknown.from)}; expected one of the states ${listed(entered, 12)}.`,
    );
  }
  const live = (isMatrix ? entered : left.map(({ from = '' }) => from)).filter(
    (name) => dead === undefined || keyOf(name) !== keyOf(dead),
  );
  const stuck = never.find((name) => name !== dead);
  if (stuck !== undefined)
    throw new InputError(
      `${reading.source.label}: no row is from the state "${stuck}"; expected one for each live state at each age.`,
    );
  if (live.length === 0 || live.length > LIMITS.transitionStates) {
    throw new InputError(
      `${reading.source.label}: found ${live.length} live states; expected from 1 to ${LIMITS.transitionStates}.`,
    );
  }
  // Everything downstream takes the first state for the able.
  const able = live.find((name) => STATE_WORDS.able.test(fold(name)));
  if (able === undefined || able === live[0]) return { states: live, dead };
  const byRows = left.flatMap(({ from = '' }) => live.filter((name) => keyOf(name) === keyOf(from)));
  const states = byRows[0] === able ? byRows : [able, ...live.filter((name) => name !== able)];
  reading.note(`The states are put in the order ${states.join(', ')}.`);
  return { states, dead };
}

/** One state's probabilities at each age. `targets` has figures for each live state and then dead, where given. */
function rowsFrom(
  state: number,
  targets: (Figures | undefined)[],
  unit: Unit,
  whose: () => string,
): number[][] {
  const first = targets.find((one) => one !== undefined) as Figures;
  const whole = 10 ** -UNIT_POWERS[unit];
  const remainder = [state, targets.length - 1].find((target) => !targets[target]);
  return first.bands.map((band, at) => {
    const row = targets.map((figures) => {
      const value = figures?.values[at] ?? 0;
      if (value >= 0 && value <= whole) return shiftDecimal(value, UNIT_POWERS[unit]);
      throw new InputError(
        `${figures?.place(at)}: found ${quoteCell(figures?.cell(at))}; expected a probability from 0 to ${whole}.`,
      );
    });
    const total = sumSimple(row);
    if (remainder !== undefined && total < 1) row[remainder] = 1 - total;
    else if (Math.abs(total - 1) > TOLERANCE) {
      throw new InputError(
        `${first.place(at)}: the probabilities at age ${bandLabel(band)} ${whose()} sum to ${Number((total * whole).toPrecision(6))}; expected ${whole}.`,
      );
    } else if (Math.abs(total - 1) > 1e-12) return row.map((probability) => probability / total);
    return row;
  });
}

function seriesOf(
  table: Table,
  key: SeriesKey,
  figures: Figures[],
  states: string[],
  dead: string | undefined,
  unit: Unit,
): TransitionSeries {
  const byMove = new Map(
    figures.map((one) => [`${keyOf(one.strip.from ?? '')}\0${keyOf(one.strip.name)}`, one]),
  );
  const live = figures.filter(({ strip }) => dead === undefined || keyOf(strip.from ?? '') !== keyOf(dead));
  const fullest = live.reduce(
    (most, one) => (one.bands.length > most.bands.length ? one : most),
    live[0] ?? figures[0],
  );
  const { bands } = fullest;
  const lacking = (from: string, at: number): InputError =>
    new InputError(
      `${fullest.place(at)}: age ${bandLabel(bands[at])} has no row from "${from}" (${seriesLabel(key)}); expected one for each live state.`,
    );
  for (const one of live) {
    const at =
      one.bands === bands ? -1 : bands.findIndex(({ from }, index) => one.bands[index]?.from !== from);
    if (at >= 0) throw lacking(one.strip.from ?? '', at);
  }
  const rows = states.map((from, state) => {
    const targets = [...states, dead].map((to) =>
      to === undefined ? to : byMove.get(`${keyOf(from)}\0${keyOf(to)}`),
    );
    if (targets.every((one) => !one)) throw lacking(from, 0);
    return rowsFrom(state, targets, unit, () => `from "${from}" (${seriesLabel(key)})`);
  });
  // One-year probabilities for a band hold at each of its ages.
  const spreads = (figures[0].strip.step ?? 1) === 1;
  const series: TransitionSeries = {
    sex: key.sex,
    ...(key.year !== undefined && { year: key.year }),
    ages: [],
    matrices: [],
  };
  bands.forEach(({ from, to }, at) => {
    for (let age = from; age <= (spreads ? to : from); age++) {
      const matrix: TransitionMatrix = [
        ...rows.map((own) => (age === from ? own[at] : [...own[at]])),
        [...states.map(() => 0), 1],
      ];
      series.ages.push(age);
      series.matrices.push(matrix);
    }
  });
  if (spreads && bands.some(({ from, to }) => to > from))
    table.reading.note(
      'The probabilities for a band are taken as one-year probabilities at each of its ages.',
    );
  return series;
}

function askForGroup({ reading }: Table, moves: Strip[]): void {
  const groups = distinct(moves, ({ group }) => group ?? '');
  if (groups.length < 2) return;
  const heading = Object.keys(moves[0].groups).find(
    (one) => one in moves[0].tags && one !== '' && distinct(moves, ({ tags }) => tags[one]).length > 1,
  );
  const values = heading === undefined ? groups : distinct(moves, ({ tags }) => tags[heading]);
  throw reading.ask(
    `${reading.source.label}: the table holds transitions for each of ${listed(values)}; expected one of them.`,
    heading ?? 'group',
    values,
  );
}

export function assembleTransitions(table: Table, all: Strip[]): TransitionTable {
  const { reading } = table;
  const reader = new FigureReader(table);
  const moves = asMoves(
    reading,
    all.filter(({ statistic }) => !statistic),
  );
  askForGroup(table, moves);
  const steps = distinct(table.strips, ({ step }) => step ?? 1);
  if (steps.length > 1)
    throw new InputError(
      `${reading.source.label}: found steps of ${steps.join(' and ')} years; expected one step for the whole table.`,
    );
  const { states, dead } = findStates(table, reader, moves);
  const found = gatherSeries(reading, moves).map(({ key, strips }) => ({
    key,
    figures: strips.map((strip) => reader.read(strip)),
  }));
  const firstRow = found[0].figures.filter(({ strip }) => strip.from === moves[0].from);
  const totals = (firstRow[0]?.bands ?? []).map((_, at) =>
    sumSimple(firstRow.map(({ values }) => values[at] ?? 0)),
  );
  const unit =
    givenUnit(reading, RATE_UNITS) ??
    commonScale(totals, 0.5) ??
    RATE_UNITS.find((one) => one === firstRow[0]?.unit) ??
    'proportion';
  reading.offer('unit', unit, RATE_UNITS);
  if (unit !== 'proportion') reading.note(`The probabilities are read as ${unit}.`);
  if (dead === undefined && commonScale(totals, 1, 1e-6)) {
    throw new InputError(
      `${reading.source.label}: found no column "dead", and the live states leave nothing for it.`,
    );
  }
  if (dead === undefined) reading.note('There is no dead state, so it is taken as the remainder.');
  else if (!STATE_WORDS.dead.test(fold(dead)))
    reading.note(`Nobody leaves "${dead}", so it is taken as dead.`);
  const used = new Set(moves.map(({ parts }) => parts));
  reportUse(table, all, ({ parts }) => (used.has(parts) ? 'state' : undefined));
  return {
    states,
    step: steps[0],
    series: found.map(({ key, figures }) => seriesOf(table, key, figures, states, dead, unit)),
  };
}
