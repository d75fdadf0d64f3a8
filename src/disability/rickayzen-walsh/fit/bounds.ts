import { clamp } from '../../../numerics/clamp.ts';
import { BASES } from '../bases.ts';
import type { BasisName } from '../bases.ts';
import { parameterInfo } from '../parameters.ts';
import type { ParameterLabel } from '../parameters.ts';

export type Span = readonly [lower: number, upper: number];

interface Searched {
  /** Under the papers' bases, and under the others. */
  published: Span;
  wide: Span;
  /** Where starting points are put. */
  likely: Span;
  /** `log` for a multiple, `growth` for a yearly factor above 1. */
  scale?: 'log' | 'growth';
}

const WIDTH: Searched = { published: [0.01, 3], wide: [0.001, 100], likely: [0.05, 2], scale: 'log' };

const SEARCHED: Partial<Record<string, Searched>> = {
  alpha: { published: [0.01, 3], wide: [0.01, 3], likely: [0.5, 1.5], scale: 'log' },
  A: { published: [0, 0.2], wide: [0, 0.8], likely: [0, 0.04] },
  B: { published: [1.001, 1.5], wide: [1.001, 1.5], likely: [1.03, 1.25], scale: 'growth' },
  C: { published: [50, 130], wide: [0, 1000], likely: [60, 130] },
  D: { published: [0, 1], wide: [0, 1], likely: [0.1, 1] },
  E: { published: [18, 100], wide: [0, 110], likely: [0, 110] },
  P: { published: [0, 1], wide: [0.05, 5], likely: [0.1, 1] },
  Q: { published: [1.001, 2], wide: [1.02, 1.5], likely: [1.03, 2], scale: 'growth' },
  R: { published: [18, 120], wide: [0, 110], likely: [30, 100] },
  W: WIDTH,
  F: { published: [1, 5], wide: [1, 5], likely: [1, 5], scale: 'log' },
  start1: { published: [0, 0.3], wide: [0, 1], likely: [0, 0.2] },
  start: { published: [0, 0.1], wide: [0, 1], likely: [0, 0.05] },
};

const searched = (label: ParameterLabel): Searched | undefined =>
  SEARCHED[label] ?? SEARCHED[label.replace(/\d+$/, '')];

/** Whether a fit finds it unless told otherwise. alpha only rescales A and D, and W1 the other widths. */
export function isEstimated(label: ParameterLabel): boolean {
  return searched(label) !== undefined && label !== 'alpha' && label !== 'W1';
}

export function defaultBounds(basis: BasisName, label: ParameterLabel): Span {
  if (basis === 'malaysia-nhms-2019' && label === 'C') return [50, 100];
  const { min = 0, max = 1 } = parameterInfo(label);
  return searched(label)?.[BASES[basis].published ? 'published' : 'wide'] ?? [min, max];
}

/** A parameter as the optimiser sees it: 0 to 1 covers its likely values. */
export interface Axis {
  label: ParameterLabel;
  lower: number;
  upper: number;
  position(value: number): number;
  value(position: number): number;
}

type Scale = [forward: (value: number) => number, back: (value: number) => number];
const LINEAR: Scale = [(value) => value, (value) => value];
const LOG: Scale = [Math.log, Math.exp];
const GROWTH: Scale = [(value) => Math.log(Math.log(value)), (value) => Math.exp(Math.exp(value))];

export function axisOf(label: ParameterLabel, [least, most]: Span, likely = searched(label)?.likely): Axis {
  const scale = searched(label)?.scale;
  const [forward, back] = scale === 'growth' && least > 1 ? GROWTH : scale && least > 0 ? LOG : LINEAR;
  const overlap = likely && [Math.max(least, likely[0]), Math.min(most, likely[1])];
  const [from, to] = (overlap && overlap[0] < overlap[1] ? overlap : [least, most]).map(forward);
  const position = (value: number): number => (forward(clamp(value, least, most)) - from) / (to - from);
  const [lower, upper] = [position(least), position(most)];
  const value = (at: number): number =>
    at <= lower ? least : at >= upper ? most : back(from + at * (to - from));
  return { label, lower, upper, position, value };
}
