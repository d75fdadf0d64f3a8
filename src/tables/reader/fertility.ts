import { sumSimple } from 'simple-statistics';
import { InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { bandLabel, bandWidth } from '../series.ts';
import { shiftDecimal } from '../text/numbers.ts';
import { isCount, RATE_UNITS, UNIT_POWERS } from '../text/units.ts';
import type { Unit } from '../text/units.ts';
import type { AgeRow, AgeTable } from '../types.ts';
import { checkRange, completeRows, FigureReader, givenUnit, median, nonEmpty, valuesAt } from './figures.ts';
import type { Figures } from './figures.ts';
import type { Reading } from './reading.ts';
import { gatherSeries, pickFigures, reportUse } from './select.ts';
import { describeNames } from './strips.ts';
import type { Strip, Table } from './strips.ts';

/** Children per woman, beyond anything recorded. */
const TOTAL_FERTILITY = { least: 0.3, most: 15 };

/** The rate for "under 20" or "45 and over" is by custom that of one more band of the usual width. */
function closeEnds(reading: Reading, figures: Figures): Figures {
  const bands = figures.bands.map((band, at, all) => {
    const neighbour = all.at(at === 0 ? 1 : at - 1);
    const isUnder = at === 0 && band.from === 0 && band.to >= 12;
    if (!neighbour || reading.tidy || !(isUnder || band.open)) return band;
    const width = bandWidth(neighbour);
    const closed = isUnder
      ? { ...band, from: Math.max(0, band.to - width + 1) }
      : { ...band, to: Math.min(band.from + width - 1, LIMITS.age), open: false };
    if (figures.values[at])
      reading.note(`The rate for ages ${bandLabel(band)} is taken as that of ${bandLabel(closed)}.`);
    return closed;
  });
  return { ...figures, bands };
}

function inferUnit(reading: Reading, all: Figures[]): Unit {
  const [first] = all;
  const total =
    median(
      all.map(({ bands, values }) =>
        sumSimple(values.map((value, at) => (value ?? 0) * bandWidth(bands[at]))),
      ),
    ) ?? 0;
  const plausible = (unit: Unit): boolean =>
    total * 10 ** UNIT_POWERS[unit] >= TOTAL_FERTILITY.least &&
    total * 10 ** UNIT_POWERS[unit] <= TOTAL_FERTILITY.most;
  const stated = [first.unit, first.strip.hint].find((unit) => unit && !isCount(unit));
  if (stated && (plausible(stated) || !plausible('proportion'))) return stated;
  if (
    reading.tidy ||
    total <= TOTAL_FERTILITY.most ||
    ((median(first.values.map((value) => value ?? 0)) ?? 0) < 0.5 &&
      first.values.filter((value) => (value ?? 0) > 1).length < 2)
  )
    return 'proportion';
  if (plausible('per 1,000') && !sumsToHundred(first)) return 'per 1,000';
  throw reading.ask(
    `${first.place(0)}: these are not births per woman, and nothing gives another unit.`,
    'unit',
    RATE_UNITS.slice(1),
  );
}

function sumsToHundred({ values }: Figures): boolean {
  return Math.abs(sumSimple(values.map((value) => value ?? 0)) - 100) < 0.5;
}

/** Yearly births per woman, from rates, from births and women, or from a total and its shares by age. */
export function assembleFertility(table: Table, all: Strip[]): AgeTable {
  const { reading } = table;
  const reader = new FigureReader(table);
  const strips = all
    .filter(({ statistic }) => !statistic)
    .map((strip): Strip => ({ ...strip, sex: strip.sex ?? 'female' }));
  const holding = (quantity: string | undefined): Strip[] =>
    strips.filter((strip) => strip.quantity === quantity);
  const births = holding('births');
  const women = [...holding('exposure'), ...holding('population')];
  const lists = [
    holding('fertility'),
    births.filter(({ unit, hint }) => [unit, hint].some((one) => one && !isCount(one))),
    holding('share of fertility'),
    women.length > 0 ? births : [],
    holding(undefined),
    holding('total'),
  ];
  const chosen = pickFigures(reading, lists.find(({ length }) => length > 0) ?? [], strips);
  if (chosen.length === 0) {
    throw new InputError(
      `${reading.source.label}: found ${describeNames(strips)}; expected birth rates by age, or births beside the number of women.`,
    );
  }
  const { quantity } = chosen[0];
  const isChosen = new Set(chosen);
  const fromBirths = quantity === 'births' && !lists[1].includes(chosen[0]) && women.length > 0;
  const beside = fromBirths ? women : holding('total fertility');
  const found = gatherSeries(reading, [...chosen, ...beside]).flatMap(({ key, strips: own }) => {
    const [strip, other] = [own.find((one) => isChosen.has(one)), own.find((one) => !isChosen.has(one))];
    return strip ? [{ key, figures: reader.read(strip), other }] : [];
  });
  const fromShares =
    quantity === 'share of fertility' ||
    (found[0].figures.unit === 'per cent' && sumsToHundred(found[0].figures));
  const closed = found.map(({ figures }) => closeEnds(reading, figures));
  const unit =
    fromBirths || fromShares ? 'proportion' : (givenUnit(reading, RATE_UNITS) ?? inferUnit(reading, closed));
  if (!fromBirths && !fromShares) reading.offer('unit', unit, RATE_UNITS);
  if (unit !== 'proportion') reading.note(`The rates are read as ${unit}.`);
  if (fromShares)
    reading.note(
      beside.length > 0
        ? 'Rates are the total fertility rate times its shares by age.'
        : 'These are shares of total fertility, read as a pattern with one birth per woman.',
    );
  const power = ({ unit: own }: Strip): number => (own && isCount(own) ? UNIT_POWERS[own] : 0);
  const series = found.flatMap(({ key, figures, other }, at) => {
    const others = valuesAt(
      (fromBirths || fromShares) && other ? reader.read(other) : undefined,
      figures.bands,
    );
    const whole = sumSimple(figures.values.map((value) => value ?? 0));
    const rate = (value: number, index: number): number => {
      if (value === 0) return 0;
      if (fromShares)
        return (value / whole / bandWidth(closed[at].bands[index])) * (other ? (others[index] ?? NaN) : 1);
      return fromBirths && other
        ? shiftDecimal(value / (others[index] ?? NaN), power(figures.strip) - power(other))
        : shiftDecimal(value, UNIT_POWERS[unit]);
    };
    const rates = {
      ...closed[at],
      values: figures.values.map((value, index) => value && rate(value, index)),
    };
    checkRange(
      rates,
      (value) => value >= 0 && value <= 1,
      'a figure that gives from 0 to 1 births per woman a year',
    );
    const rows = completeRows(reading, key, [rates], true).map(({ band, values }): AgeRow => ({
      ...band,
      value: values[0],
    }));
    return rows.length > 0 ? [{ ...key, rows }] : [];
  });
  const roles = new Map([
    ...chosen.map(({ parts }) => [parts, fromBirths ? 'births' : 'fertility'] as const),
    ...(fromBirths || fromShares ? beside : []).map(
      ({ parts }) => [parts, fromBirths ? 'population' : 'figures'] as const,
    ),
  ]);
  reportUse(table, all, ({ parts }) => roles.get(parts));
  return { series: nonEmpty(reading, series), notes: reading.notes };
}
