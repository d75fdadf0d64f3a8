import { quoteCell } from '../cells.ts';
import { InputError } from '../errors.ts';
import { plainText } from '../text/fold.ts';
import { shiftDecimal } from '../text/numbers.ts';
import { isCount, RATE_UNITS, UNIT_POWERS } from '../text/units.ts';
import type { Unit } from '../text/units.ts';
import { quantityOf } from '../text/vocabulary.ts';
import type { MortalityMeasure, MortalityRow, MortalityTable } from '../types.ts';
import type { AgeLabels } from './bands.ts';
import { checkRange, FigureReader, givenUnit, median, nonEmpty, valuesAt } from './figures.ts';
import type { Figures } from './figures.ts';
import type { Reading } from './reading.ts';
import { distinct, gatherSeries, pickFigures, reportUse } from './select.ts';
import { describeNames } from './strips.ts';
import type { Strip, Table } from './strips.ts';

const MEASURES = ['qx', 'one-year qx', 'mx', 'lx', 'deaths'] as const;
type Measure = (typeof MEASURES)[number];

/** Small numbers of the very old give death rates well above 1; nobody else does. */
const OLDEST = { age: 90, rate: 50 };
const HIGHEST_RATE = 2;

/** A rough adult death rate. Real ones are within a factor of about four, which tells units and spans apart. */
function typicalRate(age: number): number {
  return 0.0005 + 0.01 * Math.exp(0.09 * (Math.min(age, 100) - 60));
}

function ratioToTypical(all: Figures[], youngest: number): number | undefined {
  const ratios = all
    .slice(0, 20)
    .flatMap(({ bands, values }) =>
      bands.flatMap(({ from, to }, at) =>
        values[at] && from >= youngest && from < OLDEST.age
          ? [(values[at] ?? 0) / typicalRate((from + to) / 2)]
          : [],
      ),
    );
  return median(ratios);
}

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

function inferMeasure(table: Table, all: Figures[], exposed: boolean): Measure {
  const { reading, title } = table;
  const { name, shared } = all[0].strip;
  const inTitles = distinct(
    [shared, ...title.split('\n')]
      .map(quantityOf)
      .filter((one) => one === 'qx' || one === 'mx' || one === 'lx' || one === 'deaths'),
    (one) => one,
  );
  const values = all[0].values.filter((value) => value !== null);
  const falls =
    values.length > 2 &&
    values[0] > values[values.length - 1] &&
    values.every((value, at) => at === 0 || value <= values[at - 1]);
  const evidence: [boolean, Measure][] = [
    [inTitles.length === 1 && inTitles[0] !== 'deaths', inTitles[0]],
    [inTitles.length === 1 && all[0].strip.hint?.startsWith('per 1') === true, 'mx'],
    [falls && /^10*$/.test(String(values[0])), 'lx'],
    [/^prob/.test(plainText(name)), 'qx'],
    [exposed || /^rates?$/.test(plainText(name)), 'mx'],
    [values.at(-1) === 1 && values.every((value) => value <= 1), 'qx'],
    [
      values[0] < 1 &&
        all.some((one) => one.values.some((value, at) => (value ?? 0) > 1 && one.bands[at].from >= 100)) &&
        (median(values) ?? 1) < 0.5,
      'mx',
    ],
    [
      all[0].bands.some(({ from, to }) => to > from) &&
        /rate|taux|tasa|kadar/.test(plainText(`${name} ${title}`)) &&
        reading.settings.get('age labels') === undefined,
      'mx',
    ],
  ];
  const measure = evidence.find(([holds]) => holds)?.[1];
  if (!measure) {
    throw reading.ask(
      `${all[0].place(0)}: nothing says whether these figures are probabilities of death (qx), central death rates (mx) or survivors (lx).`,
      'measure',
      ['qx', 'mx', 'lx'],
    );
  }
  reading.note(`The figures are read as ${measure}.`);
  return measure;
}

function inferUnit(reading: Reading, all: Figures[]): Unit {
  const [first] = all;
  const ratio = ratioToTypical(all, 20) ?? ratioToTypical(all, 1) ?? ratioToTypical(all, 0) ?? 1;
  const misfit = (unit: Unit): number => Math.abs(Math.log10(ratio) + UNIT_POWERS[unit]);
  const likeliest = RATE_UNITS.toSorted((a, b) => misfit(a) - misfit(b));
  const stated = [first.unit, first.strip.hint].find((unit) => unit && !isCount(unit));
  const young = all.flatMap(({ bands, values }) =>
    values.filter((value, at) => value !== null && bands[at].from < OLDEST.age),
  );
  const above = young.filter((value) => (value ?? 0) > 1).length;
  if (stated && (above > 0 || misfit(stated) <= misfit('proportion'))) return stated;
  if (stated && stated === first.unit) {
    throw reading.ask(
      `${first.place(0)}: the heading says ${stated}, but the figures look like proportions.`,
      'unit',
      ['proportion', stated],
    );
  }
  if (reading.tidy || above < Math.max(2, young.length / 5)) return 'proportion';
  const figures = all.find(({ values }) => values.some((value) => (value ?? 0) > 1)) ?? first;
  const at = figures.values.findIndex((value) => (value ?? 0) > 1);
  throw reading.ask(
    `${figures.place(at)}: found ${quoteCell(figures.cell(at))}; expected a rate from 0 to 1, and nothing gives another unit.`,
    'unit',
    likeliest.filter((unit) => unit !== 'proportion'),
  );
}

/** Five years apart, a qx may cover one year or five. Its size mostly shows which. */
function settleSpan(table: Table, reader: FigureReader, all: Figures[], power: number): Figures[] {
  const { reading } = table;
  const { bands, strip } = all[0];
  if (reading.tidy || !bands.some(({ from, to }) => to - from >= 3)) return all;
  const reread = (labels: AgeLabels): Figures[] => {
    reading.forget('Each age is read');
    return all.map((figures) => reader.read(figures.strip, labels));
  };
  // Everybody in an open band dies, so a last qx below 1 belongs to a closed one.
  const asBands = (): Figures[] =>
    reading.settings.get('age labels')?.value === 'first of band' &&
    (all[0].values.at(-1) ?? 1) * 10 ** power < 1
      ? reread('closed bands')
      : all;
  if (reading.given('age labels')) return asBands();
  const bare = reading.settings.has('age labels');
  const ratio = (ratioToTypical(all, 60) ?? NaN) * 10 ** power;
  const spansBand =
    /(?:^|[^a-z])[n5] ?q|x\+[n5]|,\s?n\)/.test(plainText(strip.name)) || reading.given('measure') === 'qx';
  const abridged = bands[0].to === 0 && bands[1].to === 4;
  if (bare && !spansBand && !abridged) {
    if (ratio > 2)
      throw reading.ask(
        `${all[0].place(0)}: these qx may each cover one year, or the five years up to the next age.`,
        'age labels',
        ['exact', 'first of band'],
      );
    reading.note('Each qx is read as the probability for one year at that age.');
    return reread('exact');
  }
  if (ratio < 1 && !spansBand)
    throw reading.ask(
      `${all[0].place(0)}: a qx for a band is the probability of dying within the whole band, but these look like figures for one year.`,
      'measure',
      ['one-year qx', 'qx'],
    );
  return asBands();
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
      measure === 'lx'
        ? previous
        : measure === 'mx'
          ? scale * (figures.bands[at].from >= OLDEST.age ? OLDEST.rate : HIGHEST_RATE)
          : Infinity;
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
