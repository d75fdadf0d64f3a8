import { Matrix, solve } from 'ml-matrix';
import { findFeasible, minimiseConstrained } from '../../src/numerics/constrained-least-squares.ts';
import { solveQuadraticProgram } from '../../src/numerics/quadratic-program.ts';
import { seededRandom } from '../../src/numerics/random.ts';

test('a falling run is pooled to its mean by a monotone fit', () => {
  const rising = [0, 1, 2, 3].map((i) => ({
    normal: [0, 1, 2, 3, 4].map((j) => (j === i + 1) - (j === i)),
    bound: 0,
  }));
  const { x } = solveQuadraticProgram(Matrix.eye(5).to2DArray(), [-1, -5, -3, -1, -7], rising);
  [1, 3, 3, 3, 7].forEach((value, i) => expect(x[i]).toBeCloseTo(value, 12));
});

test('random programs end at a point that meets the Karush-Kuhn-Tucker conditions', () => {
  const random = seededRandom(1);
  const draw = (rows, columns) => Matrix.rand(rows, columns, { random }).sub(0.5);
  for (let run = 0; run < 100; run++) {
    const root = draw(8, 6);
    const hessian = root.transpose().mmul(root);
    const gradient = draw(6, 1).mul(20);
    const constraints = draw(20, 6)
      .to2DArray()
      .map((normal) => ({ normal, bound: -random() }));
    const { x, active } = solveQuadraticProgram(hessian.to2DArray(), gradient.to1DArray(), constraints);
    constraints.forEach(({ normal, bound }, i) => {
      const slack = normal.reduce((sum, value, j) => sum + value * x[j], -bound);
      expect(active.includes(i) ? -Math.abs(slack) : slack).toBeGreaterThan(-1e-9);
    });
    const normals = new Matrix(active.map((i) => constraints[i].normal)).transpose();
    const slope = hessian.mmul(Matrix.columnVector(x)).add(gradient);
    const multipliers = solve(normals, slope);
    expect(multipliers.min()).toBeGreaterThan(-1e-9);
    expect(normals.mmul(multipliers).sub(slope).norm()).toBeLessThan(1e-8);
  }
});

test('constraints that contradict each other have no solution', () => {
  const apart = [
    { normal: [1], bound: 1 },
    { normal: [-1], bound: 0 },
  ];
  expect(solveQuadraticProgram([[1]], [0], apart)).toBeUndefined();
});

describe('constrained least squares', () => {
  const vector = (values, jacobian) => ({
    values: (x) => Float64Array.from(values(...x)),
    jacobian: (x) => jacobian(...x).map((row) => Float64Array.from(row)),
  });
  const rosenbrock = vector(
    (a, b) => [10 * (b - a * a), 1 - a],
    (a) => [
      [-20 * a, 10],
      [-1, 0],
    ],
  );
  const disc = vector(
    (a, b) => [1 - a * a - b * b],
    (a, b) => [[-2 * a, -2 * b]],
  );

  test("finds the known minimum of Rosenbrock's function in the unit disc, from outside it", () => {
    const start = findFeasible(disc, [], [-1.2, 1]);
    const { x } = minimiseConstrained({ residuals: rosenbrock, constraints: disc, linear: [] }, start.x);
    expect(x[0]).toBeCloseTo(0.7864, 4);
    expect(x[1]).toBeCloseTo(0.6177, 4);
  });

  test('says when a bound keeps the point out of the disc', () => {
    expect(findFeasible(disc, [{ normal: [1, 0], bound: 2 }], [3, 1]).feasible).toBe(false);
  });
});
