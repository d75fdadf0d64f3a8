import type { CellStyle } from 'hucre';
import { STYLES } from '../../workbook/styles.ts';
import type { Style, StyleName } from '../../workbook/styles.ts';

export function toFileStyle(name: StyleName, format: string | undefined): CellStyle {
  const { colour, fill, bold, italic, size = 11, wrap, align } = STYLES[name];
  const vertical = name === 'header' ? 'center' : 'top';
  return {
    font: { name: 'Calibri', size, bold, italic, color: colour ? { rgb: colour } : undefined },
    fill: fill ? { type: 'pattern', pattern: 'solid', fgColor: { rgb: fill } } : undefined,
    alignment:
      wrap || align
        ? { horizontal: align, vertical: wrap ? vertical : undefined, wrapText: wrap }
        : undefined,
    numFmt: format,
  };
}

function lookKey({ colour, fill, bold, italic, size, wrap, align }: Style): string {
  return [colour ?? '000000', fill, !bold, !italic, size ?? 11, !wrap, align].join().toUpperCase();
}

const NAMES_BY_LOOK = new Map(
  Object.entries(STYLES).map(([name, style]) => [lookKey(style), name as StyleName]),
);

/** The one of Sojourn's styles that looks exactly so, if any. */
export function styleNamed(look: Style): StyleName | undefined {
  return NAMES_BY_LOOK.get(lookKey(look));
}

export function fromFileStyle({ font, fill, alignment }: CellStyle): Style {
  const horizontal = alignment?.horizontal;
  return {
    colour: font?.color?.rgb,
    fill: fill?.type === 'pattern' && fill.pattern !== 'none' ? (fill.fgColor?.rgb ?? 'theme') : undefined,
    bold: font?.bold,
    italic: font?.italic,
    size: font?.size,
    wrap: alignment?.wrapText,
    align:
      horizontal === 'left' || horizontal === 'center' || horizontal === 'right' ? horizontal : undefined,
  };
}
