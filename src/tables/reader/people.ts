import { sumSimple } from 'simple-statistics';
import { AmbiguousTableError, InputError } from '../errors.ts';
import { seriesLabel } from '../series.ts';
import { shiftDecimal } from '../text/numbers.ts';
import { COUNT_UNITS, isCount, UNIT_POWERS } from '../text/units.ts';
import { namesState } from '../text/vocabulary.ts';
import type { AgeRow, AgeTable } from '../types.ts';
import { checkRange, completeRows, FigureReader, givenUnit, nonEmpty, valuesAt } from './figures.ts';
import type { Figures } from './figures.ts';
import { listed } from './reading.ts';
import type { Reading } from './reading.ts';
import { distinct, gatherSeries, pickFigures, reportUse } from './select.ts';
import { findAble, isAggregate, orderStates, pickStates } from './states.ts';
import { describeNames } from './strips.ts';
import type { Strip, Table } from './strips.ts';

const COUNTED = new Set(['total', 'population', 'exposure', 'deaths', 'births', 'migration']);
/** States must come this close to a total beside them. */
const AGREEMENT = 0.02;

/** The strips with everybody in them, and those with one state each. */
function chooseStrips(reading: Reading, strips: Strip[]): { totals: Strip[]; states: Strip[] } {
  const counts = strips.filter(({ unit }) => !unit || isCount(unit));
  const usable = counts.length > 0 || reading.given('unit') === undefined ? counts : strips;
  const first = (...lists: Strip[][]): Strip[] => lists.find(({ length }) => length > 0) ?? [];
  const holding = (quantity: string | undefined): Strip[] =>
    usable.filter((strip) => strip.quantity === quantity);
  const [nameless, named] = [
    holding(undefined).filter(({ name }) => name === ''),
    holding(undefined).filter(({ name }) => name !== ''),
  ];
  const wholes = first(holding(reading.kind), holding('total'), nameless);
  if (reading.kind === 'population' && reading.given('figures') === undefined) {
    const listedStates =
      reading.given('states') !== undefined || reading.tidy || named.some(({ role }) => role === 'state');
    const states = pickStates(
      reading,
      named.filter(({ name }) => name !== 'population' && (reading.tidy || !isAggregate(name))),
      usable,
    );
    const names = distinct(states, ({ name }) => name);
    if (listedStates ? names.length > 0 : names.length > 1 && names.some(namesState))
      return { totals: wholes, states };
    if (wholes.length === 0 && names.length > 1) {
      const question = `${reading.source.label}: ${listed(names)} may be states of one population, or populations of their own.`;
      const choices = [
        { label: 'states', value: names.join(' | ') },
        ...['each a group', ...names].map((value) => ({ label: 'figures', value })),
      ];
      throw new AmbiguousTableError(question, choices);
    }
  }
  const others =
    reading.kind === 'population' ? usable.filter(({ quantity }) => COUNTED.has(quantity ?? '')) : [];
  // "Male residents" and "Female residents" belong with a bare "Total".
  const otherSexes =
    distinct(named, ({ name }) => name).length === 1
      ? named.filter(({ sex }) => sex && !wholes.some((whole) => whole.sex === sex))
      : [];
  const renamed =
    wholes.length > 0 ? [...wholes, ...otherSexes.map((strip) => ({ ...strip, name: wholes[0].name }))] : [];
  const totals = pickFigures(reading, first(renamed, named, others), strips);
  if (totals.length > 0) return { totals, states: [] };
  const question = `${reading.source.label}: found ${describeNames(strips)}${counts.length === 0 ? ` as ${strips[0].unit}` : ''}; expected numbers of people.`;
  throw counts.length === 0 ? reading.ask(question, 'unit', ['count']) : new InputError(question);
}

/** Whether the states make up the totals beside them, and are not, say, proportions or only the disabled. */
function statesAddUp(reading: Reading, total: Figures | undefined, states: Figures[]): boolean {
  if (!total || reading.tidy || reading.given('states') !== undefined) return true;
  const parts = total.bands.map((_, at) =>
    sumSimple(states.map((state) => valuesAt(state, total.bands)[at] ?? 0)),
  );
  const odd = total.values.map(
    (value, at) => value !== null && Math.abs(value - parts[at]) > AGREEMENT * value + 0.5,
  );
  const count = odd.filter(Boolean).length;
  if (count === 0 || count > odd.length / 2) return count === 0;
  const at = odd.indexOf(true);
  throw new InputError(
    `${total.place(at)}: found ${total.values[at]}; expected the sum of the states, ${Number(parts[at].toPrecision(12))}.`,
  );
}

/** An English Excel takes a German 1.204 for a decimal, and leaves the 987 beside it as it is. */
function checkSeparators({ values, place }: Figures): void {
  const shrunk = (value: number, other: number): boolean =>
    !Number.isInteger(value) &&
    Number.isInteger(other) &&
    other >= 500 &&
    other < 1000 &&
    value > 1 &&
    value < 2;
  const at = values.findIndex((value, index) =>
    [-1, 1].some((side) => shrunk(value ?? 0, values[index + side] ?? 0)),
  );
  if (at < 0) return;
  throw new InputError(
    `${place(at)}: found ${values[at]} beside a whole number in the hundreds. If its point separates thousands, enter it without; if not, give the option unit=count.`,
  );
}

/** A population or net migration, in people. */
export function assemblePeople(table: Table, all: Strip[]): AgeTable {
  const { reading } = table;
  const reader = new FigureReader(table);
  const chosen = chooseStrips(
    reading,
    all.filter(({ statistic }) => !statistic),
  );
  const isState = new Set(chosen.states);
  const given = givenUnit(reading, COUNT_UNITS);
  const stated = [...chosen.states, ...chosen.totals]
    .flatMap(({ unit, hint }) => [unit, hint])
    .filter(isCount);
  const unit = given ?? stated.find((one) => one !== 'count') ?? 'count';
  reading.offer('unit', unit, COUNT_UNITS);
  if (unit !== 'count') reading.note(`The figures are read as ${unit}.`);
  const read = (strip: Strip): Figures => {
    const figures = reader.read(strip);
    if (reading.kind === 'population')
      checkRange(figures, (value) => value >= 0, 'a number of people, 0 or more');
    checkRange(figures, (value) => Math.abs(value) < 1e15, 'a number of people');
    if (unit === 'count' && given === undefined && reading.kind === 'population' && !reading.tidy)
      checkSeparators(figures);
    const own =
      given ??
      (strip.unit === 'thousands' || strip.unit === 'millions' || (strip.unit === 'count' && !strip.hint)
        ? strip.unit
        : unit);
    return {
      ...figures,
      values: figures.values.map((value) => value && shiftDecimal(value, UNIT_POWERS[own])),
    };
  };
  const found = gatherSeries(reading, [...chosen.states, ...chosen.totals]).map(({ key, strips }) => {
    const total = strips.find((strip) => !isState.has(strip));
    return {
      key,
      total: total && read(total),
      states: strips.filter((strip) => isState.has(strip)).map(read),
    };
  });
  const byState =
    chosen.states.length > 0 &&
    found.every(({ total, states }) => states.length === 0 || statesAddUp(reading, total, states));
  const names = byState
    ? orderStates(
        reading,
        distinct(chosen.states, ({ name }) => name),
        reading.tidy ? undefined : findAble(reading, chosen.states),
      )
    : [];
  const series = found.flatMap(({ key, total, states }) => {
    if (byState ? states.length === 0 : !total) return [];
    const ordered = names.map((name) => {
      const figures = states.find(({ strip }) => strip.name === name);
      if (figures) return figures;
      throw new InputError(
        `${reading.source.label}: there are no figures for "${name}" (${seriesLabel(key)}).`,
      );
    });
    const rows = completeRows(reading, key, byState || !total ? ordered : [total], false).map(
      ({ band, values }): AgeRow =>
        byState ? { ...band, value: sumSimple(values), byState: values } : { ...band, value: values[0] },
    );
    return rows.length > 0 ? [{ ...key, rows }] : [];
  });
  const [{ rows: sample = [] } = {}] = series;
  if (
    unit === 'count' &&
    !given &&
    !reading.tidy &&
    sample.some(({ value }) => !Number.isInteger(value)) &&
    sample.every(({ value }) => value < 10_000)
  ) {
    reading.note(
      'The figures are read as people, though they have decimals. If they are thousands, set the unit.',
    );
  }
  const totalParts = new Set(chosen.totals.map(({ parts }) => parts));
  reportUse(table, all, (strip) =>
    byState && isState.has(strip) ? 'state' : totalParts.has(strip.parts) ? reading.kind : undefined,
  );
  return { ...(byState && { states: names }), series: nonEmpty(reading, series), notes: reading.notes };
}
