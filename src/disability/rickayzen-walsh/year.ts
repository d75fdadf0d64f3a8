import type { TransitionMatrix } from '../../tables/types.ts';
import {
  EXTRA_MIDPOINT,
  KINK_DIVISOR,
  KINK_WIDTH,
  MAX_LEVELS,
  PIVOT_AGE,
  curveAt,
  levelLabels,
} from './parameters.ts';
import type { ParameterSet } from './parameters.ts';

/**
 * One year of age in the model of Rickayzen and Walsh, "A multi-state model of disability for the United Kingdom",
 * with every intermediate. Arrays are by live state, 0 being able. A fit refills the same objects many thousand
 * times, so the functions here write in place, each over all ages at once.
 */
export interface Year {
  age: number;
  /** The life table's one-year death probability. */
  lifeTableQ: number;
  /** Survivors from 1 at the entry age, and their shares by state, at the start of the year. */
  survivors: number;
  mix: number[];

  /** MIN(1, alpha * (A + (D - A) / (1 + B^(C - age))) * kink) */
  onset: number;
  /** P + (1 - P) / (1 + Q^(R - age)) */
  f: number;
  /** Wj * f^(j - 1) over its sum; 0 for able. */
  severity: number[];
  /** The sum of `severity` over worse states. */
  worse: number[];

  /** r * k / (1 - r + r * k), where k = recovery scale * EXP(recovery slope * (MAX(age, flat below) - 75)). */
  recovery: number[];
  /** t * M / (1 + extra growth^(50 - age - shift)), where t is to extra scale and extra slope as k is above. */
  added: number;
  /** t * (mortality ratio - 1) */
  excess: number;

  /** What a state of weight 1 adds to q: added + excess * the able's rate, before `extraKept`. */
  extra: number;
  /** The share of `extra` that the life table has room for; 1 unless capped. */
  extraKept: number;
  /** The death probability of the able. */
  q: number;
  /** q + extraKept * extra * weight, held within 0 and 1. */
  die: number[];
  /** w: onset * F^state * worse, at most 1 (survive-first) or 1 - die (as-tabulated). */
  worsen: number[];
  /** The probability of ending the year in a worse state: (1 - die) * worsen, or worsen itself as tabulated. */
  move: number[];
  /** MIN((1 - die) * (1 - worsen) * recovery, 1 - die - move) */
  recover: number[];
  stay: number[];
  /** Whether onset, a death probability, worsening or recovery had to be held down to keep the matrix valid. */
  capped: boolean;
}

const WIDTHS = levelLabels('W', MAX_LEVELS);
const RECOVERIES = levelLabels('recovery', MAX_LEVELS);
const STARTS = levelLabels('start', MAX_LEVELS);
/** Beyond this many widths the kink's bell is below the precision of a double. */
const KINK_REACH = 6.1;
// Starting from NaN makes the engine store doubles.
const ZEROS = Array.from({ length: MAX_LEVELS + 1 }, () => NaN).fill(0);

export function blankYear(age: number, lifeTableQ: number, states: number): Year {
  const byState = (): number[] => ZEROS.slice(0, states);
  // prettier-ignore
  return {
    age, lifeTableQ, survivors: NaN, mix: byState(), onset: NaN, f: NaN, severity: byState(), worse: byState(),
    recovery: byState(), added: NaN, excess: NaN, extra: NaN, extraKept: NaN, q: NaN, die: byState(),
    worsen: byState(), move: byState(), recover: byState(), stay: byState(), capped: false,
  };
}

export function setOnset(years: Pick<Year, 'age' | 'onset'>[], { values }: ParameterSet): void {
  const { alpha, A, B, C, D, E } = values;
  const logB = Math.log(B);
  for (const year of years) {
    const distance = (year.age - E) / KINK_WIDTH;
    const kink =
      E > 0 && Math.abs(distance) < KINK_REACH ? 1 - Math.exp(-distance * distance) / KINK_DIVISOR : 1;
    year.onset = Math.min(1, alpha * (A + (D - A) / (1 + Math.exp(logB * (C - year.age)))) * kink);
  }
}

export function setSeverity(years: Year[], { values, states }: ParameterSet): void {
  const { P, Q, R } = values;
  const logQ = Math.log(Q);
  const levels = states.length - 1;
  const widths = WIDTHS.slice(0, levels).map((label) => values[label]);
  for (const year of years) {
    const { severity, worse } = year;
    const f = P === 1 ? 1 : P + (1 - P) / (1 + Math.exp(logQ * (R - year.age)));
    let total = 0;
    for (let level = 1, power = 1; level <= levels; level++, power *= f) {
      severity[level] = widths[level - 1] * power;
      total += severity[level];
    }
    const scale = 1 / total;
    for (let level = levels; level >= 1; level--) {
      severity[level] *= scale;
      worse[level - 1] = worse[level] + severity[level];
    }
    year.f = f;
  }
}

/** Recovery and extra mortality, which no single survey can measure. */
export function setAssumptions(years: Year[], { values, curves, states }: ParameterSet): void {
  const { 'extra mortality': extraCurve, 'mortality ratio': ratioCurve } = curves;
  const logGrowth = Math.log(values['extra growth']);
  const levels = RECOVERIES.slice(0, states.length - 1).map((label) => ({
    constant: values[label],
    curve: curves[label] ?? curves.recovery,
  }));
  for (const year of years) {
    const { age } = year;
    const fromPivot = Math.max(age, values['flat below']) - PIVOT_AGE;
    const odds = values['recovery scale'] * Math.exp(values['recovery slope'] * fromPivot);
    levels.forEach(({ constant, curve }, index) => {
      const r = curve ? curveAt(curve, age) : constant;
      year.recovery[index + 1] = odds === 0 ? 0 : (r * odds) / (1 - r + r * odds);
    });
    const tilt = values['extra scale'] * Math.exp(values['extra slope'] * fromPivot);
    const added = extraCurve
      ? curveAt(extraCurve, age)
      : values.M / (1 + Math.exp(logGrowth * (EXTRA_MIDPOINT - age - values.shift)));
    year.added = tilt * added;
    year.excess = tilt * ((ratioCurve ? curveAt(ratioCurve, age) : values['mortality ratio']) - 1);
  }
}

/** Each state's multiple of the extra mortality: MAX(state - level, 0) / divisor. */
export function extraWeights({ values, states }: ParameterSet): number[] {
  return states.map((_, state) => Math.max(state - values.level, 0) / values.divisor);
}

/**
 * Solves q so that the mix dies at the life table's rate. Where that would take the able below 0 or the
 * worst state above 1, the extra is scaled down instead, so the life table still holds.
 */
function shareDeaths(year: Year, weights: number[]): void {
  const { lifeTableQ, added, excess, mix } = year;
  let load = 0;
  for (let state = 1; state < mix.length; state++) load += mix[state] * weights[state];
  const multiple = 1 + load * excess;
  const able = multiple > 0 ? Math.max(0, lifeTableQ - load * added) / multiple : lifeTableQ;
  const extra = added + excess * able;
  const below = load * extra;
  const above = (weights[mix.length - 1] - load) * extra;
  let kept = 1;
  if (below > 0) kept = Math.min(kept, lifeTableQ / below);
  if (above > 0) kept = Math.min(kept, (1 - lifeTableQ) / above);
  year.extra = extra;
  year.extraKept = kept;
  year.q = lifeTableQ - kept * below;
}

/**
 * Works out each year's moves and carries the cohort through them. Ages before the entry age keep the starting mix.
 * `onReaching` sees the mix that reaches each age, and may overwrite it.
 */
export function setMoves(
  years: Year[],
  parameters: ParameterSet,
  onReaching?: (age: number, mix: number[]) => void,
): void {
  const { values, states } = parameters;
  const { F, 'entry age': entryAge } = values;
  const count = states.length;
  const weights = extraWeights(parameters);
  const surviveFirst = parameters.order === 'survive-first';
  const wholePopulation = parameters.lifeTable === 'whole-population';
  const people = startingMix(parameters);
  let survivors = 1;
  for (const year of years) {
    const { mix, severity, worse, recovery, onset } = year;
    onReaching?.(year.age, people);
    for (let state = 0; state < count; state++) mix[state] = people[state];
    year.survivors = survivors;
    if (wholePopulation) shareDeaths(year, weights);
    else {
      year.q = year.lifeTableQ;
      year.extra = year.added + year.excess * year.q;
      year.extraKept = 1;
    }
    const { q } = year;
    const extra = year.extraKept * year.extra;
    let capped = onset === 1;
    let pull = onset;
    // Those who worsen from milder states, per unit of severity.
    let arriving = 0;
    let alive = 0;
    for (let state = 0; state < count; state++, pull *= F) {
      const rawDie = q + extra * weights[state];
      const die = rawDie < 0 ? 0 : rawDie > 1 ? 1 : rawDie;
      const live = 1 - die;
      const rawWorsen = pull * worse[state];
      const limit = surviveFirst ? 1 : live;
      const worsen = rawWorsen > limit ? limit : rawWorsen;
      const move = surviveFirst ? live * worsen : worsen;
      const rawRecover = live * (1 - worsen) * recovery[state];
      const recover = rawRecover > live - move ? live - move : rawRecover;
      const stay = live - move - recover;
      if (die !== rawDie || worsen !== rawWorsen || recover !== rawRecover) capped = true;
      year.die[state] = die;
      year.worsen[state] = worsen;
      year.move[state] = move;
      year.recover[state] = recover;
      year.stay[state] = stay;

      const share = mix[state];
      people[state] = share * stay + arriving * severity[state];
      if (state > 0) people[state - 1] += share * recover;
      if (move > 0) arriving += (share * move) / worse[state];
      alive += share * live;
    }
    year.capped = capped;
    const advances = year.age >= entryAge;
    const scale = 1 / alive;
    for (let state = 0; state < count; state++)
      people[state] = advances && alive > 0 ? people[state] * scale : mix[state];
    if (advances) survivors *= alive;
  }
}

/** The shares at the entry age. Disabled shares that sum to more than 1 are scaled down to 1. */
function startingMix({ values, states }: ParameterSet): number[] {
  const mix = [0];
  let disabled = 0;
  for (let level = 1; level < states.length; level++) disabled += mix[level] = values[STARTS[level - 1]];
  if (disabled > 1) return mix.map((share) => share / disabled);
  mix[0] = 1 - disabled;
  return mix;
}

export function matrixOf({ die, move, recover, stay, severity, worse }: Year): TransitionMatrix {
  const rows = die.map((dead, from) => {
    const row = die.map((_, to): number => {
      if (to > from) return move[from] > 0 ? move[from] * (severity[to] / worse[from]) : 0;
      return to === from ? stay[from] : to === from - 1 ? recover[from] : 0;
    });
    return [...row, dead];
  });
  return [...rows, [...die.map(() => 0), 1]];
}
