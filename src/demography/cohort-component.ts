import type { Sex } from '../tables/types.ts';

/** The shape of a population. The last age is open. */
export interface Frame {
  sexes: Sex[];
  ages: number[];
  states: string[];
}

/** Counts in one array: sex by sex, within a sex age by age, within an age state by state. */
export type People = Float64Array;

export function offsetOf({ ages, states }: Frame, sex: number, age: number): number {
  return (sex * ages.length + age) * states.length;
}

export function sumOf(values: ArrayLike<number>, start = 0, count = values.length): number {
  let sum = 0;
  for (let index = start; index < start + count; index++) sum += values[index];
  return sum;
}

/** What happens in one step. Sexes and ages are indexes into the frame. */
export interface Drivers {
  /** One row a live state, one column a live state and then dead. `people[offset]` starts this cohort. */
  matrix(sex: number, age: number, people: People, offset: number): readonly ArrayLike<number>[];
  /** Yearly births per woman by age, boys per girl, and women's share of a population that names no sex. */
  fertility?: { rates: ArrayLike<number>; sexRatio: number; femaleShare: number };
  /** By sex: people who join at the first age. */
  entrants?: ArrayLike<number>;
  /** By sex and age: net migrants who arrive at the step's end, and at its start. */
  migrants?: readonly ArrayLike<number>[];
  earlyMigrants?: readonly ArrayLike<number>[];
  /** Shares by state, laid out as people are, for births, entrants, and migrants to an empty age. */
  mix: People;
  /** For simulation: turns an expected number of births or deaths into a drawn one. */
  draw?: (expected: number) => number;
  /** For simulation: two arrays to work in, which saves making them at every step. The first becomes `closing`. */
  spare?: [People, People];
}

/** One sex's step. opening + births + entrants + migration - deaths = closing. */
export interface Flows {
  opening: number;
  births: number;
  entrants: number;
  migration: number;
  deaths: number;
  closing: number;
  /** Emigrants asked for who were not there to leave; `migration` does not count them. */
  unmet: number;
}

/** Emigration that exceeded the people present. */
export interface Shortfall {
  sex: Sex;
  age: number;
  emigrants: number;
  present: number;
}

interface Step {
  closing: People;
  flows: Flows[];
  shortfalls: Shortfall[];
}

type Migrate = (
  people: People,
  migrants: readonly ArrayLike<number>[],
  firstAge: number,
  endAge?: number,
) => void;

/** Migrants take the states of the residents of their age, so that migration leaves prevalence as it is. */
function migration(frame: Frame, mix: People, step: Step): Migrate {
  const count = frame.states.length;
  return (people, migrants, firstAge, endAge = frame.ages.length) =>
    step.flows.forEach((flows, sex) => {
      for (let age = firstAge; age < endAge; age++) {
        const wanted = migrants[sex][age];
        if (wanted === 0) continue;
        const offset = offsetOf(frame, sex, age);
        const present = sumOf(people, offset, count);
        const moved = Math.max(wanted, -present);
        if (moved > wanted) {
          flows.unmet += moved - wanted;
          step.shortfalls.push({ sex: frame.sexes[sex], age: frame.ages[age], emigrants: -wanted, present });
        }
        flows.migration += moved;
        for (let at = offset; at < offset + count; at++) {
          people[at] = (present + moved) * (present > 0 ? people[at] / present : mix[at]);
        }
      }
    });
}

function ageOneStep(frame: Frame, opening: People, drivers: Drivers, { closing, flows }: Step): void {
  const count = frame.states.length;
  const top = frame.ages.length - 1;
  for (let sex = 0; sex < flows.length; sex++) {
    let deaths = 0;
    for (let age = 0; age <= top; age++) {
      const source = offsetOf(frame, sex, age);
      const target = age < top ? source + count : source;
      const matrix = drivers.matrix(sex, age, opening, source);
      for (let from = 0; from < count; from++) {
        const row = matrix[from];
        let people = opening[source + from];
        let dying = people * row[count];
        if (drivers.draw && row[count] < 1) {
          dying = Math.min(people, drivers.draw(dying));
          people = (people - dying) / (1 - row[count]);
        }
        deaths += dying;
        for (let to = 0; to < count; to++) closing[target + to] += people * row[to];
      }
    }
    flows[sex].deaths = deaths;
  }
}

export function shareOfBirths(sex: Sex, sexRatio: number): number {
  return sex === 'both' ? 1 : (sex === 'male' ? sexRatio : 1) / (1 + sexRatio);
}

/** Rates apply to the mean of the opening and closing numbers of women. */
function expectedBirths(frame: Frame, opening: People, closing: People, { fertility }: Drivers): number {
  if (!fertility) return 0;
  const mothers = frame.sexes.findIndex((sex) => sex !== 'male');
  const count = frame.states.length;
  let births = 0;
  for (let age = 0; age < frame.ages.length; age++) {
    const offset = offsetOf(frame, mothers, age);
    births += (fertility.rates[age] * (sumOf(opening, offset, count) + sumOf(closing, offset, count))) / 2;
  }
  return frame.sexes[mothers] === 'both' ? births * fertility.femaleShare : births;
}

/**
 * One step of the cohort-component method (Preston, Heuveline and Guillot, Demography, chapter 6), by state:
 * everybody moves through a matrix into the next age, then migrants arrive and the first age fills.
 */
export function advance(frame: Frame, opening: People, drivers: Drivers): Step {
  const { fertility, entrants, migrants, earlyMigrants, mix, draw } = drivers;
  const perSex = frame.ages.length * frame.states.length;
  const flows = frame.sexes.map((_, sex) => ({
    opening: sumOf(opening, sex * perSex, perSex),
    births: 0,
    entrants: entrants?.[sex] ?? 0,
    migration: 0,
    deaths: 0,
    closing: 0,
    unmet: 0,
  }));
  const [closing, exposed] = drivers.spare ?? [opening.slice(), opening.slice()];
  const step: Step = { closing: closing.fill(0), flows, shortfalls: [] };
  exposed.set(opening);
  const migrate = migration(frame, mix, step);
  if (earlyMigrants) migrate(exposed, earlyMigrants, 0);
  ageOneStep(frame, exposed, drivers, step);
  // Mothers are counted after migration, but migrants of the first age may leave only once it has filled.
  if (migrants) migrate(step.closing, migrants, 1);
  const expected = expectedBirths(frame, opening, step.closing, drivers);
  const births = draw && fertility ? draw(expected) : expected;
  flows.forEach((own, sex) => {
    if (fertility) own.births = births * shareOfBirths(frame.sexes[sex], fertility.sexRatio);
    for (let at = sex * perSex; at < sex * perSex + frame.states.length; at++) {
      step.closing[at] += (own.births + own.entrants) * mix[at];
    }
  });
  if (migrants) migrate(step.closing, migrants, 0, 1);
  flows.forEach((own, sex) => (own.closing = sumOf(step.closing, sex * perSex, perSex)));
  return step;
}
