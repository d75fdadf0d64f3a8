import type { CellSpec } from '../spec.ts';

// Widths are in characters and heights in points.
export const LINE_HEIGHT = 15;
const PADDING = 2;
export const ONE_LINE = LINE_HEIGHT + PADDING;
const TALLEST_ROW = 409;
/** Running text is narrower than the digits by which widths are measured. */
const LETTERS_PER_WIDTH = 1.08;

function linesOf(text: string, width: number): number {
  let [lines, used] = [1, 0];
  for (const word of text.split(' ')) {
    if (used > 0 && used + word.length > width) [lines, used] = [lines + 1, 0];
    // A word longer than the line is broken.
    const breaks = Math.max(0, Math.ceil(word.length / width) - 1);
    lines += breaks;
    used += word.length - breaks * width + 1;
  }
  return lines;
}

/** The height of row that shows all of a wrapped cell's text. */
export function wrappedHeight({ value, style }: CellSpec, width: number): number {
  const letters = style === 'header' ? width - 2 : width * LETTERS_PER_WIDTH;
  return Math.min(TALLEST_ROW, linesOf(String(value ?? ''), letters) * LINE_HEIGHT + PADDING);
}
