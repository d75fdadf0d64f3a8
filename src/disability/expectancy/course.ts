import { describeSexes, distinct, seriesOfSex } from '../../demography/series.ts';
import { InputError } from '../../tables/errors.ts';
import type { Sex, TransitionMatrix, TransitionSeries, TransitionTable } from '../../tables/types.ts';
import { counted } from '../../tables/wording.ts';
import { afterStep } from '../chain.ts';

/** Whose life to follow through a transition table. */
export interface Life {
  age: number;
  /** May be left out when the table has one sex. */
  sex?: Sex;
  /** The year at `age`, in a table by year: its first when left out. */
  year?: number;
  /** `cohort`, the default, moves on through the table's years; `period` stays in `year`. */
  rates?: 'cohort' | 'period';
  /** Nothing counts from this birthday on. When left out, the last age's matrix repeats until nobody is left. */
  toAge?: number;
}

/** The matrices that one life meets, in order. */
export interface Course {
  states: string[];
  sex: Sex;
  age: number;
  year?: number;
  step: number;
  matrices: TransitionMatrix[];
  /** The table's last age, whose matrix serves all older ones. */
  lastAge: number;
}

const NEGLIGIBLE = 1e-14;
const LONGEST_TAIL = 5000;

export function sexesOf(table: TransitionTable): Sex[] {
  return distinct(table.series.map(({ sex }) => sex));
}

/** One sex's series, in order of year. */
export function seriesFor(table: TransitionTable, sex: Sex | undefined): TransitionSeries[] {
  const sexes = sexesOf(table);
  if (sex === undefined && sexes.length > 1)
    throw new InputError(`transitions: found ${describeSexes(sexes)}; choose one with the option "sex".`);
  return seriesOfSex(table.series, { sex: sex ?? sexes[0] }, 'transitions', 'the option "sex"');
}

function startYear(series: TransitionSeries[], wanted: number | undefined): number | undefined {
  const first = series[0].year;
  const last = series[series.length - 1].year;
  if (first === undefined || last === undefined || first === last) return first;
  if (wanted === undefined || (wanted >= first && wanted <= last)) return wanted ?? first;
  throw new InputError(`year: found ${wanted}, but transitions covers ${first} to ${last}.`);
}

/** A row at 65.5 holds the rates in the middle of age 65, and so serves that age. */
function lastAgeOf({ ages }: TransitionSeries): number {
  return Math.floor(ages[ages.length - 1]);
}

function checkStartAge(series: TransitionSeries, age: number): void {
  const [first, last] = [Math.floor(series.ages[0]), lastAgeOf(series)];
  if (age < first || age >= last + 1)
    throw new InputError(`age: found ${age}, but transitions covers ages ${first} to ${last}.`);
  if (!Number.isInteger(age) && !series.ages.includes(age))
    throw new InputError(`age: found ${age}; expected a whole number from ${first} to ${last}.`);
}

function matrixAt(series: TransitionSeries, age: number, step: number): TransitionMatrix {
  const { ages, matrices, sex, year } = series;
  const whole = Math.min(Math.floor(age), lastAgeOf(series));
  const guess = (whole - Math.floor(ages[0])) / step;
  const index =
    Math.floor(ages[guess]) === whole ? guess : ages.findIndex((one) => Math.floor(one) === whole);
  if (index >= 0) return matrices[index];
  const which = year === undefined ? sex : `${sex}, ${year}`;
  const listed = ages.length > 4 ? `${ages.slice(0, 3).join(', ')} … ${ages.at(-1)}` : ages.join(', ');
  throw new InputError(
    `transitions (${which}): age ${whole} is needed, but the ages are ${listed} and the step is ${counted(step, 'year')}.`,
  );
}

function stepsTo(toAge: number, age: number, step: number): number {
  const steps = (toAge - Math.floor(age)) / step;
  if (steps <= 0) throw new InputError(`to age: found ${toAge}; expected more than the age, ${age}.`);
  if (Number.isInteger(steps)) return steps;
  throw new InputError(
    `to age: found ${toAge}, but transitions moves from age ${age} in steps of ${step} years; try ${Math.floor(age) + Math.ceil(steps) * step}.`,
  );
}

/** The expected value one step on, from each live state, of `values` by live state. */
export function expectNext(matrix: TransitionMatrix, values: number[]): number[] {
  return values.map((_, from) => {
    const row = matrix[from];
    let sum = 0;
    for (let to = 0; to < values.length; to++) sum += row[to] * values[to];
    return sum;
  });
}

/** How many more steps of the last matrix leave nothing worth counting. */
function tailLength(course: Course, growth: number): number {
  const matrix = course.matrices[course.matrices.length - 1];
  let left = course.states.map(() => 1);
  for (let steps = 1; steps <= LONGEST_TAIL; steps++) {
    left = expectNext(matrix, left).map((chance) => chance * growth);
    if (Math.max(...left) < NEGLIGIBLE) return steps;
    if (Math.max(...left) > 1 / NEGLIGIBLE) break;
  }
  const state = course.states[left.indexOf(Math.max(...left))];
  throw new InputError(
    `transitions: at the last age, ${course.lastAge}, too few in "${state}" die for the sum over a lifetime to end; give the option "to age".`,
  );
}

/**
 * `growth` is the yearly factor on whatever will be summed over the course, net of discounting. Sums that start up
 * to `reach` years on are complete too.
 */
export function lifeCourse(table: TransitionTable, life: Life, growth = 1, reach = 0): Course {
  const { states, step } = table;
  const { age, toAge, rates = 'cohort' } = life;
  const series = seriesFor(table, life.sex);
  const year = startYear(series, life.year);
  const seriesAfter = (steps: number): TransitionSeries => {
    const now = (year ?? 0) + (rates === 'cohort' ? steps * step : 0);
    return series.findLast((one) => (one.year ?? 0) <= now) ?? series[0];
  };
  checkStartAge(seriesAfter(0), age);
  const final = seriesAfter(Number.MAX_SAFE_INTEGER);
  const lastAge = lastAgeOf(final);
  const yearsToLastMatrix = Math.max(reach, lastAge - Math.floor(age), (final.year ?? 0) - (year ?? 0));
  const length = toAge === undefined ? Math.ceil(yearsToLastMatrix / step) + 1 : stepsTo(toAge, age, step);
  if (length > LONGEST_TAIL)
    throw new InputError(`transitions: found ${length} steps to follow; expected at most ${LONGEST_TAIL}.`);
  const matrices = Array.from({ length }, (_, steps) =>
    matrixAt(seriesAfter(steps), age + steps * step, step),
  );
  const course = { states, sex: life.sex ?? final.sex, age, year, step, matrices, lastAge };
  if (toAge === undefined)
    matrices.push(...new Array(tailLength(course, growth ** step)).fill(matrices[length - 1]));
  return course;
}

/** The chances of each live state at the start and after every step. */
export function occupancy(course: Course, start: number[]): number[][] {
  const rows = [start];
  for (const matrix of course.matrices) rows.push(afterStep(rows[rows.length - 1], matrix));
  return rows;
}

/** A start that is certainly in one state. */
export function startingIn(states: string[], state: number): number[] {
  return states.map((_, index) => (index === state ? 1 : 0));
}
