import { placeOf, quoteCell } from './cells.ts';
import type { Cell, Grid, Source } from './cells.ts';
import { InputError } from './errors.ts';
import { headedRows } from './headed.ts';
import type { HeadedRow } from './headed.ts';
import { LIMITS } from './limits.ts';
import { flagIn, labelKey } from './options.ts';
import { isVoid, usedExtent } from './trim.ts';

/** The terms of a log intensity, in the order that every list of coefficients follows. */
export const TERMS = ['intercept', 'age', 'female', 'trend'] as const;
export const DEAD = 'dead';

export interface Move {
  /** Positions among the live states. Dead follows the last. */
  from: number;
  to: number;
  coefficients: number[];
}

export interface IntensityModel {
  /** Live states. */
  states: string[];
  moves: Move[];
}

/** A move as a user gives it for fitting: perhaps with starting values, perhaps with some bounds. */
export interface MoveRow extends Omit<Move, 'coefficients'> {
  coefficients?: (number | undefined)[];
  low?: (number | undefined)[];
  high?: (number | undefined)[];
}

export interface MoveTable {
  states: string[];
  moves: MoveRow[];
}

const BOUND_HEADERS = TERMS.flatMap((term) => [`${term} low`, `${term} high`]);
const HEADERS = ['model', 'from', 'to', ...TERMS, ...BOUND_HEADERS];
const ALIASES = {
  fromstate: 'from',
  tostate: 'to',
  constant: 'intercept',
  baseline: 'intercept',
  beta: 'intercept',
  sex: 'female',
  time: 'trend',
};

type Row = HeadedRow<string>;

export function isDead(state: string): boolean {
  return [DEAD, 'death', 'died', 'deceased'].includes(labelKey(state));
}

function stateIn(row: Row, header: 'from' | 'to'): string {
  const cell = row.cell(header);
  if (cell === undefined) throw new InputError(`${row.place(header)}: found a blank; expected a state.`);
  const state = String(cell).trim();
  if (header === 'from' && isDead(state))
    throw new InputError(`${row.place(header)}: found ${quoteCell(state)}; no move leaves the dead state.`);
  return state;
}

function readMove(row: Row, position: (state: string) => number): MoveRow {
  const [from, to] = [position(stateIn(row, 'from')), position(stateIn(row, 'to'))];
  if (from === to)
    throw new InputError(`${row.place('to')}: a move must lead to another state; staying needs no row.`);
  const [given, low, high] = ['', ' low', ' high'].map((end) =>
    TERMS.map((term) => row.number(term + end, { min: -1000, max: 1000 })),
  );
  TERMS.forEach((term, k) => {
    if ((low[k] ?? -Infinity) > (high[k] ?? Infinity))
      throw new InputError(`${row.place(`${term} low`)}: found ${low[k]}, above the high bound ${high[k]}.`);
  });
  const bare = given.every((value) => value === undefined);
  const coefficients = given.map(
    (value, k) => value ?? (bare || k === 0 || row.isAuto(TERMS[k]) ? undefined : 0),
  );
  return { from, to, coefficients, low, high };
}

function readModel(rows: Row[], label: string): MoveTable {
  const byKey = new Map<string, string>();
  for (const header of ['from', 'to'] as const) {
    for (const state of rows.map((row) => stateIn(row, header))) {
      if (!isDead(state) && !byKey.has(labelKey(state))) byKey.set(labelKey(state), state);
    }
  }
  const keys = [...byKey.keys()];
  if (keys.length > LIMITS.prevalenceStates)
    throw new InputError(
      `${label}: found ${keys.length} live states; expected at most ${LIMITS.prevalenceStates}.`,
    );
  const seen = new Set<string>();
  const moves = rows.map((row) => {
    const move = readMove(row, (state) => (isDead(state) ? keys.length : keys.indexOf(labelKey(state))));
    if (seen.has(`${move.from} ${move.to}`))
      throw new InputError(
        `${row.place('to')}: the move from ${row.cell('from')} to ${row.cell('to')} is given twice.`,
      );
    seen.add(`${move.from} ${move.to}`);
    return move;
  });
  if (!moves.some(({ to }) => to === keys.length))
    throw new InputError(`${label}: found no move to "${DEAD}"; expected at least one.`);
  return { states: [...byKey.values()], moves };
}

/** A square grid, with states down the side and across the top and a mark for each move, as a list of moves. */
function listed(source: Source): Source {
  const { top, bottom, left, right } = usedExtent(source);
  const [header = [], ...rows] = source.cells.slice(top, bottom).map((cells) => cells.slice(left, right));
  const keys = header.map((cell) => labelKey(String(cell)));
  if (keys.includes('to') || !keys.some(isDead)) return source;
  const moves = rows.flatMap(([from, ...marks], row) =>
    marks.flatMap((mark, index): Grid => {
      const word = labelKey(String(mark));
      const absent =
        isVoid(mark) ||
        word === '' ||
        !(word === 'x' || flagIn(mark, placeOf(source, top + row + 1, left + index + 1)));
      return absent || keys[index + 1] === labelKey(String(from)) ? [] : [[from, header[index + 1]]];
    }),
  );
  return { label: `${source.label} (as a list of moves)`, cells: [['from', 'to'], ...moves] };
}

/** Reads `[model], from, to, [intercept, age, female, trend]` and any bounds. `wanted` picks one of several models. */
export function readMoves(source: Source, wanted?: string): MoveTable {
  const rows = headedRows<string>(listed(source), HEADERS, ['from', 'to'], ALIASES);
  if (rows.length === 0) throw new InputError(`${source.label}: found no moves below the header.`);
  const names = [...new Set(rows.map((row) => row.text('model')))];
  if (names.length === 1) return readModel(rows, source.label);
  if (wanted !== undefined && names.includes(wanted))
    return readModel(
      rows.filter((row) => row.text('model') === wanted),
      source.label,
    );
  throw new InputError(
    `${source.label}: found ${names.length} models (${names.slice(0, 6).join(', ')}); expected one. Select the rows of one model, or add ?model=${names[0]} to a file's name.`,
  );
}

/** `healthy to dead`. */
export function moveLabel(states: string[], { from, to }: Pick<Move, 'from' | 'to'>): string {
  return `${states[from]} to ${states[to] ?? DEAD}`;
}

/** The model of a table in which every move has its coefficients. */
export function completeModel({ states, moves }: MoveTable, label: string): IntensityModel {
  return {
    states,
    moves: moves.map(({ from, to, coefficients: given }) => {
      const coefficients = TERMS.flatMap((_, k) => given?.[k] ?? []);
      if (coefficients.length === TERMS.length) return { from, to, coefficients };
      const missing = TERMS.find((_, k) => given?.[k] === undefined);
      throw new InputError(
        `${label}: the move from ${moveLabel(states, { from, to })} has no number for its ${missing}.`,
      );
    }),
  };
}

/** `from, to, intercept, age, female, trend`, then each term's low and high bound if asked for. */
export function movesGrid({ states, moves }: MoveTable, withBounds = false): Grid {
  const rows = moves.map(({ from, to, coefficients, low, high }): Cell[] => [
    states[from],
    states[to] ?? DEAD,
    ...TERMS.map((_, k) => coefficients?.[k] ?? 'auto'),
    ...(withBounds ? TERMS.flatMap((_, k) => [low?.[k] ?? 'auto', high?.[k] ?? 'auto']) : []),
  ]);
  return [['from', 'to', ...TERMS, ...(withBounds ? BOUND_HEADERS : [])], ...rows];
}

/** The moves as a square grid: 1 where one is allowed, and 0 where it is not. */
export function graphGrid({ states, moves }: MoveTable): Grid {
  const ends = [...states, DEAD];
  const mark = (from: number, to: number): number =>
    Number(moves.some((move) => move.from === from && move.to === to));
  return [['from', ...ends], ...states.map((state, from) => [state, ...ends.map((_, to) => mark(from, to))])];
}
