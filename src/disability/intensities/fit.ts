import { findFeasible, minimiseConstrained } from '../../numerics/constrained-least-squares.ts';
import type { Progress } from '../../numerics/progress.ts';
import type { Inequality } from '../../numerics/quadratic-program.ts';
import { InputError } from '../../tables/errors.ts';
import type { IntensityModel } from '../../tables/moves.ts';
import type { Panel } from '../../tables/panel.ts';
import { Cohorts } from './cohorts.ts';
import type { Objective } from './cohorts.ts';
import { conditionsOf, describeRule } from './conditions.ts';
import type { Condition, Rule } from './conditions.ts';
import { Slacks } from './slacks.ts';
import { flatCoefficients, Variables } from './variables.ts';
import type { BoundedModel } from './variables.ts';

interface IntensityProblem {
  panel: Panel;
  start: BoundedModel;
  rules: Rule[];
  objective: Objective;
  /** Added to each age last birthday to give the covariate. */
  ageOffset: number;
}

/** Where a row of constraints comes nearest to failing. */
interface ConstraintSlack {
  condition: Condition;
  larger: number;
  smaller: number;
  binding: boolean;
}

interface IntensityFit {
  model: BoundedModel;
  objective: number;
  iterations: number;
  converged: boolean;
}

/** Conditions are first imposed at this many ages, in the first and last years. */
const FIRST_AGES = 5;
const ROUNDS = 25;
/** In log odds, a condition that holds by less than this holds the fit back. */
export const BINDING = 1e-4;
/** A fit leaves a rule equally tight in several places, and rounding must not choose among them. In log odds. */
export const TIE = 1e-9;

interface Setup {
  problem: IntensityProblem;
  variables: Variables;
  slacks: Slacks;
}

function firstConditions({ panel, rules }: IntensityProblem, all: Condition[]): Condition[] {
  const { ages, years } = panel;
  const chosen = Array.from(
    { length: FIRST_AGES },
    (_, i) => ages[Math.round((i * (ages.length - 1)) / (FIRST_AGES - 1))],
  );
  return all.filter(({ row, cell }) => {
    const { kind, age, year } = rules[row];
    const atAge =
      age !== undefined || chosen.includes(cell.age) || (kind === 'mortality rises' && cell.age === ages[1]);
    return atAge && (year !== undefined || cell.year === years[0] || cell.year === years.at(-1));
  });
}

/** The position of the least value in each group. */
function leastOf<Key>(values: Float64Array, keyOf: (index: number) => Key): number[] {
  const least = new Map<Key, number>();
  values.forEach((value, index) => {
    if (value <= values[least.get(keyOf(index)) ?? index]) least.set(keyOf(index), index);
  });
  return [...least.values()];
}

/** Names a smallest set of rows that cannot hold together: a row is dropped if the rest still conflict without it. */
function contradiction(
  { problem, variables, slacks }: Setup,
  conditions: Condition[],
  x: number[],
): InputError {
  const conflict = (rows: number[], linear: Inequality[]): boolean => {
    const kept = slacks.asFunction(
      conditions.filter(({ row }) => rows.includes(row)),
      variables,
    );
    return !findFeasible(kept, linear, x).feasible;
  };
  const shortfalls = slacks.logOdds(conditions, variables.decode(x));
  const rowsOf = (some: Condition[]): number[] =>
    [...new Set(some.map(({ row }) => row))].sort((a, b) => a - b);
  const failing = rowsOf(conditions.filter((_, index) => shortfalls[index] < BINDING));
  const bounds = variables.bounds();
  let rows = conflict(failing, bounds) ? failing : rowsOf(conditions);
  const linear = conflict(rows, []) ? [] : bounds;
  for (const row of rows) {
    const others = rows.filter((other) => other !== row);
    if (conflict(others, linear)) rows = others;
  }
  const named = rows.map((row) => describeRule(problem.rules[row], problem.start.states)).join(' and ');
  const fixed = variables.list.length < flatCoefficients(problem.start).length;
  const together = rows.length > 1 ? ' together' : '';
  return new InputError(
    linear.length > 0
      ? `constraints: no coefficients within the bounds meet ${named}${together}. Widen the bounds, or relax a row.`
      : `constraints: no coefficients meet ${named}${together}. Relax or remove a row${fixed ? ', or free a fixed coefficient' : ''}.`,
  );
}

/** Each rule's least slack over every sex, age and year that it covers: the last, of several that tie. */
export function tightest(
  model: IntensityModel,
  panel: Panel,
  rules: Rule[],
  ageOffset: number,
): ConstraintSlack[] {
  const slacks = new Slacks(model, ageOffset);
  const all = rules.flatMap((_, row) => conditionsOf(rules, row, panel, model));
  const coefficients = flatCoefficients(model);
  const values = slacks.logOdds(all, coefficients);
  return leastOf(values, (index) => all[index].row).map((least) => {
    const index = all.findLastIndex(
      ({ row }, at) => row === all[least].row && values[at] <= values[least] + TIE,
    );
    const [[larger, smaller]] = slacks.sides([all[index]], coefficients);
    return { condition: all[index], larger, smaller, binding: values[index] < BINDING };
  });
}

/**
 * Fits log-linear intensities to repeated cross-sections (Park and Sherris, section 3). A row of constraints may cover
 * thousands of cells, so the solver starts with a few and takes on any other that its answer breaks.
 */
export function fitIntensities(problem: IntensityProblem, progress?: Progress): IntensityFit {
  const { panel, start, rules, ageOffset } = problem;
  const cohorts = new Cohorts(panel, start.moves, problem.objective, ageOffset);
  const variables = new Variables(start, cohorts.covariates);
  const slacks = new Slacks(start, ageOffset);
  const all = rules.flatMap((_, row) => conditionsOf(rules, row, panel, start));
  const [residuals, linear] = [cohorts.asFunction(variables), variables.bounds()];
  let working = firstConditions(problem, all);
  let x = variables.origin;
  let iterations = 0;
  const onStep = (): void => {
    iterations++;
    progress?.(iterations / (iterations + 60), 'Fitting the coefficients');
  };
  for (let round = 0; round < ROUNDS; round++) {
    const imposed = slacks.asFunction(working, variables);
    const found = findFeasible(imposed, linear, x);
    if (!found.feasible) throw contradiction({ problem, variables, slacks }, working, found.x);
    const fit = minimiseConstrained({ residuals, constraints: imposed, linear }, found.x, { onStep });
    x = fit.x;
    const values = slacks.logOdds(all, variables.decode(x));
    const broken = leastOf(values, (index) => all[index].family).filter((index) => values[index] < 0);
    if (broken.length === 0) {
      return { model: variables.modelAt(x), objective: fit.objective, iterations, converged: fit.converged };
    }
    working = [...working, ...broken.map((index) => all[index])];
  }
  throw new InputError(
    'constraints: the fit could not meet them at every age and year. Give the rows particular ages.',
  );
}
