import { sumSimple } from 'simple-statistics';
import type { Cell } from '../tables/cells.ts';
import { cellOf, cellwise, compare, finite, FormulaError, gridOf, numberOf } from './values.ts';
import type { Value } from './values.ts';

type BuiltIn = (...args: Value[]) => Value;

function cellsOf(value: Value): Cell[] {
  const cells: Cell[] = [];
  for (const row of gridOf(value)) for (const cell of row) cells.push(cell);
  return cells;
}

/** Text, flags and blanks in a reference do not count. */
function numbersOf(args: Value[]): number[] {
  const numbers: number[] = [];
  for (const arg of args) {
    if (!Array.isArray(arg)) numbers.push(numberOf(arg));
    else for (const row of arg) for (const cell of row) if (typeof cell === 'number') numbers.push(cell);
  }
  return numbers;
}

const ofOne =
  (apply: (number: number) => number): BuiltIn =>
  (value) =>
    cellwise(value, null, (cell) => finite(apply(numberOf(cell))));

const ofTwo =
  (apply: (left: number, right: number) => number): BuiltIn =>
  (left, right) =>
    cellwise(left, right, (a, b) => finite(apply(numberOf(a), numberOf(b))));

const ofAll =
  (apply: (numbers: number[]) => number): BuiltIn =>
  (...args) =>
    finite(apply(numbersOf(args)));

const extreme = (pick: (a: number, b: number) => number): BuiltIn =>
  ofAll((numbers) => numbers.reduce((best, number) => pick(best, number), numbers[0] ?? 0));

const flagsOf = (args: Value[]): boolean[] =>
  args
    .flatMap(cellsOf)
    .filter((cell) => cell !== null && typeof cell !== 'string')
    .map(Boolean);

function sameShape(args: Value[]): Cell[][] {
  const grids = args.map(gridOf);
  if (grids.some((grid) => grid.length !== grids[0].length || grid[0].length !== grids[0][0].length)) {
    throw new FormulaError('#VALUE! (ranges of different shapes)');
  }
  return grids.map(cellsOf);
}

function sumProduct(...args: Value[]): number {
  const lists = sameShape(args);
  const factor = (cell: Cell): number => (typeof cell === 'number' ? cell : 0);
  return finite(
    sumSimple(lists[0].map((_, index) => lists.reduce((all, list) => all * factor(list[index]), 1))),
  );
}

/** The pairs in which both are numbers. */
function pairsOf(left: Value, right: Value): [number, number][] {
  const [xs, ys] = sameShape([left, right]);
  return xs.flatMap((x, index) => {
    const y = ys[index];
    return typeof x === 'number' && typeof y === 'number' ? [[x, y] as [number, number]] : [];
  });
}

function line(ys: Value, xs: Value): { slope: number; intercept: number } {
  const pairs = pairsOf(xs, ys);
  const [meanX, meanY] = [0, 1].map((side) => sumSimple(pairs.map((pair) => pair[side])) / pairs.length);
  const slope =
    sumSimple(pairs.map(([x, y]) => (x - meanX) * (y - meanY))) /
    sumSimple(pairs.map(([x]) => (x - meanX) ** 2));
  return { slope: finite(slope), intercept: meanY - slope * meanX };
}

/** Equality, or a comparison with a number such as `">=65"`. No wildcards. */
function criterion(value: Value): (cell: Cell) => boolean {
  const wanted = cellOf(value);
  const match = typeof wanted === 'string' ? /^(<=|>=|<|>)(.+)$/.exec(wanted) : null;
  if (!match) return (cell) => cell === wanted || (typeof cell === 'string' && compare(cell, wanted) === 0);
  const [, operator, limit] = match;
  return (cell) =>
    typeof cell === 'number' &&
    (cell === Number(limit) ? operator.endsWith('=') : cell < Number(limit) === operator.startsWith('<'));
}

function meeting(conditions: Value[]): boolean[] {
  const lists = sameShape(conditions.filter((_, index) => index % 2 === 0));
  const tests = conditions.filter((_, index) => index % 2 === 1).map(criterion);
  return lists[0].map((_, index) => tests.every((test, which) => test(lists[which][index])));
}

function sumIfs(values: Value, ...conditions: Value[]): number {
  const met = meeting(conditions);
  return sumSimple(cellsOf(values).map((cell, index) => (met[index] && typeof cell === 'number' ? cell : 0)));
}

const countIfs: BuiltIn = (...conditions) => meeting(conditions).filter(Boolean).length;

function index(range: Value, first: Value, second?: Value): Value {
  const grid = gridOf(range);
  const across = second === undefined && grid.length === 1;
  const [row, column] = (across ? [1, first] : [first, second ?? 1]).map((value) =>
    Math.trunc(numberOf(value)),
  );
  if (row < 0 || column < 0 || row > grid.length || column > grid[0].length) throw new FormulaError('#REF!');
  const rows = row === 0 ? grid : [grid[row - 1]];
  return column === 0 ? rows : rows.map((cells) => [cells[column - 1]]);
}

function match(wanted: Value, range: Value, type: Value = 1): number {
  const [cell, cells] = [cellOf(wanted), cellsOf(range)];
  const found =
    numberOf(type) === 0
      ? cells.findIndex((other) => other !== null && compare(other, cell) === 0)
      : cells.findLastIndex(
          (other) => typeof other === typeof cell && compare(other, cell) * numberOf(type) <= 0,
        );
  if (found < 0) throw new FormulaError('#N/A');
  return found + 1;
}

/** Keeps the rows that a column of flags marks, or the columns that a row of them does. */
function filter(range: Value, include: Value): Value {
  const [grid, flags] = [gridOf(range), cellsOf(include)];
  return gridOf(include)[0].length === 1
    ? grid.filter((_, row) => flags[row])
    : grid.map((cells) => cells.filter((_, column) => flags[column]));
}

const nth =
  (direction: 1 | -1): BuiltIn =>
  (range, rank) =>
    finite(numbersOf([range]).sort((a, b) => direction * (a - b))[numberOf(rank) - 1]);

/** The functions that Sojourn's sheets may use, besides IF, IFERROR and CHOOSE. All but FILTER are in Excel 2016. */
export const BUILT_INS: Record<string, BuiltIn | undefined> = {
  ABS: ofOne(Math.abs),
  EXP: ofOne(Math.exp),
  INT: ofOne(Math.floor),
  LN: ofOne(Math.log),
  SIGN: ofOne(Math.sign),
  SQRT: ofOne(Math.sqrt),
  MOD: ofTwo((number, divisor) => number - divisor * Math.floor(number / divisor)),
  POWER: ofTwo(Math.pow),
  ROUND: ofTwo(
    (number, digits) => (Math.sign(number) * Math.round(Math.abs(number) * 10 ** digits)) / 10 ** digits,
  ),
  AVERAGE: ofAll((numbers) => sumSimple(numbers) / numbers.length),
  COUNT: ofAll((numbers) => numbers.length),
  PRODUCT: ofAll((numbers) => numbers.reduce((product, number) => product * number, 1)),
  SUM: ofAll(sumSimple),
  SUMSQ: ofAll((numbers) => sumSimple(numbers.map((number) => number ** 2))),
  MAX: extreme(Math.max),
  MIN: extreme(Math.min),
  LARGE: nth(-1),
  SMALL: nth(1),
  RANK: (value, range, ascending = 0) =>
    1 +
    numbersOf([range]).filter((other) => (numberOf(ascending) ? 1 : -1) * (other - numberOf(value)) < 0)
      .length,
  NPV: (rate, ...args) =>
    sumSimple(numbersOf(args).map((number, year) => number / (1 + numberOf(rate)) ** (year + 1))),
  SUMPRODUCT: sumProduct,
  SUMXMY2: (left, right) => sumSimple(pairsOf(left, right).map(([x, y]) => (x - y) ** 2)),
  SLOPE: (ys, xs) => line(ys, xs).slope,
  INTERCEPT: (ys, xs) => line(ys, xs).intercept,
  SUMIF: (range, wanted, values = range) => sumIfs(values, range, wanted),
  SUMIFS: sumIfs,
  COUNTA: (...args) => args.flatMap(cellsOf).filter((cell) => cell !== null).length,
  COUNTIF: countIfs,
  COUNTIFS: countIfs,
  AND: (...args) => flagsOf(args).every(Boolean),
  OR: (...args) => flagsOf(args).some(Boolean),
  NOT: (value) => numberOf(value) === 0,
  ISBLANK: (value) => cellOf(value) === null,
  ISNUMBER: (value) => cellwise(value, null, (cell) => typeof cell === 'number'),
  N: (value) => (typeof cellOf(value) === 'string' ? 0 : numberOf(value)),
  FILTER: filter,
  INDEX: index,
  MATCH: match,
  ROWS: (range) => gridOf(range).length,
  COLUMNS: (range) => gridOf(range)[0].length,
};
