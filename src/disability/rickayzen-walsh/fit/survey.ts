import { distinct, pickSeries, seriesOfSex } from '../../../demography/series.ts';
import { InputError } from '../../../tables/errors.ts';
import type { PrevalenceBand, PrevalenceSeries, SeriesKey } from '../../../tables/types.ts';
import { lastAgeOf } from '../cohort.ts';
import type { ByAge } from '../cohort.ts';
import { MAX_LEVELS } from '../parameters.ts';
import type { ParameterSet } from '../parameters.ts';
import { peopleByAge } from '../people.ts';
import { deathProbabilities } from '../transitions.ts';
import type { FitSettings } from './settings.ts';
import type { FitTables } from './types.ts';

/** One sex's observations, ready to fit. */
export interface Survey {
  bands: PrevalenceBand[];
  /** Each band's sample size, or 1 for all where any is unknown. A band of size 0 takes no part in the fit. */
  weights: number[];
  sizesKnown: boolean;
  qx: ByAge;
  /** From the first band's first age. */
  people?: number[];
}

function onlyYear(byYear: PrevalenceSeries[], year: number): PrevalenceSeries[] {
  return byYear.filter((series) => (series.year ?? year) === year);
}

/** Narrows the tables to one survey: a group, a year, and the sexes that have a life table. */
export function oneSurvey(
  tables: FitTables,
  settings: FitSettings,
): { tables: FitTables; warnings: string[] } {
  const { prevalence, mortality } = tables;
  const warnings: string[] = [];
  const levels = prevalence.states.length - 1;
  if (levels < 1 || levels > MAX_LEVELS || prevalence.series.length === 0)
    throw new InputError(
      `prevalence: found ${levels} levels of disability; expected 1 to ${MAX_LEVELS}, by age.`,
    );
  const groups = distinct(prevalence.series.map(({ group }) => group));
  const wanted = settings.group?.toLowerCase();
  const ofGroup = prevalence.series.filter(({ group }) => (group?.toLowerCase() ?? wanted) === wanted);
  if (groups.length > 0 && ofGroup.length === 0 && (groups.length > 1 || wanted !== undefined)) {
    throw new InputError(
      `prevalence: found ${groups.slice(0, 6).join(', ')}${groups.length > 6 ? ', …' : ''}; expected ${wanted === undefined ? 'one group. Name it in the "group" setting' : `"${settings.group}"`}.`,
    );
  }
  const candidates = ofGroup.length > 0 ? ofGroup : prevalence.series;
  const years = distinct(candidates.map(({ year }) => year)).sort((a, b) => a - b);
  const year = settings.year ?? years.at(-1);
  let series = year === undefined ? candidates : onlyYear(candidates, year);
  if (series.length === 0)
    throw new InputError(`prevalence: found the years ${years.join(', ')}; expected ${year}.`);
  if (years.length > 1 && settings.year === undefined)
    warnings.push(
      `The table holds ${years.length} surveys; the latest, ${year}, is fitted. Set "year" to fit another.`,
    );

  const hasOwnTable = mortality.series.some(({ sex }) => sex === 'both');
  if (series.length > 1 && !hasOwnTable && series.some(({ sex }) => sex === 'both')) {
    series = series.filter(({ sex }) => sex !== 'both');
    warnings.push(
      'The rows for both sexes together are not fitted, as the mortality table has none to match.',
    );
  }
  const keyOf = ({ sex, group = settings.group }: SeriesKey): SeriesKey => ({ sex, group, year });
  const lives = series.map((one) => {
    const byYear = seriesOfSex(mortality.series, keyOf(one), 'mortality', 'prevalence');
    if (year !== undefined || byYear.length === 1)
      return pickSeries(byYear, keyOf(one), 'mortality', 'prevalence');
    throw new InputError(
      `mortality: found the years ${byYear[0].year} to ${byYear.at(-1)?.year}; expected one. Give the survey's year in the "year" setting.`,
    );
  });
  const population = tables.population && {
    ...tables.population,
    series: distinct(
      series.map((one) =>
        pickSeries(tables.population?.series ?? [], keyOf(one), 'population', 'prevalence'),
      ),
    ),
  };
  const size = settings['sample size'];
  if (size !== undefined)
    series = series.map((one) => ({
      ...one,
      bands: one.bands.map((band) => ({ ...band, sampleSize: band.sampleSize ?? size })),
    }));
  return {
    tables: {
      ...tables,
      prevalence: { ...prevalence, series },
      mortality: { ...mortality, series: distinct(lives) },
      population,
    },
    warnings,
  };
}

export function surveyOf(tables: FitTables, series: PrevalenceSeries, set: ParameterSet): Survey {
  const { bands } = series;
  const cover = { from: bands[0].from, reach: bands[bands.length - 1].from, wantedBy: 'prevalence' };
  const { qx } = deathProbabilities(set, tables.mortality, series, cover);
  const sizesKnown = bands.every(({ sampleSize }) => sampleSize !== undefined);
  return {
    bands,
    weights: bands.map(({ sampleSize = 1 }) => (sizesKnown ? sampleSize : Math.sign(sampleSize))),
    sizesKnown,
    qx,
    people: tables.population && peopleByAge(tables.population, series, bands, qx),
  };
}

/** How many independent numbers the survey holds. */
export function observationCount({ bands, weights }: Survey): number {
  return weights.filter((weight) => weight > 0).length * (bands[0].shares.length - 1);
}

/** Where each band stands: its middle, or for an open band the mean age of the life table's survivors in it. */
export function bandAges({ bands, qx }: Survey): number[] {
  return bands.map((band) => {
    const { from, to, open } = band;
    if (!open) return (from + to) / 2;
    let [total, ages] = [0, 0];
    for (let age = from, alive = 1; age <= lastAgeOf(band); alive *= 1 - qx(age++)) {
      total += alive;
      ages += alive * age;
    }
    return ages / total;
  });
}
