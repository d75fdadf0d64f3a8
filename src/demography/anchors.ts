import type { MortalityMeasure, MortalityRow, MortalitySeries, Sex } from '../tables/types.ts';

/** A one-year death probability that the input fixes, at the middle of the ages `from` to `to`. */
export interface Anchor {
  /** Indexes into the series' rows. `nextRow` holds the survivors at the band's end, for `lx`. */
  row: number;
  nextRow?: number;
  from: number;
  to: number;
  age: number;
  q: number;
}

/** A death rate for everybody aged `from` and over. */
export interface OpenGroup {
  row: number;
  from: number;
  rate: number;
}

/**
 * Coale and Demeny's part of the first year lived by infants who die: `base + slope * value` below `limit`, and
 * `high` from there on. Preston, Heuveline and Guillot, Demography, table 3.3, give the form for mx.
 */
export const INFANT_RULE = {
  mx: {
    male: { base: 0.045, slope: 2.684, limit: 0.107, high: 0.33 },
    female: { base: 0.053, slope: 2.8, limit: 0.107, high: 0.35 },
    both: { base: 0.049, slope: 2.742, limit: 0.107, high: 0.34 },
  },
  qx: {
    male: { base: 0.0425, slope: 2.875, limit: 0.1, high: 0.33 },
    female: { base: 0.05, slope: 3, limit: 0.1, high: 0.35 },
    both: { base: 0.04625, slope: 2.9375, limit: 0.1, high: 0.34 },
  },
};

export function infantShare(sex: Sex, measure: 'mx' | 'qx', value: number): number {
  const { base, slope, limit, high } = INFANT_RULE[measure][sex];
  return value < limit ? base + slope * value : high;
}

/** `share` is the part of the year lived by those who die in it. */
export function rateToProbability(rate: number, share = 0.5): number {
  return Math.min(1, rate / (1 + (1 - share) * rate));
}

export function probabilityToRate(q: number, share = 0.5): number {
  return q / (1 - (1 - share) * q);
}

export type LastRow = 'auto' | 'open' | 'closed';

/** Death rates rise by about a tenth a year of age, so a last rate this far above its neighbour pools older ages. */
const OPEN_JUMP = 1.3;
const YOUNGEST_OPEN_AGE = 75;
const CUSTOMARY_OPEN_AGE = 100;

function endsOpen(rows: MortalityRow[], measure: MortalityMeasure, lastRow: LastRow): boolean {
  const [last, before] = [rows[rows.length - 1], rows.at(-2)];
  if (lastRow !== 'auto') return lastRow === 'open';
  if (last.open) return true;
  if (measure === 'qx' && last.value === 1) return last.to > last.from;
  if (before?.to !== last.from - 1 || last.to > last.from || last.from < YOUNGEST_OPEN_AGE) return false;
  if (measure === 'mx' && (last.from >= CUSTOMARY_OPEN_AGE || before.to > before.from)) return true;
  return (last.value ?? 0) > OPEN_JUMP * (before.value ?? Infinity);
}

type Known = MortalityRow & { value: number; row: number };

function anchorOf(row: number, from: number, to: number, q: number): Anchor {
  return { row, from, to, age: (from + to) / 2, q };
}

function survivorAnchors(known: Known[]): Anchor[] {
  return known.slice(0, -1).flatMap(({ row, from, value }, index) => {
    const next = known[index + 1];
    const width = next.from - from;
    if (value === 0 || (next.value === 0 && width > 1)) return [];
    const q = 1 - (next.value / value) ** (1 / width);
    return [{ ...anchorOf(row, from, next.from - 1, q), nextRow: next.row }];
  });
}

/** What a mortality series fixes. Rows without a value, and rates of zero at the oldest ages, fix nothing. */
export function anchorsOf(
  { sex, rows }: MortalitySeries,
  measure: MortalityMeasure,
  { lastRow = 'auto', a0 }: { lastRow?: LastRow; a0?: number } = {},
): { anchors: Anchor[]; open?: OpenGroup } {
  const known = rows.flatMap((cells, row) =>
    cells.value === null ? [] : [{ ...cells, value: cells.value, row }],
  );
  if (measure === 'lx') return { anchors: survivorAnchors(known) };
  if (known.some(({ value }) => value > 0)) while (known[known.length - 1].value === 0) known.pop();
  const last = known.at(-1);
  const isOpen = last?.row === rows.length - 1 && endsOpen(rows, measure, lastRow);
  const dropped = isOpen && last.value > 0;
  const anchors = (dropped ? known.slice(0, -1) : known).map(({ row, from, to, value }) => {
    if (measure === 'qx')
      return anchorOf(row, from, to, to === from ? value : 1 - (1 - value) ** (1 / (to - from + 1)));
    const share = to === 0 ? (a0 ?? infantShare(sex, 'mx', value)) : 0.5;
    return anchorOf(row, from, to, rateToProbability(value, share));
  });
  // An open band's qx of 1 says only that everybody dies in the end; below 1 it is a one-year probability.
  if (!dropped || (measure === 'qx' && last.value === 1)) return { anchors };
  const rate = measure === 'mx' ? last.value : probabilityToRate(last.value);
  return { anchors, open: { row: last.row, from: last.from, rate } };
}
