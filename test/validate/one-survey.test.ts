import { fitOneSurvey } from '../../src/disability/rickayzen-walsh/fit/index.ts';
import { transitionsOf } from '../../src/disability/rickayzen-walsh/transitions.ts';
import { australia2018, europe2016, franceGrades, malaysia2019 } from '../support/real-surveys.ts';
import { expectValid, malaysia2002 } from '../support/surveys.ts';

test.each(Array.from({ length: 20 }, (_, index) => index + 1))(
  'seed %i reaches the best 2002 fit',
  (seed) => {
    const [male, female] = fitOneSurvey(malaysia2002(), {
      basis: 'malaysia-whs-2002',
      ranges: false,
      seed,
    }).fits;
    expect(male.sse).toBeLessThanOrEqual(0.0046);
    expect(female.sse).toBeLessThanOrEqual(0.0143);
  },
);

test.each([
  ['Malaysia 2019', malaysia2019(), 'general'],
  ['Malaysia 2019 on its own basis', malaysia2019(), 'malaysia-nhms-2019'],
  ["France's care grades", franceGrades(), 'general'],
  ["France's care grades as lasting dependence", franceGrades(), 'permanent'],
  ['Australia 2018', australia2018(), 'general'],
  ...europe2016().map(([country, tables]) => [`${country} 2016`, tables, 'general']),
])('%s fits within five points, with valid matrices at every age', (_, tables, basis) => {
  const { fits, mortality } = fitOneSurvey(tables, { basis, draws: 20 });
  expect(fits).toHaveLength(tables.prevalence.series.length);
  expectValid(
    transitionsOf(
      fits.map(({ set }) => set),
      mortality,
    ),
  );
  for (const { sse, bands, onset } of fits) {
    expect(Math.sqrt(sse / (bands.length * tables.prevalence.states.length))).toBeLessThan(0.05);
    expect(onset.filter(({ low, high }) => !(low >= 0 && low <= high && high <= 1))).toEqual([]);
  }
});
