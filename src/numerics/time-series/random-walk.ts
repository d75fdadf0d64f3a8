import { bridgeGaps, knownPositions } from './model.ts';
import type { SeriesModel } from './model.ts';

/**
 * A random walk with drift, for three or more known values. A move across a gap counts for as many steps as it
 * spans (Li, Lee and Tuljapurkar, 2004), so missing years do not steepen the drift.
 */
export function fitRandomWalk(series: number[]): SeriesModel {
  const known = knownPositions(series);
  const [first, last] = [known[0], known[known.length - 1]];
  const drift = (series[last] - series[first]) / (last - first);
  const squares = known.slice(1).reduce((sum, t, i) => {
    const steps = t - known[i];
    return sum + (series[t] - series[known[i]] - drift * steps) ** 2 / steps;
  }, 0);
  const sigma2 = squares / (known.length - 2);
  return {
    family: 'ARIMA',
    ar: [],
    d: 1,
    ma: [],
    constant: drift,
    driftError: Math.sqrt(sigma2 / (last - first)),
    sigma2,
    series: bridgeGaps(series),
  };
}
