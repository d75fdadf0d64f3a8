import { offsetOf, sumOf } from '../../demography/cohort-component.ts';
import type { Drivers, People } from '../../demography/cohort-component.ts';
import { describeSexes, seriesOfSex } from '../../demography/series.ts';
import { splitAges } from '../../demography/split-ages.ts';
import { remembering } from '../../numerics/remembering.ts';
import { InputError } from '../../tables/errors.ts';
import { bandLabel, bandWidth } from '../../tables/series.ts';
import type { AgeSeries, AgeTable, Sex } from '../../tables/types.ts';
import type { Assumptions } from './assumptions.ts';
import { inForce } from './plan.ts';
import type { Plan, ProjectionTables } from './plan.ts';
import { groupOf } from './start.ts';

/** The series of a table of counts in force for one sex. One that names no sex is shared equally between two. */
export function countsFor(
  table: AgeTable,
  sex: Sex,
  year: number,
  label: string,
): { series: AgeSeries; share: number } {
  const series = inForce(seriesOfSex(table.series, { sex }, label, 'population'), year, label);
  return { series, share: series.sex === 'both' && sex !== 'both' ? 0.5 : 1 };
}

export function fertilityIn(table: AgeTable, year: number): AgeSeries {
  return inForce(seriesOfSex(table.series, { sex: 'female' }, 'fertility'), year, 'fertility');
}

function checkFlows(
  { fertility, migration, entrants }: ProjectionTables,
  plan: Plan,
  values: Assumptions,
): void {
  const refuse = (fault: string): never => {
    throw new InputError(fault);
  };
  if (values['total fertility'] !== undefined && !fertility) {
    refuse('assumptions: "total fertility" needs a fertility table for its pattern by age.');
  }
  if ((values['net migration'] ?? 0) !== 0 && !migration) {
    refuse('assumptions: "net migration" needs a migration table for its pattern by age.');
  }
  const sources = [
    fertility && 'fertility',
    entrants && 'a table of entrants',
    values.entrants !== 'none' && '"entrants" as base year',
  ].filter(Boolean);
  if (sources.length > 1) refuse(`Found ${sources.join(' and ')}; expected one way to fill the first age.`);
  if (!fertility) return;
  if (plan.ages[0] > 0) {
    refuse(
      `fertility adds people at age 0, but the projection starts at age ${plan.ages[0]}. Start at age 0, or use entrants.`,
    );
  }
  if (plan.sexes.every((sex) => sex === 'male'))
    refuse(`fertility needs females, but population has ${describeSexes(plan.sexes)} only.`);
}

/** An open band of fertility counts as one year of age. */
function fertilityRates({ rows, year }: AgeSeries, { ages }: Plan, values: Assumptions): number[] {
  const [first, last, top] = [rows[0], rows[rows.length - 1], ages[ages.length - 1]];
  if (rows.some(({ from, to, value }) => value > 0 && (from === 0 || to >= top))) {
    throw new InputError(
      `fertility covers ages ${first.from} to ${last.to}, but mothers must be aged from 1 to below the top age, ${top}.`,
    );
  }
  const own = sumOf(rows.map((row) => row.value * bandWidth(row)));
  const total = values['total fertility'];
  if (total !== undefined && own === 0) {
    throw new InputError(
      `fertility${year === undefined ? '' : ` (${year})`}: every rate is 0, so it gives no pattern for "total fertility".`,
    );
  }
  const scale = (1 + values['fertility change']) * (total === undefined ? 1 : total / own);
  return ages.map((age) => scale * (rows.find(({ from, to }) => from <= age && age <= to)?.value ?? 0));
}

function migrantsByYear(table: AgeTable, plan: Plan, values: Assumptions): (year: number) => number[][] {
  const byAge = remembering(({ rows }: AgeSeries) => {
    const counts = plan.ages.map(() => 0);
    for (const { from, value } of splitAges(rows, 'even'))
      if (from >= plan.ages[0]) counts[groupOf(plan, from)] += value;
    return counts;
  });
  return (year) => {
    const used = plan.sexes.map((sex) => countsFor(table, sex, year, 'migration'));
    const total = values['net migration'];
    let scale = 1 + values['migration change'];
    if (total !== undefined) {
      const counts = used.flatMap(({ series, share }) => series.rows.map(({ value }) => share * value));
      if (total !== 0 && Math.abs(sumOf(counts)) <= 1e-9 * sumOf(counts.map(Math.abs))) {
        throw new InputError(
          `migration: adds up to 0 in ${year}, so it gives no pattern for a "net migration" of ${total}.`,
        );
      }
      scale *= total === 0 ? 0 : total / sumOf(counts);
    }
    return used.map(({ series, share }) => byAge(series).map((count) => count * share * scale));
  };
}

function entrantsOf({ rows }: AgeSeries, { ages, step }: Plan, values: Assumptions): number {
  // A lone row at the first age counts the entrants themselves, even if it reads as an open band.
  if (rows.length === 1 && rows[0].from === ages[0] && rows[0].to === ages[0]) return rows[0].value;
  const joining = splitAges(rows, values.splitting).filter(
    ({ from, open }) => !open && from >= ages[0] && from < ages[0] + step,
  );
  if (joining.length === step) return sumOf(joining.map(({ value }) => value));
  throw new InputError(
    `entrants covers ages ${rows[0].from} to ${bandLabel(rows[rows.length - 1])}, but people join the projection at age ${bandLabel({ from: ages[0], to: ages[0] + step - 1, open: false })}.`,
  );
}

type YearFlows = Pick<Drivers, 'fertility' | 'migrants' | 'entrants'>;

/** Births, migrants and entrants for the step that starts in a year. */
export function flowsByYear(
  tables: ProjectionTables,
  plan: Plan,
  start: People,
  values: Assumptions,
): (year: number) => YearFlows {
  checkFlows(tables, plan, values);
  const { fertility, migration, entrants } = tables;
  const rates = remembering((series: AgeSeries) => fertilityRates(series, plan, values));
  const migrants = migration && migrantsByYear(migration, plan, values);
  const joining = remembering((series: AgeSeries) => entrantsOf(series, plan, values));
  const entrantsAt = (year: number): number[] =>
    plan.sexes.map((name, sex) => {
      if (entrants) {
        const { series, share } = countsFor(entrants, name, year, 'entrants');
        return share * joining(series);
      }
      if (values.entrants === 'none') return 0;
      return (
        sumOf(start, offsetOf(plan, sex, 0), plan.states.length) *
        (1 + values['entrant growth']) ** (year - plan.years[0])
      );
    });
  return (year) => ({
    fertility: fertility && {
      rates: rates(fertilityIn(fertility, year)),
      sexRatio: values['sex ratio'],
      femaleShare: values['female share'],
    },
    migrants: migrants?.(year),
    entrants: entrantsAt(year + plan.step),
  });
}
