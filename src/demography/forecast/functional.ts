import { decompose } from './decomposition.ts';
import { fitIndex } from './factors.ts';
import type { Factors, Fitter, Fitting, IndexMethod } from './factors.ts';
import { populationName } from './observations.ts';

const DEFAULT_WEIGHT = 0.1;

interface Recipe {
  /** Starts the names of the indexes. */
  name: string;
  method: IndexMethod;
  weight: number;
  components: number;
}

/** Weighted principal components of smooth curves, each with its time-series model. */
export function functionalFactors(
  curves: number[][],
  recipe: Recipe,
  fitting: Fitting,
): Omit<Factors, 'surface'> {
  const { years } = fitting.history;
  const weights = years.map((year) => (1 - recipe.weight) ** (years[years.length - 1] - year));
  const { ax, components } = decompose(curves, recipe.components, weights);
  const terms = components.map(({ bx, kt }, j) => ({
    bx,
    index: fitIndex(`${recipe.name}${j + 1}`, kt, recipe.method, fitting, j === 0),
  }));
  return { ax, terms };
}

/** Hyndman and Ullah, "Robust forecasting of mortality and fertility rates" (2007), with geometric year weights. */
export const functional: Fitter = (surfaces, fitting) => {
  const { 'index model': method = 'arima', weight = DEFAULT_WEIGHT, components } = fitting.settings;
  return surfaces.map((surface) => {
    const recipe = { name: `${populationName(surface)} k`, method, weight, components };
    return { surface, ...functionalFactors(fitting.smoothed(surface), recipe, fitting) };
  });
};
