import type { CellStyle } from 'hucre';
import { STYLES } from '../../workbook/styles.ts';
import type { StyleName } from '../../workbook/styles.ts';
import type { FileCell } from './types.ts';

export type FileLook = Pick<FileCell, 'style' | 'own' | 'format'>;

const FONT = 'Calibri';
/** Without it LibreOffice shows TRUE as 1 in a cell that has a style. */
export const FLAG_FORMAT = '"TRUE";"TRUE";"FALSE"';

function fileStyleNamed(name: StyleName): CellStyle {
  const { colour, fill, bold, italic, size = 11, wrap, align } = STYLES[name];
  // A paragraph stays at the foot of its row, on a line with the figures beside it.
  const vertical = name === 'header' ? 'center' : undefined;
  return {
    font: { name: FONT, size, bold, italic, color: colour ? { rgb: colour } : undefined },
    fill: fill ? { type: 'pattern', pattern: 'solid', fgColor: { rgb: fill } } : undefined,
    alignment: wrap || align ? { horizontal: align, vertical, wrapText: wrap } : undefined,
  };
}

export function toFileStyle({ style, own, format }: FileLook): CellStyle {
  return { ...(own ?? fileStyleNamed(style)), numFmt: format };
}

/** Equal for styles that look alike but for their number format and vertical alignment. */
function lookKey({ font = {}, fill, border = {}, alignment = {} }: CellStyle): string {
  const solid =
    fill?.type === 'pattern' && fill.pattern !== 'none' ? fill.fgColor?.rgb : fill?.type === 'gradient';
  const { horizontal = 'general', wrapText, textRotation, indent } = alignment;
  const { name = FONT, size = 11, color, bold, italic, underline, strikethrough, vertAlign } = font;
  const marks = [bold, italic, underline, strikethrough, vertAlign, wrapText, textRotation, indent];
  const ruled = Object.values(border).some(Boolean);
  return [name, size, color?.rgb ?? '000000', solid || '', horizontal, ruled, marks.map(Boolean)]
    .join()
    .toUpperCase();
}

const NAMES_BY_LOOK = new Map(
  (Object.keys(STYLES) as StyleName[]).map((name) => [lookKey(fileStyleNamed(name)), name]),
);

/** One of Sojourn's styles if it looks so, or else the look itself. */
export function fromFileStyle({ numFmt, ...own }: CellStyle): FileLook {
  const style = NAMES_BY_LOOK.get(lookKey(own));
  return {
    ...(style ? { style } : { style: 'calculation', own }),
    ...(numFmt && numFmt !== 'General' && numFmt !== FLAG_FORMAT && { format: numFmt }),
  };
}
