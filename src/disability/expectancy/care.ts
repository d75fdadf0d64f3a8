import { sum } from 'simple-statistics';
import { dot } from '../../numerics/cholesky.ts';
import { afterStep } from '../chain.ts';
import type { Course } from './course.ts';
import { yearsByState, yearsDeviation } from './years.ts';

/** The figures that are conditional on needing care are `undefined` when nobody does. */
export interface LifetimeCare {
  chance: number;
  onsetAge?: number;
  /** Over everyone, those who never need care included. */
  years: number;
  yearsDeviation: number;
  yearsIfNeeded?: number;
  /** Expected number of separate stays in care. */
  spells: number;
  spellLength?: number;
}

/** First passage into the states that `inCare` marks with 1. A life that starts in care has its onset then. */
export function lifetimeCare(course: Course, start: number[], inCare: number[]): LifetimeCare {
  const outside = (chances: number[]): number[] =>
    chances.map((chance, state) => chance * (1 - inCare[state]));
  let chance = dot(start, inCare);
  let spells = chance;
  let onsetTotal = chance * course.age;
  let everyone = start;
  let neverInCare = outside(start);
  course.matrices.forEach((matrix, steps) => {
    const moved = afterStep(neverInCare, matrix);
    const firstEntries = dot(moved, inCare);
    chance += firstEntries;
    onsetTotal += firstEntries * (course.age + (steps + 0.5) * course.step);
    spells += dot(afterStep(outside(everyone), matrix), inCare);
    neverInCare = outside(moved);
    everyone = afterStep(everyone, matrix);
  });
  const years = dot(yearsByState(course, start), inCare);
  const overall = {
    chance: Math.min(chance, sum(start), 1),
    years,
    yearsDeviation: yearsDeviation(course, start, inCare),
    spells,
  };
  if (chance === 0) return overall;
  return {
    ...overall,
    onsetAge: onsetTotal / chance,
    yearsIfNeeded: years / chance,
    spellLength: years / spells,
  };
}
