import { sumSimple } from 'simple-statistics';
import { GeneratorExponential } from '../../numerics/matrix-exponential.ts';
import { InputError } from '../../tables/errors.ts';
import { moveLabel } from '../../tables/moves.ts';
import type { IntensityModel } from '../../tables/moves.ts';
import type { Sex, TransitionMatrix, TransitionTable } from '../../tables/types.ts';

/** The trend's covariate counts two-year survey waves from 1990, as in Sherris and Wei. */
export const TREND_ORIGIN = 1990;
export const TREND_UNIT = 2;
/** A move this fast takes seconds: the coefficients are surely mistyped. */
const LARGEST_LOG_INTENSITY = 30;

export interface Profile {
  sex: Sex;
  age: number;
  year: number;
}

/** What each term's coefficient multiplies. Both sexes together count as male, so their `female` is unused. */
export function covariatesOf({ sex, age, year }: Profile): number[] {
  return [1, age, sex === 'female' ? 1 : 0, (year - TREND_ORIGIN) / TREND_UNIT];
}

export function hasTrend({ moves }: IntensityModel): boolean {
  return moves.some(({ coefficients }) => coefficients[3] !== 0);
}

/** Each move's yearly intensity. */
export function intensitiesAt({ states, moves }: IntensityModel, profile: Profile): number[] {
  const covariates = covariatesOf(profile);
  return moves.map((move) => {
    const log = move.coefficients.reduce((sum, value, k) => sum + value * covariates[k], 0);
    if (log <= LARGEST_LOG_INTENSITY) return Math.exp(log);
    throw new InputError(
      `coefficients: the move from ${moveLabel(states, move)} has a log intensity of ${log.toPrecision(3)} at age ${profile.age} in ${profile.year}; expected at most ${LARGEST_LOG_INTENSITY}. Check its coefficients.`,
    );
  });
}

/** One-year matrices: the exponential of the generator at each profile. */
export function matrixMaker(model: IntensityModel): (profile: Profile) => TransitionMatrix {
  const size = model.states.length + 1;
  const exponential = new GeneratorExponential(size, model.moves);
  return (profile) => {
    exponential.matrix(intensitiesAt(model, profile));
    return Array.from({ length: size }, (_, from) => {
      const row = Array.from(exponential.values.subarray(from * size, (from + 1) * size));
      const total = sumSimple(row);
      return row.map((value) => value / total);
    });
  };
}

/** A fractional age is used as it is and listed under its age last birthday. One year gives an undated table. */
export function intensityTransitions(
  model: IntensityModel,
  sexes: Sex[],
  years: number[],
  ages: number[],
): TransitionTable {
  const matrixAt = matrixMaker(model);
  const series = sexes.flatMap((sex) =>
    years.map((year) => ({
      sex,
      ...(years.length > 1 && { year }),
      ages: ages.map(Math.floor),
      matrices: ages.map((age) => matrixAt({ sex, age, year })),
    })),
  );
  return { states: model.states, step: 1, series };
}

/** `reach[i][j]` says whether some chain of moves, perhaps of none, leads from state i to state j. */
export function reachable(size: number, moves: readonly { from: number; to: number }[]): boolean[][] {
  const reach = Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => i === j));
  for (const { from, to } of moves) reach[from][to] = true;
  for (let via = 0; via < size; via++) {
    for (const row of reach) if (row[via]) reach[via].forEach((onward, j) => (row[j] ||= onward));
  }
  return reach;
}
