// Autoregressive coefficients stand for 1 - ar1 B - ar2 B² - …, moving-average ones for 1 + ma1 B + ma2 B² + ….

/** Autoregressive coefficients from partial autocorrelations, by the Durbin-Levinson recursion. */
export function fromPartials(partials: number[]): number[] {
  const ar = partials.slice();
  for (let k = 1; k < ar.length; k++) {
    for (let i = 0, j = k - 1; i <= j; i++, j--) {
      const low = ar[i];
      const high = ar[j];
      ar[i] = low - ar[k] * high;
      ar[j] = high - ar[k] * low;
    }
  }
  return ar;
}

/** The inverse of `fromPartials`; `undefined` when a root lies on or inside the unit circle. */
export function toPartials(ar: number[]): number[] | undefined {
  const partials = ar.slice();
  for (let k = ar.length - 1; k >= 0; k--) {
    const last = partials[k];
    if (!(Math.abs(last) < 1)) return undefined;
    for (let i = 0, j = k - 1; i <= j; i++, j--) {
      const low = partials[i];
      const high = partials[j];
      partials[i] = (low + last * high) / (1 - last * last);
      partials[j] = (high + last * low) / (1 - last * last);
    }
  }
  return partials;
}

/** Whether every root of the autoregressive polynomial lies further than `radius` from zero. */
export function rootsBeyond(ar: number[], radius: number): boolean {
  return toPartials(ar.map((value, lag) => value * radius ** (lag + 1))) !== undefined;
}

export const negated = (values: number[]): number[] => values.map((value) => -value);

/** Multiplies a series by (1 - B)^d, taking it as zero before its start. `d` may be fractional or negative. */
export function fractionalDifference(series: number[], d: number): number[] {
  const weights = [1];
  for (let lag = 1; lag < series.length; lag++) weights.push((weights[lag - 1] * (lag - 1 - d)) / lag);
  return series.map((_, t) => {
    let sum = 0;
    for (let lag = 0; lag <= t; lag++) sum += weights[lag] * series[t - lag];
    return sum;
  });
}

/** Differences a series `d` times, losing one value each time. */
export function difference(series: number[], d: number): number[] {
  if (d === 0) return series;
  return difference(
    series.slice(1).map((value, t) => value - series[t]),
    d - 1,
  );
}

/** What one unit shock adds to the series 0, 1, 2 … steps later. */
export function shockWeights(ar: number[], d: number, ma: number[], count: number): number[] {
  const psi: number[] = [];
  for (let lag = 0; lag < count; lag++) {
    const carried = ar.reduce((sum, value, i) => sum + value * (psi[lag - 1 - i] ?? 0), 0);
    psi.push(lag === 0 ? 1 : carried + (ma[lag - 1] ?? 0));
  }
  return fractionalDifference(psi, -d);
}
