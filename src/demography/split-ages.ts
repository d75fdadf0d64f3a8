import { bandWidth } from '../tables/series.ts';
import type { AgeBand, AgeRow } from '../tables/types.ts';

export const SPLIT_METHODS = ['karup-king', 'monotone', 'even'] as const;
export type SplitMethod = (typeof SPLIT_METHODS)[number];

/**
 * Karup-King multipliers (Siegel and Swanson, The Methods and Materials of Demography, appendix C). A panel
 * splits the first, middle or last of three five-year bands: one row a single age, one weight a band.
 */
export const KARUP_KING = [
  [
    [0.344, -0.208, 0.064],
    [0.248, -0.056, 0.008],
    [0.176, 0.048, -0.024],
    [0.128, 0.104, -0.032],
    [0.104, 0.112, -0.016],
  ],
  [
    [0.064, 0.152, -0.016],
    [0.008, 0.224, -0.032],
    [-0.024, 0.248, -0.024],
    [-0.032, 0.224, 0.008],
    [-0.016, 0.152, 0.064],
  ],
  [
    [-0.016, 0.112, 0.104],
    [-0.032, 0.104, 0.128],
    [-0.024, 0.048, 0.176],
    [0.008, -0.056, 0.248],
    [0.064, -0.208, 0.344],
  ],
];

/** Which panel splits a band: 1 (middle), 0 or 2. None unless it is one of three five-year bands in a row. */
export function karupKingPanel(bands: AgeBand[], index: number): number | undefined {
  const fiveYears = (at: number): boolean => at >= 0 && at < bands.length && bandWidth(bands[at]) === 5;
  return [1, 0, 2].find((panel) => [0, 1, 2].every((offset) => fiveYears(index - panel + offset)));
}

function karupKing(rows: AgeRow[], index: number): number[] | undefined {
  const panel = karupKingPanel(rows, index);
  if (panel === undefined) return undefined;
  const counts = KARUP_KING[panel].map((weights) =>
    weights.reduce((sum, weight, offset) => sum + weight * rows[index - panel + offset].value, 0),
  );
  return counts.every((count) => count >= 0) ? counts : undefined;
}

/**
 * Cubic Hermite interpolation of the running total. Its slope at a boundary is the harmonic mean of the two
 * bands' counts per year of age (Fritsch and Butland), which keeps it from ever falling.
 */
function monotone(rows: AgeRow[], index: number): number[] {
  const width = bandWidth(rows[index]);
  const own = rows[index].value / width;
  const slopeTowards = (other: AgeRow | undefined): number | undefined => {
    if (!other || other.open) return undefined;
    const density = other.value / bandWidth(other);
    return own + density === 0 ? 0 : (2 * own * density) / (own + density);
  };
  const [before, after] = [slopeTowards(rows[index - 1]), slopeTowards(rows[index + 1])];
  const start = before ?? 2 * own - (after ?? own);
  const end = after ?? 2 * own - start;
  const total = (u: number): number =>
    width * (own * u * u * (3 - 2 * u) + start * u * (1 - u) ** 2 - end * u * u * (1 - u));
  return Array.from({ length: width }, (_, age) =>
    Math.max(0, total((age + 1) / width) - total(age / width)),
  );
}

function splitBand(rows: AgeRow[], index: number, method: SplitMethod): number[] {
  const width = bandWidth(rows[index]);
  if (width === 1 || method === 'even') return new Array<number>(width).fill(rows[index].value / width);
  return (method === 'karup-king' ? karupKing(rows, index) : undefined) ?? monotone(rows, index);
}

/**
 * Splits bands into single ages, keeping each band's total and its mix of states. An open band stays whole.
 * 1,278,600, 1,062,700 and 955,400 at ages 20 to 34 give 228,074 at age 25.
 */
export function splitAges(rows: AgeRow[], method: SplitMethod = 'karup-king'): AgeRow[] {
  return rows.flatMap((band, index) =>
    splitBand(rows, index, method).map((value, offset) => ({
      from: band.from + offset,
      to: band.from + offset,
      open: band.open,
      value,
      ...(band.byState && {
        byState: band.byState.map((count) => (count === 0 ? 0 : count * (value / band.value))),
      }),
    })),
  );
}
