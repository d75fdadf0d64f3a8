import { isMissing, parseInterval, splitEstimate } from '../text/numbers.ts';
import type { FigureReader, Figures } from './figures.ts';
import { positionsIn, valuesAt } from './figures.ts';
import type { Reading } from './reading.ts';
import type { Strip } from './strips.ts';

/** Standard normal quantiles, by the confidence of an interval in per cent. */
const QUANTILES: Record<number, number> = { 90: 1.644854, 95: 1.959964, 99: 2.575829 };

type Limits = [low: number, high: number] | undefined;

function limitsInText(
  reader: FigureReader,
  cells: Omit<Figures, 'values'>,
  estimate: Figures,
  within: boolean,
): Limits[] {
  return positionsIn(cells, estimate.bands).map((index) => {
    const cell = index < 0 ? null : cells.cell(index);
    if (typeof cell !== 'string' || isMissing(cell)) return undefined;
    const ends = parseInterval((within ? splitEstimate(cell)[1] : cell) ?? '');
    return (
      ends && [
        reader.value(ends[0], () => cells.place(index), cell),
        reader.value(ends[1], () => cells.place(index), cell),
      ]
    );
  });
}

/**
 * The standard error of each estimate as a part of the estimate itself, from whichever of limits, a margin or a
 * standard error the table gives.
 */
export function relativeErrors(
  reading: Reading,
  reader: FigureReader,
  estimate: Figures,
  statistics: Strip[],
): (number | undefined)[] {
  const find = (statistic: Strip['statistic']): Strip | undefined =>
    statistics.find((strip) => strip.statistic === statistic);
  const valuesOf = (strip: Strip | undefined): (number | undefined)[] =>
    valuesAt(strip && reader.read(strip), estimate.bands);
  const z = QUANTILES[statistics.find(({ confidence }) => confidence !== 95)?.confidence ?? 95];
  const [lower, upper, margin, error, relative] = (
    ['lower', 'upper', 'margin', 'error', 'relative error'] as const
  ).map((one) => valuesOf(find(one)));
  const interval = find('interval');
  const texts = limitsInText(reader, interval ? reader.locate(interval) : estimate, estimate, !interval);
  return estimate.values.map((value, at) => {
    if (!value) return undefined;
    const [low, high] = texts[at] ?? [lower[at], upper[at]];
    if (low !== undefined && high) {
      // Limits may be typed in per cent beside an estimate that is a proportion.
      const scale = [1, 100].find(
        (one) => low <= value * one * (1 + 1e-9) && value * one <= high * (1 + 1e-9),
      );
      if (scale) return (high - low) / (2 * z * value * scale) || undefined;
      reading.note(
        `${estimate.place(at)}: the estimate lies outside its confidence limits, which are not used.`,
      );
      return undefined;
    }
    const part = (error[at] ?? (margin[at] ?? 0) / z) / value || (relative[at] ?? 0) / 100;
    return part > 0 ? part : undefined;
  });
}
