import { distinct, seriesOfSex } from '../../demography/series.ts';
import { TOP_AGE, mortalityFor } from '../../demography/single-ages.ts';
import type { SingleAgeOptions } from '../../demography/single-ages.ts';
import { fromTo } from '../../numerics/sequences.ts';
import { InputError } from '../../tables/errors.ts';
import { checkCellCount } from '../../tables/limits.ts';
import type { MortalityTable, SeriesKey, TransitionSeries, TransitionTable } from '../../tables/types.ts';
import { cohortYears } from './cohort.ts';
import type { ByAge } from './cohort.ts';
import type { ParameterSet } from './parameters.ts';
import { matrixOf } from './year.ts';

/** A table, or one death probability for whichever age is asked for. */
export type Mortality = MortalityTable | number;

/** The cohort's mix needs rates from its entry age. Where they are not given, they fall by this factor a year. */
export const GOMPERTZ_GROWTH = 1.1;

/** Death probabilities at every age, from those known at `firstAge` and over. */
export function reachingBack(firstAge: number, q: ByAge): ByAge {
  return (age) => (age >= firstAge ? q(age) : q(firstAge) * GOMPERTZ_GROWTH ** (age - firstAge));
}

/** Single-age death probabilities as this parameter set reads the table. */
export function deathProbabilities(
  { interpolation, extension }: ParameterSet,
  table: MortalityTable,
  key: SeriesKey,
  options: SingleAgeOptions = {},
): { firstAge: number; qx: ByAge } {
  const { firstAge, q } = mortalityFor(table, key, { interpolation, extension, ...options });
  return { firstAge, qx: reachingBack(firstAge, q) };
}

/** The sexes and years of the table that serve a parameter set. One that names no sex takes every sex. */
function keysFor({ sex }: ParameterSet, mortality: Mortality, alone: boolean): SeriesKey[] {
  if (typeof mortality === 'number') return [{ sex }];
  const sexes = sex === 'both' && alone ? distinct(mortality.series.map((series) => series.sex)) : [sex];
  return sexes.flatMap((one) => {
    const series = seriesOfSex(mortality.series, { sex: one }, 'mortality', 'parameters');
    return series.length === 1 ? [{ sex: one }] : series.map(({ year }) => ({ sex: one, year }));
  });
}

/** Of several parameter sets, those whose sex the table has. */
export function setsServed(sets: ParameterSet[], mortality: Mortality): ParameterSet[] {
  if (typeof mortality === 'number') return sets;
  const served = sets.filter(({ sex }) =>
    mortality.series.some((series) => [sex, 'both'].includes(series.sex)),
  );
  return served.length > 0 ? served : sets;
}

function seriesOf(
  parameters: ParameterSet,
  mortality: Mortality,
  key: SeriesKey,
  wanted?: number[],
): TransitionSeries {
  const { firstAge, qx } =
    typeof mortality === 'number'
      ? { firstAge: 0, qx: () => mortality }
      : deathProbabilities(parameters, mortality, key, { from: wanted?.[0], oldest: wanted?.at(-1) });
  const ages =
    wanted ?? fromTo(Math.min(Math.max(firstAge, parameters.values['entry age']), TOP_AGE), TOP_AGE);
  const years = cohortYears(parameters, qx, ages[0], ages[ages.length - 1]);
  return { ...key, ages, matrices: ages.map((age) => matrixOf(years[age - ages[0]])) };
}

/**
 * The transition table for each sex, and each year if the mortality has several. `ages` ascend; left out, they run
 * from the entry age, or the table's first if that is later, to 110.
 */
export function transitionsOf(sets: ParameterSet[], mortality: Mortality, ages?: number[]): TransitionTable {
  const { states } = sets[0];
  const other = sets.find((set) => set.states.join('\n') !== states.join('\n'));
  if (other) {
    throw new InputError(
      `parameters: ${sets[0].sex} has the states ${states.join(', ')} but ${other.sex} has ${other.states.join(', ')}; expected the same.`,
    );
  }
  const jobs = setsServed(sets, mortality).flatMap((set) =>
    keysFor(set, mortality, sets.length === 1).map((key) => ({ set, key })),
  );
  checkCellCount(
    jobs.length * (ages?.length ?? TOP_AGE) * states.length * (states.length + 5),
    'the transition table',
  );
  return { states, step: 1, series: jobs.map(({ set, key }) => seriesOf(set, mortality, key, ages)) };
}
