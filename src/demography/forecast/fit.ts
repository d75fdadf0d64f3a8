import { mean } from 'simple-statistics';
import type { Progress } from '../../numerics/progress.ts';
import { InputError } from '../../tables/errors.ts';
import { distinct } from '../series.ts';
import { commonFactor } from './common-factor.ts';
import { columnOf, fillCells } from './decomposition.ts';
import type { Factors, Fitter, Fitting, Index } from './factors.ts';
import { functional } from './functional.ts';
import type { History, Surface } from './history.ts';
import { leeCarter } from './lee-carter.ts';
import { populationName } from './observations.ts';
import { poissonLeeCarter } from './poisson-lee-carter.ts';
import { productRatio } from './product-ratio.ts';
import { scaleOf, scaledValues } from './scale.ts';
import type { Scale } from './scale.ts';
import { MODEL_CAPTIONS, SINGLE_MODELS } from './settings.ts';
import type { ForecastSettings, SingleModel } from './settings.ts';
import { smoothSurface } from './smooth.ts';

export interface FittedSurface extends Factors {
  /** Added to ax so that the forecast starts from the last observed values. Zeros for a fitted jump-off. */
  jump: number[];
  /** Observed less fitted on the model's scale, a row a year; 0 where missing or left out of the intervals. */
  residuals: number[][];
  /** The variance that the residuals add to a forecast, by age. */
  noise: number[];
}

export interface Member {
  model: SingleModel;
  observedJumpOff: boolean;
  /** In the order of the history's surfaces, less the reference. */
  surfaces: FittedSurface[];
  indexes: Index[];
}

/** A fitted model, or the several that an ensemble averages. */
export interface RateModel {
  history: History;
  scale: Scale;
  members: Member[];
  notes: string[];
}

const FITTERS: Record<SingleModel, { fit: Fitter; coherent?: true; poisson?: true }> = {
  'lee-carter': { fit: leeCarter },
  'poisson-lee-carter': { fit: poissonLeeCarter, poisson: true },
  'common-factor': { fit: commonFactor, coherent: true, poisson: true },
  functional: { fit: functional },
  'product-ratio': { fit: productRatio, coherent: true },
};

function coherentSets({
  history: { surfaces, quantity },
  settings: { coherence },
  notes,
}: Fitting): Surface[][] {
  const guided = surfaces.some(({ reference }) => reference);
  const keyOf = ({ sex, group = '' }: Surface): string => ({ all: '', sexes: group, groups: sex })[coherence];
  const sets = distinct(surfaces.map(keyOf))
    .map((key) => surfaces.filter((surface) => keyOf(surface) === key))
    .filter((set) => set.some(({ reference }) => !reference));
  for (const set of sets) {
    if (guided && !set.some(({ reference }) => reference)) {
      throw new InputError(
        `reference: no series of it goes with ${populationName(set[0])}. Give it the same sexes, or set "coherence" to all.`,
      );
    }
    if (set.length === 1 && set[0].sex !== 'both' && quantity !== 'fertility')
      notes.push(`Nothing is coherent with ${populationName(set[0])}, so it is forecast alone.`);
  }
  return sets;
}

function withResiduals(factors: Factors, observedJumpOff: boolean, fitting: Fitting): FittedSurface {
  const { surface, ax, terms } = factors;
  const { years, step } = fitting.history;
  const errors = scaledValues(surface, fitting.scale).map((row, t) => {
    const point = (years[t] - years[0]) / step;
    return row.map((value, x) =>
      terms.reduce((rest, { bx, index }) => rest - bx[x] * index.model.series[point], value - ax[x]),
    );
  });
  const last = years.length - 1;
  const jump = errors[last].map((error, x) =>
    observedJumpOff && surface.values[last][x] !== 0 ? error || 0 : 0,
  );
  const share = fitting.settings.uncertainty === 'full' ? 1 : 0;
  const noise = ax.map((_, x) => {
    const squares = columnOf(errors, x)
      .filter(Number.isFinite)
      .map((error) => error * error);
    // An observed jump-off carries the last year's residual into every forecast, besides that year's own.
    return share * (observedJumpOff ? 2 : 1) * (squares.length > 0 ? mean(squares) : 0);
  });
  return { ...factors, jump, noise, residuals: errors.map((row) => row.map((error) => share * error || 0)) };
}

function fitMember(model: SingleModel, fitting: Fitting): Member {
  const { fit, coherent, poisson } = FITTERS[model];
  const { history, settings, notes } = fitting;
  const own = history.surfaces.filter(({ reference }) => !reference);
  if (!coherent && own.length < history.surfaces.length)
    notes.push(`${MODEL_CAPTIONS[model]} takes no account of the reference.`);
  const fitted = (coherent ? coherentSets(fitting) : [own]).flatMap((set) => fit(set, fitting));
  const observedJumpOff = (settings['jump-off'] ?? (poisson ? 'observed' : 'fitted')) === 'observed';
  const surfaces = own.flatMap((surface) =>
    fitted
      .filter((one) => one.surface === surface)
      .map((one) => withResiduals(one, observedJumpOff, fitting)),
  );
  const indexes = distinct(surfaces.flatMap(({ terms }) => terms.map(({ index }) => index)));
  return { model, observedJumpOff, surfaces, indexes };
}

/** Why a model cannot be fitted to this history, or `undefined` when it can. */
function obstacle(model: SingleModel, { quantity, surfaces }: History): string | undefined {
  const { poisson, coherent } = FITTERS[model];
  if (!poisson) return undefined;
  if (quantity !== 'mortality') return `${model} models deaths, not ${quantity}`;
  const lacking = surfaces.find(({ exposures, reference }) => !exposures && (coherent || !reference));
  return (
    lacking &&
    `${model} needs deaths or exposures in every year, which ${surfaces.length > 1 ? populationName(lacking) : 'the table'} lacks`
  );
}

function fittingOf(history: History, settings: ForecastSettings): Fitting {
  const scale = scaleOf(history.quantity, settings);
  const curves = new Map<Surface, number[][]>();
  const smoothed = (surface: Surface): number[][] => {
    const rows =
      curves.get(surface) ??
      (settings.smooth
        ? smoothSurface(history, surface, scale, settings['increasing from'])
        : fillCells(scaledValues(surface, scale)));
    curves.set(surface, rows);
    return rows;
  };
  return { history, settings, scale, notes: [...history.notes], smoothed };
}

/** Fits the model that the settings name. The ensemble is every model that the data allow, equally weighted. */
export function fitRates(history: History, settings: ForecastSettings, progress?: Progress): RateModel {
  const fitting = fittingOf(history, settings);
  const wanted = settings.model === 'ensemble' ? SINGLE_MODELS : [settings.model];
  const members = wanted.flatMap((model, i) => {
    const reason = obstacle(model, history);
    if (reason && wanted.length === 1) {
      throw new InputError(`${history.label}: ${reason}. Use lee-carter, functional or product-ratio.`);
    }
    if (reason && history.quantity === 'mortality') fitting.notes.push(`Left out: ${reason}.`);
    progress?.(i / wanted.length, `Fitting ${MODEL_CAPTIONS[model]}`);
    return reason ? [] : fitMember(model, fitting);
  });
  return { history, scale: fitting.scale, members, notes: distinct(fitting.notes) };
}
