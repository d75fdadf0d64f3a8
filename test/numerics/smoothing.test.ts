import { Matrix, solve } from 'ml-matrix';
import { bSplineBasis, evaluateBasis } from '../../src/numerics/b-spline.ts';
import {
  normalEquations,
  penalisedFit,
  poissonPSpline,
  whittakerHenderson,
} from '../../src/numerics/smoothing.ts';

const x = Array.from({ length: 30 }, (_, i) => 60 + i);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const noisy = x.map((age) =>
  Math.round(900 * Math.exp(-(((age - 60) / 18) ** 2)) * (1 + 0.1 * Math.sin(age * 7))),
);

test('cubic B-splines are 1/6, 4/6 and 1/6 at a knot, and sum to 1 everywhere', () => {
  const basis = bSplineBasis(x, { segments: 7 });
  [1 / 6, 4 / 6, 1 / 6, 0].forEach((value, j) => expect(basis.values[0][j]).toBeCloseTo(value, 14));
  for (const value of evaluateBasis(basis, Array(basis.size).fill(1))) expect(value).toBeCloseTo(1, 14);
});

test.each([1, 2, 3])('Whittaker-Henderson of order %i solves its equations', (order) => {
  const weights = x.map((age) => age % 4);
  let rows = Matrix.eye(30).to2DArray();
  for (let d = 0; d < order; d++)
    rows = rows.slice(1).map((row, i) => row.map((value, j) => value - rows[i][j]));
  const D = new Matrix(rows);
  const left = Matrix.diag(weights).add(D.transpose().mmul(D).mul(10));
  const expected = solve(left, Matrix.columnVector(noisy.map((y, i) => y * weights[i]))).to1DArray();
  whittakerHenderson(noisy, { lambda: 10, order }, weights).forEach((y, i) =>
    expect(y).toBeCloseTo(expected[i], 9),
  );
});

test('a heavy second-order penalty leaves two degrees of freedom', () => {
  const basis = bSplineBasis(x, { segments: 6 });
  const fit = penalisedFit(basis, normalEquations(basis, noisy, Array(30).fill(1)), {
    lambda: 1e9,
    order: 2,
  });
  expect(fit.degreesOfFreedom).toBeCloseTo(2, 4);
});

test('a Poisson P-spline keeps the total and the mean age', () => {
  const { fitted } = poissonPSpline(x, noisy);
  expect(sum(fitted)).toBeCloseTo(sum(noisy), 5);
  expect(sum(fitted.map((y, i) => y * x[i]))).toBeCloseTo(sum(noisy.map((y, i) => y * x[i])), 3);
});

test('a Poisson P-spline returns Gompertz deaths unchanged, whatever the exposure', () => {
  const deaths = x.map((age, i) => noisy[i] * Math.exp(-9 + 0.09 * age));
  poissonPSpline(x, deaths, { exposure: noisy, lambda: 100 }).fitted.forEach((y, i) =>
    expect(y).toBeCloseTo(deaths[i], 7),
  );
});

test('counts that are all zero, and values without weight, determine no curve', () => {
  expect(poissonPSpline(x, Array(30).fill(0))).toBeUndefined();
  expect(whittakerHenderson([1, 2, 3], { lambda: 1, order: 2 }, [0, 0, 0])).toBeUndefined();
});
