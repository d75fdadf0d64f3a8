import { upTo } from '../../numerics/sequences.ts';
import type { Constraint } from '../../tables/constraints.ts';
import { InputError } from '../../tables/errors.ts';
import { DEAD, moveLabel } from '../../tables/moves.ts';
import type { IntensityModel } from '../../tables/moves.ts';
import type { Panel, PanelCell } from '../../tables/panel.ts';
import { reachable } from './model.ts';

/** The one-year probability of ending in `to`, for people of one cell who start in `from`, or in its actual mix. */
export interface Chance {
  cell: PanelCell;
  from?: number;
  to: number;
}

/** A constraint as it is imposed. One row of the user's table may give several. */
export interface Rule extends Constraint {
  /** Its row in that table, from 1. */
  source: number;
}

/** One inequality that a row of constraints stands for. */
export interface Condition {
  /** Its rule's position in the list of rules. */
  row: number;
  /** Shared by conditions that differ only in age and year. */
  family: string;
  cell: PanelCell;
  larger: Chance | number;
  smaller: Chance | number;
  /** The multiple of the smaller side's odds that the larger's must reach. */
  times: number;
}

type Pair = [larger: Chance | number, smaller: Chance | number];

/** `disabled dies faster than healthy, male, age 70`. */
export function statementOf(rule: Rule, states: string[]): string {
  const { kind, state, to, thanState = state, thanTo, sex, age, year } = rule;
  const [low, high] = [rule.low ?? 0, rule.high ?? 1].map((end) => Number(end.toPrecision(3)));
  const name = (position = 0): string => states[position] ?? DEAD;
  const whose = state === undefined ? '' : ` of ${name(state)}`;
  const statements: Record<Constraint['kind'], string> = {
    'mortality range': `mortality${whose} from ${low} to ${high}`,
    'dies faster': `${name(state)} dies faster than ${name(thanState)}`,
    'mortality rises': `mortality${whose} rises with age`,
    'staying likeliest': `staying${state === undefined ? '' : ` ${name(state)}`} is likelier than any live move`,
    likelier: `${name(state)} to ${name(to)} is likelier than ${name(thanState)} to ${name(thanTo)}`,
  };
  const parts = [
    statements[kind],
    rule.times && `odds ${rule.times} times or more`,
    sex,
    age === undefined ? undefined : `age ${age}`,
    year,
  ];
  return parts.filter((part) => part !== undefined).join(', ');
}

export function describeRule(rule: Rule, states: string[]): string {
  return `row ${rule.source} (${statementOf(rule, states)})`;
}

function pairsAt(
  constraint: Constraint,
  cell: PanelCell,
  younger: PanelCell | undefined,
  reach: boolean[][],
): Pair[] {
  const { state, to = 0, thanState = state, thanTo = 0, low, high } = constraint;
  const dead = reach.length - 1;
  const live = upTo(dead);
  const states = state === undefined ? live : [state];
  const chance = (from: number | undefined, end: number, at = cell): Chance => ({ cell: at, from, to: end });
  switch (constraint.kind) {
    case 'mortality range': {
      const pairs: Pair[] = low ? [[chance(state, dead), low]] : [];
      return high === undefined || high === 1 ? pairs : [...pairs, [high, chance(state, dead)]];
    }
    case 'dies faster':
      return [[chance(state, dead), chance(thanState, dead)]];
    case 'mortality rises':
      return younger
        ? states
            .filter((from) => reach[from][dead])
            .map((from) => [chance(from, dead), chance(from, dead, younger)])
        : [];
    case 'staying likeliest':
      return states.flatMap((from) =>
        live
          .filter((end) => end !== from && reach[from][end])
          .map((end): Pair => [chance(from, from), chance(from, end)]),
      );
    case 'likelier':
      return [[chance(state, to), chance(thanState, thanTo)]];
  }
}

export function checkScope(constraint: Constraint, panel: Panel, name: string): void {
  const { sex, age, thanAge, year } = constraint;
  const fault = (found: string, fitted: string): InputError =>
    new InputError(`constraints, ${name}: found ${found}, but the fit covers ${fitted}.`);
  if (sex && !panel.sexes.includes(sex)) throw fault(sex, panel.sexes.join(' and '));
  for (const value of [age, thanAge]) {
    if (value !== undefined && !panel.ages.includes(value))
      throw fault(`age ${value}`, `ages ${panel.ages[0]} to ${panel.ages.at(-1)}`);
  }
  if (year !== undefined && !panel.years.includes(year))
    throw fault(`${year}`, `${panel.years[0]} to ${panel.years.at(-1)}`);
}

/** The inequalities of one row, at every sex, age and year that it covers. */
export function conditionsOf(rules: Rule[], row: number, panel: Panel, model: IntensityModel): Condition[] {
  const constraint = rules[row];
  const { sex, age, thanAge, year, times = 1 } = constraint;
  const name = describeRule(constraint, model.states);
  checkScope(constraint, panel, name);
  const reach = reachable(model.states.length + 1, model.moves);
  const conditions = panel.cells.flat().flatMap((byAge) =>
    byAge.flatMap((cell, index) => {
      if (
        (sex ?? cell.sex) !== cell.sex ||
        (age ?? cell.age) !== cell.age ||
        (year ?? cell.year) !== cell.year
      )
        return [];
      const younger = byAge[thanAge === undefined ? index - 1 : thanAge - panel.ages[0]];
      return pairsAt(constraint, cell, younger?.age < cell.age ? younger : undefined, reach).map(
        ([larger, smaller], pair) => ({
          row,
          family: `${row} ${pair} ${cell.sex}`,
          cell,
          larger,
          smaller,
          times,
        }),
      );
    }),
  );
  const same = ({ larger, smaller }: Condition): boolean =>
    typeof larger !== 'number' &&
    typeof smaller !== 'number' &&
    larger.cell === smaller.cell &&
    larger.from === smaller.from &&
    larger.to === smaller.to;
  if (conditions.some(same)) throw new InputError(`constraints, ${name}: it compares a move with itself.`);
  for (const side of conditions.slice(0, 1).flatMap(({ larger, smaller }) => [larger, smaller])) {
    if (typeof side === 'number' || side.from === undefined || reach[side.from][side.to]) continue;
    throw new InputError(
      `constraints, ${name}: no moves lead from ${moveLabel(model.states, { from: side.from, to: side.to })}.`,
    );
  }
  if (conditions.length === 0 && constraint.kind === 'mortality rises')
    throw new InputError(
      `constraints, ${name}: found no younger age to compare with; "than age" must be below "age".`,
    );
  return conditions;
}
