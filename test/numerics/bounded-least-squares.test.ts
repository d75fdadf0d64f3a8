import { minimise } from '../../src/numerics/bounded-least-squares.ts';
import { rangeOf } from '../../src/numerics/interval.ts';
import { latinHypercube } from '../../src/numerics/latin-hypercube.ts';
import { seededRandom } from '../../src/numerics/random.ts';

const STOP = { iterations: 200, tolerance: 1e-12 };
const rosenbrock = (lower, upper, seen = []) => ({
  lower,
  upper,
  residualCount: 2,
  residuals([x, y], out) {
    seen.push([x, y]);
    out.set([10 * (y - x * x), 1 - x]);
  },
});

test("the optimiser follows Rosenbrock's valley to its minimum", () => {
  const { x, value } = minimise(rosenbrock([-5, -5], [5, 5]), [-1.2, 1], STOP);
  expect(x).toEqual([expect.closeTo(1, 6), expect.closeTo(1, 6)]);
  expect(value).toBeLessThan(1e-12);
});

test('it ends exactly on a bound that binds, and never looks outside', () => {
  const seen = [];
  const { x, value } = minimise(rosenbrock([-5, -5], [0.5, 5], seen), [3, 1], STOP);
  expect(x).toEqual([0.5, expect.closeTo(0.25, 6)]);
  expect(value).toBeCloseTo(0.25, 10);
  expect(Math.max(...seen.map(([first]) => first))).toBe(0.5);
});

test('a variable with no effect stays where it started', () => {
  const problem = {
    lower: [0, 0],
    upper: [9, 9],
    residualCount: 1,
    residuals: ([x], out) => out.set([x - 2]),
  };
  expect(minimise(problem, [5, 7], STOP).x).toEqual([expect.closeTo(2, 8), 7]);
});

test('a Latin hypercube has one point in each slice of each dimension', () => {
  const points = latinHypercube(5, 3, seededRandom(1));
  for (const dimension of [0, 1, 2])
    expect(points.map((point) => Math.floor(5 * point[dimension])).sort()).toEqual([0, 1, 2, 3, 4]);
});

test('a range is the central 90%, stretched to hold the estimate', () => {
  const values = Array.from({ length: 101 }, (_, index) => 100 - index);
  expect(rangeOf(values, 50)).toEqual({ low: expect.closeTo(5, 9), high: expect.closeTo(95, 9) });
  expect(rangeOf(values, 99).high).toBe(99);
});
