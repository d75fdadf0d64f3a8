import { randomBinomial } from 'd3-random';
import { TOP_AGE } from '../../../demography/single-ages.ts';
import { minimise } from '../../../numerics/bounded-least-squares.ts';
import { clamp } from '../../../numerics/clamp.ts';
import { normalQuantile } from '../../../numerics/distributions.ts';
import { rangeOf } from '../../../numerics/interval.ts';
import type { Interval } from '../../../numerics/interval.ts';
import { latinHypercube } from '../../../numerics/latin-hypercube.ts';
import type { Progress } from '../../../numerics/progress.ts';
import { seededRandom } from '../../../numerics/random.ts';
import type { Random } from '../../../numerics/random.ts';
import type { Sex } from '../../../tables/types.ts';
import { BASES } from '../bases.ts';
import { aliveAndDisabled, cohortYears, refill } from '../cohort.ts';
import type { ByAge } from '../cohort.ts';
import { ERRORS } from '../draws.ts';
import type { Draws, ErrorKind } from '../draws.ts';
import { DRAWN } from '../evidence.ts';
import type { Curves, Evidence } from '../evidence.ts';
import { parameterInfo } from '../parameters.ts';
import type { ParameterLabel, ParameterSet, ParameterValues } from '../parameters.ts';
import { curvePart } from './plan.ts';
import type { Plan } from './plan.ts';
import type { Job, Solved } from './search.ts';
import type { FitSettings } from './settings.ts';
import type { OnsetAtAge } from './types.ts';

export type Refits = Record<ErrorKind, ParameterValues[]>;

const REFIT = { iterations: 25, tolerance: 2e-3 };
/** No study measures F for a survey's own levels. This spread of its power runs from no effect to twice the effect. */
const WORSENING_SPREAD = 0.6;
const SEXES: Sex[] = ['both', 'male', 'female'];

/** Whether the user has given recovery, or extra mortality, in place of the basis's. */
export function isOwn({ set, standard }: Plan, part: 'recovery' | 'mortality'): boolean {
  const labels = (Object.keys(set.values) as ParameterLabel[]).filter(
    (label) => parameterInfo(label).part === part,
  );
  return (
    Object.keys(set.curves).some((label) => curvePart(label) === part) ||
    labels.some((label) => set.values[label] !== standard.values[label])
  );
}

/** The curves on the scale on which the spread is measured. */
function coordinates(curves: Curves): Evidence['spread'] {
  return {
    'recovery scale': Math.log(curves.recovery / (1 - curves.recovery)),
    'recovery slope': curves['recovery slope'],
    'extra scale': Math.log(curves['mortality ratio'] - 1),
    'extra slope': curves['extra slope'],
  };
}

/** Other assumptions that the evidence allows. Where the basis spans definitions, they take equal shares. */
function assumptionDraws(
  { plan }: Job,
  solved: Solved,
  settings: FitSettings,
  evidence: Evidence,
): ParameterValues[] {
  const spread = settings['assumption spread'];
  const centres = BASES[plan.basis].definitions.map((definition) => coordinates(evidence.curves[definition]));
  const held = (label: ParameterLabel): boolean => solved.form.axes.every((axis) => axis.label !== label);
  const own = { recovery: isOwn(plan, 'recovery'), mortality: isOwn(plan, 'mortality') };
  const normal = (unit: number): number => spread * normalQuantile(clamp(unit, 1e-6, 1 - 1e-6));
  return latinHypercube(settings.draws, DRAWN.length + 2, seededRandom(settings.seed)).map(
    ([choice, worsening, ...units]) => {
      const values = { ...solved.values };
      const centre = centres[Math.floor(choice * centres.length)];
      DRAWN.forEach((label, index) => {
        const spans = centres.length > 1 && !own[curvePart(label)];
        const shift = spans ? Math.min(1, spread) * (centre[label] - centres[0][label]) : 0;
        const change = shift + evidence.spread[label] * normal(units[index]);
        const { min = -Infinity, max = Infinity } = parameterInfo(label);
        const drawn = label.endsWith('scale') ? values[label] * Math.exp(change) : values[label] + change;
        if (held(label)) values[label] = clamp(drawn, min, max);
      });
      if (plan.open.includes('F') && held('F'))
        values.F **= Math.max(0, 1 + WORSENING_SPREAD * normal(worsening));
      return values;
    },
  );
}

/** The shares among `size` people drawn again from those observed. */
function resampled(shares: number[], size: number, random: Random): number[] {
  if (!(size > 0 && size < Infinity)) return shares;
  const binomial = randomBinomial.source(random);
  const total = Math.max(1, Math.round(size));
  let [people, chance] = [total, 1];
  return shares.map((share, state) => {
    const last = state === shares.length - 1 || share >= chance;
    const count = last || people === 0 ? people : binomial(people, share / chance)();
    people -= count;
    chance -= share;
    return count / total;
  });
}

/** Fits the chosen terms again to resampled answers, under drawn assumptions, and with both. */
export function refit(
  job: Job,
  solved: Solved,
  sizes: number[],
  settings: FitSettings,
  evidence: Evidence,
  progress: Progress,
): Refits {
  const { objective } = solved;
  const random = seededRandom(settings.seed ^ ((SEXES.indexOf(job.plan.set.sex) + 1) << 24));
  const refits: Refits = { combined: [], sampling: [], assumptions: [] };
  const solve = (
    error: ErrorKind,
    start: number[],
    values: ParameterValues,
    shares?: number[][],
  ): number[] => {
    objective.reset(values, shares);
    const { x } = minimise(objective, start, REFIT);
    refits[error].push(objective.valuesAt(x));
    return x;
  };
  assumptionDraws(job, solved, settings, evidence).forEach((drawn, index) => {
    progress(index / settings.draws);
    const shares = job.survey.bands.map((band, row) => resampled(band.shares, sizes[row], random));
    solve('sampling', solved.x, solved.values, shares);
    solve('combined', solve('assumptions', solved.x, drawn), drawn, shares);
  });
  objective.reset(solved.values);
  return refits;
}

export function onsetByAge(set: ParameterSet, qx: ByAge, firstAge: number, refits?: Refits): OnsetAtAge[] {
  const entryAge = set.values['entry age'];
  const years = cohortYears(set, qx, entryAge, Math.max(firstAge, TOP_AGE));
  const onset = years.map((year) => ({ age: year.age, estimate: aliveAndDisabled(year) }));
  if (!refits) return onset.slice(firstAge - entryAge);
  const [combined, sampling, assumptions] = ERRORS.map((error): Interval[] => {
    const drawn = refits[error].map((values) => refill(years, { ...set, values }).map(aliveAndDisabled));
    return onset.map(({ estimate }, index) =>
      rangeOf(
        drawn.map((byAge) => byAge[index]),
        estimate,
      ),
    );
  });
  return onset
    .map((row, index) => ({
      ...row,
      ...combined[index],
      sampling: sampling[index],
      assumptions: assumptions[index],
    }))
    .slice(firstAge - entryAge);
}

/** Keeps the parameters that move in any draw. */
export function drawsOf(bySex: { set: ParameterSet; refits: Refits }[]): Draws {
  const labels = (Object.keys(bySex[0].set.values) as ParameterLabel[]).filter((label) =>
    bySex.some(({ set, refits }) =>
      ERRORS.some((error) => refits[error].some((values) => values[label] !== set.values[label])),
    ),
  );
  const rows = bySex.flatMap(({ set: { sex }, refits }) =>
    ERRORS.flatMap((error) =>
      refits[error].map((values, index) => ({
        sex,
        error,
        draw: index + 1,
        values: labels.map((label) => values[label]),
      })),
    ),
  );
  return { labels, rows };
}
