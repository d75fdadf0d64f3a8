import { shapedSpline } from '../../numerics/shaped-spline.ts';
import type { Shape } from '../../numerics/shaped-spline.ts';
import { bandWidth } from '../../tables/series.ts';
import { fillCells } from './decomposition.ts';
import type { History, Surface } from './history.ts';
import { fromScale, scaledValues, toScale } from './scale.ts';
import type { Scale } from './scale.ts';

const FEWEST_AGES = 6;
/** Stretches childhood, where death rates bend fastest. */
const AGE_POWER = 0.4;
/** A birth rate of zero is smoothed as this share of the year's highest. */
const LOWEST_FERTILITY = 1e-5;

function smoothMortality({ bands }: History, surface: Surface, increasingFrom: number): number[][] {
  const rows = fillCells(scaledValues(surface, 0));
  const closed = bands.filter(({ open }) => !open);
  if (closed.length < FEWEST_AGES) return rows;
  const x = closed.map(({ from, to }) => ((from + to) / 2) ** AGE_POWER);
  const smoother = shapedSpline(x, { increasingFrom: increasingFrom ** AGE_POWER });
  return rows.map((row, t) => {
    const exposures = surface.exposures?.[t];
    // A log rate's variance is one over its deaths. A filled cell counts as half a death.
    const weights = x.map((_, i) => (exposures ? Math.max(0.5, exposures[i] * Math.exp(row[i])) : 1));
    const curve = smoother(row.slice(0, x.length), weights);
    const floor = bands[bands.length - 1].from > increasingFrom ? curve[x.length - 1] : -Infinity;
    return [...curve, ...row.slice(x.length).map((openGroup) => Math.max(openGroup, floor))];
  });
}

function smoothCurves(
  { bands }: History,
  rows: number[][],
  shape: Shape,
  weigh: (value: number) => number,
): number[][] {
  const closed = bands.filter(({ open }) => !open);
  const smoother = shapedSpline(
    closed.map(({ from, to }) => (from + to) / 2),
    shape,
  );
  return rows.map((row) => {
    const inner = row.slice(0, closed.length);
    return [...smoother(inner, inner.map(weigh)), ...row.slice(closed.length)];
  });
}

/**
 * Each year smoothed over age, on the model's scale. Log death rates rise at old ages and log birth rates are
 * concave. An open last band is not on the curve, and migration in bands is left as it is.
 */
export function smoothSurface(
  history: History,
  surface: Surface,
  scale: Scale,
  increasingFrom: number,
): number[][] {
  const { quantity, bands } = history;
  if (quantity === 'mortality') return smoothMortality(history, surface, increasingFrom);
  const rows = fillCells(scaledValues(surface, scale));
  if (bands.filter(({ open }) => !open).length < FEWEST_AGES) return rows;
  if (quantity === 'migration') {
    return bands.some((band) => bandWidth(band) > 1) ? rows : smoothCurves(history, rows, {}, () => 1);
  }
  const logRates = rows.map((row) => {
    const rates = row.map((value) => fromScale(value, scale));
    const floor = LOWEST_FERTILITY * (Math.max(...rates) || 1);
    return rates.map((rate) => Math.log(Math.max(rate, floor)));
  });
  return smoothCurves(history, logRates, { concave: true }, Math.exp).map((row) =>
    row.map((value) => toScale(Math.exp(value), scale)),
  );
}
