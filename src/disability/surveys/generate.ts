import { sum } from 'simple-statistics';
import { fromTo } from '../../numerics/sequences.ts';
import type { Grid } from '../../tables/cells.ts';
import type { IntensityModel } from '../../tables/moves.ts';
import type { Sex, TransitionMatrix } from '../../tables/types.ts';
import { matrixMaker } from '../intensities/model.ts';

/** A made-up closed population, whose transitions are known. */
interface World {
  states: string[];
  firstAge: number;
  lastAge: number;
  /** People by state at the first age. */
  entrants(sex: Sex, year: number): number[];
  matrixAt(profile: { sex: Sex; age: number; year: number }): TransitionMatrix;
}

const SEXES = ['male', 'female'] as const;

/** Half as many again enter in 2020 as in 1980, always in the same `mix` of states. */
export function worldOf(model: IntensityModel, mix: number[], firstAge: number, lastAge: number): World {
  const matrixAt = matrixMaker(model);
  const known = new Map<string, TransitionMatrix>();
  return {
    states: model.states,
    firstAge,
    lastAge,
    entrants: (_, year) => mix.map((share) => share * 100_000 * 1.01 ** (year - 2000)),
    matrixAt(profile) {
      const key = `${profile.sex} ${profile.age} ${profile.year}`;
      const matrix = known.get(key) ?? matrixAt(profile);
      known.set(key, matrix);
      return matrix;
    },
  };
}

/** People by age and state in one year: each cohort is carried forward from its entry. */
function peopleIn(world: World, sex: Sex, year: number): number[][] {
  return fromTo(world.firstAge, world.lastAge).map((age) => {
    let counts = world.entrants(sex, year - age + world.firstAge);
    for (let past = world.firstAge; past < age; past++) {
      const [matrix, before] = [world.matrixAt({ sex, age: past, year: year - age + past }), counts];
      counts = before.map((_, to) => sum(before.map((count, from) => count * matrix[from][to])));
    }
    return counts;
  });
}

/** Rounds as a published table would. */
const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** Prevalence and people, in bands `width` years wide up to an open one at `top`. With no `top`, every band is closed. */
export function generatedSurveys(
  world: World,
  years: number[],
  width: number,
  top?: number,
  digits = 6,
): Grid {
  const rows = years.flatMap((year) =>
    SEXES.flatMap((sex) => {
      const people = peopleIn(world, sex, year);
      const starts = fromTo(world.firstAge, top ?? world.lastAge).filter(
        (age) => (age - world.firstAge) % width === 0,
      );
      return starts.map((from) => {
        const band = people.slice(
          from - world.firstAge,
          from === top ? undefined : from + width - world.firstAge,
        );
        const counts = world.states.map((_, state) => sum(band.map((byState) => byState[state])));
        const to = from === top ? from : from + band.length - 1;
        return [
          sex,
          year,
          from,
          to,
          from === top,
          ...counts.map((count) => rounded(count / sum(counts), digits)),
          rounded(sum(counts), digits),
        ];
      });
    }),
  );
  return [['sex', 'year', 'age from', 'age to', 'open', ...world.states, 'population'], ...rows];
}

/** The population and its life table, by year and single age. */
export function generatedDemography(
  world: World,
  years: number[],
  digits = 6,
): { population: Grid; mortality: Grid } {
  const rows = years.flatMap((year) =>
    SEXES.flatMap((sex) =>
      peopleIn(world, sex, year).map((counts, index) => {
        const age = world.firstAge + index;
        const matrix = world.matrixAt({ sex, age, year });
        const deaths = sum(counts.map((count, from) => count * matrix[from][counts.length]));
        return {
          key: [sex, year, age],
          people: rounded(sum(counts), digits),
          qx: rounded(deaths / sum(counts), digits),
        };
      }),
    ),
  );
  return {
    population: [['sex', 'year', 'age', 'population'], ...rows.map(({ key, people }) => [...key, people])],
    mortality: [['sex', 'year', 'age', 'qx'], ...rows.map(({ key, qx }) => [...key, qx])],
  };
}
