import { sumSimple } from 'simple-statistics';
import { lastAgeOf } from '../../../disability/rickayzen-walsh/cohort.ts';
import type { OneSurveyFit, SexFit } from '../../../disability/rickayzen-walsh/fit/types.ts';
import { deathProbabilities } from '../../../disability/rickayzen-walsh/transitions.ts';
import { fromTo } from '../../../numerics/sequences.ts';
import type { Source } from '../../../tables/cells.ts';
import { readAgeTable } from '../../../tables/read.ts';
import type { AgeRow, AgeTable, MortalityTable, SeriesKey, TransitionTable } from '../../../tables/types.ts';

const STANDARD_PEOPLE = 100_000;

/** A total for both sexes would count everybody twice beside the sexes themselves. */
export function withoutTotal<Series extends SeriesKey>(series: Series[]): Series[] {
  return series.length > 1 ? series.filter(({ sex }) => sex !== 'both') : series;
}

function standardRows({ sex, set, bands }: SexFit, mortality: MortalityTable): AgeRow[] {
  const { qx } = deathProbabilities(set, mortality, { sex });
  let alive = 1;
  const years = bands.map((band) =>
    fromTo(band.from, lastAgeOf(band)).reduce((sum, age) => {
      const lived = alive;
      alive *= 1 - qx(age);
      return sum + lived;
    }, 0),
  );
  const total = sumSimple(years);
  return bands.map(({ from, to, open }, index) => ({
    from,
    to,
    open,
    value: Math.round((STANDARD_PEOPLE * years[index]) / total),
  }));
}

const frameOf = ({ series }: AgeTable): string =>
  JSON.stringify(series.map(({ sex, rows }) => [sex, rows.map(({ from, to }) => [from, to])]));

/**
 * People to project when no population is given: those that the survey stands for, or else the life table's.
 * The user may have typed over the latter, so those `standing` in the sheet stay while the bands do.
 */
export function startingPeople(
  { fits, mortality }: OneSurveyFit,
  standing?: Source,
): { people: AgeTable; note?: string } {
  const known = fits.every(({ bands }) => bands.every(({ population }) => population !== undefined));
  const series = withoutTotal(fits).map((fit) => ({
    sex: fit.sex,
    rows: known
      ? fit.bands.map(({ from, to, open, population = 0 }) => ({ from, to, open, value: population }))
      : standardRows(fit, mortality),
  }));
  const people = { series, notes: [] };
  if (known) return { people };
  const kept = standing && readAgeTable(standing, 'population');
  return {
    people: kept && frameOf(kept) === frameOf(people) ? kept : people,
    note: `No population was given. Until you type your own on the Inputs sheet, the projection starts from a made-up ${STANDARD_PEOPLE.toLocaleString('en')} people${series.length > 1 ? ' of each sex' : ''}, spread as the life table's survivors.`,
  };
}

/** The projection covers the ages that both the transitions and the people do. */
export function projectionFrame(transitions: TransitionTable, people: AgeTable): { 'first age': number } {
  const starts = [
    ...transitions.series.map(({ ages }) => ages[0]),
    ...people.series.map(({ rows }) => rows[0].from),
  ];
  return { 'first age': Math.max(...starts) };
}
