import { Cohorts, OBJECTIVES } from '../../../src/disability/intensities/cohorts.ts';
import { fitIntensities, tightest } from '../../../src/disability/intensities/fit.ts';
import { modelledGrid } from '../../../src/disability/intensities/results.ts';
import { rulesOf } from '../../../src/disability/intensities/rules.ts';
import { isFlat, leeways } from '../../../src/disability/intensities/sensitivity.ts';
import { flatCoefficients, Variables } from '../../../src/disability/intensities/variables.ts';
import {
  displaced,
  generatedTables,
  panelOf,
  problemOf,
  span,
  TRUTH,
} from '../../support/repeated-surveys.ts';

const panel = panelOf(generatedTables(span(2013, 2018), { digits: 4 }));

/** The printed coefficients break the paper's "likelier" constraint, so a test of recovery leaves it out. */
function problem(seed, objective) {
  const whole = problemOf(panel, { graph: displaced(TRUTH, seed), objective });
  return { ...whole, rules: whole.rules.filter(({ kind }) => kind !== 'likelier') };
}

const withConstraints = (constraints, graph = TRUTH) => ({
  ...problemOf(panel, { graph }),
  rules: rulesOf(constraints, panel, 'trend', 0.1),
});

test.each(OBJECTIVES)(
  'from a start up to 20%% away, the %s objective falls to the truth’s or below',
  (objective) => {
    const given = problem(1, objective);
    const { model, objective: reached } = fitIntensities(given);
    const cohorts = new Cohorts(panel, TRUTH.moves, objective, 0);
    expect(reached).toBeLessThanOrEqual(cohorts.objective(flatCoefficients(TRUTH)));
    const actual = panel.cells.flat(2);
    const gaps = modelledGrid(model, panel, cohorts)
      .slice(1)
      .flatMap((row, cell) => actual[cell].shares.map((share, state) => Math.abs(share - row[4 + state])));
    expect(Math.max(...gaps)).toBeLessThan(0.001);
    for (const { larger, smaller } of tightest(model, panel, given.rules, 0))
      expect(larger).toBeGreaterThanOrEqual(smaller);
  },
);

test('the derivatives of the residuals match central differences', () => {
  const { start } = problem(2);
  const cohorts = new Cohorts(panel, start.moves, 'chi-square', 0);
  const variables = new Variables(start, cohorts.covariates);
  const { values, jacobian } = cohorts.asFunction(variables);
  const rows = jacobian(variables.origin);
  for (const v of [0, 5, 18, 31, 47]) {
    const [up, down] = [1e-5, -1e-5].map((step) => values(variables.origin.with(v, step)));
    expect(Math.max(...rows.map((row, i) => Math.abs(row[v] - (up[i] - down[i]) / 2e-5)))).toBeLessThan(1e-8);
  }
});

test('a constraint that the truth breaks is met at every age and year, and binds', () => {
  const given = withConstraints([{ kind: 'likelier', state: 1, to: 3, thanTo: 2, times: 1.2 }]);
  expect(tightest(TRUTH, panel, given.rules, 0)[0]).toMatchObject({
    condition: { cell: { sex: 'male', age: 60, year: 2018 } },
  });
  const [slack] = tightest(fitIntensities(given).model, panel, given.rules, 0);
  expect(slack.larger).toBeGreaterThanOrEqual(slack.smaller);
  expect(slack.binding).toBe(true);
});

test('of several constraints, just the two that contradict each other are named', () => {
  const constraints = [
    { kind: 'dies faster', state: 1, thanState: 0 },
    { kind: 'mortality range', state: 2, age: 70, low: 0.05 },
    { kind: 'staying likeliest' },
    { kind: 'mortality range', state: 2, age: 70, high: 0.03 },
  ];
  expect(() => fitIntensities(withConstraints(constraints))).toThrow(
    /no coefficients meet row 2 \(mortality of ill from 0.05 to 1, age 70\) and row 4 \(.*\) together/,
  );
});

test('a constraint that only the bounds forbid says so', () => {
  const given = withConstraints([{ kind: 'mortality range', state: 0, age: 60, low: 0.6 }]);
  expect(() => fitIntensities(given)).toThrow(/within the bounds meet row 1 .* Widen the bounds/);
});

test('a constraint on an age outside the fit, or on a move that cannot happen, is refused', () => {
  expect(() => fitIntensities(withConstraints([{ kind: 'staying likeliest', age: 40 }]))).toThrow(
    /row 1 .* found age 40, but the fit covers ages 60 to 99/,
  );
  expect(() => fitIntensities(withConstraints([{ kind: 'likelier', state: 2, to: 0, thanTo: 3 }]))).toThrow(
    /no moves lead from ill to healthy/,
  );
});

test('the common move to illness has far less leeway than the rare one from disability to illness', () => {
  const { start } = problemOf(panel, { graph: TRUTH });
  const found = leeways(start, new Cohorts(panel, start.moves, 'chi-square', 0));
  expect(found[1][0]).toBeLessThan(found[5][0] / 5);
});

test('a coefficient counts as flat when either end of its sensitivity is within a tenth of the fit', () => {
  const rows = span(-10, 10).map((step) => [step / 20, 1 + step ** 2, 1 + Math.max(0, step)]);
  const table = [['change', 'valley', 'shelf'], ...rows];
  expect(['valley', 'shelf', 'absent'].map((label) => isFlat(table, label))).toEqual([false, true, false]);
});
