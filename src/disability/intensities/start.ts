import { sum } from 'simple-statistics';
import { cholesky, solveCholesky } from '../../numerics/cholesky.ts';
import { clamp } from '../../numerics/clamp.ts';
import type { Form } from '../../tables/constraints.ts';
import { moveLabel, TERMS } from '../../tables/moves.ts';
import { InputError } from '../../tables/errors.ts';
import type { MoveRow, MoveTable } from '../../tables/moves.ts';
import type { Panel, PanelCell } from '../../tables/panel.ts';
import { covariatesOf } from './model.ts';
import type { BoundedModel, BoundedMove } from './variables.ts';

interface StartOptions {
  form: Form;
  /** Each bound lies this share of the starting value's size away from it. */
  width: number;
  /** The intensity of a move to an earlier state at age 75, where no starting value is given. */
  recovery: number;
}

const RECOVERY_AGE = 75;
/** Longitudinal European estimates of recovery fall by about this share a year of age. */
const RECOVERY_SLOPE = -0.02;
/** For a first guess only: the last state dies this much faster than the first, and worsens this much faster. */
const GRADIENT = 3;
const PREVALENCE_GROWTH = 0.04;
const SMALLEST_RATE = 1e-4;
/** A value that is only a guess has bounds at least this far away, term by term. */
const GUESS_WIDTHS = [2, 0.03, 0.5, 0.05];

const isRecovery = ({ from, to }: MoveRow): boolean => to < from;

/** Intensities that would roughly keep up one cell's prevalence, worked back from the last state. */
function roughRates(
  moves: MoveRow[],
  { shares, age }: PanelCell,
  deathRate: number,
  recovery: number,
): number[] {
  const live = shares.length;
  const frailty = shares.map((_, state) => GRADIENT ** (state / (live - 1)));
  const meanOver = (states: number[]): number => sum(states.map((state) => shares[state] * frailty[state]));
  const death = frailty.map((value) => (deathRate * value) / meanOver([...shares.keys()]));
  const rates = moves.map((move) => {
    if (!isRecovery(move)) return move.to === live ? death[move.from] : 0;
    const ways = moves.filter((other) => other.from === move.from && isRecovery(other)).length;
    return (recovery / ways) * Math.exp(RECOVERY_SLOPE * (age - RECOVERY_AGE));
  });
  for (let state = live - 1; state > 0; state--) {
    const flow = (keep: (move: MoveRow) => boolean): number =>
      sum(moves.map((move, m) => (keep(move) ? shares[move.from] * rates[m] : 0)));
    const out = flow(({ from }) => from === state);
    const needed = out - flow(({ to }) => to === state) + shares[state] * (PREVALENCE_GROWTH - deathRate);
    const onsets = moves.filter((move) => move.to === state && !isRecovery(move));
    const atRisk = meanOver(onsets.map(({ from }) => from));
    for (const move of onsets)
      rates[moves.indexOf(move)] = atRisk && (Math.max(needed, out / 4) * frailty[move.from]) / atRisk;
  }
  return rates.map((rate) => clamp(rate, SMALLEST_RATE, 1));
}

/** Coefficients for every move, by regressing the logarithms of rough intensities on the terms in use. */
function guesses(moves: MoveRow[], panel: Panel, terms: number[], recovery: number): number[][] {
  const sample = panel.cells.slice(0, -1).flatMap((bySex, y) =>
    bySex.flatMap((byAge, s) =>
      byAge.slice(0, -1).map((cell, a) => {
        const survival =
          cell.qx === undefined ? panel.cells[y + 1][s][a + 1].people / cell.people : 1 - cell.qx;
        const covariates = covariatesOf(cell);
        const rates = roughRates(moves, cell, Math.max(10 * SMALLEST_RATE, -Math.log(survival)), recovery);
        return { x: terms.map((term) => covariates[term]), logs: rates.map(Math.log) };
      }),
    ),
  );
  // A slight ridge on the slopes lets a term that does not vary come out as zero.
  const gram = terms.map((_, i) =>
    terms.map((_, j) => sum(sample.map(({ x }) => x[i] * x[j])) + (i > 0 && i === j ? 1e-3 : 0)),
  );
  const factor = cholesky(gram);
  if (!factor) throw new Error('A ridge regression cannot be singular.');
  return moves.map((_, m) => {
    const solved = solveCholesky(
      factor,
      terms.map((_, i) => sum(sample.map(({ x, logs }) => x[i] * logs[m]))),
    );
    return TERMS.map((_, term) => Number((solved[terms.indexOf(term)] ?? 0).toFixed(4)) || 0);
  });
}

/**
 * Starting values and bounds for every coefficient. Values given are bounded as in the paper. The rest are guessed
 * from the data and bounded loosely, but for recovery: cross-sections hardly tell it, so it stays near its assumption.
 */
export function startingModel(
  { states, moves }: MoveTable,
  panel: Panel,
  options: StartOptions,
): BoundedModel {
  const inUse = [true, true, panel.sexes.length > 1, options.form === 'trend'];
  const terms = [0, 1, 2, 3].filter((term) => inUse[term]);
  const guessed = guesses(moves, panel, terms, options.recovery);
  const absent = TERMS.map((_, term) => moves.every(({ coefficients }) => !coefficients?.[term]));
  const bounded = moves.map((move, m): BoundedMove => {
    const values = TERMS.map((name, term) => {
      const own = move.coefficients?.[term];
      const given = own ?? guessed[m][term];
      // The female term of data of one sex is not estimated, but a given value still counts.
      if (!inUse[term])
        return new Array<number>(3).fill(name === 'female' && panel.sexes[0] !== 'both' ? given : 0);
      const loose = (own === undefined || absent[term]) && !isRecovery(move);
      const reach = Math.max(options.width * Math.abs(given), loose ? GUESS_WIDTHS[term] : 0);
      const [ownLow, ownHigh] = [move.low?.[term], move.high?.[term]];
      const start = clamp(given, ownLow ?? -Infinity, ownHigh ?? Infinity);
      if (own !== undefined && start !== given) {
        throw new InputError(
          `coefficients, ${moveLabel(states, move)}: the starting ${name} ${given} lies outside its bound ${start}.`,
        );
      }
      return [start, ownLow ?? start - reach, ownHigh ?? start + reach];
    });
    const [coefficients, low, high] = [0, 1, 2].map((part) => values.map((value) => value[part]));
    return { from: move.from, to: move.to, coefficients, low, high };
  });
  return { states, moves: bounded };
}
