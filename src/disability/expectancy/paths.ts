import { mean, quantileSorted, standardDeviation, sum } from 'simple-statistics';
import { seededRandom } from '../../numerics/random.ts';
import { dot } from '../../numerics/cholesky.ts';
import type { Course } from './course.ts';

export interface SimulatedLife {
  /** The state at the start and after each step, ending with dead (the number of live states) or the course. */
  path: number[];
  years: number[];
  /** The age at first entering care, if ever. */
  onsetAge?: number;
}

interface Distribution {
  name: string;
  lives: number;
  /** Mean, standard deviation, then `PERCENTILES`; empty when no life counts. */
  figures: number[];
}

export const PERCENTILES = [5, 25, 50, 75, 90, 95, 99];

function draw(chances: number[], uniform: number): number {
  let left = uniform;
  for (let state = 0; state < chances.length; state++) {
    left -= chances[state];
    if (left < 0) return state;
  }
  // Rounding can leave a row a hair short of 1.
  return chances.findLastIndex((chance) => chance > 0);
}

/** Individual lives, with moves in the middle of a step as in the exact figures. */
export function simulateLives(
  course: Course,
  start: number[],
  { inCare, lives, seed }: { inCare: number[]; lives: number; seed: number },
): SimulatedLife[] {
  const { matrices, step, age } = course;
  const dead = start.length;
  const random = seededRandom(seed);
  return Array.from({ length: lives }, () => {
    let state = draw(start, random());
    let onsetAge = inCare[state] ? age : undefined;
    const path = [state];
    const years = start.map(() => 0);
    for (let steps = 0; steps < matrices.length && state !== dead; steps++) {
      years[state] += step / 2;
      state = draw(matrices[steps][state], random());
      path.push(state);
      if (state !== dead) years[state] += step / 2;
      if (inCare[state]) onsetAge ??= age + (steps + 0.5) * step;
    }
    return { path, years, onsetAge };
  });
}

function distribution(name: string, values: number[]): Distribution {
  if (values.length === 0) return { name, lives: 0, figures: [] };
  const sorted = Array.from(Float64Array.from(values).sort());
  const percentiles = PERCENTILES.map((percent) => quantileSorted(sorted, percent / 100));
  return { name, lives: values.length, figures: [mean(sorted), standardDeviation(sorted), ...percentiles] };
}

export function summariseLives(states: string[], lives: SimulatedLife[], inCare: number[]): Distribution[] {
  const needingCare = lives.filter(({ onsetAge }) => onsetAge !== undefined);
  const careYears = ({ years }: SimulatedLife): number => dot(years, inCare);
  const measures: [string, number[]][] = [
    ...states.map((name, state): [string, number[]] => [
      `years ${name}`,
      lives.map(({ years }) => years[state]),
    ]),
    ['years in all', lives.map(({ years }) => sum(years))],
    ['years in care', lives.map(careYears)],
    ['years in care if needed', needingCare.map(careYears)],
    ['age at onset', needingCare.flatMap(({ onsetAge }) => onsetAge ?? [])],
  ];
  return measures.map(([name, values]) => distribution(name, values));
}
