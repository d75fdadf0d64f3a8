import { sumOf } from '../../demography/cohort-component.ts';
import { clamp } from '../../numerics/clamp.ts';
import type { Sex, TransitionMatrix } from '../../tables/types.ts';
import type { Improved, Improvement } from './assumptions.ts';
import { reductionFactor, reductionOf } from './reduction.ts';

/**
 * A matrix taken apart as Rickayzen and Walsh build one: die; if not, worsen; if not, recover or stay. Any matrix
 * comes apart this way, and one of theirs gives back its own onset, severity and F. So changing the parts is the
 * thesis's method for their model, and extends it to every table whose states run from best to worst.
 */
interface Parts {
  death: number[];
  /** Right of the diagonal, a survivor's chance of each worse state. Elsewhere, that of each other state for one who does not worsen. */
  moves: number[][];
  /** By state m: 1 / F, where F^m is how many times likelier than the able it is to reach the states beyond m. */
  inverseF: number[];
}

function partsOf(matrix: TransitionMatrix, count: number, recoveryFactor: number): Parts {
  const moves = matrix.slice(0, count).map((row, from) => {
    const [alive, notWorse, better] = [sumOf(row, 0, count), sumOf(row, 0, from + 1), sumOf(row, 0, from)];
    const recovery = better > 0 ? Math.min(1, (recoveryFactor * better) / notWorse) : 0;
    return row.slice(0, count).map((chance, to) => {
      if (to === from) return 1 - recovery;
      return chance === 0 ? 0 : to > from ? chance / alive : (recovery * chance) / better;
    });
  });
  const inverseF = moves.map((row, from) => {
    const [own, able] = [row, moves[0]].map((chances) => sumOf(chances, from + 1, count - from - 1));
    return own > able ? (able / own) ** (1 / from) : 1;
  });
  return { death: moves.map((_, from) => matrix[from][count]), moves, inverseF };
}

/** One cohort's death rates from a mortality table, and its people by state. */
interface Forecast {
  q: number;
  /** In the year that improvement is counted from. */
  baseQ: number;
  people: ArrayLike<number>;
  offset: number;
}

function setDeaths(
  death: number[],
  factor: number,
  values: Improvement,
  out: Float64Array[],
  forecast?: Forecast,
): void {
  const count = death.length;
  const use = values['mortality forecast'];
  if (forecast && use === 'whole-population') {
    let [people, dying] = [0, 0];
    for (let state = 0; state < count; state++) {
      people += forecast.people[forecast.offset + state];
      dying += forecast.people[forecast.offset + state] * death[state];
    }
    const [own, target] = [people > 0 ? dying / people : death[0], Math.min(1, forecast.q * factor)];
    // Deaths scale down, or survival does: either way every state keeps a valid probability.
    for (let state = 0; state < count; state++) {
      if (target === own) out[state][count] = death[state];
      else if (target < own) out[state][count] = (death[state] * target) / own;
      else out[state][count] = 1 - ((1 - death[state]) * (1 - target)) / (1 - own);
    }
    return;
  }
  const trend = forecast && use === 'trend' && forecast.baseQ > 0 ? forecast.q / forecast.baseQ : 1;
  const able = factor * trend * (forecast && use === 'able' ? forecast.q : death[0]);
  const proportional = values['extra mortality'] === 'proportional' && death[0] > 0;
  for (let state = 0; state < count; state++) {
    const changed = proportional ? (death[state] * able) / death[0] : death[state] - death[0] + able;
    out[state][count] = clamp(changed, 0, 1);
  }
}

/** What the passing of time does at every age alike. */
interface Drift {
  mortality: number;
  onset: number;
  /** By state j: beta^(t (j - 1)). */
  severity: number[];
  decay: number;
}

function setMoves(
  { moves, inverseF }: Parts,
  onset: number,
  { severity, decay }: Drift,
  out: Float64Array[],
): void {
  const count = moves.length;
  let [plain, weighted] = [0, 0];
  for (let to = 1; to < count; to++) {
    plain += moves[0][to];
    weighted += moves[0][to] * severity[to];
  }
  const common = weighted > 0 ? (onset * plain) / weighted : onset;
  for (let from = 0; from < count; from++) {
    const chances = moves[from];
    const row = out[from];
    const easing = inverseF[from] + (1 - inverseF[from]) * decay;
    let scale = common;
    for (let power = 0; power < from; power++) scale *= easing;
    let worsen = 0;
    for (let to = from + 1; to < count; to++) worsen += scale * chances[to] * severity[to];
    const alive = 1 - row[count];
    const worse = (alive * scale) / Math.max(1, worsen);
    const notWorse = alive * Math.max(0, 1 - worsen);
    for (let to = 0; to < count; to++) row[to] = chances[to] * (to > from ? worse * severity[to] : notWorse);
  }
}

/** The assumptions that leave every matrix as it is while they are all zero. */
export const IMPROVEMENT_RATES = [
  'mortality improvement',
  'onset improvement',
  'severity improvement',
  'deterioration improvement',
  'mortality change',
  'onset change',
  'recovery change',
  'mortality h',
  'mortality k',
  'female mortality h',
  'female mortality k',
  'onset h',
  'onset k',
  'female onset h',
  'female onset k',
] as const;

export function improves(values: Improvement): boolean {
  return IMPROVEMENT_RATES.some((label) => (values[label] ?? 0) !== 0);
}

/** Gives the live rows of a matrix after `years` of improvement. Each call overwrites the last one's result. */
type Improver = (matrix: TransitionMatrix, age: number, years: number, forecast?: Forecast) => Float64Array[];

export function improver(values: Improvement, sex: Sex, stateCount: number): Improver {
  const out = Array.from({ length: stateCount }, () => new Float64Array(stateCount + 1));
  const reductions = {
    mortality: reductionOf(values, 'mortality', sex),
    onset: reductionOf(values, 'onset', sex),
  };
  const byAge: (Record<Improved, (years: number) => number> & {
    matrix?: TransitionMatrix;
    parts?: Parts;
  })[] = [];
  const driftAfter = (years: number): Drift => ({
    mortality: (1 + values['mortality change']) * (1 - values['mortality improvement']) ** years,
    onset: (1 + values['onset change']) * (1 - values['onset improvement']) ** years,
    severity: out.map((_, state) => (1 - values['severity improvement']) ** (years * (state - 1))),
    decay: (1 - values['deterioration improvement']) ** years,
  });
  const drifts: Drift[] = [];
  return (matrix, age, years, forecast) => {
    const drift = (drifts[years] ??= driftAfter(years));
    const own = (byAge[age] ??= {
      mortality: reductionFactor(reductions.mortality, age),
      onset: reductionFactor(reductions.onset, age),
    });
    if (!own.parts || own.matrix !== matrix) {
      own.matrix = matrix;
      own.parts = partsOf(matrix, stateCount, 1 + values['recovery change']);
    }
    setDeaths(own.parts.death, drift.mortality * own.mortality(years), values, out, forecast);
    setMoves(own.parts, drift.onset * own.onset(years), drift, out);
    return out;
  };
}
