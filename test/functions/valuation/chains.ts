import fc from 'fast-check';

/** A transition table from each age's rows of live states; dead takes what is left. */
export function tableOf(states, matrices, { firstAge = 60, step = 1, sex = 'female', year = 0 } = {}) {
  const extras = { ...(year && { year }), ...(step > 1 && { step }) };
  return [
    ['sex', 'age', ...Object.keys(extras), 'from', ...states, 'dead'],
    ...matrices.flatMap((matrix, index) =>
      matrix.map((row, from) => [
        sex,
        firstAge + index * step,
        ...Object.values(extras),
        states[from],
        ...row,
        Math.max(0, 1 - row.reduce((a, b) => a + b)),
      ]),
    ),
  ];
}

export const stacked = (...tables) => [tables[0][0], ...tables.flatMap((table) => table.slice(1))];

/** A result with labels in its first column, as an object. */
export const byLabel = (grid, column = 1) =>
  Object.fromEntries(grid.slice(1).map((row) => [row[0], row[column]]));

export const STATES = ['able', 'mild', 'severe'];

/** Able stays with 0.9 and falls ill with 0.06; the ill stay with 0.7 and never recover. */
export const CONSTANT = tableOf(
  ['able', 'ill'],
  [
    [
      [0.9, 0.06],
      [0, 0.7],
    ],
  ],
);

const row = fc
  .tuple(
    fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 3, maxLength: 3 }),
    fc.integer({ min: 1, max: 20 }),
  )
  .map(([live, dead]) => live.map((weight) => weight / (live[0] + live[1] + live[2] + dead)));

/** Five ages of three live states: few enough to list every life. */
export const anyMatrices = fc.array(fc.array(row, { minLength: 3, maxLength: 3 }), {
  minLength: 5,
  maxLength: 5,
});

/** Every sequence of live states, with the chance of being that sequence and then dying or reaching the end. */
export function everyLife(matrices, path = [0], chance = 1) {
  const matrix = matrices[path.length - 1];
  if (!matrix) return [{ path, chance }];
  const moves = matrix[path.at(-1)];
  return [
    { path, chance: chance * (1 - moves.reduce((a, b) => a + b)) },
    ...moves.flatMap((move, to) => everyLife(matrices, [...path, to], chance * move)),
  ];
}

export const meanOver = (lives, value) =>
  lives.reduce((sum, life) => sum + life.chance * value(life.path), 0);
