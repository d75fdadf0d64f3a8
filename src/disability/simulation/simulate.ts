import { advance, offsetOf, sumOf } from '../../demography/cohort-component.ts';
import type { Drivers, People } from '../../demography/cohort-component.ts';
import { spreadOf } from '../../demography/forecast/paths.ts';
import type { Spread } from '../../demography/forecast/paths.ts';
import { coverageOf } from '../../demography/forecast/settings.ts';
import { drawPoisson } from '../../numerics/distributions.ts';
import type { Progress } from '../../numerics/progress.ts';
import { seededRandom } from '../../numerics/random.ts';
import { InputError } from '../../tables/errors.ts';
import type { AgeBand, Sex, TransitionTable } from '../../tables/types.ts';
import { flowsByYear } from '../projection/flows.ts';
import { improver } from '../projection/improvement.ts';
import { forecastByYear, matricesByYear } from '../projection/matrices.ts';
import type { Plan } from '../projection/plan.ts';
import { startOf } from '../projection/start.ts';
import { fertilityFuture, migrationFuture, mortalityFuture } from './futures.ts';
import { populationMeasures } from './measures.ts';
import type { Measure, Moment } from './measures.ts';
import type { Prepared } from './prepare.ts';

export interface Simulation {
  measures: { name: string; unit: Measure['unit']; years: (Spread & { year: number })[] }[];
  pyramids: (Spread & AgeBand & { year: number; sex: Sex })[];
  notes: string[];
}

/** Every figure of every path is kept for its quantiles: 8 bytes each. */
const MOST_FIGURES = 40e6;
const PYRAMID_WIDTH = 5;
const PYRAMID_TOP = 100;
const PYRAMID_INTERVAL = 10;

/** A cohort's matrix in a year, given the path's death probabilities. */
type Mover = (year: number, q: Float64Array[]) => Drivers['matrix'];

function moverOf({ plan, central, assumptions }: Prepared, transitions: TransitionTable): Mover {
  const { sexes, ages, states, years } = plan;
  if (states.length === 1) {
    const matrix = [new Float64Array(2)];
    return (_, q) => (sex, age) => {
      matrix[0][0] = 1 - (matrix[0][1] = q[sex][age]);
      return matrix;
    };
  }
  const origin = assumptions['improvement from'] ?? years[0];
  const matrices = sexes.map((sex) => matricesByYear(transitions, sex, plan, assumptions['age basis']));
  const baseQ = sexes.map((sex) =>
    forecastByYear(
      central.mortality,
      sex,
      ages,
      assumptions,
    )(assumptions['mortality forecast'] === 'trend' ? origin : years[0]),
  );
  const improvers = sexes.map((sex) => improver(assumptions, sex, states.length));
  return (year, q) => {
    const own = matrices.map((inYear) => inYear(year));
    const elapsed = Math.max(0, year - origin);
    return (sex, age, people, offset) =>
      improvers[sex](own[sex][age], ages[age], elapsed, {
        q: q[sex][age],
        baseQ: baseQ[sex][age],
        people,
        offset,
      });
  };
}

/** Half of a cohort's migrants come at the year's start, when they are a year younger. Newborns all come at its end. */
function halver({
  sexes,
  ages,
}: Plan): (migrants: readonly ArrayLike<number>[]) => Pick<Drivers, 'migrants' | 'earlyMigrants'> {
  const [early, late] = [0, 1].map(() => sexes.map(() => new Float64Array(ages.length)));
  return (migrants) => {
    migrants.forEach((counts, sex) => {
      const [before, after] = [early[sex], late[sex]];
      after[0] = counts[0];
      for (let age = 1; age < after.length; age++) before[age - 1] = after[age] = counts[age] / 2;
    });
    return { migrants: late, earlyMigrants: early };
  };
}

/** Each source of chance has its own stream, so a seed gives the same rates with or without disability. */
function pathRunner(
  prepared: Prepared,
): (
  transitions: TransitionTable,
) => (visit: (people: People, flows: Moment['flows'], elapsed: number) => void) => void {
  const { plan, central, models, settings, assumptions } = prepared;
  const [first, second, third, chance] = [0, 1, 2, 3].map((stream) =>
    seededRandom(4 * settings.seed + stream),
  );
  const mortality = mortalityFuture(models.mortality, central.mortality, plan, settings, first);
  const fertility = models.fertility && fertilityFuture(models.fertility, plan, settings.group, second);
  const migration = models.migration && migrationFuture(models.migration, plan, settings.group, third);
  const unit = settings['count unit'];
  const draw = (expected: number): number => drawPoisson(chance, expected * unit) / unit;
  const halve = halver(plan);
  const starts = plan.years.slice(0, -1);
  const given = starts.map(
    flowsByYear(central, plan, startOf(central, plan, assumptions).people, assumptions),
  );
  return (transitions) => {
    const { people: start, mix } = startOf({ ...central, transitions }, plan, assumptions);
    const move = moverOf(prepared, transitions);
    const [even, odd, working] = [start.slice(), start.slice(), start.slice()];
    return (visit) => {
      for (const future of [mortality, fertility, migration]) future?.draw();
      let people = start;
      visit(people, [], 0);
      starts.forEach((year, t) => {
        const { fertility: births, entrants } = given[t];
        const arriving = migration?.inYear(year) ?? given[t].migrants;
        const { migrants, earlyMigrants } = arriving ? halve(arriving) : {};
        const step = advance(plan, people, {
          matrix: move(year, mortality.inYear(year)),
          fertility: births && fertility ? { ...births, rates: fertility.inYear(year) } : births,
          entrants,
          migrants,
          earlyMigrants,
          mix,
          draw,
          spare: [t % 2 === 0 ? even : odd, working],
        });
        visit((people = step.closing), step.flows, t + 1);
      });
    };
  };
}

/** Five-year bands by sex, in the base year, every tenth calendar year and the last. */
function pyramidCells(plan: Plan): (AgeBand & { year: number; sex: Sex; offset: number; count: number })[] {
  const { ages, years, sexes, states } = plan;
  const starts = ages.filter((age, x) => x === 0 || (age % PYRAMID_WIDTH === 0 && age <= PYRAMID_TOP));
  return years
    .filter((year, t) => t === 0 || t === years.length - 1 || year % PYRAMID_INTERVAL === 0)
    .flatMap((year) =>
      sexes.flatMap((sex, s) =>
        starts.map((from, i) => {
          const [open, end] = [i === starts.length - 1, starts[i + 1] ?? ages[ages.length - 1] + 1];
          return {
            year,
            sex,
            from,
            to: open ? from : end - 1,
            open,
            offset: offsetOf(plan, s, from - ages[0]),
            count: (end - from) * states.length,
          };
        }),
      ),
    );
}

function cumulate({ sexes, ages, states }: Plan, people: People, fromAge: Float64Array): void {
  const [count, perSex] = [states.length, ages.length * states.length];
  for (let age = ages.length - 1; age >= 0; age--) {
    let total = fromAge[age + 1];
    for (let sex = 0; sex < sexes.length; sex++) total += sumOf(people, sex * perSex + age * count, count);
    fromAge[age] = total;
  }
}

/**
 * Seeded paths of the rates through the cohort-component model, with Poisson births and deaths (Hyndman and Booth,
 * 2008). With a transition table the same paths carry people by state.
 */
export function simulate(prepared: Prepared, extra: Measure[] = [], progress?: Progress): Simulation {
  const { plan, settings, draws } = prepared;
  const { paths } = settings;
  const coverage = coverageOf(settings.level);
  const measures = [...populationMeasures(plan, settings), ...extra];
  const cells = pyramidCells(plan);
  const perPath = measures.length * plan.years.length + cells.length;
  if (paths * perPath > MOST_FIGURES) {
    throw new InputError(
      `paths: found ${paths}; over ${plan.years.length - 1} years, memory allows ${Math.floor(MOST_FIGURES / perPath)} at most.`,
    );
  }
  const figures = plan.years.map(() => measures.map(() => new Float64Array(paths)));
  const pyramids = cells.map((cell) => ({ ...cell, counts: new Float64Array(paths) }));
  const pyramidIn = plan.years.map((year) => pyramids.filter((cell) => cell.year === year));
  const fromAge = new Float64Array(plan.ages.length + 1);
  const runnerOf = pathRunner(prepared);
  let [path, unmet] = [0, 0];
  const record = (people: People, flows: Moment['flows'], elapsed: number): void => {
    cumulate(plan, people, fromAge);
    const moment = { people, flows, elapsed, fromAge };
    measures.forEach((measure, m) => (figures[elapsed][m][path] = measure.of(moment)));
    for (const { counts, offset, count } of pyramidIn[elapsed]) counts[path] = sumOf(people, offset, count);
    for (const own of flows) unmet += own.unmet;
  };
  draws.forEach((transitions, d) => {
    const end = Math.round(((d + 1) * paths) / draws.length);
    for (const run = path < end ? runnerOf(transitions) : undefined; path < end; path++) {
      if (path % 20 === 0) progress?.(path / paths, `Path ${path + 1} of ${paths}`);
      run?.(record);
    }
  });

  const notes = [...prepared.notes];
  const unmetShare = unmet / paths / figures[0][0][0];
  if (unmetShare > 1e-3)
    notes.push(
      `At some ages more would emigrate than are there: ${(100 * unmetShare).toFixed(1)}% of the starting population on the average path. Check that migration is in the population's units.`,
    );
  const reported = measures.flatMap(({ name, unit, flow }, m) => {
    if (flow && figures.every((row) => row[m].every((value) => value === 0))) return [];
    if (figures.some((row) => !row[m].every(Number.isFinite))) {
      if (unit !== 'share')
        throw new InputError(`The simulated ${name} runs away. Simulate fewer years, or fit more.`);
      notes.push(`The ${name} is left out: on some path nobody is left to divide by.`);
      return [];
    }
    return [
      {
        name,
        unit,
        years: plan.years
          .map((year, t) => ({ year, ...spreadOf(figures[t][m], coverage) }))
          .slice(flow ? 1 : 0),
      },
    ];
  });
  return {
    measures: reported,
    pyramids: pyramids.map(({ year, sex, from, to, open, counts }) => ({
      year,
      sex,
      from,
      to,
      open,
      ...spreadOf(counts, coverage),
    })),
    notes,
  };
}
