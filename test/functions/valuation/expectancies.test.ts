import fc from 'fast-check';
import { callFunction } from '../../../src/functions/catalogue.ts';
import { recordsOf } from '../../support/files.ts';
import { anyMatrices, byLabel, CONSTANT, everyLife, meanOver, stacked, STATES, tableOf } from './chains.ts';

const options = (values) => Object.entries(values);
const alive = (chances, more = {}) =>
  tableOf(
    ['alive'],
    chances.map((chance) => [[chance]]),
    more,
  );

/** Half a year for the state at each end of each of the five years. */
const yearsIn = (wanted) => (path) =>
  path.reduce((sum, state, at) => sum + (wanted.includes(state) ? (at === 0 || at === 5 ? 0.5 : 1) : 0), 0);

describe('EXPECTANCY', () => {
  test('gives rows of state and years, then the total, and constant rates give the geometric sums', () => {
    expect(callFunction('EXPECTANCY', CONSTANT, 60)).toEqual([
      ['state', 'years'],
      ['able', expect.closeTo(1 / 0.1 - 0.5, 10)],
      ['ill', expect.closeTo(0.06 / 0.1 / 0.3, 10)],
      ['total', expect.closeTo(11.5, 10)],
    ]);
  });

  test('a constant death rate gives the geometric standard deviation', () => {
    const [, [, , deviation]] = callFunction(
      'EXPECTANCY',
      alive([0.8]),
      60,
      null,
      options({ 'standard deviation': true }),
    );
    expect(deviation).toBeCloseTo(Math.sqrt(0.8) / 0.2, 9);
  });

  test('means and standard deviations equal those over every possible life, and the states add to the total', () => {
    fc.assert(
      fc.property(anyMatrices, fc.nat(2), (matrices, start) => {
        const lives = everyLife(matrices, [start]);
        const given = options({ 'to age': 65, 'standard deviation': true });
        const rows = callFunction('EXPECTANCY', tableOf(STATES, matrices), 60, STATES[start], given).slice(1);
        [[0], [1], [2], [0, 1, 2]].forEach((states, row) => {
          const mean = meanOver(lives, yearsIn(states));
          expect(rows[row][1]).toBeCloseTo(mean, 10);
          expect(rows[row][2]).toBeCloseTo(
            Math.sqrt(meanOver(lives, (path) => (yearsIn(states)(path) - mean) ** 2)),
            9,
          );
        });
      }),
      { numRuns: 30 },
    );
  });

  test('the years by state add to the life table’s expectancy when every state dies alike', () => {
    fc.assert(
      fc.property(anyMatrices, (matrices) => {
        const survival = [0.95, 0.9, 0.8, 0.6, 0];
        const alike = matrices.map((matrix, age) =>
          matrix.map((row) => row.map((move) => (survival[age] * move) / (row[0] + row[1] + row[2]))),
        );
        const { able, mild, severe } = byLabel(callFunction('EXPECTANCY', tableOf(STATES, alike), 60));
        expect(able + mild + severe).toBeCloseTo(0.5 + 0.95 + 0.855 + 0.684 + 0.4104, 10);
      }),
      { numRuns: 20 },
    );
  });

  test('a cohort moves on through the years, and a period stays in its own', () => {
    const table = stacked(alive([0.5, 0.5, 0], { year: 2030 }), alive([0.9, 0.8, 0], { year: 2031 }));
    const total = (given) => byLabel(callFunction('EXPECTANCY', table, 60, null, options(given))).total;
    expect(total({ rates: 'cohort' })).toBeCloseTo(0.5 + 0.5 + 0.5 * 0.8, 12);
    expect(total({ rates: 'period' })).toBeCloseTo(0.5 + 0.5 + 0.25, 12);
    expect(total({ rates: 'period', year: 2031 })).toBeCloseTo(0.5 + 0.9 + 0.72, 12);
    expect(() => total({ year: 2040 })).toThrow('year: found 2040, but transitions covers 2030 to 2031.');
  });

  test('a step of three years counts three years, with moves in its middle', () => {
    expect(byLabel(callFunction('EXPECTANCY', alive([0.6, 0], { step: 3 }), 60)).total).toBeCloseTo(
      1.5 + 1.8,
      12,
    );
  });

  test('a mix of starting states is scaled to add up to 1', () => {
    const mix = options({ able: 30, ill: 10 });
    expect(byLabel(callFunction('EXPECTANCY', CONSTANT, 60, mix)).total).toBeCloseTo(
      0.75 * 11.5 + 0.25 * (1 / 0.3 - 0.5),
      10,
    );
  });

  test('several sexes and ages become leading columns', () => {
    const table = stacked(alive([0.5, 0], { sex: 'male' }), alive([0.8, 0]));
    const rows = recordsOf(callFunction('EXPECTANCY', table, [[60], [61]])).filter(
      ({ state }) => state === 'total',
    );
    expect(rows.map(({ sex, age, years }) => [sex, age, years])).toEqual([
      ['male', 60, 1],
      ['male', 61, 0.5],
      ['female', 60, 1.3],
      ['female', 61, 0.5],
    ]);
  });

  test('a blank that arrives as 0 leaves "to age" and "year" unset', () => {
    const given = options({ 'to age': 0, year: 0 });
    expect(callFunction('EXPECTANCY', CONSTANT, 60, null, given)).toEqual(
      callFunction('EXPECTANCY', CONSTANT, 60),
    );
  });

  test.each([
    [[CONSTANT, 50], 'age: found 50, but transitions covers ages 60 to 60.'],
    [[CONSTANT, 60, 'frail'], 'found "frail", but the live states in transitions are "able", "ill".'],
    [[CONSTANT, 60, null, [['sex', 'male']]], 'transitions: found female, but the option "sex" has male.'],
    [
      [alive([0.6, 0], { step: 3 }), 61],
      'age 61 is needed, but the ages are 60, 63 and the step is 3 years.',
    ],
    [[alive([0.6, 0], { step: 3 }), 60, null, [['to age', 65]]], 'steps of 3 years; try 66.'],
    [[alive([1]), 60], 'too few in "alive" die'],
  ])('a mismatch names both sides (%#)', (args, message) => {
    expect(() => callFunction('EXPECTANCY', ...args)).toThrow(message);
  });
});

test('OCCUPANCY lists the chance of each state at each birthday', () => {
  const rows = recordsOf(callFunction('OCCUPANCY', CONSTANT, 60, null, [['years', 2]]));
  expect(rows.at(-1)).toEqual({
    'years on': 2,
    age: 62,
    able: expect.closeTo(0.81, 12),
    ill: expect.closeTo(0.9 * 0.06 + 0.06 * 0.7, 12),
    alive: expect.closeTo(0.906, 12),
  });
});

describe('LIFETIMECARE', () => {
  test('constant rates give the closed forms', () => {
    expect(byLabel(callFunction('LIFETIMECARE', CONSTANT, 60))).toMatchObject({
      'chance of needing care': expect.closeTo(0.6, 10),
      'mean age at onset': expect.closeTo(69.5, 9),
      'years in care if needed': expect.closeTo(1 / 0.3, 9),
      'years in one spell': expect.closeTo(1 / 0.3, 9),
    });
  });

  test('with recovery, the first onset and the spells equal those over every possible life', () => {
    fc.assert(
      fc.property(anyMatrices, (matrices) => {
        const lives = everyLife(matrices);
        const given = options({ 'to age': 65, 'care states': 'severe' });
        const care = byLabel(callFunction('LIFETIMECARE', tableOf(STATES, matrices), 60, null, given));
        const chance = meanOver(lives, (path) => Number(path.includes(2)));
        const onset = meanOver(lives, (path) => (path.includes(2) ? 59.5 + path.indexOf(2) : 0));
        const spells = meanOver(
          lives,
          (path) => path.filter((state, at) => state === 2 && path[at - 1] !== 2).length,
        );
        expect(care['chance of needing care']).toBeCloseTo(chance, 10);
        expect(care['mean age at onset']).toBeCloseTo(onset / chance, 9);
        expect(care['spells in care']).toBeCloseTo(spells, 10);
      }),
      { numRuns: 30 },
    );
  });

  test('figures that are conditional on care are n/a when nobody needs it', () => {
    expect(byLabel(callFunction('LIFETIMECARE', alive([0.5]), 60))['mean age at onset']).toBe('n/a');
  });
});

describe('LIFEPATHS', () => {
  const simulate = (given) => callFunction('LIFEPATHS', CONSTANT, 60, null, options(given));

  test('a seed always gives the same lives, and another seed gives others', () => {
    const lives = (seed) => simulate({ seed, lives: 50, show: 'paths' });
    expect(lives(7)).toEqual(lives(7));
    expect(lives(7)).not.toEqual(lives(8));
  });

  test('the means are within four standard errors of the closed forms, and the median is the geometric one', () => {
    const rows = Object.fromEntries(recordsOf(simulate({ lives: 40_000 })).map((row) => [row.figure, row]));
    const exact = {
      'years able': 9.5,
      'years in all': 11.5,
      'years in care if needed': 1 / 0.3,
      'age at onset': 69.5,
    };
    for (const [figure, mean] of Object.entries(exact)) {
      const row = rows[figure];
      expect(Math.abs(row.mean - mean)).toBeLessThan((4 * row['standard deviation']) / Math.sqrt(row.lives));
    }
    expect(rows['years able'].p50).toBe(Math.ceil(Math.log(0.5) / Math.log(0.9)) - 0.5);
  });
});

describe('SULLIVAN', () => {
  const prevalence = [
    ['age', 'able', 'disabled', 'sample size'],
    ['70-79', 0.8, 0.2, 400],
    ['80+', 0.6, 0.4, 100],
  ];
  const survival = [
    ['age', 'lx', 'Lx'],
    [70, 1000, 8500],
    [80, 700, 6300],
  ];

  test('shares out a life table’s years, with the binomial standard error', () => {
    const [, able, , total] = callFunction('SULLIVAN', prevalence, survival, 70, [['standard error', true]]);
    expect(able[1]).toBeCloseTo(0.8 * 8.5 + 0.6 * 6.3, 12);
    expect(able[2]).toBeCloseTo(Math.sqrt((8.5 ** 2 * 0.16) / 400 + (6.3 ** 2 * 0.24) / 100), 12);
    expect(total[1]).toBeCloseTo(14.8, 12);
  });

  test('refuses a life-table row that straddles two bands, and an age below the survey’s', () => {
    expect(() => callFunction('SULLIVAN', prevalence, survival.with(2, [85, 500, 3000]), 70)).toThrow(
      'a band starts at 80, but mortality has no such row',
    );
    expect(() =>
      callFunction('SULLIVAN', prevalence, survival.toSpliced(1, 0, [60, 1100, 10_500]), 60),
    ).toThrow('age: found 60, but prevalence starts at age 70.');
  });
});
