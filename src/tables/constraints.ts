import type { Grid, Source } from './cells.ts';
import { InputError } from './errors.ts';
import { headedRows } from './headed.ts';
import type { HeadedRow } from './headed.ts';
import { LIMITS } from './limits.ts';
import { DEAD, isDead } from './moves.ts';
import { matchLabel } from './options.ts';
import type { NumberLimits } from './options.ts';
import type { Sex } from './types.ts';

export const FORMS = ['trend', 'static'] as const;
export type Form = (typeof FORMS)[number];

/** The columns that each kind of constraint needs, and those that it may have. */
const KINDS = {
  'mortality range': { needs: [], allows: ['state', 'low', 'high'] },
  'dies faster': { needs: ['state', 'than state'], allows: ['times'] },
  'mortality rises': { needs: [], allows: ['state', 'than age'] },
  'staying likeliest': { needs: [], allows: ['state'] },
  likelier: { needs: ['state', 'to', 'than to'], allows: ['than state', 'times'] },
} as const;

const PARTICULARS = ['state', 'to', 'than state', 'than to', 'times', 'than age', 'low', 'high'] as const;
const HEADERS = [
  'constraint',
  'state',
  'to',
  'than state',
  'than to',
  'times',
  'form',
  'sex',
  'age',
  'than age',
  'year',
  'low',
  'high',
] as const;
const MOST_ROWS = 300;

type Header = (typeof HEADERS)[number];

/**
 * One row of a table of constraints. A sex, age, year or state left out stands for every one. A mortality range with
 * neither end takes both from the life table.
 */
export interface Constraint {
  kind: keyof typeof KINDS;
  /** Positions among the live states. Dead follows the last. */
  state?: number;
  to?: number;
  thanState?: number;
  thanTo?: number;
  /** The odds of the first move must be at least this multiple of the other's. */
  times?: number;
  /** The only form of the model that the row applies to. */
  form?: Form;
  sex?: Sex;
  age?: number;
  thanAge?: number;
  year?: number;
  low?: number;
  high?: number;
}

function checkColumns(row: HeadedRow<Header>, kind: Constraint['kind']): void {
  const { needs, allows } = KINDS[kind];
  const missing = needs.find((header) => row.cell(header) === undefined);
  if (missing)
    throw new InputError(`${row.place(missing)}: found a blank; "${kind}" needs ${needs.join(', ')}.`);
  const used: readonly Header[] = [...needs, ...allows];
  const extra = PARTICULARS.find((header) => !used.includes(header) && row.text(header) !== undefined);
  if (extra) throw new InputError(`${row.place(extra)}: "${kind}" does not use this column; leave it blank.`);
}

function readConstraint(row: HeadedRow<Header>, states: string[]): Constraint {
  const kinds = Object.keys(KINDS) as Constraint['kind'][];
  const kind = matchLabel(row.text('constraint') ?? '', kinds, row.place('constraint'));
  checkColumns(row, kind);
  const choice = <Label extends string>(header: Header, labels: readonly Label[]): Label | undefined => {
    const text = row.text(header);
    return text === undefined ? undefined : matchLabel(text, labels, row.place(header));
  };
  const state = (header: Header, mayBeDead = false): number | undefined => {
    if (mayBeDead && isDead(row.text(header) ?? '')) return states.length;
    const name = choice(header, states);
    return name === undefined ? undefined : states.indexOf(name);
  };
  // A zero stands for a blank, as some hosts send one so.
  const number = (header: Header, limits: NumberLimits): number | undefined =>
    row.text(header) === undefined ? undefined : row.number(header, limits);
  const age = (header: Header): number | undefined =>
    number(header, { min: 0, max: LIMITS.age, integer: true });
  const [low, high] = (['low', 'high'] as const).map((header) => number(header, { min: 0, max: 1 }));
  if (kind === 'mortality range' && (low ?? 0) >= (high ?? 1))
    throw new InputError(
      `${row.place('low')}: found the range ${low ?? 0} to ${high ?? 1}; expected low below high.`,
    );
  if (kind === 'mortality range' && (low ?? high) === undefined && row.text('state') !== undefined)
    throw new InputError(
      `${row.place('low')}: found a blank; the mortality of one state needs low, high or both.`,
    );
  if (kind === 'mortality range' && (low ?? high) !== undefined && age('age') === undefined)
    throw new InputError(
      `${row.place('age')}: found a blank; a range of mortality needs the age that it holds at.`,
    );
  const sex = choice('sex', ['male', 'female', 'both'] as const);
  return {
    kind,
    state: state('state'),
    to: state('to', true),
    thanState: state('than state'),
    thanTo: state('than to', true),
    times: number('times', { min: 0.01, max: 100 }),
    form: choice('form', FORMS),
    sex: sex === 'both' ? undefined : sex,
    age: age('age'),
    thanAge: age('than age'),
    year: number('year', { min: 1800, max: 2300, integer: true }),
    low,
    high,
  };
}

export function readConstraints(source: Source, states: string[]): Constraint[] {
  const rows = headedRows<Header>(source, HEADERS, ['constraint'], { kind: 'constraint', from: 'state' });
  if (rows.length > MOST_ROWS)
    throw new InputError(`${source.label}: found ${rows.length} rows; expected at most ${MOST_ROWS}.`);
  return rows.map((row) => readConstraint(row, states));
}

export function constraintsGrid(constraints: Constraint[], states: string[]): Grid {
  const name = (state?: number): string | undefined =>
    state === undefined ? undefined : (states[state] ?? DEAD);
  const rows = constraints.map((row) =>
    [
      row.kind,
      ...[row.state, row.to, row.thanState, row.thanTo].map(name),
      row.times,
      row.form,
      row.sex,
      row.age,
      row.thanAge,
      row.year,
      row.low,
      row.high,
    ].map((cell) => cell ?? null),
  );
  return [[...HEADERS], ...rows];
}
