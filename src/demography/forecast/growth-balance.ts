import type { Grid } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import type { BirthCount } from '../../tables/forecasting.ts';
import { seriesLabel } from '../../tables/series.ts';
import type {
  AgeRow,
  AgeSeries,
  AgeTable,
  MortalitySeries,
  MortalityTable,
  SeriesKey,
} from '../../tables/types.ts';
import { listSome } from '../../tables/wording.ts';
import { BAND_HEADERS } from '../../tables/write.ts';
import { infantShare } from '../anchors.ts';
import { shareOfBirths, sumOf } from '../cohort-component.ts';
import { lifeTable } from '../life-table.ts';
import { seriesOfSex } from '../series.ts';
import { splitAges } from '../split-ages.ts';
import { keyColumns } from './grids.ts';
import { samePopulation } from './observations.ts';

export interface BalanceTables {
  population: AgeTable;
  /** Rates, or counts by age. */
  deaths: MortalityTable | AgeTable;
  /** Counts, or fertility rates. */
  births?: BirthCount[] | AgeTable;
}

/** One cohort over one year, by its age at the year's end. Its `value` is closing less opening plus deaths. */
interface Cohort extends AgeRow {
  /** Births, for the youngest. */
  opening: number;
  deaths: number;
  closing: number;
}

interface Balance extends AgeTable {
  series: (SeriesKey & { year: number; rows: Cohort[] })[];
}

/** Counts to add up, which are this sex's own or to be shared by the sex ratio; or rates and the women they apply to. */
type BirthSource = { counts: BirthCount[]; shared: boolean } | { rates: AgeSeries; women: AgeSeries[] };

/** What one population's year is worked out from. The engine and the plain formulas share these choices. */
export interface BalanceYear {
  before: AgeSeries;
  after: AgeSeries;
  /** The ages followed. `top` holds everybody older too. */
  first: number;
  top: number;
  /** Whether the oldest cohort has an estimate. The youngest has one only with `births`. */
  open: boolean;
  deaths: AgeSeries | MortalitySeries;
  births?: BirthSource;
}

export const OLDEST = 100;
export const COHORT_HEADERS = ['opening or births', 'deaths', 'closing'];

/** Counts by single age from `first`, with everybody older than `top` pooled into it. */
function singleAges({ rows }: AgeSeries, first: number, top: number): number[] {
  const counts = new Array<number>(top - first + 1).fill(0);
  for (const { from, value } of splitAges(rows))
    if (from >= first) counts[Math.min(from, top) - first] += value;
  return counts;
}

/** The series whose period holds the year. Five-yearly data serve the five years around their own; an undated table serves all. */
function covering<Series extends SeriesKey>(
  all: Series[],
  key: SeriesKey,
  label: string,
  periods: boolean,
): Series | undefined {
  const byYear = seriesOfSex(all, key, label, 'population');
  const years = byYear.flatMap(({ year }) => year ?? []);
  const length =
    periods && years.length > 1 ? Math.min(...years.slice(1).map((year, i) => year - years[i])) : 1;
  const wanted = key.year ?? 0;
  return byYear.find(({ year = wanted }) => year - length / 2 < wanted && wanted <= year + length / 2);
}

function birthSource({ population, births }: BalanceTables, key: SeriesKey): BirthSource | undefined {
  if (Array.isArray(births)) {
    const own = births.filter(
      ({ year, group = key.group }) => year === key.year && (key.group ?? group) === group,
    );
    const ways = [[key.sex], ['both'], ['male', 'female']].map((sexes) =>
      sexes.map((sex) => own.find((count) => count.sex === sex)),
    );
    const counts = ways.find((way) => way.every((count) => count !== undefined));
    return counts && { counts, shared: counts !== ways[0] };
  }
  const rates = births && covering(births.series, { ...key, sex: 'female' }, 'births', true);
  if (!rates) return undefined;
  const mothers = seriesOfSex(population.series, { ...key, sex: 'female' }, 'population', 'births');
  const women = mothers.filter(({ year = NaN }) => year === key.year || year - 1 === key.year);
  return women.length < 2 ? undefined : { rates, women };
}

/** Nothing where the year's deaths or births are lacking. */
function planYear(tables: BalanceTables, before: AgeSeries, after: AgeSeries): BalanceYear | undefined {
  const rated = 'measure' in tables.deaths;
  const all: BalanceYear['deaths'][] = tables.deaths.series;
  const first = Math.max(before.rows[0].from, after.rows[0].from);
  const ends = [before, after, ...(rated ? [] : all)].map(({ rows }) => rows[rows.length - 1]);
  const top = Math.min(OLDEST, ...ends.map(({ to }) => to));
  if (top < first + 2)
    throw new InputError(
      `population (${seriesLabel(before)}): found ages ${first} to ${top}; following cohorts needs three ages or more.`,
    );
  // A last age that is not marked open may or may not hold the older people, so it gives no estimate.
  const open = ends.slice(0, 2).every((end) => end.open || end.to > top);
  const deaths = covering(all, before, 'deaths', rated);
  if (deaths && !rated && (deaths.sex !== before.sex || deaths.rows[0].from > first)) {
    throw new InputError(
      `deaths (${seriesLabel(deaths)}): covers ages ${deaths.rows[0].from} to ${deaths.rows.at(-1)?.to}, but population (${seriesLabel(before)}) needs ${first} to ${top} for the same sex.`,
    );
  }
  const counted = first === 0 && tables.births !== undefined;
  const births = counted ? birthSource(tables, before) : undefined;
  return deaths && (births || !counted) ? { before, after, first, top, open, deaths, births } : undefined;
}

function birthsFrom(source: BirthSource, share: number): number {
  if ('counts' in source)
    return (source.shared ? share : 1) * sumOf(source.counts.map(({ births }) => births));
  const born = source.women.map((women) => {
    const counts = singleAges(women, 0, OLDEST);
    return (
      sumOf(source.rates.rows.map(({ from, to, value }) => value * sumOf(counts.slice(from, to + 1)))) *
      (women.sex === 'both' ? 0.5 : 1)
    );
  });
  return (share * sumOf(born)) / 2;
}

function cohortsOf(tables: BalanceTables, year: BalanceYear, sexRatio: number): Cohort[] {
  const { before, after, first, top, open, births } = year;
  const [opening, closing] = [before, after].map((series) => singleAges(series, first, top));
  const living = opening.map((count, x) => (count + closing[x]) / 2);
  const deaths =
    'measure' in tables.deaths
      ? lifeTable(year.deaths, tables.deaths.measure, {
          from: first,
          to: top,
          label: 'deaths',
          wantedBy: 'population',
        }).map(({ mx }, x) => mx * living[x])
      : singleAges(year.deaths as AgeSeries, first, top);
  const born = births ? birthsFrom(births, shareOfBirths(before.sex, sexRatio)) : 0;
  // The share of an age's deaths that befall those who were already that age when the year began.
  const earlier = (x: number): number =>
    first + x > 0 ? 0.5 : infantShare(before.sex, 'mx', deaths[0] / (living[0] || 1));
  const cohorts = closing.map((count, x) => {
    const last = first + x === top;
    const start = (x === 0 ? born : opening[x - 1]) + (last ? opening[x] : 0);
    const died = (x === 0 ? 0 : earlier(x - 1) * deaths[x - 1]) + (last ? 1 : 1 - earlier(x)) * deaths[x];
    return {
      from: first + x,
      to: first + x,
      open: last,
      opening: start,
      deaths: died,
      closing: count,
      value: count - start + died,
    };
  });
  return cohorts.slice(births ? 0 : 1, open ? undefined : -1);
}

export function planBalance(tables: BalanceTables): { years: BalanceYear[]; notes: string[] } {
  const all = tables.population.series;
  const skipped = new Set<number>();
  const years = all.flatMap((before) => {
    const { year = NaN } = before;
    const after = all.find((other) => samePopulation(other, before) && other.year === year + 1);
    const planned = after && planYear(tables, before, after);
    if (after && !planned) skipped.add(year);
    return planned ?? [];
  });
  const lacking = `deaths${tables.births ? ' or births' : ''} for ${listSome([...skipped])}`;
  if (years.length === 0) {
    throw new InputError(
      skipped.size > 0
        ? `Found no ${lacking}, the years that population has.`
        : 'population: found no two consecutive years; the growth balance follows cohorts from one year to the next.',
    );
  }
  const notes = [
    skipped.size > 0 && `Found no ${lacking}, so those years have no estimate of migration.`,
    !tables.births && all[0].rows[0].from === 0 && 'Without births, age 0 has no estimate of migration.',
    all.some(({ rows }) => rows.some(({ from, to }) => to > from)) &&
      'The population is in bands, so migration by single age is rough.',
  ];
  return { years, notes: notes.filter((note) => note !== false) };
}

/**
 * Net migration as what births and deaths leave unexplained in each cohort's change (Hyndman and Booth, 2008).
 * Populations are those at the start of their years. Errors in the counts show up as migration too.
 */
export function growthBalance(tables: BalanceTables, sexRatio: number): Balance {
  const { years, notes } = planBalance(tables);
  const series = years.map((one) => {
    const { sex, group, year = NaN } = one.before;
    return { sex, year, group, rows: cohortsOf(tables, one, sexRatio) };
  });
  return { series, notes };
}

/** The tidy table of net migrants, with what they are the balance of in their place. */
export function cohortsGrid({ series }: Balance): Grid {
  const { headers, cells } = keyColumns(series);
  return [
    [...headers, ...BAND_HEADERS, ...COHORT_HEADERS],
    ...series.flatMap((one) =>
      one.rows.map((row) => [
        ...cells(one, one.year),
        row.from,
        row.to,
        row.open,
        row.opening,
        row.deaths,
        row.closing,
      ]),
    ),
  ];
}
