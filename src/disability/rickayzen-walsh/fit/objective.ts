import type { BoundedProblem } from '../../../numerics/bounded-least-squares.ts';
import { fromTo } from '../../../numerics/sequences.ts';
import { bandShares, lastAgeOf, refill, yearsAt } from '../cohort.ts';
import { curveAt, levelLabels, parameterInfo } from '../parameters.ts';
import type { ParameterSet, ParameterValues } from '../parameters.ts';
import { setAssumptions, setMoves, setOnset, setSeverity } from '../year.ts';
import type { Year } from '../year.ts';
import type { Axis } from './bounds.ts';
import type { FitSettings } from './settings.ts';
import { bandAges } from './survey.ts';
import type { Survey } from './survey.ts';

export interface Method {
  objective: FitSettings['objective'];
  loss: NonNullable<FitSettings['loss']>;
}

/** One choice of what to fit. */
export interface Form {
  axes: Axis[];
  /** Whether the starting mix is not fitted but follows from the curves, run from `RUN_IN` years earlier. */
  runIn: boolean;
}

/** A problem whose survey answers and held parameters can be changed between solutions. */
export interface Objective extends BoundedProblem {
  reset(values: ParameterValues, shares?: number[][]): void;
  /** Every parameter at a point, with the starting mix filled in. */
  valuesAt(x: readonly number[]): ParameterValues;
}

const RUN_IN = 20;
/** Keeps the likelihood finite where the model has nobody in a state. */
const LEAST_SHARE = 1e-10;

/** Squares to one state's part of the multinomial deviance, for one person. */
export function devianceResidual(observed: number, model: number): number {
  const expected = model + LEAST_SHARE;
  if (observed === 0) return Math.sqrt(2 * expected);
  const gap = expected / observed - 1;
  // The series avoids the cancellation that would drown a finite difference.
  if (Math.abs(gap) < 1e-3)
    return gap * Math.sqrt(observed * (1 - gap * (2 / 3 - gap * (1 / 2 - gap * 0.4))));
  return Math.sign(gap) * Math.sqrt(2 * observed * (gap - Math.log1p(gap)));
}

/** Observed shares and the model's, row for row. */
interface Comparison {
  weights: number[];
  observed: number[][];
  model: number[][];
  observe(shares: number[][]): void;
  run(years: Year[], set: ParameterSet): void;
  /** The mix at the entry age, where the comparison itself decides it. */
  start?(): number[];
}

function cohortComparison({ bands, weights, people }: Survey, firstAge: number): Comparison {
  const byYear = people && [...new Array<number>(bands[0].from - firstAge).fill(0), ...people];
  return {
    weights,
    observed: [],
    model: bands.map(({ shares }) => [...shares]),
    observe(shares) {
      this.observed = shares;
    },
    run(years, set) {
      setMoves(years, set);
      for (let index = 0; index < bands.length; index++)
        bandShares(years, bands[index], byYear, this.model[index]);
    },
  };
}

/** Observed shares, linear between the bands' ages, are moved on one year and set against the next age's. */
function oneYearComparison(survey: Survey): Comparison {
  const { bands, weights } = survey;
  const used = [...bands.keys()].filter((index) => weights[index] > 0);
  const ages = bandAges(survey).filter((_, index) => weights[index] > 0);
  const first = Math.floor(ages[0]);
  const span = fromTo(first, Math.ceil(ages[ages.length - 1]));
  const between = (values: number[], age: number): number => curveAt({ ages, values }, age);
  let atAges: number[][] = [];
  return {
    weights: span.slice(1).map((age) =>
      between(
        used.map((index) => weights[index]),
        age,
      ),
    ),
    observed: [],
    model: span.slice(1).map(() => [...bands[0].shares]),
    observe(shares) {
      const byState = shares[0].map((_, state) => used.map((index) => shares[index][state]));
      atAges = span.map((age) => byState.map((values) => between(values, age)));
      this.observed = atAges.slice(1);
    },
    run(years, set) {
      setMoves(years, set, (age, mix) => {
        const index = age - first;
        if (index < 0 || index >= span.length) return;
        for (let state = 0; state < mix.length; state++) {
          if (index > 0) this.model[index - 1][state] = mix[state];
          mix[state] = atAges[index][state];
        }
      });
    },
    start: () => atAges[0],
  };
}

export function objectiveOf(
  survey: Survey,
  base: ParameterSet,
  { axes, runIn }: Form,
  method: Method,
): Objective {
  const { bands, qx } = survey;
  const entryAge = base.values['entry age'];
  const oneYear = method.objective === 'one-year';
  const firstAge = runIn && !oneYear ? Math.max(0, entryAge - RUN_IN) : entryAge;
  const starts = levelLabels('start', base.states.length - 1);
  const set = { ...base, values: { ...base.values } };
  const years = yearsAt(set, qx, fromTo(firstAge, lastAgeOf(bands[bands.length - 1])));
  const comparison = oneYear ? oneYearComparison(survey) : cohortComparison(survey, firstAge);
  const likelihood = method.loss === 'likelihood';
  const scales = comparison.weights.map((weight) => (likelihood ? Math.sqrt(weight) : Math.sign(weight)));
  const parts = axes.map(({ label }) => parameterInfo(label).part);
  const standing = axes.map(() => NaN);

  /** A finite difference moves one parameter, so only its own curve is worked again. */
  function moveTo(x: readonly number[]): void {
    let [onset, severity, assumptions] = [false, false, false];
    for (let index = 0; index < axes.length; index++) {
      if (x[index] === standing[index]) continue;
      standing[index] = x[index];
      set.values[axes[index].label] = axes[index].value(x[index]);
      onset ||= parts[index] === 'onset';
      severity ||= parts[index] === 'severity';
      assumptions ||= parts[index] === 'recovery' || parts[index] === 'mortality';
    }
    if (onset) setOnset(years, set);
    if (severity) setSeverity(years, set);
    if (assumptions) setAssumptions(years, set);
    comparison.run(years, set);
  }

  const objective: Objective = {
    lower: axes.map(({ lower }) => lower),
    upper: axes.map(({ upper }) => upper),
    residualCount: scales.length * base.states.length,
    residuals(x, out) {
      moveTo(x);
      for (let row = 0, index = 0; row < scales.length; row++) {
        const observed = comparison.observed[row];
        const model = comparison.model[row];
        for (let state = 0; state < observed.length; state++) {
          const gap = likelihood
            ? devianceResidual(observed[state], model[state])
            : model[state] - observed[state];
          out[index++] = scales[row] * gap;
        }
      }
    },
    reset(values, shares = bands.map((band) => band.shares)) {
      Object.assign(set.values, values, { 'entry age': firstAge });
      if (runIn) for (const label of starts) set.values[label] = 0;
      standing.fill(NaN);
      comparison.observe(shares);
      refill(years, set);
    },
    valuesAt(x) {
      moveTo(x);
      const values: ParameterValues = { ...set.values, 'entry age': entryAge };
      const overfull = starts.reduce((sum, label) => sum + values[label], 0) > 1;
      const mix = runIn ? (comparison.start?.() ?? years[entryAge - firstAge].mix) : years[0].mix;
      if (runIn || overfull) starts.forEach((label, index) => (values[label] = Math.min(1, mix[index + 1])));
      return values;
    },
  };
  objective.reset(base.values);
  return objective;
}
