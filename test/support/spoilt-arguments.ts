import fc from 'fast-check';
import { catalogue } from '../../src/functions/catalogue.ts';

const NUMBERS = [
  0, 1, -1, 2, 0.5, 0.999999, 1e-9, 1e-300, 5, 17, 64.5, 65, 100, 111, 130, 131, 301, 1900, 2020, 2500, 1e6,
  1e15, 1e308, -1e308,
];
const TEXTS = [
  '',
  ' ',
  'x',
  'male',
  'female',
  'both',
  'age',
  'year',
  'total',
  'dead',
  'able',
  'n/a',
  '85+',
  '0-130',
  '60-64',
  '1,234',
  '50%',
  '=1+1',
  '#REF!',
  '__proto__',
  'constructor',
  '2000-1990',
  '1-1000000',
];

const cell = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...NUMBERS) },
  { weight: 3, arbitrary: fc.constantFrom(...TEXTS) },
  fc.constantFrom(null, true, false),
  fc.string({ unit: 'binary', maxLength: 6 }),
);
const grid = fc
  .integer({ min: 1, max: 4 })
  .chain((width) =>
    fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 5 }),
  );
const asGrid = (given) => (Array.isArray(given) ? given : [[given ?? null]]);
const examples = catalogue.flatMap(({ example }) => example);

/** Slips that leave most of a table as it was, and so get past the first checks. */
const SLIPS = [
  (cells, row, column, value) =>
    cells.map((line, r) => line.map((one, c) => (r === row && c === column ? value : one))),
  (cells, _, column, value) =>
    cells.map((line, r) => line.map((one, c) => (r > 0 && c === column ? value : one))),
  (cells, row, _, value) =>
    cells.map((line, r) => line.map((one) => (r === row && typeof one === 'number' ? value : one))),
  (cells, row) => (cells.length > 1 ? cells.toSpliced(row, 1) : cells),
  (cells, row) => cells.toSpliced(row, 0, cells[row]),
  (cells, row) => cells.slice(0, row + 1),
  (cells, row) => [cells[0], ...cells.slice(row + 1)],
  (cells, _, column) => (cells[0].length > 1 ? cells.map((line) => line.toSpliced(column, 1)) : cells),
  (cells) => cells[0].map((_, column) => cells.map((line) => line[column])),
];

function slipped(example) {
  const cells = asGrid(example);
  return fc
    .tuple(fc.constantFrom(...SLIPS), fc.nat(cells.length - 1), fc.nat(cells[0].length - 1), cell)
    .map(([slip, row, column, value]) => slip(cells, row, column, value));
}

function withOptions(example, specs) {
  const valueFor = ({ type, choices, min, max }) => {
    if (type === 'choice') return fc.constantFrom(...choices);
    if (type === 'flag') return fc.boolean();
    // The highest counts of paths and the like are valid, but slow.
    return fc.oneof(cell, fc.constantFrom(min ?? 0, max <= 3000 ? max : 3));
  };
  const option = fc
    .constantFrom(...Object.keys(specs))
    .chain((label) => valueFor(specs[label]).map((value) => [label, value]));
  return fc
    .uniqueArray(option, { selector: ([label]) => label, minLength: 1, maxLength: 2 })
    .map((rows) => [
      ...(Array.isArray(example)
        ? example.filter(([label]) => !rows.some(([other]) => other === label))
        : []),
      ...rows,
    ]);
}

/** A function's example with one or two arguments spoilt, or replaced by any cells or another function's table. */
export function spoiltArguments({ args, example }) {
  const change = fc.nat(args.length - 1).chain((at) => {
    const { options } = args[at];
    const near =
      options && Object.keys(options).length > 0 ? withOptions(example[at], options) : slipped(example[at]);
    return fc.tuple(
      fc.constant(at),
      fc.oneof({ weight: 7, arbitrary: near }, cell, grid, fc.constantFrom(...examples)),
    );
  });
  return fc
    .oneof({ weight: 3, arbitrary: fc.tuple(change) }, fc.tuple(change, change))
    .map((changes) =>
      args.map((_, at) => (changes.find(([changed]) => changed === at) ?? [at, example[at]])[1]),
    );
}
