import { callFunction } from '../../src/functions/catalogue.ts';
import { span } from '../support/repeated-surveys.ts';

/* Made-up counts. The expected values, at ages 60, 67, 74, 81 and 89, are from R with mgcv 1.8-41:
     B <- splineDesign(60 + (29 / 6) * (-3:9), x, 4, outer.ok = TRUE)
     S <- crossprod(diff(diag(9), differences = 2))
     gam(y ~ B - 1 + offset(log(e)), family = poisson, paraPen = list(B = list(S, sp = 50)))
     solve(diag(w) + 10 * crossprod(diff(diag(30), differences = 3)), w * y) */
const ages = span(60, 89);
// prettier-ignore
const counts = [
  912, 951, 880, 905, 842, 871, 790, 815, 733, 760, 668, 701, 615, 590, 602,
  511, 489, 430, 447, 361, 330, 281, 292, 214, 190, 151, 133, 92, 80, 51,
];
const exposure = ages.map((age) => 20000 * Math.exp(-(((age - 60) / 16) ** 2)) + 500);

function expectAtAges([smooth], expected) {
  [0, 7, 14, 21, 29].forEach((index, i) =>
    expect(Math.abs(smooth[index] / expected[i] - 1)).toBeLessThan(1e-8),
  );
}

test('PSPLINE agrees with mgcv to 1e-8', () => {
  expectAtAges(
    callFunction('PSPLINE', [counts], [ages], null, [['lambda', 50]]),
    [934.1918524633, 790.122006707, 566.394647435, 292.3757004862, 65.7497438855],
  );
});

test('PSPLINE with an exposure agrees with mgcv to 1e-8', () => {
  expectAtAges(
    callFunction('PSPLINE', [counts], [ages], [exposure], [['lambda', 50]]),
    [922.3088746775, 791.024359637, 566.6418868138, 292.4176547063, 66.4022366503],
  );
});

test('its degrees of freedom, deviance and choice of lambda by BIC are those of mgcv’s fits', () => {
  const summary = (options) =>
    Object.fromEntries(callFunction('PSPLINE', [counts], [ages], null, [['summary', true], ...options]));
  expect(summary([['lambda', 50]])['degrees of freedom']).toBeCloseTo(5.28832426797, 6);
  expect(summary([['lambda', 50]]).deviance).toBeCloseTo(30.72437207959, 6);
  expect(summary([]).lambda).toBeCloseTo(31.6227766017, 8);
});

test('WHITTAKER agrees with R’s direct solution to 1e-8', () => {
  expectAtAges(
    callFunction('WHITTAKER', [counts], 10, 3, [ages.map((age) => 1 + (age % 3))]),
    [931.6153770025, 789.0732624629, 575.1863128942, 296.8836944101, 52.2855953073],
  );
});
