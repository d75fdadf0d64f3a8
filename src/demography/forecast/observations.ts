import { sumSimple } from 'simple-statistics';
import { InputError } from '../../tables/errors.ts';
import { bandWidth } from '../../tables/series.ts';
import type {
  AgeBand,
  AgeTable,
  MortalityMeasure,
  MortalitySeries,
  MortalityTable,
  Sex,
} from '../../tables/types.ts';
import { anchorsOf, infantShare, probabilityToRate } from '../anchors.ts';
import type { Quantity } from './settings.ts';

export interface Observation extends AgeBand {
  /** A central death rate, births per woman or net migrants. NaN where missing. */
  value: number;
  exposure?: number;
}

export interface Population {
  sex: Sex;
  group?: string;
}

export interface YearOfObservations extends Population {
  year: number;
  rows: Observation[];
}

/** Any quantity by age and year, in the one form that the forecasting models take. */
export interface Observations {
  quantity: Quantity;
  /** The table's name in messages. */
  label: string;
  series: YearOfObservations[];
  notes: string[];
}

/** `male`, `Malay female`, or `all` for a series that names nothing. */
export function populationName({ sex, group }: Population): string {
  return [group, sex === 'both' ? undefined : sex].filter(Boolean).join(' ') || 'all';
}

/** Names something that several populations share, after the sex or group that they have in common. */
export function setName(populations: Population[], thing: string): string {
  const [{ sex, group }] = populations;
  const shared = populationName({
    sex: populations.every((one) => one.sex === sex) ? sex : 'both',
    group: populations.every((one) => one.group === group) ? group : undefined,
  });
  return shared === 'all' ? thing : `${shared} ${thing}`;
}

export const samePopulation = (a: Population, b: Population): boolean =>
  a.sex === b.sex && a.group === b.group;

export function populationsOf(series: Population[]): Population[] {
  const byKey = new Map(series.map(({ sex, group }) => [`${sex}|${group}`, { sex, group }]));
  return [...byKey.values()];
}

function centralRates(series: MortalitySeries, measure: MortalityMeasure): Observation[] {
  if (measure === 'mx') {
    return series.rows.map(({ from, to, open, value, exposure }) => ({
      from,
      to,
      open,
      value: value === null || (exposure === 0 && value === 0) ? NaN : value,
      exposure,
    }));
  }
  // A probability of 1 only closes a life table: it is no observation.
  const anchors = anchorsOf(series, measure, { lastRow: 'closed' }).anchors.filter(({ q }) => q < 1);
  return anchors.map(({ row, from, to, q }) => ({
    from,
    to,
    open: false,
    value: probabilityToRate(q, to === 0 ? infantShare(series.sex, 'qx', q) : 0.5),
    exposure: series.rows[row].exposure,
  }));
}

export function observationsOf(
  table: MortalityTable | AgeTable,
  quantity: Quantity,
  label: string = quantity,
): Observations {
  const series = table.series.map((one, index) => {
    const { sex, group, year } = one;
    if (year === undefined) {
      throw new InputError(
        `${label}: found no years; a forecast needs values by age for three years or more.`,
      );
    }
    const rows =
      'measure' in table ? centralRates(table.series[index], table.measure) : table.series[index].rows;
    return { sex, group, year, rows };
  });
  return { quantity, label, series, notes: table.notes };
}

const bandEnd = ({ to, open }: AgeBand): number => (open ? Infinity : to + 1);

/** The finest bands into which every series can be pooled. */
export function commonBands(series: { rows: AgeBand[] }[], openAge = Infinity): AgeBand[] {
  const spans = new Map<number, number>();
  for (const { rows } of series) {
    for (const row of rows) {
      const from = Math.min(row.from, openAge);
      spans.set(from, Math.max(spans.get(from) ?? 0, bandEnd(row) > openAge ? Infinity : bandEnd(row)));
    }
  }
  const merged: [number, number][] = [];
  for (const [from, end] of [...spans].sort(([a], [b]) => a - b)) {
    const last = merged.at(-1);
    if (last && from < last[1]) last[1] = Math.max(last[1], end);
    else merged.push([from, end]);
  }
  return merged.map(([from, end]) => ({
    from,
    to: end === Infinity ? from : end - 1,
    open: end === Infinity,
  }));
}

/** Person-years in the stationary population of these death rates. */
function stationaryExposures(rows: Observation[]): number[] {
  let alive = 1;
  return rows.map((row) => {
    const surviving = row.open ? 0 : Math.exp(-row.value * bandWidth(row));
    const years = alive * (row.value > 0 ? (1 - surviving) / row.value : bandWidth(row));
    alive *= surviving;
    return years;
  });
}

function pool(band: AgeBand, rows: Observation[], quantity: Quantity): Observation {
  const known = rows.filter(({ value }) => !Number.isNaN(value));
  const covered = known.reduce((years, row) => years + bandWidth(row), 0);
  // The very oldest ages of an open group are often empty; any other hole would bias the pooled rate.
  const whole = band.open ? known.at(0)?.from === band.from : covered === bandWidth(band);
  if (!whole) return { ...band, value: NaN };
  if (known.length === 1) return { ...band, value: known[0].value, exposure: known[0].exposure };
  if (quantity === 'migration') return { ...band, value: sumSimple(known.map(({ value }) => value)) };
  const exposures = known.flatMap(({ exposure }) => exposure ?? []);
  const exposed = exposures.length === known.length;
  const weights = exposed
    ? exposures
    : quantity === 'fertility'
      ? known.map(bandWidth)
      : stationaryExposures(known);
  const total = sumSimple(weights);
  const value = sumSimple(known.map((row, i) => row.value * weights[i])) / total;
  return { ...band, value, exposure: exposed ? total : undefined };
}

/** For each band, the rows that lie wholly within it. */
export function rowsWithin(rows: Observation[], bands: AgeBand[]): Observation[][] {
  let next = 0;
  return bands.map((band) => {
    const inside: Observation[] = [];
    for (; next < rows.length && rows[next].from < bandEnd(band); next++) {
      if (rows[next].from >= band.from && bandEnd(rows[next]) <= bandEnd(band)) inside.push(rows[next]);
    }
    return inside;
  });
}

/** One year's values on other bands. A band that its rows do not fill is missing. */
export function regroup(rows: Observation[], bands: AgeBand[], quantity: Quantity): Observation[] {
  return rowsWithin(rows, bands).map((inside, x) => pool(bands[x], inside, quantity));
}
