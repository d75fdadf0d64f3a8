import { isBlank, placeOf, quoteCell } from '../cells.ts';
import type { Cell, Grid, Source } from '../cells.ts';
import { InputError } from '../errors.ts';
import { labelKey, matchLabel, readOptions, readText } from '../options.ts';
import type { OptionSpecs } from '../options.ts';
import { isVoid } from '../trim.ts';
import type { ValueSet } from './types.ts';

export const DIMENSIONS = ['mobility', 'self-care', 'usual activities', 'pain', 'anxiety'];

const deduction = (help: string): { type: 'number'; min: number; max: number; help: string } => ({
  type: 'number',
  min: 0,
  max: 2,
  help,
});

export const VALUE_SET_LABELS: OptionSpecs = {
  constant: { type: 'number', min: 0, max: 1, default: 1, help: 'The score of 11111.' },
  'any problem': { ...deduction('Taken off once if any level is above 1.'), default: 0 },
  'any worst': { ...deduction('Taken off once if any level is the worst: the N3 term.'), default: 0 },
  ...Object.fromEntries(
    DIMENSIONS.flatMap((name) =>
      [2, 3, 4, 5].map((level) => [
        `${name} ${level}`,
        deduction(level > 3 ? 'Taken off at this level, in a five-level set.' : 'Taken off at this level.'),
      ]),
    ),
  ),
};

/** The user's own value set, or `undefined` for the Malaysian one. */
export function readValueSet(source: Source | undefined): ValueSet | undefined {
  if (!source) return undefined;
  if (source.cells.flat().length === 1) {
    matchLabel(readText(source), ['malaysia', 'malaysian'], source.label);
    return undefined;
  }
  const values = readOptions(source, VALUE_SET_LABELS) as Record<string, number>;
  const fiveLevels = DIMENSIONS.some((name) => (values[`${name} 4`] ?? values[`${name} 5`]) !== undefined);
  const deductionAt = (label: string): number => {
    if (values[label] !== undefined) return values[label];
    throw new InputError(
      `${source.label}: "${label}" is missing; expected the amount taken off at that level.`,
    );
  };
  const levels = fiveLevels ? [2, 3, 4, 5] : [2, 3];
  return {
    constant: values.constant,
    deductions: DIMENSIONS.map((name) => [0, ...levels.map((level) => deductionAt(`${name} ${level}`))]),
    anyProblem: values['any problem'],
    anyWorst: values['any worst'],
  };
}

export function valueSetGrid({ constant, deductions, anyProblem, anyWorst }: ValueSet): Grid {
  const levels = deductions.flatMap((row, dimension) =>
    row.slice(1).map((amount, level) => [`${DIMENSIONS[dimension]} ${level + 2}`, amount]),
  );
  return [
    ['term', 'value'],
    ['constant', constant],
    ['any problem', anyProblem],
    ['any worst', anyWorst],
    ...levels,
  ];
}

/** The five levels of a state such as 21232. */
export function levelsIn(cell: Cell, place: string, { deductions }: ValueSet): number[] {
  const worst = deductions[0].length;
  const digits = String(cell).trim();
  if (new RegExp(`^[1-${worst}]{5}$`).test(digits)) return [...digits].map(Number);
  throw new InputError(
    `${place}: found ${quoteCell(cell)}; expected five digits from 1 to ${worst}, for ${DIMENSIONS.join(', ')}.`,
  );
}

/** Each cell's levels, `undefined` for a blank or a header. Five columns of single digits give one state a row. */
export function readHealthStates(source: Source, valueSet: ValueSet): (number[] | undefined)[][] {
  const { cells } = source;
  const isWord = (cell: Cell): boolean => typeof cell === 'string' && /[a-z]/i.test(cell);
  const headed = cells.length > 1 && cells[0].every(isWord);
  const body = cells.slice(headed ? 1 : 0);
  const spread =
    cells[0].length === 5 && body.flat().every((cell) => isBlank(cell) || String(cell).length === 1);
  if (spread && headed) checkOrder(source);
  const lone = cells.flat().length === 1;
  return cells.map((row, at) =>
    (spread ? [row.every(isVoid) ? null : row.join('')] : row).map((cell, column) =>
      (headed && at === 0) || (isVoid(cell) && !lone)
        ? undefined
        : levelsIn(cell, placeOf(source, at, column), valueSet),
    ),
  );
}

/** Some studies list usual activities last, which would score wrongly without a word. */
function checkOrder(source: Source): void {
  const marks = [/^mo/, /^s(elf|c$)/, /^u(sual|a$)/, /^p(ain|d$)/, /^(anx|ad$|depr|d$)/];
  source.cells[0].forEach((cell, column) => {
    const meant = marks.findIndex((mark) => mark.test(labelKey(String(cell))));
    if (meant < 0 || meant === column) return;
    throw new InputError(
      `${placeOf(source, 0, column)}: found ${quoteCell(cell)}; expected the columns in the order ${DIMENSIONS.join(', ')}.`,
    );
  });
}
