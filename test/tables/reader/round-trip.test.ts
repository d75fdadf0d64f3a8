import fc from 'fast-check';
import { formatCsv, parseCsv } from '../../../src/tables/csv.ts';
import { blanksAsZeros, tidyLines } from '../../support/tables.ts';

const RUNS = Number(process.env.SOJOURN_RUNS ?? 150);

const SEXES = [
  ['male', 'female'],
  ['Men', 'Women'],
  ['M', 'F'],
  ['Hommes', 'Femmes'],
  ['männlich', 'weiblich'],
  ['Hombres', 'Mujeres'],
  ['Lelaki', 'Perempuan'],
];
const AGES = [
  (from, to) => (to === undefined ? `${from}+` : `${from}-${to}`),
  (from, to) => (to === undefined ? `${from} and over` : `${from}–${to}`),
  (from, to) => (to === undefined ? `Y_GE${from}` : `Y${from}-${to}`),
  (from, to) => (to === undefined ? `${from} ans et plus` : `de ${from} à ${to} ans`),
  (from, to) => (to === undefined ? `${from} Jahre und mehr` : `${from} bis unter ${to + 1} Jahre`),
  (from) => from,
];
const NUMBERS = [
  (value) => value,
  String,
  (value) => String(value).replace('.', ','),
  (value) => `${value}(a)`,
];

/** Each kind's headings, its figures from random whole numbers, and the tidy figures that they stand for. */
const KINDS = {
  prevalence: {
    names: ['able', 'mild', 'severe'],
    figures: ([a, b]) => [(1000 - a - b) / 10, a / 10, b / 10],
    tidy: ([a, b]) => [(1000 - a - b) / 1000, a / 1000, b / 1000],
  },
  mortality: {
    names: ['mx', 'exposure'],
    figures: ([a, b]) => [a / 10_000, b + 0.5],
    tidy: ([a, b]) => [a / 10_000, b + 0.5],
  },
  population: {
    names: ['healthy', 'disabled'],
    figures: ([a, b]) => [a * 7 + 1, b],
    tidy: ([a, b]) => [a * 7 + 1 + b, a * 7 + 1, b],
  },
};

const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

/** Blanks a label that repeats the one before it, as merged cells do. */
const merged = (keys) =>
  keys.map((key, at) =>
    key.map((label, level) =>
      at > 0 && level < key.length - 1 && key.slice(0, level + 1).every((one, up) => one === keys[at - 1][up])
        ? null
        : label,
    ),
  );

/** A pivot table: the first `split` dimensions go down and the others across. */
function pivot(dimensions, split, valueAt, merge) {
  const [down, across] = [dimensions.slice(0, split), dimensions.slice(split)];
  const [rows, columns] = [down, across].map((side) => product(side.map(({ labels }) => labels)));
  const [rowLabels, columnLabels] = [rows, columns].map(merge ? merged : (keys) => keys);
  const corner = (level) => down.map(({ heading }) => (level >= across.length - 1 ? heading : null));
  const header =
    across.length === 0
      ? [[...corner(0), 'value']]
      : across.map((_, level) => [...corner(level), ...columnLabels.map((key) => key[level])]);
  const value = (key) =>
    valueAt(
      Object.fromEntries(
        dimensions.map(({ heading }, at) => [heading, dimensions[at].labels.indexOf(key[at])]),
      ),
    );
  return [
    ...header,
    ...rows.map((row, at) => [...rowLabels[at], ...columns.map((column) => value([...row, ...column]))]),
  ];
}

const cases = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS)),
  first: fc.constantFrom(0, 20, 60),
  bands: fc.integer({ min: 4, max: 7 }),
  draws: fc.array(fc.tuple(fc.integer({ min: 1, max: 400 }), fc.integer({ min: 0, max: 400 })), {
    minLength: 28,
    maxLength: 28,
    size: 'max',
  }),
  order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  split: fc.integer({ min: 1, max: 4 }),
  sexes: fc.constantFrom(...SEXES),
  age: fc.nat(AGES.length - 1),
  number: fc.nat(NUMBERS.length - 1),
  merge: fc.boolean(),
  titled: fc.boolean(),
  indent: fc.nat(2),
  arrives: fc.constantFrom('as cells', 'with zeros for blanks', 'as CSV'),
});

function laidOut({
  kind,
  first,
  bands,
  draws,
  order,
  split,
  sexes,
  age,
  number,
  merge,
  titled,
  indent,
  arrives,
}) {
  const starts = Array.from({ length: bands }, (_, at) => first + 5 * at);
  const spell = (style) =>
    starts.map((from, at) => AGES[style](from, at === bands - 1 ? undefined : from + 4));
  const { names, figures, tidy } = KINDS[kind];
  const drawAt = ({ sex, year, age: band }) => draws[(sex * 2 + year) * bands + band];
  // First ages alone need their heading beside them, and age 0 cannot be told from the blanks of a merged cell.
  // A population that stops young does not end in an open band.
  const bare =
    order.indexOf(2) < split && !(merge && first === 0) && (kind !== 'population' || starts.at(-1) >= 50);
  const dimensions = [
    { heading: 'sex', labels: sexes },
    { heading: 'year', labels: [2015, 2020] },
    { heading: 'age', labels: spell(age === AGES.length - 1 && !bare ? 0 : age) },
    { heading: 'status', labels: names },
  ];
  const table = pivot(
    order.map((at) => dimensions[at]),
    split,
    (key) => NUMBERS[number](figures(drawAt(key))[key.status]),
    merge,
  );
  const rows = titled
    ? [['Table 3: made-up figures by sex and age'], [], ...table, [], ['Source: none.']]
    : table;
  const cells = rows.map((row) =>
    Array.from({ length: indent + table[0].length }, (_, at) => row[at - indent] ?? null),
  );
  const expected = product([[0, 1], [0, 1], [...starts.keys()]]).map(([sex, year, band]) =>
    [SEXES[0][sex], [2015, 2020][year], spell(0)[band], ...tidy(drawAt({ sex, year, age: band }))].join(' '),
  );
  const arrived =
    arrives === 'as CSV'
      ? parseCsv(formatCsv(cells), 'table')
      : arrives === 'as cells'
        ? cells
        : blanksAsZeros(cells);
  return { cells: arrived, expected };
}

test('a table reads back the same however it is pivoted, merged, spelt and framed', () => {
  fc.assert(
    fc.property(cases, (one) => {
      const { cells, expected } = laidOut(one);
      expect(tidyLines(one.kind, cells).slice(1)).toEqual(expected);
    }),
    { seed: 1, numRuns: RUNS },
  );
});
