import { TOP_AGE } from '../../demography/single-ages.ts';
import type { EXTENSIONS, INTERPOLATIONS } from '../../demography/single-ages.ts';
import type { NumberLimits } from '../../tables/options.ts';
import type { Sex } from '../../tables/types.ts';

export const MAX_LEVELS = 10;
/** The age at which `recovery slope` and `extra slope` have no effect. */
export const PIVOT_AGE = 75;
/** The age at which extra mortality reaches half of M when `shift` is 0. */
export const EXTRA_MIDPOINT = 50;
/** The kink takes up to 1 / KINK_DIVISOR off onset, over a bell KINK_WIDTH years wide. */
export const KINK_DIVISOR = 3;
export const KINK_WIDTH = 4;

export const ORDERS = ['survive-first', 'as-tabulated'] as const;
export const LIFE_TABLES = ['whole-population', 'healthy'] as const;

interface ParameterInfo extends NumberLimits {
  help: string;
  part: 'onset' | 'severity' | 'worsening' | 'recovery' | 'mortality' | 'cohort';
  /** One a disability level, with the level after the name: W1, W2. */
  perLevel?: boolean;
}

const SHARE = { min: 0, max: 1 };
const GROWTH = { min: 0.1, max: 10 };
const AN_AGE = { min: -1000, max: 1000 };
const SLOPE = { min: -1, max: 1 };
const SCALE = { min: 0, max: 1000 };

/** Every numeric parameter, in the order in which a sheet lists them. */
// prettier-ignore
const PARAMETERS = {
  alpha: { part: 'onset', ...SCALE, help: 'Multiplies onset at every age.' },
  A: { part: 'onset', ...SHARE, help: 'Onset at young ages.' },
  B: { part: 'onset', ...GROWTH, help: 'How steeply onset rises with age.' },
  C: { part: 'onset', ...AN_AGE, help: 'The age at which onset is half-way from A to D.' },
  D: { part: 'onset', min: 0, max: 10, help: 'Onset at the highest ages.' },
  E: { part: 'onset', min: 0, max: 1000, help: 'The age of the kink, a dip in onset; 0 for none.' },
  P: { part: 'severity', ...SCALE, help: 'Severity factor at young ages; 1 makes severity the same at every age.' },
  Q: { part: 'severity', ...GROWTH, help: 'How steeply the severity factor moves from P to 1.' },
  R: { part: 'severity', ...AN_AGE, help: 'The age at which the severity factor is half-way from P to 1.' },
  W: { part: 'severity', perLevel: true, ...SCALE, help: 'Width of this level among the newly disabled.' },
  F: { part: 'worsening', ...SCALE, help: 'How many times likelier a worse state is with each level already reached.' },
  recovery: { part: 'recovery', perLevel: true, ...SHARE, help: `Yearly chance of improving by one level, at age ${PIVOT_AGE}, for those who survive and do not worsen.` },
  'recovery scale': { part: 'recovery', ...SCALE, help: 'Multiplies the odds of recovery at every age and level.' },
  'recovery slope': { part: 'recovery', ...SLOPE, help: 'Change in the log odds of recovery with each year of age.' },
  'flat below': { part: 'recovery', min: 0, max: PIVOT_AGE, help: 'Below this age the recovery slope and the extra slope stop acting.' },
  M: { part: 'mortality', min: -1, max: 1, help: 'Extra death probability of the disabled at the highest ages.' },
  'extra growth': { part: 'mortality', ...GROWTH, help: 'How steeply extra mortality rises towards M.' },
  shift: { part: 'mortality', ...AN_AGE, help: `Extra mortality is half of M at age ${EXTRA_MIDPOINT} less this.` },
  'mortality ratio': { part: 'mortality', ...SCALE, help: `Death probability of the disabled over that of the able, at age ${PIVOT_AGE}, before M is added.` },
  'extra scale': { part: 'mortality', ...SCALE, help: 'Multiplies extra mortality at every age.' },
  'extra slope': { part: 'mortality', ...SLOPE, help: 'Change in the log of extra mortality with each year of age.' },
  level: { part: 'mortality', min: 0, max: MAX_LEVELS, help: 'Levels up to this one have no extra mortality.' },
  divisor: { part: 'mortality', min: 0.01, max: 1000, help: 'Extra mortality applies in full this many levels above `level`.' },
  'entry age': { part: 'cohort', min: 0, max: TOP_AGE, integer: true, help: 'The age at which the cohort enters.' },
  start: { part: 'cohort', perLevel: true, ...SHARE, help: 'Share of the cohort at this level at the entry age.' },
} as const satisfies Record<string, ParameterInfo>;

type Stem = 'W' | 'recovery' | 'start';
export type ParameterLabel = Exclude<keyof typeof PARAMETERS, Stem> | `${Stem}${number}`;
export type ParameterValues = Record<ParameterLabel, number>;

/** Values at ascending ages: linear between them and flat beyond. */
export interface AgeCurve {
  ages: number[];
  values: number[];
}

/**
 * `recovery` replaces every `recovery1` …, and `recovery2` that level's alone; `extra mortality` replaces M's curve;
 * `mortality ratio` replaces the constant. In a parameter range each point is a row: `recovery at 60`.
 */
export type CurveLabel = 'recovery' | `recovery${number}` | 'extra mortality' | 'mortality ratio';

/** Everything but a life table that is needed to give one sex's transitions. */
export interface ParameterSet {
  sex: Sex;
  basis: string;
  /** Live states, from able to most severe. */
  states: string[];
  order: (typeof ORDERS)[number];
  lifeTable: (typeof LIFE_TABLES)[number];
  /** How a mortality table becomes single ages. */
  interpolation: (typeof INTERPOLATIONS)[number];
  extension: (typeof EXTENSIONS)[number];
  /** Has every one of `parameterLabels(levels)`. */
  values: ParameterValues;
  curves: Partial<Record<CurveLabel, AgeCurve>>;
}

/** `W1` to `W3` for three levels. */
export function levelLabels<Name extends Stem>(stem: Name, levels: number): `${Name}${number}`[] {
  return Array.from({ length: levels }, (_, index) => `${stem}${index + 1}` as const);
}

export function parameterLabels(levels: number): ParameterLabel[] {
  return Object.entries(PARAMETERS).flatMap(([name, info]) =>
    'perLevel' in info ? levelLabels(name as Stem, levels) : [name as ParameterLabel],
  );
}

export function parameterInfo(label: ParameterLabel): ParameterInfo {
  return PARAMETERS[label.replace(/\d+$/, '') as keyof typeof PARAMETERS];
}

export function defaultStates(levels: number): string[] {
  if (levels === 1) return ['able', 'disabled'];
  if (levels === 3) return ['able', 'mild', 'moderate', 'severe'];
  return ['able', ...Array.from({ length: levels }, (_, index) => `level ${index + 1}`)];
}

export function curveAt({ ages, values }: AgeCurve, age: number): number {
  const above = ages.findIndex((known) => known > age);
  if (above <= 0) return values[above === 0 ? 0 : ages.length - 1];
  const share = (age - ages[above - 1]) / (ages[above] - ages[above - 1]);
  return values[above - 1] + share * (values[above] - values[above - 1]);
}
