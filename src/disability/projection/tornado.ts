import { quoteCell } from '../../tables/cells.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { numberIn } from '../../tables/options.ts';
import type { OptionSpec } from '../../tables/options.ts';
import { headedRows, placedRows } from '../../tables/valuation/columns.ts';
import { ASSUMPTION_OPTIONS } from './assumptions.ts';
import type { Assumptions } from './assumptions.ts';
import type { ProjectionTables } from './plan.ts';
import { measureOf } from './results.ts';
import type { Measure } from './results.ts';
import { BASE, checkDistinct, comparedMeasure, variedLabel } from './scenarios.ts';
import type { Outcome, Scenario, Varied } from './scenarios.ts';

export interface Swing {
  label: Varied;
  low: number;
  high: number;
}

export const SWING_HEADERS = ['assumption', 'low', 'high'] as const;
export const TORNADO_HEADERS = [
  ...SWING_HEADERS,
  'result at low',
  'result at high',
  'base result',
  'swing',
] as const;

const DEFAULT_SWING = 0.1;
/** Swings that agree to this many decimals of the largest keep the order in which they were given. */
export const TIE_DECIMALS = 9;

/** Each rate that the projection uses, a tenth lower and a tenth higher than in the base assumptions. */
export function defaultSwings(
  { transitions, fertility, migration }: ProjectionTables,
  base: Assumptions,
): Swing[] {
  const hasStates = transitions.states.length > 1;
  const used = { mortality: true, onset: hasStates, recovery: hasStates, fertility, migration };
  return (['mortality', 'onset', 'recovery', 'fertility', 'migration'] as const).flatMap((rate) => {
    const label = `${rate} change` as const;
    const moved = (side: number): number =>
      Number(
        Math.min(ASSUMPTION_OPTIONS[label].max, (1 + base[label]) * (1 + side * DEFAULT_SWING) - 1).toFixed(
          12,
        ),
      );
    return used[rate] ? [{ label, low: moved(-1), high: moved(1) }] : [];
  });
}

/** Rows of assumption, low value and high value, with or without a header. */
export function readSwings(source: Source): Swing[] {
  const all = placedRows(source);
  const headed = all[0]
    ?.slice(1)
    .some(({ value }) => typeof value === 'string' && Number.isNaN(Number(value)));
  const rows = headed ? headedRows(source).rows : all;
  if (rows.length === 0 || rows[0].length < 2 || rows[0].length > SWING_HEADERS.length)
    throw new InputError(`${source.label}: expected rows of three cells: ${SWING_HEADERS.join(', ')}.`);
  // A last column of zeros is trimmed like an empty one.
  const swings = rows.map(
    ([name, low, high = { value: source.cells[0].length > 2 ? 0 : null, place: name.place }]): Swing => {
      const label = variedLabel(name);
      const spec: OptionSpec = ASSUMPTION_OPTIONS[label];
      if (spec.type !== 'number')
        throw new InputError(
          `${name.place}: ${quoteCell(label)} is a choice; expected an assumption that is a number. Compare choices as scenarios.`,
        );
      return {
        label,
        low: numberIn(low.value, `${low.place}, low`, spec),
        high: numberIn(high.value, `${high.place}, high`, spec),
      };
    },
  );
  checkDistinct(
    swings.map(({ label }) => label),
    rows.map(([name]) => name),
  );
  return swings;
}

export function swingsGrid(swings: Swing[]): Grid {
  return [[...SWING_HEADERS], ...swings.map(({ label, low, high }) => [label, low, high])];
}

/** The base, then each assumption at its low and at its high. */
export function swingScenarios(swings: Swing[]): Scenario[] {
  const ends = swings.flatMap((swing) =>
    (['low', 'high'] as const).map((end) => ({
      name: `${swing.label}, ${end}`,
      changes: { [swing.label]: swing[end] },
    })),
  );
  return [{ name: BASE, changes: {} }, ...ends];
}

/** The final year's result at each end, the widest swing first. `outcomes` are those of `swingScenarios`. */
export function tornadoGrid(swings: Swing[], outcomes: Outcome[], asked: Measure): Grid {
  const measure = comparedMeasure(asked, outcomes[0].states);
  const [base, ...results] = outcomes.map(({ totals }) => measureOf(totals[totals.length - 1], measure));
  const bars = swings.map((swing, index) => {
    const [atLow, atHigh] = [results[2 * index], results[2 * index + 1]];
    return { ...swing, atLow, atHigh, width: Math.abs(atHigh - atLow) };
  });
  const widest = Math.max(...bars.map(({ width }) => width)) || 1;
  const rounded = (width: number): number => Math.round((width / widest) * 10 ** TIE_DECIMALS);
  bars.sort((a, b) => rounded(b.width) - rounded(a.width));
  return [
    [...TORNADO_HEADERS],
    ...bars.map(({ label, low, high, atLow, atHigh, width }) => [
      label,
      low,
      high,
      atLow,
      atHigh,
      base,
      width,
    ]),
  ];
}
