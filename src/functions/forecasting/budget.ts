import { yearGrid } from '../../demography/forecast/history.ts';
import type { History } from '../../demography/forecast/history.ts';
import type { ModelName } from '../../demography/forecast/settings.ts';
import { InputError } from '../../tables/errors.ts';

/** Work is counted from the size of the input, never timed, so a formula gives the same answer on every machine. */
const MOST_MILLISECONDS = 1500;

/** Roughly what each year of each series costs to fit. */
const MILLISECONDS: Record<ModelName | 'all', number> = {
  'lee-carter': 0.5,
  'poisson-lee-carter': 1,
  'common-factor': 3,
  functional: 3.5,
  'product-ratio': 3.5,
  ensemble: 9,
  all: 9,
};

export const fittingWork = (model: ModelName | 'all', seriesYears: number): number =>
  MILLISECONDS[model] * seriesYears;

export function historyWork(model: ModelName | 'all', history: History): number {
  const points = yearGrid(history).length;
  // Each gap adds a column to every likelihood, up to the number past which no order is searched for.
  const slowing = model.endsWith('lee-carter') ? 1 : 1 + Math.min(points - history.years.length, 12) / 3;
  return slowing * fittingWork(model, points * history.surfaces.length);
}

/** Refuses work that would keep Excel waiting. */
export function checkWork(name: string, milliseconds: number, advice: string, kind: string): void {
  if (milliseconds <= MOST_MILLISECONDS) return;
  throw new InputError(
    `${name}: this would hold up Excel for about ${Math.ceil(milliseconds / 1000)} seconds. ${advice}, or run it from the pane's Forecast step or with "sojourn run ${kind}".`,
  );
}
