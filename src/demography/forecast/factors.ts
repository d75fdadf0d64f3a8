import { autoArfima } from '../../numerics/time-series/arfima.ts';
import { fitArima } from '../../numerics/time-series/arima.ts';
import { MOST_GAPS, autoArima } from '../../numerics/time-series/auto-arima.ts';
import type { SeriesModel } from '../../numerics/time-series/model.ts';
import { fitRandomWalk } from '../../numerics/time-series/random-walk.ts';
import { yearGrid } from './history.ts';
import type { History, Surface } from './history.ts';
import type { Scale } from './scale.ts';
import type { ForecastSettings } from './settings.ts';

/** A time series that drives one or more populations. Its values, gaps filled, are `model.series`. */
export interface Index {
  name: string;
  model: SeriesModel;
}

export interface Term {
  bx: number[];
  index: Index;
}

/** Every model comes to this: on its scale, the value at age x in year t is ax plus the sum of bx kt. */
export interface Factors {
  surface: Surface;
  ax: number[];
  terms: Term[];
}

/** What a model works from. It adds to `notes` whatever it had to assume. */
export interface Fitting {
  history: History;
  settings: ForecastSettings;
  scale: Scale;
  notes: string[];
  /** Smoothed over age, on the model's scale, with no cell missing. */
  smoothed(surface: Surface): number[][];
}

/** Fits the populations of one coherent set. */
export type Fitter = (surfaces: Surface[], fitting: Fitting) => Factors[];

export type IndexMethod = 'random-walk' | 'arima' | 'arma' | 'ar' | 'arfima';

/** Below this the KPSS test cannot see even a straight line's trend. */
const FEWEST_FOR_SEARCH = 10;

function fitSeries(
  series: number[],
  method: IndexMethod,
  leading: boolean,
  { history, notes }: Fitting,
): SeriesModel {
  if (method === 'random-walk') return fitRandomWalk(series);
  const known = history.years.length;
  const trending = method === 'arima' && leading && history.quantity !== 'migration';
  if (series.length - known > MOST_GAPS || known < (method === 'arima' ? FEWEST_FOR_SEARCH : 0)) {
    notes.push(
      'Too few consecutive years to choose time-series orders: trends are random walks with drift, and other indexes return to their means.',
    );
    return trending ? fitRandomWalk(series) : fitArima(series, { p: 0, d: 0, q: 0, constant: true });
  }
  if (method === 'arfima') return autoArfima(series);
  if (method !== 'arima') return autoArima(series, { d: 0, maxQ: method === 'ar' ? 0 : undefined });
  // Two differences would carry a recent swing in births or migration on for ever.
  return autoArima(series, { maxDifferences: history.quantity === 'mortality' ? 2 : 1 });
}

/** `kt` has one value for each year with data. `leading` marks a model's first component. */
export function fitIndex(
  name: string,
  kt: number[],
  method: IndexMethod,
  fitting: Fitting,
  leading = true,
): Index {
  const { years } = fitting.history;
  const series = yearGrid(fitting.history).map((year) => kt[years.indexOf(year)] ?? NaN);
  return { name, model: fitSeries(series, method, leading, fitting) };
}
