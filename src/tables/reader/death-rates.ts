import { quoteCell } from '../cells.ts';
import { plainText } from '../text/fold.ts';
import { isCount, RATE_UNITS, UNIT_POWERS } from '../text/units.ts';
import type { Unit } from '../text/units.ts';
import { quantityOf } from '../text/vocabulary.ts';
import type { AgeLabels } from './bands.ts';
import { median } from './figures.ts';
import type { Figures, FigureReader } from './figures.ts';
import type { Reading } from './reading.ts';
import { distinct } from './select.ts';
import type { Table } from './strips.ts';

export const MEASURES = ['qx', 'one-year qx', 'mx', 'lx', 'deaths'] as const;
export type Measure = (typeof MEASURES)[number];

const VERY_OLD = 90;
const SAMPLED_SERIES = 20;

/** Small numbers of the very old give death rates well above 1; nobody else does. */
export function highestRate(age: number): number {
  return age < VERY_OLD ? 2 : 1000;
}

/** A rough adult death rate. Real ones are within a factor of about four, which tells units and spans apart. */
function typicalRate(age: number): number {
  return 0.0005 + 0.01 * Math.exp(0.09 * (Math.min(age, 100) - 60));
}

function ratioToTypical(all: Figures[], youngest: number): number | undefined {
  const ratios = all
    .slice(0, SAMPLED_SERIES)
    .flatMap(({ bands, values }) =>
      bands.flatMap(({ from, to }, at) =>
        values[at] && from >= youngest && from < VERY_OLD
          ? [(values[at] ?? 0) / typicalRate((from + to) / 2)]
          : [],
      ),
    );
  return median(ratios);
}

export function inferMeasure(table: Table, all: Figures[], exposed: boolean): Measure {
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

export function inferUnit(reading: Reading, all: Figures[]): Unit {
  const [first] = all;
  const ratio = ratioToTypical(all, 20) ?? ratioToTypical(all, 1) ?? ratioToTypical(all, 0) ?? 1;
  const misfit = (unit: Unit): number => Math.abs(Math.log10(ratio) + UNIT_POWERS[unit]);
  const likeliest = RATE_UNITS.toSorted((a, b) => misfit(a) - misfit(b));
  const stated = [first.unit, first.strip.hint].find((unit) => unit && !isCount(unit));
  const young = all
    .slice(0, SAMPLED_SERIES)
    .flatMap(({ bands, values }) =>
      values.filter((value, at) => value !== null && bands[at].from < VERY_OLD),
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
export function settleSpan(table: Table, reader: FigureReader, all: Figures[], power: number): Figures[] {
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
