import { drawnTransitions, drawsGrid, readDraws } from '../../../src/disability/rickayzen-walsh/draws.ts';
import { fitOneSurvey } from '../../../src/disability/rickayzen-walsh/fit/index.ts';
import { rangeOf } from '../../../src/numerics/interval.ts';
import { source } from '../../support/files.ts';
import { assumed, expectValid, madeUpSurvey, twoStates } from '../../support/surveys.ts';

const SHARES = [0.06, 0.09, 0.14, 0.21, 0.32, 0.45];
const survey = (sampleSize, shares = SHARES) => madeUpSurvey(twoStates(shares), { sampleSize });
const fit = (tables, settings = {}) => fitOneSurvey(tables, { starts: 4, draws: 100, ...settings });
const at75 = (result) => result.fits[0].onset.find(({ age }) => age === 75);
const width = ({ low, high }) => Math.log(high / low);

test('the same seed gives the same draws, and another gives others', () => {
  const [first, second, third] = [1, 1, 2].map((seed) => fit(survey(300), { seed, draws: 20 }));
  expect(second).toEqual(first);
  expect(third.draws).not.toEqual(first.draws);
});

test('sampling error matches the binomial formula where onset is simply prevalence', () => {
  // With certain recovery and no extra mortality, the share disabled settles at onset / (1 + onset).
  const assumptions = assumed([
    ['recovery1', 1],
    ['M', 0],
    ['A', 0],
    ['B', 1.5],
    ['C', 0],
  ]);
  const { sampling, estimate } = at75(
    fit({ ...survey(500, [0.2, 0.2, 0.2, 0.2]), assumptions }, { draws: 1000, 'assumption spread': 0 }),
  );
  const relativeError = Math.sqrt((0.2 * 0.8) / 2000) / (0.2 * 0.8);
  expect((sampling.high - sampling.low) / estimate / (2 * 1.645 * relativeError)).toBeCloseTo(1, 1);
});

test('a larger sample narrows the sampling range and leaves that of the assumptions', () => {
  const [small, large] = [100, 1600].map((size) => at75(fit(survey(size), { basis: 'broad' })));
  expect(width(large.sampling)).toBeLessThan(width(small.sampling) / 2.5);
  expect(width(large.assumptions)).toBeCloseTo(width(small.assumptions), 1);
  expect(width(small)).toBeGreaterThan(width(small.sampling));
});

test('the default range holds the broad and the strict estimates, and exact assumptions have none', () => {
  const { low, high } = at75(fit(survey(300)));
  const [broad, strict] = ['broad', 'strict'].map(
    (basis) => at75(fit(survey(300), { basis, ranges: false })).estimate,
  );
  expect([high, strict, low, broad].sort((a, b) => a - b)).toEqual([low, strict, broad, high]);
  expect(width(at75(fit(survey(300), { 'assumption spread': 0 })).assumptions)).toBeLessThan(1e-6);
});

test('the draws, written and read back, give valid tables and the reported range', () => {
  const result = fit(
    madeUpSurvey(
      [
        [90, 7, 3],
        [85, 10, 5],
        [76, 15, 9],
        [62, 22, 16],
      ],
      { sampleSize: 400 },
    ),
    { draws: 40 },
  );
  const tables = drawnTransitions(
    readDraws(source(drawsGrid(result.draws))),
    [result.fits[0].set],
    result.mortality,
  );
  const onset = tables
    .map(({ series: [{ ages, matrices }] }) => matrices[ages.indexOf(75)][0])
    .map((row) => row[1] + row[2]);
  const { estimate, low, high } = at75(result);
  expect(rangeOf(onset, estimate)).toEqual({ low: expect.closeTo(low, 12), high: expect.closeTo(high, 12) });
  tables.forEach(expectValid);
});

test('without ranges there are no draws, and progress still rises to 1', () => {
  const seen = [];
  const result = fitOneSurvey(survey(300), { ranges: false }, (done) => seen.push(done));
  expect([result.draws, at75(result).low]).toEqual([undefined, undefined]);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toBe(1);
});

describe('diagnostics', () => {
  const warnings = (tables, settings) =>
    fit(tables, { ranges: false, ...settings }).fits[0].warnings.join('\n');

  test('a smooth survey draws no warning, and a verdict on what rests on assumptions', () => {
    const [{ warnings: found, verdict }] = fit(survey(2000)).fits;
    expect(found).toEqual([]);
    expect(verdict.join(' ')).toMatch(
      /survey determines the share.*not measured.*90% range.*assumptions matter more/,
    );
  });

  test('a slow fall with age is reported from peak to trough', () => {
    expect(warnings(survey(500, [0.3, 0.27, 0.24, 0.21, 0.18]))).toMatch(
      /falls with age from 60-64 to 80-84 \(30% to 18%\)/,
    );
  });

  test('a band off the curve is named', () => {
    expect(warnings(survey(1000, [0.06, 0.09, 0.3, 0.21, 0.32, 0.45]))).toMatch(
      /cannot follow the survey at ages .*70-74 \(disabled: 30% observed/,
    );
  });

  test.each([
    [
      'a fall without recovery',
      [0.1, 0.3, 0.1, 0.3],
      [
        ['recovery1', 0],
        ['M', 0],
      ],
      /No valid transitions.*65-69 to 70-74: prevalence falls faster/,
    ],
    [
      'too much recovery',
      [0.6, 0.7, 0.8, 0.9],
      [['recovery1', 0.9]],
      /No valid transitions.*too high for this prevalence/,
    ],
    [
      'too much extra mortality',
      SHARES,
      [['extra mortality at 60', 0.5]],
      /No valid transitions.*at ages 60 to.*no room/,
    ],
  ])('%s is said to be impossible', (_, shares, cells, message) => {
    expect(warnings({ ...survey(1000, shares), assumptions: assumed(cells) })).toMatch(message);
  });

  test("a paper's extra mortality that reaches no state is reported", () => {
    expect(warnings(survey(300), { basis: 'malaysia-whs-2002' })).toMatch(/No state has extra mortality/);
  });
});
