import { InputError } from './errors.ts';

/** All well above real use. They keep a slip, such as a whole-sheet reference, from freezing the host. */
export const LIMITS = {
  cells: 2_000_000,
  fileBytes: 50 * 2 ** 20,
  unpackedBytes: 250 * 2 ** 20,
  years: 300,
  paths: 100_000,
  age: 130,
  /** Able and ten levels of disability. */
  prevalenceStates: 11,
  transitionStates: 50,
} as const;

export function checkCellCount(count: number, label: string): void {
  if (count <= LIMITS.cells) return;
  throw new InputError(
    `${label}: found more than ${LIMITS.cells.toLocaleString('en')} cells, the limit for one table. Pick a smaller range.`,
  );
}
