import { quoteCell } from '../cells.ts';
import { InputError } from '../errors.ts';
import { plainText } from '../text/fold.ts';
import { shiftDecimal } from '../text/numbers.ts';
import { isCount, RATE_UNITS, UNIT_POWERS } from '../text/units.ts';
import type { Unit } from '../text/units.ts';
import type { MortalityMeasure, MortalityRow, MortalityTable } from '../types.ts';
import { highestRate, inferMeasure, inferUnit, MEASURES, settleSpan } from './death-rates.ts';
import type { Measure } from './death-rates.ts';
import { checkRange, FigureReader, givenUnit, nonEmpty, valuesAt } from './figures.ts';
import type { Figures } from './figures.ts';
import { gatherSeries, pickFigures, reportUse } from './select.ts';
import { describeNames } from './strips.ts';
import type { Strip, Table } from './strips.ts';

function chooseStrips(
  table: Table,
  reader: FigureReader,
  strips: Strip[],
): { rates: Strip[]; measure?: Measure } {
  const { reading } = table;
  const given = reading.chosen('measure', MEASURES);
  const holding = (quantity: string | undefined): Strip[] =>
    strips.filter((strip) => strip.quantity === quantity);
  const found = (['qx', 'mx', 'deaths', 'lx'] as const).filter((one) => holding(one).length > 0);
  const exposed = holding('exposure').length + holding('population').length > 0;
  const usable = found.filter((one) => one !== 'deaths' || exposed);
  const forced = usable.filter((one) => strips.some(({ role }) => role === one));
  let preferred = (forced.length > 0 ? forced : usable).at(0);
  // The qx of an open band is 1, which says nothing of how long its members live; and exposure goes with mx.
  if (
    preferred === 'qx' &&
    forced.length === 0 &&
    found.includes('mx') &&
    (exposed || reader.locate(holding('mx')[0]).bands.some(({ open }) => open))
  )
    preferred = 'mx';
  const measure = given ?? preferred;
  const named = holding(measure === 'one-year qx' ? 'qx' : (measure ?? 'none'));
  const unnamed = [...holding(undefined), ...holding('total')];
  const rateLike = unnamed.filter(({ name }) => /rate|mortal|taux|tasa|kadar/.test(plainText(name)));
  const others =
    rateLike.length > 0 ? rateLike : unnamed.length > 0 || !given ? unnamed : holding(preferred ?? 'none');
  const rates = pickFigures(reading, named.length > 0 ? named : others, strips);
  if (rates.length > 0) {
    const own = MEASURES.find((one) => one === rates[0].quantity);
    return { rates, measure: given ?? own };
  }
  throw new InputError(
    `${reading.source.label}: found ${describeNames(strips)}; expected a column of qx, mx or lx, or deaths beside exposure.`,
  );
}

function checkFigures(figures: Figures, measure: Measure, unit: Unit): void {
  const scale = 10 ** -UNIT_POWERS[unit];
  const inUnit = unit === 'proportion' ? '' : ` (${unit})`;
  if (measure.endsWith('qx'))
    return checkRange(
      figures,
      (value) => value >= 0 && value <= scale,
      `a probability from 0 to ${scale}${inUnit}`,
    );
  checkRange(
    figures,
    (value) => value >= 0,
    measure === 'mx' ? 'a death rate of 0 or more' : 'a number of 0 or more',
  );
  let previous = Infinity;
  figures.values.forEach((value, at) => {
    if (value === null) return;
    const highest =
      measure === 'lx' ? previous : measure === 'mx' ? scale * highestRate(figures.bands[at].from) : Infinity;
    if (value > highest) {
      const expected =
        measure === 'lx'
          ? `no more survivors than the ${previous} at the age before`
          : `a death rate from 0 to ${highest}${inUnit}`;
      throw new InputError(
        `${figures.place(at)}: found ${quoteCell(figures.cell(at))}; expected ${expected}.`,
      );
    }
    previous = value;
  });
}

function inPeople(figures: Figures | undefined, bands: Figures['bands']): (number | undefined)[] {
  const power = figures?.unit && isCount(figures.unit) ? UNIT_POWERS[figures.unit] : 0;
  return valuesAt(figures, bands).map((value) => value && shiftDecimal(value, power));
}

function rowsOf(
  figures: Figures,
  exposure: Figures | undefined,
  measure: Measure,
  unit: Unit,
): MortalityRow[] {
  checkFigures(figures, measure, unit);
  if (exposure) checkRange(exposure, (value) => value >= 0, 'an exposure of 0 or more');
  const exposures = inPeople(exposure, figures.bands);
  const deaths = measure === 'deaths' ? inPeople(figures, figures.bands) : [];
  return figures.bands.map(({ from, to, open }, at) => {
    const [typed, exposed] = [figures.values[at], exposures[at]];
    let value = typed === null ? null : shiftDecimal(typed, UNIT_POWERS[unit]);
    if (measure === 'deaths') value = typed !== null && exposed ? (deaths[at] ?? 0) / exposed : null;
    if (measure === 'deaths' && (value ?? 0) > highestRate(from)) {
      throw new InputError(
        `${figures.place(at)}: found ${deaths[at]} deaths against an exposure of ${exposed}; expected a death rate from 0 to ${highestRate(from)}.`,
      );
    }
    if (measure === 'one-year qx' && value !== null && to > from) value = 1 - (1 - value) ** (to - from + 1);
    return exposed === undefined ? { from, to, open, value } : { from, to, open, value, exposure: exposed };
  });
}

export function assembleMortality(table: Table, all: Strip[]): MortalityTable {
  const { reading } = table;
  const reader = new FigureReader(table);
  const strips = all.filter(({ statistic }) => !statistic);
  const chosen = chooseStrips(table, reader, strips);
  const exposures =
    ['exposure', 'population']
      .map((quantity) => strips.filter((strip) => strip.quantity === quantity))
      .find(({ length }) => length > 0) ?? [];
  const isRate = new Set(chosen.rates);
  const series = gatherSeries(reading, [...chosen.rates, ...exposures]).flatMap(({ key, strips: own }) => {
    const rate = own.find((strip) => isRate.has(strip));
    return rate ? [{ key, rate, exposure: own.find((strip) => !isRate.has(strip)) }] : [];
  });
  let figures = series.map(({ rate }) => reader.read(rate));
  const measure = chosen.measure ?? inferMeasure(table, figures, exposures.length > 0);
  reading.offer('measure', measure, MEASURES);
  if (measure === 'deaths' && exposures.length === 0)
    throw new InputError(
      `${reading.source.label}: found deaths but no exposure or population to divide them by.`,
    );
  const isNumber = measure === 'lx' || measure === 'deaths';
  const unit = isNumber ? 'proportion' : (givenUnit(reading, RATE_UNITS) ?? inferUnit(reading, figures));
  if (!isNumber) reading.offer('unit', unit, RATE_UNITS);
  if (unit !== 'proportion') reading.note(`The rates are read as ${unit}.`);
  if (measure === 'qx') figures = settleSpan(table, reader, figures, UNIT_POWERS[unit]);
  const used = new Set(exposures);
  const rateColumns = new Set(chosen.rates.map(({ parts }) => parts));
  reportUse(table, all, (strip) =>
    rateColumns.has(strip.parts)
      ? measure.replace('one-year ', '')
      : used.has(strip)
        ? 'exposure'
        : undefined,
  );
  const assumed = reading.settings.get('age labels')?.value === 'exact' ? 'exact' : undefined;
  const read = series.map(({ key, exposure }, at) => ({
    ...key,
    rows: rowsOf(figures[at], exposure && reader.read(exposure, assumed), measure, unit),
  }));
  const kept: MortalityMeasure = measure === 'deaths' ? 'mx' : measure === 'one-year qx' ? 'qx' : measure;
  return {
    measure: kept,
    series: nonEmpty(
      reading,
      read.filter(({ rows }) => rows.some(({ value }) => value !== null)),
    ),
    notes: reading.notes,
  };
}
