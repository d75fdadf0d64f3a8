import type { Cell } from '../tables/cells.ts';
import { PEOPLE, WHOLE } from './formats.ts';

const LARGE = 10_000;

const inTenths = (format = ''): boolean => format.split(';').every((section) => section === PEOPLE);

/** Counts are laid out with a tenth, as they may be in thousands. Among large ones, this takes it away. */
export function sizedFormat(cells: { value: Cell; format?: string }[]): (format: string) => string {
  const large = cells.some(({ value, format }) => inTenths(format) && Math.abs(Number(value)) >= LARGE);
  return (format) => (large && inTenths(format) ? format.replaceAll(PEOPLE, WHOLE) : format);
}
