import { sum } from 'simple-statistics';
import type { Grid } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import type { IntensityModel, MoveRow } from '../../tables/moves.ts';
import { labelKey } from '../../tables/options.ts';
import type { Panel } from '../../tables/panel.ts';
import type { Cohorts } from './cohorts.ts';
import { statementOf } from './conditions.ts';
import type { Rule } from './conditions.ts';
import { tightest } from './fit.ts';
import { flatCoefficients } from './variables.ts';

/** Two probabilities that differ by no more than this are equal. */
export const ROUNDING = 1e-12;

/** The same moves, numbered by another table's states, which must have the same names. */
export function inStates<Row extends MoveRow>(
  table: { states: string[]; moves: Row[] },
  states: string[],
  label: string,
): { states: string[]; moves: Row[] } {
  const positions = [
    ...table.states.map((state) => states.map(labelKey).indexOf(labelKey(state))),
    states.length,
  ];
  if (positions.includes(-1) || table.states.length !== states.length)
    throw new InputError(
      `${label}: found the states ${table.states.join(', ')}, but the data has ${states.join(', ')}.`,
    );
  return {
    states,
    moves: table.moves.map((move) => ({ ...move, from: positions[move.from], to: positions[move.to] })),
  };
}

/** `sex, year, age, population`, the modelled share of each state, and the row's part of the objective. */
export function modelledGrid(model: IntensityModel, panel: Panel, cohorts: Cohorts): Grid {
  const flat = flatCoefficients(model);
  const [people, residuals] = [cohorts.people(flat), cohorts.residuals(flat)];
  const live = panel.states.length;
  const rows = panel.cells.flat(2).map(({ sex, year, age }, cell) => {
    const [counts, errors] = [people, residuals].map((all) => [
      ...all.subarray(cell * live, (cell + 1) * live),
    ]);
    const total = sum(counts);
    return [
      sex,
      year,
      age,
      total,
      ...counts.map((count) => total && count / total),
      sum(errors.map((error) => error ** 2)),
    ];
  });
  return [['sex', 'year', 'age', 'population', ...panel.states, 'deviation'], ...rows];
}

/** Each rule where it comes nearest to failing: the two probabilities that it compares, and their difference. */
export function slackGrid(model: IntensityModel, panel: Panel, rules: Rule[], ageOffset: number): Grid {
  const rows = tightest(model, panel, rules, ageOffset).map(
    ({ condition: { row, cell }, larger, smaller, binding }) => [
      rules[row].source,
      statementOf(rules[row], model.states),
      cell.sex,
      cell.year,
      cell.age,
      larger,
      smaller,
      larger - smaller,
      larger - smaller < -ROUNDING ? 'broken' : binding ? 'binding' : 'met',
    ],
  );
  return [['row', 'constraint', 'sex', 'year', 'age', 'larger', 'smaller', 'slack', 'status'], ...rows];
}
