import { mean } from 'simple-statistics';
import { fitArima } from './arima.ts';
import type { ArimaOrder } from './arima.ts';
import { MAX_ORDER } from './innovations.ts';
import { bridgeGaps, knownPositions } from './model.ts';
import type { SeriesModel } from './model.ts';
import { difference, negated, rootsBeyond } from './polynomials.ts';

interface ArimaSearch {
  search?: 'stepwise' | 'exhaustive';
  /** 0 keeps the model stationary. */
  maxDifferences?: number;
  /** Fixes the number of differences, which the KPSS test otherwise chooses. */
  d?: number;
  /** 0 allows autoregressions only. */
  maxQ?: number;
}

/** Every likelihood costs the square of the number of gaps, so callers keep searches within this. */
export const MOST_GAPS = 12;

const KPSS_FIVE_PERCENT = 0.463;
/** Roots nearer the unit circle than this make forecasts unstable. */
const SMALLEST_ROOT = 1.01;

function isConstant(values: number[], scale: number): boolean {
  return values.every((value) => Math.abs(value - values[0]) <= 1e-10 * scale);
}

/** Kwiatkowski, Phillips, Schmidt and Shin's (1992) statistic for stationarity about a level. */
function kpss(series: number[]): number {
  const count = series.length;
  const centre = mean(series);
  const errors = series.map((value) => value - centre);
  const lags = Math.trunc((3 * Math.sqrt(count)) / 13);
  let longRun = 0;
  for (let lag = 0; lag <= lags; lag++) {
    const products = errors.slice(lag).reduce((sum, value, t) => sum + value * errors[t], 0);
    longRun += (lag === 0 ? 1 : 2 * (1 - lag / (lags + 1))) * products;
  }
  let running = 0;
  return errors.reduce((sum, value) => sum + (running += value) ** 2, 0) / (count * longRun);
}

function differencesNeeded(series: number[], most: number, scale: number): number {
  for (let d = 0; d < most; d++) {
    // Bridged gaps would pass for persistence, so only differences of known values are tested.
    const known = difference(series, d).filter((value) => !Number.isNaN(value));
    if (known.length < 3 || isConstant(known, scale) || kpss(known) <= KPSS_FIVE_PERCENT) return d;
  }
  return most;
}

/** The models tried so far, and the best by AICc. */
class Contest {
  best?: { order: ArimaOrder; model: SeriesModel; aicc: number };
  private readonly tried = new Set<string>();

  constructor(
    private readonly series: number[],
    private readonly d: number,
    readonly maxP: number,
    readonly maxQ: number,
  ) {}

  /** Whether this order is new and the best yet. */
  wins(p: number, q: number, constant: boolean): boolean {
    const key = `${p} ${q} ${constant}`;
    const allowed = p >= 0 && q >= 0 && p <= this.maxP && q <= this.maxQ && !(constant && this.d > 1);
    if (!allowed || this.tried.has(key)) return false;
    this.tried.add(key);
    const order = { p, d: this.d, q, constant };
    const model = fitArima(this.series, order);
    const { aicc = Infinity, ar, ma } = model;
    const stable = rootsBeyond(ar, SMALLEST_ROOT) && rootsBeyond(negated(ma), SMALLEST_ROOT);
    if (!stable || aicc >= (this.best?.aicc ?? Infinity)) return false;
    this.best = { order, model, aicc };
    return true;
  }
}

// prettier-ignore
const NEIGHBOURS = [[-1, 0], [0, -1], [1, 0], [0, 1], [-1, -1], [-1, 1], [1, -1], [1, 1]];

function searchStepwise(contest: Contest, start: number, withConstant: boolean): void {
  let constant = withConstant;
  contest.wins(Math.min(start, contest.maxP), Math.min(start, contest.maxQ), constant);
  contest.wins(0, 0, constant);
  contest.wins(1, 0, constant);
  contest.wins(0, 1, constant);
  contest.wins(0, 0, false);
  while (contest.best) {
    const { p, q } = contest.best.order;
    if (NEIGHBOURS.some(([moreP, moreQ]) => contest.wins(p + moreP, q + moreQ, constant))) continue;
    if (!contest.wins(p, q, !constant)) return;
    constant = !constant;
  }
}

function searchAll(contest: Contest): void {
  for (let p = 0; p <= MAX_ORDER; p++) {
    for (let q = 0; p + q <= MAX_ORDER; q++) {
      contest.wins(p, q, false);
      contest.wins(p, q, true);
    }
  }
}

/**
 * Chooses an ARIMA model as in Hyndman and Khandakar, "Automatic time series forecasting" (2008): differences by
 * the KPSS test, then orders by AICc. A series too short or too regular to compare orders gets the simplest.
 */
export function autoArima(series: number[], options: ArimaSearch = {}): SeriesModel {
  const bridged = bridgeGaps(series);
  const scale = bridged.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const { search = 'stepwise', maxDifferences = 2, maxQ = MAX_ORDER } = options;
  const d = options.d ?? differencesNeeded(series, maxDifferences, scale);
  const count = knownPositions(series).length;
  const most = Math.min(MAX_ORDER, Math.floor(count / 3));
  const contest = new Contest(series, d, most, Math.min(most, maxQ));
  if (count - d > 3 && !isConstant(difference(bridged, d), scale)) {
    searchStepwise(contest, count < 10 ? 1 : 2, d < 2);
    if (search === 'exhaustive') searchAll(contest);
  }
  return contest.best?.model ?? fitArima(series, { p: 0, d, q: 0, constant: d < 2 });
}
