export interface Style {
  /** Colours are RRGGBB. */
  colour?: string;
  fill?: string;
  bold?: boolean;
  italic?: boolean;
  size?: number;
  wrap?: boolean;
  align?: 'left' | 'center' | 'right';
}

const styles = {
  title: { bold: true, size: 15, colour: '1F3864' },
  note: { italic: true, colour: '595959' },
  heading: { bold: true, size: 12, colour: '1F3864' },
  header: { bold: true, colour: 'FFFFFF', fill: '1F3864', wrap: true, align: 'center' },
  label: { align: 'left' },
  /** A short label that follows a column of numbers. */
  key: { align: 'center' },
  paragraph: { align: 'left', wrap: true },
  input: { colour: '0000FF', fill: 'FFF9E5' },
  /** A value from an optimiser or a simulation. */
  solved: { colour: '1E5C2E', fill: 'EAF4EA' },
  calculation: {},
  /** Empty while all is well. */
  alert: { bold: true, colour: 'C00000' },
} satisfies Record<string, Style>;

export type StyleName = keyof typeof styles;

export const STYLES: Record<StyleName, Style> = styles;

/** Okabe and Ito's palette, which colour-blind readers can tell apart, and three more. */
export const CHART_COLOURS = [
  '0072B2',
  'E69F00',
  '009E73',
  'D55E00',
  'CC79A7',
  '56B4E9',
  '6B6B6B',
  'B8A800',
  '7B3294',
  '8C510A',
  '01665E',
];
