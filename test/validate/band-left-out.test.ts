import { mean, rootMeanSquare } from 'simple-statistics';
import { fitOneSurvey } from '../../src/disability/rickayzen-walsh/fit/index.ts';
import { europe2016, malaysia2019 } from '../support/real-surveys.ts';
import { malaysia2002 } from '../support/surveys.ts';

/** Fitted less observed in each band, when that band takes no part in the fit. */
function leftOutErrors(tables, settings) {
  return tables.prevalence.series.flatMap((series) =>
    series.bands.flatMap(({ shares }, left) => {
      const bands = series.bands.map((band, index) => (index === left ? { ...band, sampleSize: 0 } : band));
      const prevalence = { ...tables.prevalence, series: [{ ...series, bands }] };
      const [fit] = fitOneSurvey({ ...tables, prevalence }, { ...settings, ranges: false, starts: 5 }).fits;
      return fit.bands[left].model.map((share, state) => share - shares[state]);
    }),
  );
}

test.each([
  ['Malaysia', [malaysia2002(), malaysia2019()]],
  ['Europe', europe2016().map(([, tables]) => tables)],
])(
  'the default fit predicts a band left out better than full least squares in %s',
  (name, surveys) => {
    const [standard, full] = [{}, { loss: 'least-squares', terms: 'all' }].map((settings) =>
      surveys.map((tables) => leftOutErrors(tables, settings)),
    );
    const summary = (errors) => ({
      rms: rootMeanSquare(errors.flat()),
      absolute: mean(errors.flat().map(Math.abs)),
    });
    const wins = standard.filter(
      (errors, index) => rootMeanSquare(errors) < rootMeanSquare(full[index]),
    ).length;
    const figures = { standard: summary(standard), full: summary(full), wins };
    process.stdout.write(`band left out, ${name}: ${JSON.stringify(figures)}\n`);
    expect(summary(standard).rms).toBeLessThan(summary(full).rms);
  },
  600_000,
);
