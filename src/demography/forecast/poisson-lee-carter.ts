import { fitIndex } from './factors.ts';
import type { Fitter } from './factors.ts';
import { populationName } from './observations.ts';
import { countsOf, fitPoissonFactor } from './poisson-factor.ts';

/** Brouhns, Denuit and Vermunt, "A Poisson log-bilinear regression approach" (2002). Needs exposures. */
export const poissonLeeCarter: Fitter = (surfaces, fitting) =>
  surfaces.map((surface) => {
    const name = populationName(surface);
    const { ax, bx, kt, converged } = fitPoissonFactor(countsOf(surface));
    if (!converged) {
      fitting.notes.push(
        `The Poisson fit (${name}) did not settle: there are too few deaths. Use wider age bands.`,
      );
    }
    const index = fitIndex(`${name} k`, kt, fitting.settings['index model'] ?? 'random-walk', fitting);
    return { surface, ax, terms: [{ bx, index }] };
  });
