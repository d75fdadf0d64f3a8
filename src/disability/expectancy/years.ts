import { dot } from '../../numerics/cholesky.ts';
import { expectNext, occupancy, startingIn } from './course.ts';
import type { Course } from './course.ts';

/**
 * Expected years in each live state, exactly. Moves fall in the middle of a step, so a step counts the mean of its
 * opening and closing chances. `discountRate` values each year at the start of the course.
 */
export function yearsByState(course: Course, start: number[], discountRate = 0): number[] {
  const { step, matrices } = course;
  const years = start.map(() => 0);
  occupancy(course, start).forEach((chances, steps) => {
    const atAnEnd = steps === 0 || steps === matrices.length;
    const weight = (atAnEnd ? step / 2 : step) / (1 + discountRate) ** (steps * step);
    chances.forEach((chance, state) => (years[state] += weight * chance));
  });
  return years;
}

/**
 * The standard deviation, between lives, of the years spent in the states that `counted` marks with 1.
 * Backward recursion for the first two moments of a Markov reward. Each visit earns a step, and the last half
 * a step; the half that the opening state did not earn comes off at the end.
 */
export function yearsDeviation(course: Course, start: number[], counted: number[]): number {
  let visits = counted.map((flag) => flag / 2);
  let squares = counted.map((flag) => flag / 4);
  for (const matrix of course.matrices.toReversed()) {
    const later = expectNext(matrix, visits);
    squares = expectNext(matrix, squares).map(
      (square, from) => square + counted[from] * (1 + 2 * later[from]),
    );
    visits = later.map((value, from) => value + counted[from]);
  }
  const means = visits.map((value, from) => value - counted[from] / 2);
  const mean = dot(start, means);
  const spreads = means.map((value, from) => squares[from] - visits[from] ** 2 + (value - mean) ** 2);
  return course.step * Math.sqrt(Math.max(0, dot(start, spreads)));
}

/** One standard deviation for each state, then one for the whole lifetime. */
export function deviationsByState(course: Course, start: number[]): number[] {
  const { states } = course;
  const targets = [...states.map((_, state) => startingIn(states, state)), states.map(() => 1)];
  return targets.map((counted) => yearsDeviation(course, start, counted));
}
