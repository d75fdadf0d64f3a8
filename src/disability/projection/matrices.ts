import { distinct, seriesOfSex } from '../../demography/series.ts';
import { singleAgeMortality } from '../../demography/single-ages.ts';
import type { SingleAgeOptions } from '../../demography/single-ages.ts';
import { remembering } from '../../numerics/remembering.ts';
import { fromTo } from '../../numerics/sequences.ts';
import { InputError } from '../../tables/errors.ts';
import type {
  MortalityTable,
  Sex,
  TransitionMatrix,
  TransitionSeries,
  TransitionTable,
} from '../../tables/types.ts';
import type { Assumptions } from './assumptions.ts';
import { inForce } from './plan.ts';
import type { Plan } from './plan.ts';

/** A life table as transitions with one live state, for a projection by age and sex alone. */
export function lifeTransitions(table: MortalityTable, options: SingleAgeOptions = {}): TransitionTable {
  const sexes = distinct(table.series.map(({ sex }) => sex));
  const series = sexes
    .flatMap((sex) => seriesOfSex(table.series, { sex }, options.label ?? 'mortality'))
    .map((rates) => {
      const { firstAge, lastAge, q } = singleAgeMortality(rates, table.measure, options);
      const ages = fromTo(firstAge, lastAge);
      const matrices = ages.map((age) => [
        [1 - q(age), q(age)],
        [0, 1],
      ]);
      return { sex: rates.sex, ...(rates.year !== undefined && { year: rates.year }), ages, matrices };
    });
  return { states: ['alive'], step: 1, series };
}

/** Where a projected age finds its matrix: the one or two indexes of a series to average. */
interface MatrixSource {
  indexes: number[];
  /** Younger than the table: nobody changes state, and all die as the able do at its first age. */
  carried: boolean;
}

export function matrixSource(
  { ages }: TransitionSeries,
  age: number,
  plan: Plan,
  basis: Assumptions['age basis'],
): MatrixSource {
  const indexOf = (wanted: number): number => {
    const index = ages.indexOf(Math.min(wanted, plan.tableAges[1]));
    if (index >= 0) return index;
    const [below, above] = [ages.findLast((known) => known < wanted), ages.find((known) => known > wanted)];
    throw new InputError(
      `transitions: goes from age ${below} to age ${above}, but the population, moving in steps of ${plan.step}, needs a matrix at age ${wanted}.`,
    );
  };
  if (age < plan.tableAges[0]) return { indexes: [indexOf(plan.tableAges[0])], carried: true };
  // Newborns join at the year's end without deaths, so age 0 keeps the whole of infant mortality.
  const averaged = basis === 'last birthday' && age > 0;
  return { indexes: averaged ? [indexOf(age), indexOf(age + 1)] : [indexOf(age)], carried: false };
}

function matrixFrom({ matrices }: TransitionSeries, { indexes, carried }: MatrixSource): TransitionMatrix {
  const [first, second] = [matrices[indexes[0]], indexes.length > 1 ? matrices[indexes[1]] : undefined];
  if (second) return first.map((row, from) => row.map((chance, to) => (chance + second[from][to]) / 2));
  if (!carried) return first;
  const dead = first.length - 1;
  const q = first[0][dead];
  return first.map((row, from) =>
    from === dead ? row : row.map((_, to) => (to === dead ? q : to === from ? 1 - q : 0)),
  );
}

/** For one sex: the matrix of each of `ages` in a year, before improvement. */
export function matricesByYear(
  table: TransitionTable,
  sex: Sex,
  plan: Plan,
  basis: Assumptions['age basis'],
  ages = plan.ages,
): (year: number) => TransitionMatrix[] {
  const byYear = seriesOfSex(table.series, { sex }, 'transitions', 'population');
  const build = remembering((series: TransitionSeries) =>
    ages.map((age) => matrixFrom(series, matrixSource(series, age, plan, basis))),
  );
  return (year) => build(inForce(byYear, year, 'transitions'));
}

export function forecastOptions(
  { interpolation, extension }: Pick<Assumptions, 'interpolation' | 'extension'>,
  ages: number[],
): SingleAgeOptions {
  return { interpolation, extension, from: ages[0], wantedBy: 'the projection' };
}

/** For one sex: a mortality table's death probability at each of `ages` in a year. */
export function forecastByYear(
  table: MortalityTable,
  sex: Sex,
  ages: number[],
  values: Pick<Assumptions, 'interpolation' | 'extension' | 'age basis'>,
): (year: number) => number[] {
  const byYear = seriesOfSex(table.series, { sex }, 'mortality', 'population');
  const build = remembering((series: (typeof byYear)[number]) => {
    const { q } = singleAgeMortality(series, table.measure, forecastOptions(values, ages));
    return ages.map((age) =>
      values['age basis'] === 'last birthday' && age > 0 ? (q(age) + q(age + 1)) / 2 : q(age),
    );
  });
  return (year) => build(inForce(byYear, year, 'mortality'));
}
