import { InputError } from '../../tables/errors.ts';
import type { BirthCount } from '../../tables/forecasting.ts';
import { seriesLabel } from '../../tables/series.ts';
import type { AgeRow, AgeSeries, AgeTable, MortalityTable, SeriesKey } from '../../tables/types.ts';
import { listSome } from '../../tables/wording.ts';
import { infantShare } from '../anchors.ts';
import { shareOfBirths, sumOf } from '../cohort-component.ts';
import { lifeTable } from '../life-table.ts';
import { seriesOfSex } from '../series.ts';
import { splitAges } from '../split-ages.ts';
import { samePopulation } from './observations.ts';

interface BalanceTables {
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

const OLDEST = 100;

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

function deathsByAge(
  { deaths }: BalanceTables,
  key: SeriesKey,
  living: number[],
  first: number,
): number[] | undefined {
  const top = first + living.length - 1;
  if ('measure' in deaths) {
    const rates = covering(deaths.series, key, 'deaths', true);
    const table =
      rates &&
      lifeTable(rates, deaths.measure, { from: first, to: top, label: 'deaths', wantedBy: 'population' });
    return table?.map(({ mx }, x) => mx * living[x]);
  }
  const counts = covering(deaths.series, key, 'deaths', false);
  if (!counts) return undefined;
  const [youngest, oldest] = [counts.rows[0], counts.rows[counts.rows.length - 1]];
  if (counts.sex !== key.sex || youngest.from > first || oldest.to < top) {
    throw new InputError(
      `deaths (${seriesLabel(counts)}): covers ages ${youngest.from} to ${oldest.to}, but population (${seriesLabel(key)}) needs ${first} to ${top} for the same sex.`,
    );
  }
  return singleAges(counts, first, top);
}

function birthsIn(
  { population, births }: BalanceTables,
  key: SeriesKey,
  sexRatio: number,
): number | undefined {
  const share = shareOfBirths(key.sex, sexRatio);
  if (Array.isArray(births)) {
    const own = births.filter(
      ({ year, group = key.group }) => year === key.year && (key.group ?? group) === group,
    );
    const of = (sex: string): number | undefined => own.find((count) => count.sex === sex)?.births;
    const [male, female] = [of('male'), of('female')];
    const total = of('both') ?? (male === undefined || female === undefined ? undefined : male + female);
    return of(key.sex) ?? (total === undefined ? undefined : share * total);
  }
  const rates = births && covering(births.series, { ...key, sex: 'female' }, 'births', true);
  if (!rates) return undefined;
  const mothers = seriesOfSex(population.series, { ...key, sex: 'female' }, 'population', 'births');
  const ends = mothers.filter(({ year = NaN }) => year === key.year || year - 1 === key.year);
  if (ends.length < 2) return undefined;
  const born = ends.map((women) => {
    const counts = singleAges(women, 0, OLDEST);
    return (
      sumOf(rates.rows.map(({ from, to, value }) => value * sumOf(counts.slice(from, to + 1)))) *
      (women.sex === 'both' ? 0.5 : 1)
    );
  });
  return (share * sumOf(born)) / 2;
}

function balanceOf(
  tables: BalanceTables,
  before: AgeSeries,
  after: AgeSeries,
  sexRatio: number,
): Cohort[] | undefined {
  const first = Math.max(before.rows[0].from, after.rows[0].from);
  const ends = [before, after, ...('measure' in tables.deaths ? [] : tables.deaths.series)].map(
    ({ rows }) => rows[rows.length - 1],
  );
  const top = Math.min(OLDEST, ...ends.map(({ to }) => to));
  if (top < first + 2)
    throw new InputError(
      `population (${seriesLabel(before)}): found ages ${first} to ${top}; following cohorts needs three ages or more.`,
    );
  // A last age that is not marked open may or may not hold the older people, so it gives no estimate.
  const open = ends.slice(0, 2).every((end) => end.open || end.to > top);
  const [opening, closing] = [before, after].map((series) => singleAges(series, first, top));
  const living = opening.map((count, x) => (count + closing[x]) / 2);
  const deaths = deathsByAge(tables, before, living, first);
  const counted = first === 0 && tables.births !== undefined;
  const born = counted ? birthsIn(tables, before, sexRatio) : 0;
  if (!deaths || born === undefined) return undefined;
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
  return cohorts.slice(counted ? 0 : 1, open ? undefined : -1);
}

/**
 * Net migration as what births and deaths leave unexplained in each cohort's change (Hyndman and Booth, 2008).
 * Populations are those at the start of their years. Errors in the counts show up as migration too.
 */
export function growthBalance(tables: BalanceTables, sexRatio: number): Balance {
  const all = tables.population.series;
  const skipped = new Set<number>();
  const series = all.flatMap((before) => {
    const { sex, group, year = NaN } = before;
    const after = all.find((other) => samePopulation(other, before) && other.year === year + 1);
    const rows = after && balanceOf(tables, before, after, sexRatio);
    if (after && !rows) skipped.add(year);
    return rows ? [{ sex, year, group, rows }] : [];
  });
  const lacking = `deaths${tables.births ? ' or births' : ''} for ${listSome([...skipped])}`;
  if (series.length === 0) {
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
  return { series, notes: notes.filter((note) => note !== false) };
}
