import { advance } from '../../demography/cohort-component.ts';
import type { Drivers, Flows, People, Shortfall } from '../../demography/cohort-component.ts';
import { InputError } from '../../tables/errors.ts';
import { DEFAULT_ASSUMPTIONS } from './assumptions.ts';
import type { Assumptions } from './assumptions.ts';
import { flowsByYear } from './flows.ts';
import { improver, improves } from './improvement.ts';
import { forecastByYear, matricesByYear } from './matrices.ts';
import { planProjection } from './plan.ts';
import type { Plan, ProjectionTables } from './plan.ts';
import { startOf } from './start.ts';

export interface Projection extends Plan {
  /** One a year of `years`. Find a count with `offsetOf`. */
  people: People[];
  /** By step and sex. */
  flows: Flows[][];
  /** By the year in which the step starts. */
  shortfalls: (Shortfall & { year: number })[];
}

export function usesForecast(
  { mortality }: Pick<ProjectionTables, 'mortality'>,
  values: Pick<Assumptions, 'mortality forecast'>,
): boolean {
  return mortality !== undefined && values['mortality forecast'] !== 'unused';
}

function matrixDriver(
  tables: ProjectionTables,
  plan: Plan,
  values: Assumptions,
): (year: number) => Drivers['matrix'] {
  const { sexes, ages, states } = plan;
  const mortality = usesForecast(tables, values) ? tables.mortality : undefined;
  const origin = values['improvement from'] ?? plan.years[0];
  if (origin > 0 && plan.years[0] === 0) {
    throw new InputError(
      `assumptions: "improvement from" is ${origin}, but the population names no year. Set "base year".`,
    );
  }
  const matrices = sexes.map((sex) => matricesByYear(tables.transitions, sex, plan, values['age basis']));
  const forecasts = mortality && sexes.map((sex) => forecastByYear(mortality, sex, ages, values));
  const improvers = sexes.map((sex) => improver(values, sex, states.length));
  return (year) => {
    const own = matrices.map((inYear) => inYear(year));
    if (!forecasts && !improves(values)) return (sex, age) => own[sex][age];
    const elapsed = Math.max(0, year - origin);
    const q = forecasts?.map((inYear) => inYear(year));
    const baseQ = values['mortality forecast'] === 'trend' ? forecasts?.map((inYear) => inYear(origin)) : q;
    return (sex, age, people, offset) =>
      improvers[sex](
        own[sex][age],
        ages[age],
        elapsed,
        q && baseQ && { q: q[sex][age], baseQ: baseQ[sex][age], people, offset },
      );
  };
}

export function describeShortfall({
  year,
  sex,
  age,
  emigrants,
  present,
}: Projection['shortfalls'][number]): string {
  const [leaving, there] = [emigrants, present].map((count) => Number(count.toPrecision(6)));
  const who = sex === 'both' ? 'people' : `${sex}s`;
  return `in year ${year}, ${leaving} ${who} aged ${age} would leave, but the population has only ${there}`;
}

/** Projects a population by age, sex and state. `years` is their number, or the final calendar year. */
export function project(
  tables: ProjectionTables,
  years: number,
  assumptions: Partial<Assumptions> = {},
): Projection {
  const values = { ...DEFAULT_ASSUMPTIONS, ...assumptions };
  const plan = planProjection(tables, years, values);
  const { people, mix } = startOf(tables, plan, values);
  const matrixIn = matrixDriver(tables, plan, values);
  const flowsIn = flowsByYear(tables, plan, people, values);
  const result: Projection = { ...plan, people: [people], flows: [], shortfalls: [] };
  plan.years.slice(0, -1).forEach((year, index) => {
    const step = advance(plan, result.people[index], { ...flowsIn(year), matrix: matrixIn(year), mix });
    if (step.shortfalls.length > 0 && values['excess emigration'] === 'stop') {
      throw new InputError(
        `migration: ${describeShortfall({ ...step.shortfalls[0], year })}. Check the units, or set "excess emigration" to cap.`,
      );
    }
    result.people.push(step.closing);
    result.flows.push(step.flows);
    result.shortfalls.push(...step.shortfalls.map((shortfall) => ({ ...shortfall, year })));
  });
  return result;
}
