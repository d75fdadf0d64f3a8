import { describeSexes } from '../../demography/series.ts';
import type { ParameterSet } from '../../disability/rickayzen-walsh/parameters.ts';
import { readParameters } from '../../disability/rickayzen-walsh/read.ts';
import type { Needed } from '../../disability/rickayzen-walsh/read.ts';
import type { Mortality } from '../../disability/rickayzen-walsh/transitions.ts';
import { isBlank, placeOf } from '../../tables/cells.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { LIMITS, checkCellCount } from '../../tables/limits.ts';
import { numberIn, readNumber } from '../../tables/options.ts';
import { readMortality } from '../../tables/read.ts';
import { hasHeading } from '../../tables/spans.ts';
import type { Argument } from '../definition.ts';

export const PARAMETERS_ARGUMENT: Argument = {
  name: 'parameters',
  help: 'Label and value: A, B, C, D, E, P, Q, R, W1…, F, and any assumptions. "basis" supplies those not listed.',
};

export const MORTALITY_ARGUMENT: Argument = {
  name: 'mortality',
  help: 'A one-year death probability, or a table of qx, mx or lx by age.',
};

export const YEAR_ARGUMENT: Argument = {
  name: 'year',
  help: 'Which year of the mortality table to use, if it has several.',
  optional: true,
};

/** Made up. */
export const EXAMPLE_PARAMETERS: Grid = [
  ['basis', 'broad'],
  ['A', 0.01],
  ['B', 1.08],
  ['C', 100],
  ['D', 0.8],
  ['P', 0.5],
  ['Q', 1.1],
  ['R', 80],
  ['W2', 0.5],
  ['F', 1.5],
  ['entry age', 60],
  ['start1', 0.1],
  ['start2', 0.03],
];

/** Made up. */
export const EXAMPLE_MORTALITY: Grid = [
  ['age', 'qx'],
  [60, 0.007],
  [70, 0.018],
  [80, 0.05],
  [90, 0.15],
];

const REMEMBERED = 8;

function sameCells(a: Grid, b: Grid): boolean {
  if (a.length !== b.length) return false;
  for (let row = 0; row < a.length; row++) {
    const [left, right] = [a[row], b[row]];
    if (left.length !== right.length) return false;
    for (let column = 0; column < left.length; column++) if (left[column] !== right[column]) return false;
  }
  return true;
}

/** A column of formulas hands over the same range in every call, so the last few readings are kept. */
function recalling<Value>(read: (source: Source) => Value): (source: Source) => Value {
  const recent: { cells: Grid; value: Value }[] = [];
  return (source) => {
    if (source.corrections) return read(source);
    const known = recent.find(({ cells }) => sameCells(cells, source.cells));
    if (known) return known.value;
    const value = read(source);
    recent.unshift({ cells: source.cells.map((row) => [...row]), value });
    recent.length = Math.min(recent.length, REMEMBERED);
    return value;
  };
}

export const parameterSets: Record<Needed, (source: Source) => ParameterSet[]> = {
  onset: recalling((source) => readParameters(source, 'onset')),
  severity: recalling((source) => readParameters(source, 'severity')),
  all: recalling((source) => readParameters(source)),
};

export function onlySet(sets: ParameterSet[]): ParameterSet {
  if (sets.length === 1) return sets[0];
  throw new InputError(
    `parameters: found values for ${describeSexes(sets.map(({ sex }) => sex))}; expected those of one sex. Select the labels and one column of values.`,
  );
}

const mortalityTable = recalling(readMortality);

export function mortalityIn(source: Source): Mortality {
  const single = source.cells.length === 1 && source.cells[0].length === 1;
  return single ? readNumber(source, { min: 0, max: 1 }) : mortalityTable(source);
}

/** Ages in the range's own shape. A blank counts as 0, as some hosts send it so, and so does a heading. */
export function agesIn(source: Source): number[][] {
  checkCellCount(source.cells.length * source.cells[0].length, source.label);
  return source.cells.map((cells, row) =>
    cells.map((cell, column) => {
      if (typeof cell === 'number' && cell >= 0 && cell <= LIMITS.age) return cell;
      return isBlank(cell) || (row + column === 0 && hasHeading(source))
        ? 0
        : numberIn(cell, placeOf(source, row, column), { min: 0, max: LIMITS.age });
    }),
  );
}
