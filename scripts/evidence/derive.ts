import { linearRegression, median, medianAbsoluteDeviation } from 'simple-statistics';
import type { Curves, Evidence } from '../../src/disability/rickayzen-walsh/evidence.ts';
import { PIVOT_AGE } from '../../src/disability/rickayzen-walsh/parameters.ts';
import { minimise } from '../../src/numerics/bounded-least-squares.ts';
import { fromTo } from '../../src/numerics/sequences.ts';
import type { Studies, Study } from './studies.ts';

const AGES = fromTo(60, 89);
/** The spread is a median one, as a ratio that falls through 1 has an extreme slope. */
const DEVIATIONS_PER_MAD = 1.4826;
const logit = (p: number): number => Math.log(p / (1 - p));

/** A straight line in the log odds of recovery, and ratio - 1 falling exponentially, fitted to the ratio's log. */
function curvesOf({ at }: Study): Curves {
  const recovers = at(PIVOT_AGE).recovery > 0;
  const line = linearRegression(AGES.map((age) => [age - PIVOT_AGE, logit(at(age).recovery)]));
  const ratios = AGES.map((age) => at(age).disabledDeath / at(age).ableDeath);
  const { x } = minimise(
    {
      lower: [-5, -1],
      upper: [5, 1],
      residualCount: AGES.length,
      residuals([level, slope], out) {
        AGES.forEach((age, index) => {
          out[index] = Math.log((1 + Math.exp(level + slope * (age - PIVOT_AGE))) / ratios[index]);
        });
      },
    },
    [1, 0],
    { iterations: 200, tolerance: 1e-12 },
  );
  return {
    recovery: recovers ? 1 / (1 + Math.exp(-line.b)) : 0,
    'recovery slope': recovers ? line.m : 0,
    'mortality ratio': 1 + Math.exp(x[0]),
    'extra slope': x[1],
  };
}

const rounded = (value: number): number => Number(value.toPrecision(3));

function medianCurves(studies: Study[]): Curves {
  const all = studies.map(curvesOf);
  const of = (label: keyof Curves): number => rounded(median(all.map((curves) => curves[label])));
  return {
    recovery: of('recovery'),
    'recovery slope': of('recovery slope'),
    'mortality ratio': of('mortality ratio'),
    'extra slope': of('extra slope'),
  };
}

/** Each definition's median curves. Only the broad one has several countries, so its spread serves all. */
export function deriveEvidence({ broad, strict, permanent }: Studies): Evidence {
  const all = broad.map(curvesOf);
  // A new country differs from the true centre, and so does a centre estimated from few.
  const widening = Math.sqrt(1 + 1 / new Set(broad.map(({ country }) => country)).size);
  const spread = (of: (curves: Curves) => number): number =>
    rounded(widening * DEVIATIONS_PER_MAD * medianAbsoluteDeviation(all.map(of)));
  return {
    curves: { broad: medianCurves(broad), strict: medianCurves(strict), permanent: medianCurves(permanent) },
    spread: {
      'recovery scale': spread(({ recovery }) => logit(recovery)),
      'recovery slope': spread((curves) => curves['recovery slope']),
      'extra scale': spread((curves) => Math.log(curves['mortality ratio'] - 1)),
      'extra slope': spread((curves) => curves['extra slope']),
    },
  };
}
