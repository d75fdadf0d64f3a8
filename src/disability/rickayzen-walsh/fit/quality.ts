import { differentiate } from '../../../numerics/bounded-least-squares.ts';
import { cholesky, dot, solveCholesky } from '../../../numerics/cholesky.ts';
import { bandShares, cohortYears, lastAgeOf } from '../cohort.ts';
import type { ParameterLabel, ParameterSet } from '../parameters.ts';
import { devianceResidual } from './objective.ts';
import { LARGEST_SAMPLE } from './search.ts';
import type { Job, Solved } from './search.ts';
import { observationCount } from './survey.ts';
import type { FittedBand, FittedParameter } from './types.ts';

/** How closely a solution follows the survey, and how much noise that implies. */
export interface Quality {
  bands: FittedBand[];
  sse: number;
  /** The deviance over its degrees of freedom; `undefined` where there are none. */
  dispersion?: number;
  /** The simple random samples that would scatter as these bands do; infinite where that cannot be told. */
  sizes: number[];
}

export function qualityOf({ survey }: Job, set: ParameterSet, fitted: number): Quality {
  const { weights, sizesKnown, qx, people } = survey;
  const years = cohortYears(set, qx, survey.bands[0].from, lastAgeOf(survey.bands[survey.bands.length - 1]));
  const bands = survey.bands.map((band) => ({ ...band, model: bandShares(years, band, people) }));
  const total = (
    gap: (observed: number, model: number) => number,
    weigh: (weight: number) => number,
  ): number =>
    bands.reduce(
      (sum, { shares, model }, row) =>
        sum +
        weigh(weights[row]) * shares.reduce((own, share, state) => own + gap(share, model[state]) ** 2, 0),
      0,
    );
  const spare = observationCount(survey) - fitted;
  const dispersion = spare > 0 ? total(devianceResidual, (weight) => weight) / spare : undefined;
  const sizes = weights.map((weight) => {
    if (sizesKnown) return weight / Math.max(1, dispersion ?? 1);
    return dispersion === undefined ? Infinity : weight * Math.min(1 / dispersion, LARGEST_SAMPLE);
  });
  return { bands, sse: total((observed, model) => observed - model, Math.sign), dispersion, sizes };
}

/** The variance of a value spread evenly over its likely range, which is 1 wide on every axis. */
const PRIOR_VARIANCE = 1 / 12;

/** Parameters for which the data does not even halve the standard deviation of the likely range. */
function undetermined({ survey, method }: Job, { objective, form, x, value }: Solved): ParameterLabel[] {
  const residuals = new Float64Array(objective.residualCount);
  objective.residuals(x, residuals);
  const rows = differentiate(objective, x, residuals);
  const scatter = value / Math.max(1, observationCount(survey) - x.length);
  const calibrated = survey.sizesKnown && method.loss === 'likelihood';
  const noise = Math.max(scatter, calibrated ? 1 : 1 / LARGEST_SAMPLE);
  const factor = cholesky(
    rows.map((a, i) => rows.map((b, j) => dot(a, b) / noise + (i === j ? 1 / PRIOR_VARIANCE : 0))),
  );
  return form.axes
    .filter(
      (_, i) =>
        !factor ||
        solveCholesky(
          factor,
          x.map((__, j) => Number(i === j)),
        )[i] >
          PRIOR_VARIANCE / 4,
    )
    .map(({ label }) => label);
}

export function parametersOf(job: Job, solved: Solved): FittedParameter[] {
  const { plan } = job;
  const vague = undetermined(job, solved);
  return (Object.entries(solved.values) as [ParameterLabel, number][]).map(([label, value]) => {
    const [lower, upper] = plan.bounds[label];
    const fixed = !plan.open.includes(label);
    const fitted = solved.form.axes.some((axis) => axis.label === label);
    const onBound = fitted && (value === lower || value === upper);
    const moved = onBound ? 'on bound' : vague.includes(label) ? 'undetermined' : 'fitted';
    return {
      label,
      value,
      lower,
      upper,
      fixed,
      onBound,
      status: fixed ? 'fixed' : fitted ? moved : 'not needed',
    };
  });
}
