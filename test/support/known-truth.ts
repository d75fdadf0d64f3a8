import { randomBinomial } from 'd3-random';
import { mean, median, sum } from 'simple-statistics';
import { fromTo } from '../../src/numerics/sequences.ts';
import { readParameterRows } from '../../src/tables/parameter-rows.ts';
import { source } from './files.ts';
import { band, singleAge } from './surveys.ts';

const AGES = fromTo(50, 90);
const JUDGED = fromTo(60, 89);

/** All that a user would have of a longitudinal study: five-year bands and whole-population mortality. */
export function asSurvey({ at }, noise) {
  const deaths = AGES.map(at).map(
    (rates) => rates.ableDeath + rates.prevalence * (rates.disabledDeath - rates.ableDeath),
  );
  const alive = deaths.reduce((lives, q, index) => [...lives, lives[index] * (1 - q)], [1]);
  const bands = [50, 55, 60, 65, 70, 75, 80, 85].map((from) => {
    const ages = fromTo(from, from + 4);
    const share =
      sum(ages.map((age) => alive[age - 50] * at(age).prevalence)) / sum(ages.map((age) => alive[age - 50]));
    if (!noise) return band(from, from + 4, [1 - share, share]);
    const disabled = randomBinomial.source(noise.random)(noise.people, share)();
    return band(from, from + 4, [noise.people - disabled, disabled], { sampleSize: noise.people });
  });
  return {
    prevalence: { states: ['able', 'disabled'], series: [{ sex: 'both', bands }], notes: [] },
    mortality: {
      measure: 'qx',
      series: [{ sex: 'both', rows: AGES.map((age) => singleAge(age, deaths[age - 50])) }],
      notes: [],
    },
  };
}

export function trueAssumptions({ at }) {
  const rows = AGES.map((age) => [age, at(age).recovery, at(age).disabledDeath - at(age).ableDeath]);
  return readParameterRows(source([['age', 'recovery', 'extra mortality'], ...rows]));
}

/** Over series: the median error, the share of ages whose range holds the truth, and the median high over low. */
export function score(runs) {
  const bySeries = runs.map(({ study, fit }) =>
    JUDGED.map((age) => ({
      ...fit.fits[0].onset.find((row) => row.age === age),
      truth: study.at(age).onset,
    })),
  );
  const means = (figure) => bySeries.map((rows) => mean(rows.map(figure)));
  const errors = means(({ estimate, truth }) => Math.abs(estimate / truth - 1));
  return {
    error: median(errors),
    worst: Math.max(...errors),
    coverage: mean(means(({ low, high, truth }) => Number(low <= truth && truth <= high))),
    width: median(means(({ low, high }) => high / low)),
  };
}
