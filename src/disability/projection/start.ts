import { offsetOf, sumOf } from '../../demography/cohort-component.ts';
import type { People } from '../../demography/cohort-component.ts';
import { seriesOfSex } from '../../demography/series.ts';
import { splitAges } from '../../demography/split-ages.ts';
import { InputError } from '../../tables/errors.ts';
import { labelKey } from '../../tables/options.ts';
import { bandLabel } from '../../tables/series.ts';
import type { PrevalenceSeries, PrevalenceTable, Sex, TransitionMatrix } from '../../tables/types.ts';
import { afterStep } from '../chain.ts';
import type { Assumptions } from './assumptions.ts';
import { matricesByYear } from './matrices.ts';
import type { Plan, ProjectionTables } from './plan.ts';

/** For each of the transition table's states, its place among another table's. */
export function stateOrder(states: string[], theirs: string[], label: string): number[] {
  const order = states.map((state) => theirs.map(labelKey).indexOf(labelKey(state)));
  if (theirs.length === states.length && !order.includes(-1)) return order;
  throw new InputError(
    `${label} has the states ${theirs.join(', ')}, but transitions has ${states.join(', ')}.`,
  );
}

/** The ages of the table's own cohort: the projection's, and before them any younger that the table has. */
export function cohortAges({ ages, step, tableAges }: Plan): number[] {
  const younger = Math.max(0, Math.floor((ages[0] - tableAges[0]) / step));
  return [...Array.from({ length: younger }, (_, index) => ages[0] - (younger - index) * step), ...ages];
}

/** Survivors by state, at each matrix's age, of one person who is able at the first. */
function cohortThrough(matrices: TransitionMatrix[]): number[][] {
  const states = matrices[0].slice(0, -1);
  const cohort: number[][] = [states.map((_, state) => (state === 0 ? 1 : 0))];
  for (const matrix of matrices.slice(0, -1)) cohort.push(afterStep(cohort[cohort.length - 1], matrix));
  return cohort;
}

/** The survey nearest the base year. */
export function prevalenceSeries(table: PrevalenceTable, sex: Sex, baseYear: number): PrevalenceSeries {
  const distance = ({ year = baseYear }: PrevalenceSeries): number => Math.abs(year - baseYear);
  return seriesOfSex(table.series, { sex }, 'prevalence', 'population').reduce((best, next) =>
    distance(next) <= distance(best) ? next : best,
  );
}

/** A survey that reaches this age has no later band to offer, whether or not its last is marked open. */
const OLDEST_SURVEYED = 80;

/** The band that gives an age its states. The first band also serves people who are younger than the transition table. */
export function bandAt({ bands }: PrevalenceSeries, age: number, { tableAges, start }: Plan): number {
  const last = bands[bands.length - 1];
  const wanted = age < tableAges[0] ? Math.max(age, bands[0].from) : age;
  const nobodyOlder = start.every(({ rows }) =>
    rows.every(({ from, to, open, value }) => value === 0 || (open ? from : to) <= last.to),
  );
  if (
    wanted >= bands[0].from &&
    (wanted <= last.to || last.open || last.to >= OLDEST_SURVEYED || nobodyOlder)
  )
    return bands.findLastIndex(({ from }) => from <= wanted);
  throw new InputError(
    `prevalence covers ages ${bandLabel(bands[0])} to ${bandLabel(last)}, but population has age ${age}.`,
  );
}

/** The age group that holds a single age, or -1 below the first. */
export function groupOf({ ages, step }: Plan, age: number): number {
  return age < ages[0] ? -1 : Math.min(ages.length - 1, Math.floor((age - ages[0]) / step));
}

interface Start {
  people: People;
  /** Shares by state at every age, including those where nobody lives. */
  mix: People;
}

const sharesOf = (counts: number[]): number[] | undefined => {
  const total = sumOf(counts);
  return total > 0 ? counts.map((count) => count / total) : undefined;
};

/** People by age group, as a total and by the population's own states. An open band is spread as `survivors` are. */
function countsByGroup(plan: Plan, sex: number, survivors: number[], values: Assumptions): number[][] {
  const { rows } = plan.start[sex];
  const counts = plan.ages.map(() => new Array<number>(rows[0].byState?.length ?? 1).fill(0));
  for (const { from, open, value, byState = [value] } of splitAges(rows, values.splitting)) {
    const group = groupOf(plan, from);
    if (group < 0) continue;
    const weights = (open ? sharesOf(survivors.slice(group)) : undefined) ?? [1];
    weights.forEach((weight, older) =>
      byState.forEach((count, state) => (counts[group + older][state] += weight * count)),
    );
  }
  return counts;
}

/** The starting population by age group and state. */
export function startOf(tables: ProjectionTables, plan: Plan, values: Assumptions): Start {
  const { population, prevalence, transitions } = tables;
  const { states, ages, years } = plan;
  const ownOrder =
    population.states && states.length > 1 ? stateOrder(states, population.states, 'population') : undefined;
  const surveyOrder = prevalence && stateOrder(states, prevalence.states, 'prevalence');
  const people = new Float64Array(plan.sexes.length * ages.length * states.length);
  const mix = people.slice();
  plan.sexes.forEach((name, sex) => {
    const matrices = matricesByYear(transitions, name, plan, values['age basis'], cohortAges(plan))(years[0]);
    const cohort = cohortThrough(matrices).slice(-ages.length);
    const survey = prevalence && prevalenceSeries(prevalence, name, years[0]);
    countsByGroup(
      plan,
      sex,
      cohort.map((alive) => sumOf(alive)),
      values,
    ).forEach((counts, group) => {
      const own = ownOrder && sharesOf(ownOrder.map((state) => counts[state]));
      const observed =
        survey && surveyOrder?.map((state) => survey.bands[bandAt(survey, ages[group], plan)].shares[state]);
      const shares =
        own ?? observed ?? sharesOf(cohort[group]) ?? states.map((_, state) => (state === 0 ? 1 : 0));
      const total = sumOf(counts);
      mix.set(shares, offsetOf(plan, sex, group));
      people.set(
        ownOrder?.map((state) => counts[state]) ?? shares.map((share) => share * total),
        offsetOf(plan, sex, group),
      );
    });
  });
  return { people, mix };
}
