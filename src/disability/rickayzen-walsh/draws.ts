import { isBlank, placeOf, quoteCell } from '../../tables/cells.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { checkCellCount } from '../../tables/limits.ts';
import { labelKey, matchLabel, numberIn } from '../../tables/options.ts';
import type { Sex, TransitionTable } from '../../tables/types.ts';
import { MAX_LEVELS, parameterInfo, parameterLabels } from './parameters.ts';
import type { ParameterLabel, ParameterSet } from './parameters.ts';
import { transitionsOf } from './transitions.ts';
import type { Mortality } from './transitions.ts';

/** What a draw varies: the survey's answers, recovery and extra mortality, or both at once. */
export const ERRORS = ['combined', 'sampling', 'assumptions'] as const;
export type ErrorKind = (typeof ERRORS)[number];

export interface Draw {
  sex: Sex;
  error: ErrorKind;
  /** From 1. The sexes share their assumptions within a draw, so results may be summed over them. */
  draw: number;
  /** One for each of the table's labels. */
  values: number[];
}

/** Refits of one survey. Each holds only the parameters that vary; the fit's own supply the rest. */
export interface Draws {
  labels: ParameterLabel[];
  rows: Draw[];
}

const KEYS = ['sex', 'error', 'draw'];

/** `sex, error, draw`, then one column a parameter. */
export function drawsGrid({ labels, rows }: Draws): Grid {
  return [[...KEYS, ...labels], ...rows.map(({ sex, error, draw, values }) => [sex, error, draw, ...values])];
}

export function readDraws(source: Source): Draws {
  const [header, ...body] = source.cells;
  checkCellCount(source.cells.length * header.length, source.label);
  KEYS.forEach((key, column) => {
    if (labelKey(String(header[column])) === key) return;
    throw new InputError(
      `${placeOf(source, 0, column)}: found ${quoteCell(header[column] ?? null)}; expected "${key}". Select a fit's draws with their header row.`,
    );
  });
  const known = parameterLabels(MAX_LEVELS);
  const labels = header
    .slice(KEYS.length, header.findLastIndex((cell) => !isBlank(cell) && cell !== 0) + 1)
    .map((cell, index) => matchLabel(String(cell), known, placeOf(source, 0, KEYS.length + index)));
  const limits = labels.map(parameterInfo);
  const rows = body.flatMap((cells, index): Draw[] => {
    if (cells.every((cell) => isBlank(cell) || cell === 0)) return [];
    const place = (column: number): string => placeOf(source, index + 1, column);
    const numberAt = (column: number): number =>
      numberIn(cells[KEYS.length + column] ?? null, place(KEYS.length + column), limits[column]);
    return [
      {
        sex: matchLabel<Sex>(String(cells[0]), ['male', 'female', 'both'], place(0)),
        error: matchLabel(String(cells[1]), ERRORS, place(1)),
        draw: numberIn(cells[2] ?? null, place(2), { min: 1, integer: true }),
        values: labels.map((_, column) => numberAt(column)),
      },
    ];
  });
  return { labels, rows };
}

/** For each draw of one kind, a parameter set for each of `sets`. */
export function drawnSets({ labels, rows }: Draws, sets: ParameterSet[], error: ErrorKind): ParameterSet[][] {
  const bySex = sets.map((set) => {
    const foreign = labels.find((label) => !(label in set.values));
    if (foreign)
      throw new InputError(`draws: found ${foreign}, which parameters lacks; expected both from one fit.`);
    const own = rows
      .filter((row) => row.error === error && row.sex === set.sex)
      .sort((a, b) => a.draw - b.draw);
    if (own.length === 0) {
      throw new InputError(
        `draws: found no row with sex "${set.sex}" and error "${error}". Fit again with ranges, and select the draws and parameters of that fit.`,
      );
    }
    return own.map(({ values }) => ({
      ...set,
      values: { ...set.values, ...Object.fromEntries(labels.map((label, index) => [label, values[index]])) },
    }));
  });
  if (bySex.some((drawn) => drawn.length !== bySex[0].length)) {
    const counts = bySex.map((drawn, index) => `${drawn.length} for ${sets[index].sex}`).join(' and ');
    throw new InputError(`draws: found ${counts}; expected the same number. Select the whole table.`);
  }
  return bySex[0].map((_, draw) => bySex.map((drawn) => drawn[draw]));
}

/** One transition table a draw, each with every sex of `sets`. */
export function drawnTransitions(
  draws: Draws,
  sets: ParameterSet[],
  mortality: Mortality,
  error: ErrorKind = 'combined',
  ages?: number[],
): TransitionTable[] {
  return drawnSets(draws, sets, error).map((drawn) => transitionsOf(drawn, mortality, ages));
}
