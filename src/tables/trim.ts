import { isBlank } from './cells.ts';
import type { Cell, Source } from './cells.ts';
import { checkCellCount } from './limits.ts';

/** Blank, or the zero that a worksheet function gets in a blank's place. */
export function isVoid(cell: Cell | undefined): boolean {
  return cell === 0 || isBlank(cell);
}

/** The rows and columns that hold something. `bottom` and `right` are one past the last. */
export interface Extent {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** Finds the used part of a range, such as a whole-column reference, and refuses one that is too large. */
export function usedExtent({ cells, label }: Source): Extent {
  const extent = { top: 0, bottom: 0, left: Infinity, right: 0 };
  for (let row = 0; row < cells.length; row++) {
    const line = cells[row];
    let last = line.length - 1;
    while (last >= 0 && isVoid(line[last])) last--;
    if (last < 0) continue;
    let first = 0;
    while (first < extent.left && isVoid(line[first])) first++;
    if (extent.bottom === 0) extent.top = row;
    extent.bottom = row + 1;
    extent.left = first;
    extent.right = Math.max(extent.right, last + 1);
    checkCellCount((extent.bottom - extent.top) * (extent.right - extent.left), label);
  }
  return extent.bottom === 0 ? { ...extent, left: 0 } : extent;
}
