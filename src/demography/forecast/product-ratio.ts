import type { Factors, Fitter, Fitting } from './factors.ts';
import { functionalFactors } from './functional.ts';
import type { Surface } from './history.ts';
import { populationName, setName } from './observations.ts';

const DEFAULT_WEIGHT = 0.05;

function ratioFactors(
  surfaces: Surface[],
  ratios: number[][][],
  fitting: Fitting,
): Omit<Factors, 'surface'>[] {
  const { 'ratio model': method, weight = DEFAULT_WEIGHT, components } = fitting.settings;
  if (surfaces.length === 1) return [{ ax: ratios[0][0].map(() => 0), terms: [] }];
  if (fitting.settings.ratios === 'separate') {
    return surfaces.map((surface, i) =>
      functionalFactors(
        ratios[i],
        { name: `${populationName(surface)} ratio k`, method, weight, components },
        fitting,
      ),
    );
  }
  // Side by side, the log ratios share their indexes, so that their forecasts and paths still sum to zero.
  const sideBySide = ratios[0].map((_, t) => ratios.flatMap((rows) => rows[t]));
  const recipe = {
    name: setName(surfaces, 'ratio k'),
    method,
    weight,
    components: components * (surfaces.length - 1),
  };
  const { ax, terms } = functionalFactors(sideBySide, recipe, fitting);
  const ages = fitting.history.bands.length;
  return surfaces.map((_, i) => {
    const own = (values: number[]): number[] => values.slice(i * ages, (i + 1) * ages);
    return { ax: own(ax), terms: terms.map(({ bx, index }) => ({ bx: own(bx), index })) };
  });
}

/**
 * Hyndman, Booth and Yasmeen, "Coherent mortality forecasting" (2013). On the model's scale the product is the
 * populations' mean, which may trend, and a ratio is a difference from it, which is stationary.
 */
export const productRatio: Fitter = (surfaces, fitting) => {
  const { 'index model': method = 'arima', weight = DEFAULT_WEIGHT, components } = fitting.settings;
  const curves = surfaces.map(fitting.smoothed);
  const average = curves[0].map((row, t) =>
    row.map((_, x) => curves.reduce((sum, one) => sum + one[t][x], 0) / curves.length),
  );
  const product = functionalFactors(
    average,
    { name: setName(surfaces, 'product k'), method, weight, components },
    fitting,
  );
  const ratios = curves.map((rows) => rows.map((row, t) => row.map((value, x) => value - average[t][x])));
  return ratioFactors(surfaces, ratios, fitting).map(({ ax, terms }, i) => ({
    surface: surfaces[i],
    ax: ax.map((value, x) => value + product.ax[x]),
    terms: [...product.terms, ...terms],
  }));
};
