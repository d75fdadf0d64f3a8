import { Cohorts } from '../../src/disability/intensities/cohorts.ts';
import { fitIntensities, tightest } from '../../src/disability/intensities/fit.ts';
import { projectPanel } from '../../src/disability/intensities/project.ts';
import { modelledGrid } from '../../src/disability/intensities/results.ts';
import { flatCoefficients } from '../../src/disability/intensities/variables.ts';
import { callFunction } from '../../src/functions/catalogue.ts';
import { recordsOf } from '../support/files.ts';
import {
  displaced,
  fitOf,
  generatedTables,
  panelOf,
  problemOf,
  REAL_SURVEYS,
  span,
  TRUTH,
} from '../support/repeated-surveys.ts';

const print = (line) => process.stdout.write(`${line}\n`);
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('21 years of cross-sections from the printed trend coefficients, rounded to six figures', () => {
  const panel = panelOf(generatedTables(span(1998, 2018)));
  const cohorts = new Cohorts(panel, TRUTH.moves, 'chi-square', 0);

  test.each([1, 2, 3, 4, 5])(
    'start %i, up to 20%% away, reaches the truth’s objective and its prevalence within 0.001',
    (seed) => {
      const problem = problemOf(panel, { graph: displaced(TRUTH, seed) });
      // The printed coefficients break this one, so with it the truth would not be feasible.
      const { model, objective } = fitIntensities({
        ...problem,
        rules: problem.rules.filter(({ kind }) => kind !== 'likelier'),
      });
      const actual = panel.cells.flat(2);
      const gaps = modelledGrid(model, panel, cohorts)
        .slice(1)
        .flatMap((row, cell) => actual[cell].shares.map((share, state) => Math.abs(share - row[4 + state])));
      const truth = cohorts.objective(flatCoefficients(TRUTH));
      print(
        `start ${seed}: objective ${objective.toPrecision(4)}, truth ${truth.toPrecision(4)}, prevalence within ${Math.max(...gaps).toPrecision(2)}`,
      );
      expect(objective).toBeLessThanOrEqual(truth);
      expect(Math.max(...gaps)).toBeLessThan(0.001);
    },
  );
});

describe.each(Object.keys(REAL_SURVEYS))('%s', (country) => {
  const tables = REAL_SURVEYS[country]();
  const panel = panelOf(tables);
  const [before, last] = panel.surveys.years.slice(-2);
  const twoSurveys = (options, table) =>
    callFunction('TWOSURVEYS', tables.prevalence, tables.population, tables.mortality, options, table);

  test.each(['static', 'trend'])('the %s intensities meet every constraint at every age and year', (form) => {
    const problem = problemOf(panel, { form });
    const { model, objective, converged } = fitIntensities(problem);
    const slacks = tightest(model, panel, problem.rules, 0);
    print(
      `${country}, ${form}: objective ${objective.toPrecision(4)}, ${slacks.length} constraints, ${slacks.filter(({ binding }) => binding).length} binding`,
    );
    expect(converged).toBe(true);
    expect(slacks).toHaveLength(form === 'trend' ? 12 : 8);
    for (const { larger, smaller } of slacks) expect(larger).toBeGreaterThanOrEqual(smaller);
  });

  test.each(panel.surveys.years.slice(1))(
    'two surveys ending in %i give valid rows, no recovery, and estimates inside their intervals',
    (year) => {
      const options = [['last survey', year]];
      for (const row of ['step', 'yearly'].flatMap((table) => recordsOf(twoSurveys(options, table)))) {
        const chances = [row.independent, row.dependent, row.dead];
        expect(Math.min(...chances)).toBeGreaterThanOrEqual(0);
        expect(sum(chances)).toBeCloseTo(1, 12);
        if (row.from === 'dependent') expect(row.independent).toBe(0);
      }
      for (const row of recordsOf(twoSurveys(options, 'solution'))) {
        expect(row.onset).toBeGreaterThanOrEqual(row['onset low'] - 1e-12);
        expect(row.onset).toBeLessThanOrEqual(row['onset high'] + 1e-12);
      }
    },
  );

  test('fitted without the last survey, each predicts it', () => {
    const known = panelOf(tables, { 'last survey': before });
    const [actual, base] = [panel, known].map(({ cells }) => cells.at(-1));
    /** The mean absolute error, in percentage points, over both sexes and the bands from 65 up. */
    const error = (predict, states) => {
      const gaps = panel.sexes.flatMap((sex, s) =>
        panel.surveys.of(sex, last).bands.flatMap((band, b) => {
          if (band.from < 65) return [];
          const cells = actual[s].filter(
            ({ age }) => age >= band.from && (band.open || age <= band.to) && age - 60 < base[s].length,
          );
          const predicted =
            sum(cells.map(({ age, people }) => people * predict(s, age - 60, b))) /
            sum(cells.map(({ people }) => people));
          return [Math.abs(predicted - sum(states.map((state) => band.shares[state])))];
        }),
      );
      expect(gaps).toHaveLength(10);
      return (100 * sum(gaps)) / gaps.length;
    };
    const projected = ['static', 'trend'].map((form) =>
      projectPanel(fitOf(known, { form }).model, known, last - before).at(-1),
    );
    for (const [label, states] of [
      ['any disability', [1, 2]],
      ['severe', [2]],
    ]) {
      const share = ({ shares }) => sum(states.map((state) => shares[state]));
      const yearly = recordsOf(
        twoSurveys([
          ['last survey', before],
          ['dependent states', `${panel.states[states[0]]} or worse`],
        ]),
      );
      const carried = (s, index) => {
        const start = base[s][index - (last - before)];
        let [independent, dependent] = [1 - share(start), share(start)];
        for (const age of span(start.age, 60 + index - 1)) {
          const [first, second] = yearly.filter((row) => row.sex === start.sex && row.age <= age).slice(-2);
          [independent, dependent] = [
            independent * first.independent,
            independent * first.dependent + dependent * second.dependent,
          ];
        }
        return dependent / (independent + dependent);
      };
      const errors = {
        constant: error((s, _, band) => share(panel.surveys.of(panel.sexes[s], before).bands[band]), states),
        static: error((s, index) => share(projected[0][s][index]), states),
        trend: error((s, index) => share(projected[1][s][index]), states),
        'two surveys': error(carried, states),
      };
      print(
        `${country} ${last}, ${label}: ${Object.entries(errors)
          .map(([name, value]) => `${name} ${value.toFixed(2)}`)
          .join(', ')}`,
      );
      // The comparison is reported, not required: this only guards against a prediction that is nonsense.
      for (const value of Object.values(errors)) expect(value).toBeLessThan(2 * errors.constant);
    }
  });
});
