import { fitOneSurvey } from '../../../src/disability/rickayzen-walsh/fit/index.ts';
import { transitionsOf } from '../../../src/disability/rickayzen-walsh/transitions.ts';
import { parameterEntries } from '../../../src/disability/rickayzen-walsh/write.ts';
import { assumed, expectValid, madeUpSurvey, malaysia2002, twoStates } from '../../support/surveys.ts';

const QUICK = { ranges: false, starts: 6 };
const rising = madeUpSurvey(twoStates([0.06, 0.09, 0.15, 0.21, 0.33, 0.45]));
const only = (tables, settings = {}) => fitOneSurvey(tables, { ...QUICK, ...settings }).fits[0];
const parameter = (fit, label) => fit.parameters.find((one) => one.label === label);

/** Survivors' shares in bands from 60, by a recursion that shares nothing with the model's code. */
function simulated(onset, recovery, extra, width = 5) {
  const { rows } = rising.mortality.series[0];
  const bands = Array.from({ length: 35 / width }, () => [0, 0]);
  for (let age = 60, able = 0.9, disabled = 0.1; age < 95; age++) {
    const row = bands[Math.floor((age - 60) / width)];
    row[0] += able;
    row[1] += disabled;
    const q = rows[age].value - (extra * disabled) / (able + disabled);
    const [well, ill] = [able * (1 - q), disabled * (1 - q - extra)];
    [able, disabled] = [well * (1 - onset(age)) + ill * recovery, well * onset(age) + ill * (1 - recovery)];
  }
  return madeUpSurvey(bands, {}, width);
}

/** A fit as its sheet lists it, with the user's edits. */
function sheetOf(fit, edits = {}) {
  const rows = parameterEntries(fit.set).map(([label, value]) => {
    const { lower = null, upper = null, fixed = null } = parameter(fit, label) ?? {};
    return [fit.sex, label, ...Object.values({ value, lower, upper, fixed, ...edits[label] })];
  });
  return assumed([['sex', 'parameter', 'value', 'lower', 'upper', 'fixed'], ...rows]);
}

test("the 2002 fit is as good as the best of SciPy's starts, and names the parameters on bounds", () => {
  const [male, female] = fitOneSurvey(malaysia2002(), { basis: 'malaysia-whs-2002', ranges: false }).fits;
  expect([male.sse, female.sse]).toEqual([expect.closeTo(0.004569, 6), expect.closeTo(0.014241, 6)]);
  expect(parameter(female, 'Q')).toMatchObject({ value: 2, onBound: true });
  expect(female.warnings.join()).toMatch(/On a bound.*Q \(upper, 2\)/);
  expect(female.startsAgreed).toBeLessThan(female.starts / 2);
});

describe('data made from known transitions', () => {
  const onset = (age) => 0.02 + 0.38 / (1 + 1.15 ** (85 - age));
  const assumptions = assumed([
    ['age', 'recovery', 'extra mortality'],
    [60, 0.15, 0.04],
    [95, 0.15, 0.04],
  ]);
  const tables = { ...simulated(onset, 0.15, 0.04), assumptions };
  const near = (value) => expect.closeTo(value, 3);
  const known = { A: near(0.02), B: near(1.15), C: expect.closeTo(85, 1), D: near(0.4), start1: near(0.1) };

  test.each(['likelihood', 'least-squares'])('gives back its parameters by %s', (loss) => {
    expect(only(tables, { loss, terms: 'all', starts: 20 }).set.values).toMatchObject(known);
  });

  test('earns the floor and the ceiling that it has, and no kink', () => {
    const fit = only(tables, { 'sample size': 100_000 });
    expect(['A', 'D', 'E'].map((label) => parameter(fit, label).status)).toEqual([
      'fitted',
      'fitted',
      'not needed',
    ]);
  });

  test('earns neither from a small sample', () => {
    const fit = only(tables, { 'sample size': 30 });
    expect(['A', 'D'].map((label) => parameter(fit, label).status)).toEqual(['not needed', 'not needed']);
  });

  test('gives them back by the one-year objective too, from single ages', () => {
    const single = { ...simulated(onset, 0.15, 0.04, 1), assumptions };
    expect(only(single, { objective: 'one-year' }).set.values).toMatchObject(known);
  });
});

test('the likelihood follows a large band more closely than a small one', () => {
  const gap = (size) => {
    const tables = madeUpSurvey(twoStates([0.06, 0.09, 0.22, 0.21, 0.33, 0.45]), { sampleSize: 100 });
    tables.prevalence.series[0].bands[2].sampleSize = size;
    return Math.abs(only(tables).bands[2].model[1] - 0.22);
  };
  expect(gap(10_000)).toBeLessThan(gap(10) / 5);
});

test('ten levels fit, with valid matrices', () => {
  const counts = [1, 1.5, 2.2, 3.3, 5].map((scale) => [
    100,
    ...Array.from({ length: 10 }, (_, level) => (scale * 3) / (level + 1)),
  ]);
  const tables = madeUpSurvey(counts);
  const fit = only(tables, { starts: 2 });
  expect(fit.sse).toBeLessThan(0.001);
  expectValid(transitionsOf([fit.set], tables.mortality));
});

describe('fitting again from the sheet', () => {
  const first = only(rising);
  const again = (edits, settings) => only({ ...rising, previous: sheetOf(first, edits) }, settings);

  test('gives the same answer whatever stands in the free cells', () => {
    expect(again({ B: { value: 1.4 }, C: { value: 20 }, E: { value: 70 } })).toEqual(first);
  });

  test('holds what is fixed and keeps within new bounds', () => {
    const fit = again({ A: { value: 0.01, fixed: true }, B: { upper: 1.03 }, recovery1: { value: 0.05 } });
    expect(fit.set.values).toMatchObject({ A: 0.01, B: 1.03, recovery1: 0.05 });
    expect(parameter(fit, 'B').status).toBe('on bound');
  });

  test('can free an assumption, and finds it undetermined or on a bound', () => {
    const fit = again({ recovery1: { fixed: false, lower: 0.1, upper: 0.3 } }, { 'sample size': 300 });
    expect(['undetermined', 'on bound']).toContain(parameter(fit, 'recovery1').status);
  });

  test.each(['strict', 'malaysia-nhms-2019'])('takes up the basis %s in full', (basis) => {
    expect(again({}, { basis })).toEqual(only(rising, { basis }));
  });

  test('says so when the assumptions overrule an edit, and only then', () => {
    const tables = { ...rising, assumptions: assumed([['recovery1', 0.1]]) };
    const fit = only(tables);
    expect(only({ ...tables, previous: sheetOf(fit) })).toEqual(fit);
    const edited = only({ ...tables, previous: sheetOf(fit, { recovery1: { value: 0.3 } }) });
    expect(edited.set.values.recovery1).toBe(0.1);
    expect(edited.warnings[0]).toMatch(/replaces what the Parameters sheet held for recovery1/);
  });

  test('keeps curves by age', () => {
    const curved = only({
      ...rising,
      assumptions: assumed([
        ['age', 'recovery', 'mortality ratio'],
        [60, 0.3, 4],
        [90, 0.1, 2],
      ]),
    });
    expect(only({ ...rising, previous: sheetOf(curved) })).toEqual(curved);
  });
});

test('of several surveys the latest is fitted, and said to be', () => {
  const [series] = rising.prevalence.series;
  const prevalence = { ...rising.prevalence, series: [2018, 2012].map((year) => ({ ...series, year })) };
  const result = fitOneSurvey({ ...rising, prevalence }, QUICK);
  expect(result.prevalence.series.map(({ year }) => year)).toEqual([2018]);
  expect(result.warnings[0]).toMatch(/the latest, 2018/);
  expect(fitOneSurvey({ ...rising, prevalence }, { ...QUICK, year: 2012 }).prevalence.series[0].year).toBe(
    2012,
  );
});

describe('bad input', () => {
  const lifeTable = (from, to) => ({
    ...rising.mortality,
    series: [{ sex: 'both', rows: rising.mortality.series[0].rows.slice(from, to + 1) }],
  });
  const groups = ['North', 'South'].map((group) => ({ ...rising.prevalence.series[0], group }));
  test.each([
    [
      'two bands',
      madeUpSurvey([
        [9, 1, 1],
        [8, 2, 1],
      ]),
      {},
      /Found 2, .* need at least 3/,
    ],
    ['one band', madeUpSurvey([[9, 1]]), {}, /too few age bands. Found 1/],
    [
      'too few bands for every term',
      madeUpSurvey(twoStates([0.1, 0.2, 0.3])),
      { terms: 'all' },
      /Found 3, but the 6 free parameters .* need at least 6/,
    ],
    [
      'mortality that starts late',
      { ...rising, mortality: lifeTable(65, 100) },
      {},
      /covers ages 65 to 100, but prevalence needs age 60/,
    ],
    [
      'mortality that ends early',
      { ...rising, mortality: lifeTable(0, 75) },
      {},
      /covers ages 0 to 75, but prevalence needs age 85/,
    ],
    [
      'crossed bounds',
      {
        ...rising,
        assumptions: assumed([
          ['parameter', 'value', 'lower', 'upper'],
          ['C', null, 90, 80],
        ]),
      },
      {},
      /C: the lower bound, 90, is above the upper, 80/,
    ],
    [
      'a level that the survey lacks',
      { ...rising, assumptions: assumed([['recovery3', 0.1]]) },
      {},
      /level 3, but prevalence has 1 level/,
    ],
    [
      'recovery in per cent',
      {
        ...rising,
        assumptions: assumed([
          ['age', 'recovery'],
          [60, 30],
        ]),
      },
      {},
      /found 30; expected a number from 0 to 1/,
    ],
    [
      'two bases',
      { ...rising, assumptions: assumed([['basis', 'strict']]) },
      { basis: 'broad' },
      /"strict", but the fit is set to "broad"/,
    ],
    [
      'several groups',
      { ...rising, prevalence: { ...rising.prevalence, series: groups } },
      {},
      /North, South; expected one group/,
    ],
  ])('%s is refused with its cause', (_, tables, settings, message) => {
    expect(() => only(tables, settings)).toThrow(message);
  });
});
