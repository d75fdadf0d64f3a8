import { median } from 'simple-statistics';
import { project } from '../src/disability/projection/project.ts';
import { runScenarios } from '../src/disability/projection/scenarios.ts';
import { callFunction } from '../src/functions/catalogue.ts';
import type { AgeTable, TransitionTable } from '../src/tables/types.ts';
import { ageGrid, transitionsGrid } from '../src/tables/write.ts';
import { medianSeconds, report } from './measure.ts';

// Made-up tables: 111 ages, 2 sexes and 5 live states, with every move possible.
const SEXES = ['male', 'female'] as const;
const ages = Array.from({ length: 111 }, (_, age) => age);
const states = ['able', 'one', 'two', 'three', 'four'];

function matrixAt(age: number): number[][] {
  const live = states.map((_, from) => {
    const dead = Math.min(0.6, 0.0002 * 1.08 ** age * (1 + from / 2));
    return [...states.map((_, to) => (1 - dead) * (to === from ? 0.92 : 0.02)), dead];
  });
  return [...live, [...states.map(() => 0), 1]];
}

const byAge = (
  value: (age: number) => number,
  sexes: readonly (typeof SEXES)[number][] = SEXES,
  own = ages,
): AgeTable => ({
  notes: [],
  series: sexes.map((sex) => ({
    sex,
    rows: own.map((age) => ({ from: age, to: age, open: false, value: value(age) })),
  })),
});

const transitions: TransitionTable = {
  states,
  step: 1,
  series: SEXES.map((sex) => ({ sex, ages, matrices: ages.map(matrixAt) })),
};
const tables = {
  transitions,
  population: byAge((age) => 1000 * (111 - age)),
  fertility: byAge(() => 0.06, ['female'], ages.slice(15, 50)),
  migration: byAge((age) => (age < 60 ? 100 : 0)),
};
const improving = {
  'mortality c': 0.2,
  'mortality h': 0.4,
  'onset improvement': 0.01,
  'severity improvement': 0.002,
  'deterioration improvement': 0.02,
};

const milliseconds = async (work: () => unknown): Promise<number> => 1000 * (await medianSeconds(work, 21));
const scenarios = (count: number) => () =>
  runScenarios(
    tables,
    100,
    improving,
    Array.from({ length: count }, (_, index) => ({
      name: String(index),
      changes: { 'onset change': index / 100 },
    })),
  );

report('100 years, with births and migration', await milliseconds(() => project(tables, 100)), 'ms', {
  atMost: 20,
});
report(
  'the same with every kind of improvement',
  await milliseconds(() => project(tables, 100, improving)),
  'ms',
  { atMost: 20 },
);
const grids = [ageGrid(tables.population), transitionsGrid(transitions)];
report(
  'PROJECT from cells to cells, 100 years',
  await milliseconds(() => callFunction('PROJECT', ...grids, 100)),
  'ms',
  { atMost: 20 },
);

/** Times the large job against ten of the small, turn by turn, so that both meet the same machine. */
async function tenfoldCost(small: () => unknown, large: () => unknown): Promise<number> {
  const ratios: number[] = [];
  for (let turn = 0; turn < 7; turn++)
    ratios.push(
      (10 * (await medianSeconds(large, 1))) /
        (await medianSeconds(() => Array.from({ length: 10 }, small), 1)),
    );
  return median(ratios);
}

const years = (count: number) => () => project(tables, count, improving);
report('300 years against 30', await tenfoldCost(years(30), years(300)), 'times', { atMost: 12 });
report('20 scenarios against 2', await tenfoldCost(scenarios(2), scenarios(20)), 'times', { atMost: 12 });
