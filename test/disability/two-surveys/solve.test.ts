import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { matrixMaker } from '../../../src/disability/intensities/model.ts';
import { generatedDemography, generatedSurveys, worldOf } from '../../../src/disability/surveys/generate.ts';
import { solveBand, yearlyChances } from '../../../src/disability/two-surveys/solve.ts';
import { callFunction } from '../../../src/functions/catalogue.ts';
import { solveQuadraticProgram } from '../../../src/numerics/quadratic-program.ts';
import { NO_RECOVERY } from '../../../src/workbook/models/repeated-surveys/examples.ts';
import { recordsOf } from '../../support/files.ts';
import { span } from '../../support/repeated-surveys.ts';

const close = (values, expected, digits = 12) =>
  values.forEach((value, i) => expect(value).toBeCloseTo(expected[i], digits));

test('a band worked by hand gives its matrix and its feasible interval', () => {
  // Of 900 independent and 100 dependent, 90 become dependent, and 90 and 20 die: 720 and 170 are left.
  const { chances, low, high, unexplained } = solveBand(0.1, 170 / 890, 0.11, 2);
  close(chances, [0.1, 0.1, 0.2]);
  close(low, [70 / 900, 110 / 900, 0]);
  close(high, [170 / 900, 10 / 900, 1]);
  expect(unexplained).toBe(0);
});

test('the closed form is valid, and its error is that of a quadratic program', () => {
  const share = fc.double({ min: 0.01, max: 0.95, noNaN: true });
  fc.assert(
    fc.property(
      share,
      share,
      share,
      fc.double({ min: 0.2, max: 9, noNaN: true }),
      (before, after, dying, ratio) => {
        const free = 1 - before;
        const rows = [
          [-free, -free, 0],
          [free, 0, -before],
          [0, free, before],
        ];
        const gaps = [free - (1 - dying) * (1 - after), before - (1 - dying) * after, -dying];
        const error = (x) =>
          rows.reduce(
            (sum, row, i) => sum + (gaps[i] + row[0] * x[0] + row[1] * x[1] + row[2] * x[2]) ** 2,
            0,
          );
        const A = new Matrix(rows);
        const limits = [
          [[1, 0, 0], 0],
          [[0, 1, 0], 0],
          [[0, 0, 1], 0],
          [[-1, -1, 0], -1],
          [[0, 0, -1], -1],
        ].map(([normal, bound]) => ({ normal, bound }));
        const hessian = A.transpose().mmul(A).add(Matrix.eye(3).mul(1e-10)).to2DArray();
        const best = solveQuadraticProgram(
          hessian,
          A.transpose().mmul(Matrix.columnVector(gaps)).to1DArray(),
          limits,
        ).x;
        const { chances, low, high } = solveBand(before, after, dying, ratio);
        for (const x of [chances, low, high]) {
          expect(error(x)).toBeCloseTo(error(best), 7);
          expect(Math.min(...x, 1 - x[0] - x[1], 1 - x[2])).toBeGreaterThan(-1e-12);
        }
      },
    ),
    { seed: 1 },
  );
});

test.each([1, 2, 5])('the one-year root, raised to the power %i, is the matrix again', (step) => {
  const [onset, death, other] = yearlyChances([0.1, 0.15, 0.3], step);
  const root = new Matrix([
    [1 - onset - death, onset, death],
    [0, 1 - other, other],
    [0, 0, 1],
  ]);
  close(root.mpow(step).to1DArray(), [0.75, 0.1, 0.15, 0, 0.7, 0.3, 0, 0, 1]);
});

const worldFor = (model) => worldOf(model, [0.985, 0.015], 57, 110);
const world = worldFor(NO_RECOVERY);
const surveys = (step, model = NO_RECOVERY) => [
  ...generatedSurveys(worldFor(model), [2021], step, 81, 10),
  ...generatedSurveys(worldFor(model), [2021 + step], step, 81 + step, 10).slice(1),
];

/** The largest relative error at ages 61 to 77, of moves from independence. */
function worstError(transitions, model = NO_RECOVERY) {
  const truth = matrixMaker(model);
  const rows = recordsOf(transitions).filter(
    ({ from, age }) => from === 'independent' && age >= 61 && age <= 77,
  );
  expect(rows).toHaveLength(34);
  return Math.max(
    ...rows.flatMap((row) =>
      ['dependent', 'dead'].map((end) =>
        Math.abs(row[end] / truth({ ...row, year: 2021 })[0][end === 'dead' ? 2 : 1] - 1),
      ),
    ),
  );
}

test.each([1, 2, 3, 4])(
  'where the mortality ratio is right, surveys %i years apart give the true yearly rates',
  (step) => {
    const alike = { ...NO_RECOVERY, moves: NO_RECOVERY.moves.with(2, { ...NO_RECOVERY.moves[1], from: 1 }) };
    const options = [
      ['lambda', 0],
      ['smooth counts', false],
      ['mortality ratio', 1],
    ];
    const transitions = callFunction('TWOSURVEYS', surveys(step, alike), null, null, options);
    // Rates that rise 9% a year are convex, so averaging over a band and its step, and joining centres by chords, overstate them.
    const convexity = (0.09 ** 2 / 2) * ((step ** 2 - 1) / 6 + step ** 2 / 4);
    expect(worstError(transitions, alike)).toBeLessThan(convexity);
  },
);

test('graduating square roots distorts the truth less than the paper’s graduation does', () => {
  const [roots, plain] = ['square-root', 'plain'].map((graduation) =>
    worstError(callFunction('TWOSURVEYS', surveys(3), null, null, [['graduation', graduation]])),
  );
  expect(roots).toBeLessThan(0.07);
  expect(plain).toBeGreaterThan(2 * roots);
});

test('five-year bands three years apart are regrouped, and a life table may give the deaths', () => {
  const { population, mortality } = generatedDemography(world, span(2021, 2024));
  const prevalence = generatedSurveys(world, [2021, 2024], 5, 92);
  expect(
    worstError(callFunction('TWOSURVEYS', prevalence, population, mortality, [['lambda', 0]])),
  ).toBeLessThan(0.1);
});

test('a cohort that grows is named, and a life table offered', () => {
  const grown = surveys(3).map((row) =>
    row[0] === 'female' && row[1] === 2024 && row[2] === 63 ? row.with(-1, 400_000) : row,
  );
  const options = [['smooth counts', false]];
  expect(() => callFunction('TWOSURVEYS', grown, null, null, options)).toThrow(
    /cohorts grow from 2021 to 2024: female 60-62\. Take deaths from a life table/,
  );
  const deaths = recordsOf(callFunction('TWOSURVEYS', grown, null, null, options, 'cohorts')).filter(
    (row) => row.deaths < 0,
  );
  expect(deaths).toMatchObject([{ sex: 'female', 'age from': 60 }]);
});

test('a later survey that starts a step older, as the paper’s does, gives the same transitions', () => {
  const older = surveys(3).filter((row) => !(row[1] === 2024 && row[2] === 57));
  expect(callFunction('TWOSURVEYS', older)).toEqual(callFunction('TWOSURVEYS', surveys(3)));
});
