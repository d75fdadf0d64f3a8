import { conditionsOf } from '../../../../disability/intensities/conditions.ts';
import type { Chance, Condition, Rule } from '../../../../disability/intensities/conditions.ts';
import { BINDING, TIE } from '../../../../disability/intensities/fit.ts';
import { ROUNDING } from '../../../../disability/intensities/results.ts';
import { TINY } from '../../../../disability/intensities/slacks.ts';
import type { Constraint } from '../../../../tables/constraints.ts';
import { DEAD, moveLabel } from '../../../../tables/moves.ts';
import { FINE_CHANCE } from '../../../formats.ts';
import type { Table } from '../../../layout/table.ts';
import { firstRows, listTable } from '../../pieces/placed.ts';
import { PROFILE_FIELDS } from '../fields.ts';
import { preparedShare } from './context.ts';
import type { Context } from './context.ts';
import type { Matrices } from './exponential.ts';
import { placeLimits } from './limits.ts';
import { isTimeless } from './matrices.ts';
import type { Need } from './matrices.ts';

/** A rule, and the inequalities that it stands for. */
export interface Imposed {
  rule: Rule;
  conditions: Condition[];
}

const COLUMNS = 9;
/** The most that a rule adds to the smaller tables, besides a life table's rates. */
const CELLS_A_RULE = 30;
const LOG_ODDS = '0.000000';

const chancesOf = ({ larger, smaller }: Condition): Chance[] =>
  [larger, smaller].filter((side) => typeof side !== 'number');

/** Without a trend, the years differ only in their mix of states, so the last stands for all where that plays no part. */
export function imposedOf(context: Context, rules: Rule[]): Imposed[] {
  const { panel, model } = context;
  const timeless = isTimeless(context);
  return rules.flatMap((rule, row) => {
    const conditions = conditionsOf(rules, row, panel, model).filter(
      (condition) =>
        !timeless ||
        condition.cell.year === (rule.year ?? panel.years.at(-1)) ||
        chancesOf(condition).some(({ from }) => from === undefined),
    );
    return conditions.length > 0 ? [{ rule, conditions }] : [];
  });
}

export function inequalitiesNeed({ panel }: Context, imposed: Imposed[]): Need {
  const conditions = imposed.flatMap((one) => one.conditions);
  return {
    profiles: [...new Set(conditions.flatMap(chancesOf).map(({ cell }) => cell))],
    cells: conditions.length * COLUMNS + imposed.length * (CELLS_A_RULE + 4 * panel.years.length),
  };
}

function comparisonOf({ cell, larger, smaller }: Condition, states: string[]): string {
  const name = (side: Chance | number, limit: string): string => {
    if (typeof side === 'number') return limit;
    const move =
      side.from === undefined ? `any to ${DEAD}` : moveLabel(states, { from: side.from, to: side.to });
    return side.cell === cell ? move : `at age ${side.cell.age}`;
  };
  return `${name(larger, 'high')} > ${name(smaller, 'low')}`;
}

/** The plain form of `tightest`. Gives the formula for a column of the slacks, from its header and the row's cells. */
export function placeInequalities(
  context: Context,
  matrices: Matrices,
  block: Table,
  constraints: Constraint[],
  imposed: Imposed[],
): (header: string, row: number, own: (header: string) => string) => string | undefined {
  const { book, panel } = context;
  const sheet = book.sheet('Inequalities', {
    title: 'Each constraint at every sex, age and year that it covers',
    notes: [
      'Log odds = ln(odds of the larger / (times x odds of the smaller)). An inequality holds where that is 0 or more.',
      ...(isTimeless(context) ? ['Where all years are alike, the last stands for them.'] : []),
    ],
  });
  const rules = imposed.map(({ rule }) => rule);
  const limit = placeLimits(sheet, context, block, constraints, rules);
  const tiny = book.constant('least odds', TINY, 'Stands for odds of 0, which have no logarithm.');
  const tie = book.constant(
    'tie',
    TIE,
    'Log odds this near the least tie with it, and the last of them is shown.',
  );
  const binding = book.constant('binding', BINDING, 'A constraint binds where its log odds are below this.');
  const rounding = book.constant(
    'rounding',
    ROUNDING,
    'Probabilities that differ by no more than this are equal.',
  );
  const items = imposed.flatMap(({ rule, conditions }) =>
    conditions.map((condition, index) => ({
      rule,
      condition,
      index,
      sex: condition.cell.sex,
      year: condition.cell.year,
      age: condition.cell.age,
    })),
  );
  const probability = (side: Chance | number, rule: Rule, end: 'low' | 'high'): string => {
    if (typeof side === 'number') return limit(rule, end);
    const { cell, from, to } = side;
    if (from !== undefined) return matrices.chance(cell, from, to) ?? '0';
    return matrices.flow(cell, (state) => preparedShare(context, cell, state), to);
  };
  const all: Table = listTable(sheet, { heading: 'Inequalities' }, items, [
    { header: 'row', value: ({ rule }) => rule.source },
    { header: 'number', value: ({ index }) => index + 1 },
    ...PROFILE_FIELDS,
    { header: 'comparison', value: ({ condition }) => comparisonOf(condition, panel.states) },
    {
      header: 'larger',
      format: FINE_CHANCE,
      formula: ({ rule, condition }) => probability(condition.larger, rule, 'high'),
    },
    {
      header: 'smaller',
      format: FINE_CHANCE,
      formula: ({ rule, condition }) => probability(condition.smaller, rule, 'low'),
    },
    {
      header: 'log odds',
      format: LOG_ODDS,
      formula: ({ rule }, row) => {
        const [larger, smaller] = [all.cell('larger', row), all.cell('smaller', row)];
        return `LN(MAX(${tiny},${larger}*(1-${smaller}))/MAX(${tiny},${limit(rule, 'times')}*${smaller}*(1-${larger})))`;
      },
    },
  ]);
  const firstRow = firstRows(imposed, ({ conditions }) => conditions.length);
  const column = (header: string, row: number): string => {
    const first = firstRow(imposed[row]);
    return all.column(header, first, first + imposed[row].conditions.length - 1);
  };
  const there = (header: string, row: number): string =>
    `INDEX(${column(header, row)},MATCH(${least.cell('number', row)},${column('number', row)},0))`;
  const least: Table = listTable(sheet, { heading: 'Where each is tightest' }, rules, [
    { header: 'row', value: ({ source }) => source },
    { header: 'least log odds', format: LOG_ODDS, formula: (_, row) => `MIN(${column('log odds', row)})` },
    {
      header: 'number',
      formula: (_, row) =>
        `SUMPRODUCT(MAX((${column('log odds', row)}<=${least.cell('least log odds', row)}+${tie})*${column('number', row)}))`,
    },
    { header: 'smaller', format: FINE_CHANCE, formula: (_, row) => there('smaller', row) },
    { header: 'times', format: '0.00', formula: (rule) => limit(rule, 'times') },
  ]);
  return (header, row, own) => {
    if (header === 'status') {
      const holding = `IF(${least.cell('least log odds', row)}<${binding},"binding","met")`;
      return `IF(${own('slack')}<-${rounding},"broken",${holding})`;
    }
    if (header !== 'smaller') return there(header, row);
    const [chance, times] = [least.cell('smaller', row), least.cell('times', row)];
    return `${times}*${chance}/(${times}*${chance}+1-${chance})`;
  };
}
