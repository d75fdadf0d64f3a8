import type { Frame } from '../../demography/cohort-component.ts';
import { distinct, seriesOfSex } from '../../demography/series.ts';
import { InputError } from '../../tables/errors.ts';
import { LIMITS } from '../../tables/limits.ts';
import type {
  AgeSeries,
  AgeTable,
  MortalityTable,
  PrevalenceTable,
  SeriesKey,
  TransitionTable,
} from '../../tables/types.ts';
import type { Assumptions } from './assumptions.ts';

export interface ProjectionTables {
  population: AgeTable;
  transitions: TransitionTable;
  /** Splits a population that has no states. Without it, the transition table's own cohort does. */
  prevalence?: PrevalenceTable;
  /** Death rates by year. */
  mortality?: MortalityTable;
  fertility?: AgeTable;
  migration?: AgeTable;
  /** A population by year, of which the first age is used. */
  entrants?: AgeTable;
}

/** Who is projected, and when. */
export interface Plan extends Frame {
  /** The years in one step, and in one age group. */
  step: number;
  /** The base year first. */
  years: number[];
  /** The starting population's series, one a sex. */
  start: AgeSeries[];
  /** The youngest and oldest ages that the transition table has for every sex. */
  tableAges: [number, number];
}

/** A larger number of years is read as the final calendar year. */
export const FIRST_CALENDAR_YEAR = 1000;

/** Of series in order of year, the one in force. A forecast that starts a year after the base serves the base too. */
export function inForce<Series extends SeriesKey>(byYear: Series[], year: number, label: string): Series {
  const found = byYear.findLast((series) => (series.year ?? year) <= year);
  if (found || byYear.length === 1 || byYear[0].year === year + 1) return found ?? byYear[0];
  const advice =
    year < FIRST_CALENDAR_YEAR
      ? ' Set "base year".'
      : ' If it is a forecast, make it again with "from" set to that year.';
  throw new InputError(
    `${label}: covers the years ${byYear[0].year} to ${byYear[byYear.length - 1].year}, but the projection needs year ${year}.${advice}`,
  );
}

function startingSeries({ series }: AgeTable, baseYear: number | undefined): AgeSeries[] {
  const years = distinct(series.map(({ year }) => year));
  const inYear = years.length > 1 ? series.filter(({ year }) => year === baseYear) : series;
  if (inYear.length === 0) {
    const wanted =
      baseYear === undefined
        ? 'Set "base year" to one of them'
        : `"base year" is ${baseYear}, which is not among them`;
    throw new InputError(
      `population: found ${years.length} years from ${Math.min(...years)} to ${Math.max(...years)}. ${wanted}.`,
    );
  }
  const sexes = distinct(inYear.map(({ sex }) => sex));
  // Beside males and females, a series for both is their total.
  const projected = sexes.length === 3 ? sexes.filter((sex) => sex !== 'both') : sexes;
  if (projected.length > 1 && projected.includes('both')) {
    throw new InputError(
      'population: found one sex and a total of both; expected males and females, or one series.',
    );
  }
  return projected.map((sex) => seriesOfSex(inYear, { sex }, 'population')[0]);
}

function yearsOf(baseYear: number, years: number, step: number): number[] {
  const span = years >= FIRST_CALENDAR_YEAR ? years - baseYear : years;
  if (!Number.isInteger(span) || span < 0 || span > LIMITS.years) {
    throw new InputError(
      `years: found ${years}; expected 0 to ${LIMITS.years} years, or a final year at most that far from the base year, ${baseYear}.`,
    );
  }
  if (span % step !== 0) {
    throw new InputError(
      `years: found ${span}, but transitions moves in steps of ${step} years; expected a multiple of ${step}.`,
    );
  }
  return Array.from({ length: span / step + 1 }, (_, index) => baseYear + index * step);
}

function agesOf(
  start: AgeSeries[],
  [low, high]: [number, number],
  step: number,
  values: Assumptions,
): number[] {
  const youngest = Math.min(...start.map(({ rows }) => rows[0].from));
  const oldest = Math.max(...start.map(({ rows }) => rows.findLast(({ value }) => value > 0)?.to ?? 0));
  const both = `population covers ages ${youngest} to ${oldest}, but transitions covers ${low} to ${high + step - 1}`;
  if (youngest < low && values['first age'] === undefined) {
    throw new InputError(
      `${both}. Set "first age" to ${low} to leave the younger out, or to ${youngest} to carry them until they reach it.`,
    );
  }
  if (oldest >= high + step && values['top age'] === undefined) {
    throw new InputError(
      `${both}. Extend the table, or set "top age" to ${high} so that its last matrix serves everybody older.`,
    );
  }
  const { 'first age': first = youngest, 'top age': top = Math.max(high, first) } = values;
  if (first > top || first > Math.max(oldest, youngest)) {
    const limit = first > top ? `the top age is ${top}` : `population ends at age ${oldest}`;
    throw new InputError(`assumptions: "first age" is ${first}, but ${limit}.`);
  }
  return Array.from({ length: Math.floor((top - first) / step) + 1 }, (_, index) => first + index * step);
}

function checkYearlyTables(tables: ProjectionTables, { 'age basis': basis }: Assumptions): void {
  const { step } = tables.transitions;
  if (step === 1) return;
  const yearly = (['mortality', 'fertility', 'migration'] as const).find((name) => tables[name]);
  const clash = yearly ?? (basis === 'exact' ? undefined : '"age basis" last birthday');
  if (clash)
    throw new InputError(
      `${clash} moves in steps of 1 year, but transitions moves in steps of ${step} years.`,
    );
}

export function planProjection(tables: ProjectionTables, years: number, values: Assumptions): Plan {
  const { states, step, series } = tables.transitions;
  checkYearlyTables(tables, values);
  const start = startingSeries(tables.population, values['base year']);
  const sexes = start.map(({ sex }) => sex);
  const used = sexes.flatMap((sex) => seriesOfSex(series, { sex }, 'transitions', 'population'));
  const tableAges: [number, number] = [
    Math.max(...used.map(({ ages }) => ages[0])),
    Math.min(...used.map(({ ages }) => ages[ages.length - 1])),
  ];
  const baseYear = values['base year'] ?? start[0].year ?? used[0].year ?? 0;
  const ages = agesOf(start, tableAges, step, values);
  return { sexes, states, ages, step, years: yearsOf(baseYear, years, step), start, tableAges };
}
