import { linearRegression, linearRegressionLine } from 'simple-statistics';
import type { Constraint, Form } from '../../tables/constraints.ts';
import type { MoveTable } from '../../tables/moves.ts';
import type { Panel } from '../../tables/panel.ts';
import { checkScope, describeRule } from './conditions.ts';
import type { Rule } from './conditions.ts';
import { reachable } from './model.ts';
import { PRESETS, sameGraph, severityMoves } from './presets.ts';

/** Cross-sections hardly tell who dies, and left alone a fit may have every level of severity die alike. */
const SEVERITY_ODDS = 1.25;

/** The paper's kinds of constraint (its section 3.3), as far as they make sense for a graph. */
export function usualConstraints(graph: MoveTable): Constraint[] {
  const live = graph.states.length;
  const fiveState = sameGraph(graph.moves, PRESETS['five-state'].moves);
  const ordered = sameGraph(graph.moves, severityMoves(live));
  const times = ordered ? SEVERITY_ODDS : undefined;
  const mortal = reachable(live + 1, graph.moves).map((row) => row[live]);
  const fasters = graph.states.slice(1).flatMap((_, before): Constraint[] => {
    const thanState = ordered || (fiveState && before === 2) ? before : 0;
    return mortal[before + 1] && mortal[thanState]
      ? [{ kind: 'dies faster', state: before + 1, thanState, times }]
      : [];
  });
  return [
    { kind: 'mortality range' },
    ...fasters,
    { kind: 'mortality rises' },
    { kind: 'staying likeliest' },
    ...(fiveState ? [{ kind: 'likelier', state: 1, to: 3, thanTo: 2 } as const] : []),
  ];
}

/**
 * Ranges around the straight line through the life table's rates over the years, a quarter and three quarters of the
 * way through the ages: 70 and 90 for the paper's 60 to 99. A trend model is held at both ends of the line, and a
 * static one between them.
 */
function lifeTableRanges(
  rule: Rule,
  { cells, sexes, ages, years }: Panel,
  form: Form,
  margin: number,
): Rule[] {
  const chosen =
    rule.age === undefined
      ? [1, 3].map((quarters) => ages[Math.floor((quarters * ages.length) / 4)])
      : [rule.age];
  const around = (qx: number): number[] => [qx * (1 - margin), Math.min(1, qx * (1 + margin))];
  return sexes.flatMap((sex, s) =>
    chosen.flatMap((age) => {
      const rates = cells.map((bySex, y) => [years[y], bySex[s][age - ages[0]].qx ?? NaN]);
      const line = linearRegressionLine(linearRegression(rates));
      const ends = rule.year === undefined ? [years[0], years[years.length - 1]] : [rule.year];
      if ((rule.sex ?? sex) !== sex || !ends.every((year) => line(year) > 0 && line(year) < 1)) return [];
      const range = (values: number[], year?: number): Rule => ({
        ...rule,
        sex,
        age,
        year,
        low: Math.min(...values),
        high: Math.max(...values),
      });
      if (form === 'trend' || rule.year !== undefined)
        return ends.map((year) => range(around(line(year)), year));
      return [range([...ends.map(line), ...around(line((ends[0] + ends[1]) / 2))])];
    }),
  );
}

export function needsLifeTable({ kind, low, high }: Constraint): boolean {
  return kind === 'mortality range' && (low ?? high) === undefined;
}

/** The constraints that apply to one form of the model. Without a life table, a range that needs one is left out. */
export function rulesOf(constraints: Constraint[], panel: Panel, form: Form, margin: number): Rule[] {
  return constraints.flatMap((constraint, row) => {
    const rule = { ...constraint, source: row + 1 };
    if ((rule.form ?? form) !== form) return [];
    if (!needsLifeTable(rule)) return [rule];
    checkScope(rule, panel, describeRule(rule, panel.states));
    return lifeTableRanges(rule, panel, form, margin);
  });
}
