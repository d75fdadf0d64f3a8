import { deriveEvidence } from '../../scripts/evidence/derive.ts';
import { readStudies } from '../../scripts/evidence/studies.ts';
import { EVIDENCE } from '../../src/disability/rickayzen-walsh/evidence.ts';
import { fitOneSurvey } from '../../src/disability/rickayzen-walsh/fit/index.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { sharedPath } from '../support/files.ts';
import { asSurvey, score, trueAssumptions } from '../support/known-truth.ts';

const studies = readStudies(sharedPath('data'));
const without = (left) =>
  deriveEvidence({ ...studies, broad: studies.broad.filter(({ country }) => country !== left) });
const figures = {};
afterAll(() =>
  process.stdout.write(
    `${Object.entries(figures)
      .map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
      .join('\n')}\n`,
  ),
);

function judged(name, fitOf, series = studies.broad) {
  return (figures[name] = score(series.map((study) => ({ study, fit: fitOf(study) }))));
}

test('the shipped coefficients are those that the script derives', () => {
  expect(studies.broad).toHaveLength(32);
  expect(deriveEvidence(studies)).toEqual(EVIDENCE);
});

test('given the true recovery and extra mortality, onset is within 3%', () => {
  const fitOf = (study) =>
    fitOneSurvey({ ...asSurvey(study), assumptions: trueAssumptions(study) }, { ranges: false });
  expect(judged('true assumptions', fitOf).error).toBeLessThanOrEqual(0.03);
});

test.each([
  ['broad', 'exact prevalence', 0.12, 2.5],
  ['broad', '300 people a band', 0.18, 2.5],
  ['general', 'exact prevalence', 0.12, 4],
  ['general', '300 people a band', 0.18, 4],
])('the %s basis, derived without the country, holds on %s', (basis, data, mostError, mostWidth) => {
  const noise = data === 'exact prevalence' ? undefined : { people: 300, random: seededRandom(1) };
  const { error, coverage, width } = judged(`${basis}, ${data}`, (study) =>
    fitOneSurvey({ ...asSurvey(study, noise), evidence: without(study.country) }, { basis }),
  );
  expect(error).toBeLessThanOrEqual(mostError);
  expect(coverage).toBeGreaterThanOrEqual(0.85);
  expect(coverage).toBeLessThanOrEqual(0.97);
  expect(width).toBeLessThanOrEqual(mostWidth);
});

test('given the true assumptions, the sampling range alone holds the truth', () => {
  const noise = { people: 300, random: seededRandom(1) };
  const { coverage } = judged('true assumptions, 300 people a band', (study) =>
    fitOneSurvey(
      { ...asSurvey(study, noise), assumptions: trueAssumptions(study) },
      { 'assumption spread': 0 },
    ),
  );
  expect(coverage).toBeGreaterThanOrEqual(0.85);
  expect(coverage).toBeLessThanOrEqual(0.97);
});

test('under a strict definition the default estimate is too high, but its range still holds the truth', () => {
  const { coverage } = judged(
    'general, on the strict study',
    (study) => fitOneSurvey(asSurvey(study)),
    studies.strict,
  );
  expect(coverage).toBeGreaterThanOrEqual(0.85);
});
