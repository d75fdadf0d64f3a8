import { poissonPSpline, SMOOTHING_CRITERIA, whittakerHenderson } from '../../numerics/smoothing.ts';
import { placeOf } from '../../tables/cells.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { numberIn, readNumber, readOptions } from '../../tables/options.ts';
import type { NumberLimits, OptionSpecs } from '../../tables/options.ts';
import type { WorksheetFunction } from '../definition.ts';
import { optionsArgument } from '../valuation/lives.ts';

const MOST_POINTS = 1000;

/** One row or column of numbers, with no header. */
function readVector(source: Source, limits: NumberLimits, length?: number): number[] {
  const { cells, label } = source;
  const count = cells.length * cells[0].length;
  if (cells.length > 1 && cells[0].length > 1)
    throw new InputError(
      `${label}: found ${cells.length} by ${cells[0].length} cells; expected one row or column.`,
    );
  if (count > MOST_POINTS || count !== (length ?? count))
    throw new InputError(`${label}: found ${count} values; expected ${length ?? `at most ${MOST_POINTS}`}.`);
  return cells.flatMap((row, r) =>
    row.map((cell, c) => numberIn(cell, placeOf(source, r, c), { min: -1e15, max: 1e15, ...limits })),
  );
}

function shapedLike({ cells }: Source, values: number[]): Grid {
  return cells.length === 1 ? [values] : values.map((value) => [value]);
}

export const WHITTAKER: WorksheetFunction = {
  name: 'WHITTAKER',
  help: 'Whittaker-Henderson graduation of equally spaced values.',
  args: [
    { name: 'values', help: 'One row or column of numbers.' },
    { name: 'lambda', help: 'The weight on smoothness; 10 when left out.', optional: true },
    {
      name: 'order',
      help: 'Of the differences that are penalised, from 1 to 4; 2 when left out.',
      optional: true,
    },
    {
      name: 'weights',
      help: 'One weight a value; all 1 when left out. A value of weight 0 is filled in.',
      optional: true,
    },
  ],
  result: 'The graduated values, in the shape of the input.',
  example: [[[0.02], [0.05], [0.04], [0.08], [0.11]], 10],
  run(values: Source, lambda?: Source, order?: Source, weights?: Source) {
    const y = readVector(values, {});
    const penalty = {
      lambda: lambda ? readNumber(lambda, { min: 0, max: 1e12 }) : 10,
      order: order ? readNumber(order, { min: 1, max: 4, integer: true }) : 2,
    };
    const smooth = whittakerHenderson(y, penalty, weights && readVector(weights, { min: 0 }, y.length));
    if (smooth) return shapedLike(values, smooth);
    throw new InputError(
      `weights: too few values have weight to fix a curve of order ${penalty.order} at this lambda.`,
    );
  },
};

const PSPLINE_OPTIONS = {
  lambda: {
    type: 'number',
    min: 1e-8,
    max: 1e12,
    help: 'The weight on smoothness. Chosen by the criterion when left out.',
  },
  criterion: { type: 'choice', choices: SMOOTHING_CRITERIA, default: 'bic', help: 'What chooses lambda.' },
  segments: {
    type: 'number',
    integer: true,
    min: 1,
    max: 100,
    help: 'Equal intervals between knots. One for every five points, up to 40, when left out.',
  },
  degree: { type: 'number', integer: true, min: 1, max: 5, default: 3, help: 'Of the B-splines.' },
  order: {
    type: 'number',
    integer: true,
    min: 1,
    max: 4,
    default: 2,
    help: 'Of the differences that are penalised.',
  },
  summary: {
    type: 'flag',
    default: false,
    help: 'Gives lambda, the degrees of freedom and the deviance instead.',
  },
} as const satisfies OptionSpecs;

export const PSPLINE: WorksheetFunction = {
  name: 'PSPLINE',
  help: 'Smooths counts with a Poisson P-spline, keeping their total.',
  args: [
    { name: 'counts', help: 'One row or column of people or deaths.' },
    { name: 'ages', help: 'Where each count stands; equally spaced when left out.', optional: true },
    {
      name: 'exposure',
      help: 'Person-years behind each count, when the rate is what is smooth.',
      optional: true,
    },
    optionsArgument(PSPLINE_OPTIONS),
  ],
  result: 'The smoothed counts, in the shape of the input.',
  example: [[[980], [1010], [870], [800], [610], [540]]],
  run(counts: Source, ages?: Source, exposures?: Source, given?: Source) {
    const y = readVector(counts, { min: 0 });
    const x = ages ? readVector(ages, {}, y.length) : [...y.keys()];
    const exposure = exposures && readVector(exposures, { min: 0 }, y.length);
    const unexposed = exposure?.findIndex((value, i) => value === 0 && y[i] > 0) ?? -1;
    if (unexposed >= 0)
      throw new InputError(`exposure: value ${unexposed + 1} is 0, but its count is ${y[unexposed]}.`);
    const { summary, ...options } = readOptions(given, PSPLINE_OPTIONS);
    const enough = new Set(x.filter((_, i) => y[i] > 0)).size >= options.order;
    const smooth = enough ? poissonPSpline(x, y, { ...options, exposure }) : undefined;
    if (!smooth)
      throw new InputError(
        `counts: these fix no curve; expected counts above 0 at ${options.order} or more ages.`,
      );
    if (!summary) return shapedLike(counts, smooth.fitted);
    return [
      ['figure', 'value'],
      ['lambda', smooth.lambda],
      ['degrees of freedom', smooth.degreesOfFreedom],
      ['deviance', smooth.deviance],
    ];
  },
};
