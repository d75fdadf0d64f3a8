import type { Cell } from '../tables/cells.ts';

const TENTHS = '#,##0.0';
const LARGE = 10_000;

/** Counts are laid out with a tenth, as they may be in thousands. Among large ones, this takes it away. */
export function sizedFormat(cells: { value: Cell; format?: string }[]): (format: string) => string {
  const large = cells.some(({ value, format }) => format === TENTHS && Math.abs(Number(value)) >= LARGE);
  return (format) => (large && format === TENTHS ? '#,##0' : format);
}
