// Univer's styles, to and from the stand-in's looks and the file's.
import { BorderStyleTypes, HorizontalAlign, VerticalAlign, WrapStrategy } from '@univerjs/presets';
import type { IBorderData, IColorStyle, IStyleData, Nullable } from '@univerjs/presets';
import type { BorderLineStyle, BorderStyle, CellStyle, Color } from 'hucre';
import { PLAIN_LOOK } from '../spreadsheet.ts';
import type { CellLook } from '../spreadsheet.ts';

export const DEFAULT_STYLE: IStyleData = { ff: 'Calibri', fs: 11 };

const HORIZONTAL = {
  Left: HorizontalAlign.LEFT,
  Center: HorizontalAlign.CENTER,
  Right: HorizontalAlign.RIGHT,
};
const FILE_HORIZONTAL = {
  left: HorizontalAlign.LEFT,
  center: HorizontalAlign.CENTER,
  right: HorizontalAlign.RIGHT,
  justify: HorizontalAlign.JUSTIFIED,
};
const VERTICAL = { top: VerticalAlign.TOP, center: VerticalAlign.MIDDLE, bottom: VerticalAlign.BOTTOM };
const SIDES = { top: 't', right: 'r', bottom: 'b', left: 'l' } as const;
const LINES: Record<BorderLineStyle, BorderStyleTypes> = {
  thin: BorderStyleTypes.THIN,
  hair: BorderStyleTypes.HAIR,
  dotted: BorderStyleTypes.DOTTED,
  dashed: BorderStyleTypes.DASHED,
  dashDot: BorderStyleTypes.DASH_DOT,
  dashDotDot: BorderStyleTypes.DASH_DOT_DOT,
  double: BorderStyleTypes.DOUBLE,
  medium: BorderStyleTypes.MEDIUM,
  mediumDashed: BorderStyleTypes.MEDIUM_DASHED,
  mediumDashDot: BorderStyleTypes.MEDIUM_DASH_DOT,
  mediumDashDotDot: BorderStyleTypes.MEDIUM_DASH_DOT_DOT,
  slantDashDot: BorderStyleTypes.SLANT_DASH_DOT,
  thick: BorderStyleTypes.THICK,
};

const valueAt = <Value>(table: Record<string, Value>, key: unknown): Value | undefined => table[String(key)];

function keyOf<Key extends string>(table: Record<Key, unknown>, value: unknown): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => table[key] === value);
}

/** Univer compares styles as JSON, so nothing undefined may stay in one. */
const tidy = <Style>(style: Style): Style => JSON.parse(JSON.stringify(style));

/** RRGGBB, from `#rgb`, `#rrggbb` or `rgb(r, g, b)`. */
function digitsOf(colour: Nullable<IColorStyle>): string | undefined {
  const written = colour?.rgb || '';
  const channels = written.startsWith('rgb') ? written.match(/\d+/g)?.slice(0, 3) : undefined;
  const digits =
    channels?.map((channel) => Number(channel).toString(16).padStart(2, '0')).join('') ?? written.slice(1);
  const full = digits.length === 3 ? digits.replace(/./g, '$&$&') : digits;
  return /^[\da-f]{6}$/i.test(full) ? full.toUpperCase() : undefined;
}

export function lookOfStyle({ bl, it, fs, cl, bg, tb, ht, n }: IStyleData): CellLook {
  const fill = digitsOf(bg);
  return {
    bold: bl === 1,
    italic: it === 1,
    size: fs ?? PLAIN_LOOK.size,
    colour: `#${digitsOf(cl) ?? '000000'}`,
    fill: fill && `#${fill}`,
    wrap: tb === WrapStrategy.WRAP,
    align: keyOf(HORIZONTAL, ht) ?? 'General',
    format: n?.pattern ?? 'General',
  };
}

/** The style with the change made. What a look does not cover, such as borders, stays. */
export function restyled(style: IStyleData, change: Partial<CellLook>): IStyleData {
  const { bold, italic, size, colour, fill, wrap, align, format } = { ...lookOfStyle(style), ...change };
  return tidy({
    ...style,
    bl: bold ? 1 : undefined,
    it: italic ? 1 : undefined,
    fs: size === PLAIN_LOOK.size ? undefined : size,
    cl: colour === PLAIN_LOOK.colour ? undefined : { rgb: colour },
    bg: fill ? { rgb: fill } : undefined,
    tb: wrap ? WrapStrategy.WRAP : undefined,
    ht: valueAt(HORIZONTAL, align),
    n: format === 'General' ? undefined : { pattern: format },
  });
}

const fromFileColour = (colour?: Color): IColorStyle | undefined =>
  colour?.rgb ? { rgb: `#${colour.rgb.slice(-6)}` } : undefined;

function toFileColour(colour: Nullable<IColorStyle>): Color | undefined {
  const rgb = digitsOf(colour);
  return rgb ? { rgb } : undefined;
}

export function styleFromFile({
  font = {},
  fill,
  border = {},
  alignment = {},
  numFmt,
}: CellStyle): IStyleData {
  const bd: IBorderData = {};
  for (const side of Object.keys(SIDES) as (keyof typeof SIDES)[]) {
    const line = border[side];
    if (line)
      bd[SIDES[side]] = { s: LINES[line.style], cl: fromFileColour(line.color) ?? { rgb: '#000000' } };
  }
  return tidy({
    ff: font.name === DEFAULT_STYLE.ff ? undefined : font.name,
    fs: font.size === DEFAULT_STYLE.fs ? undefined : font.size,
    bl: font.bold ? 1 : undefined,
    it: font.italic ? 1 : undefined,
    ul: font.underline ? { s: 1 } : undefined,
    st: font.strikethrough ? { s: 1 } : undefined,
    cl: fromFileColour(font.color),
    bg: fill?.type === 'pattern' && fill.pattern !== 'none' ? fromFileColour(fill.fgColor) : undefined,
    bd: Object.keys(bd).length > 0 ? bd : undefined,
    ht: valueAt(FILE_HORIZONTAL, alignment.horizontal),
    vt: valueAt(VERTICAL, alignment.vertical),
    tb: alignment.wrapText ? WrapStrategy.WRAP : undefined,
    n: numFmt ? { pattern: numFmt } : undefined,
  });
}

export function styleToFile(style: IStyleData): CellStyle {
  const { ff, fs, bl, it, ul, st, cl, bg, bd, ht, vt, tb, n } = { ...DEFAULT_STYLE, ...style };
  const border: BorderStyle = {};
  for (const side of Object.keys(SIDES) as (keyof typeof SIDES)[]) {
    const line = bd?.[SIDES[side]];
    const drawn = line && keyOf(LINES, line.s);
    if (drawn) border[side] = { style: drawn, color: toFileColour(line.cl) };
  }
  const fgColor = toFileColour(bg);
  return tidy({
    font: {
      name: ff || undefined,
      size: fs,
      bold: bl === 1,
      italic: it === 1,
      underline: ul?.s === 1,
      strikethrough: st?.s === 1,
      color: toFileColour(cl),
    },
    fill: fgColor && { type: 'pattern', pattern: 'solid', fgColor },
    border,
    alignment: {
      horizontal: keyOf(FILE_HORIZONTAL, ht),
      vertical: keyOf(VERTICAL, vt),
      wrapText: tb === WrapStrategy.WRAP,
    },
    numFmt: n?.pattern,
  });
}
