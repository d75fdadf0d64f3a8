/** `both` also stands for a table that names no sex. */
export type Sex = 'male' | 'female' | 'both';

/** Whole ages `from` to `to`, inclusive. A single age, and an open band, have `to` equal to `from`. */
export interface AgeBand {
  from: number;
  to: number;
  open: boolean;
}

/** What tells one series of a table from the others. */
export interface SeriesKey {
  sex: Sex;
  year?: number;
  /** A country, an ethnic group or any other division, in the user's own words. */
  group?: string;
}

export interface PrevalenceBand extends AgeBand {
  /** One proportion a state, summing to 1. */
  shares: number[];
  /** People surveyed, or the effective number implied by confidence limits. */
  sampleSize?: number;
  /** People that the band stands for. */
  population?: number;
}

export interface PrevalenceSeries extends SeriesKey {
  /** In order of age, with no gap or overlap. */
  bands: PrevalenceBand[];
}

export interface PrevalenceTable {
  /** Live states from able to most severe, in the user's own words. */
  states: string[];
  series: PrevalenceSeries[];
  /** What the reader assumed or left out. */
  notes: string[];
}

/**
 * `mx` is deaths per person-year over the band. `qx` is the probability of dying within the band, so at a single
 * age it is a one-year probability. `lx` is survivors at the band's first age.
 */
export type MortalityMeasure = 'qx' | 'mx' | 'lx';

export interface MortalityRow extends AgeBand {
  /** `null` where the source has no value. */
  value: number | null;
  /** Person-years, where the source gives them. */
  exposure?: number;
}

export interface MortalitySeries extends SeriesKey {
  /** In order of age. Scattered single ages leave gaps; abridged bands leave none. */
  rows: MortalityRow[];
}

export interface MortalityTable {
  measure: MortalityMeasure;
  series: MortalitySeries[];
  notes: string[];
}

/** A life table's survivors at an age, and the years that they live before the next row's age. */
export interface SurvivalRow {
  age: number;
  lx: number;
  Lx: number;
}

export interface AgeRow extends AgeBand {
  /** People, net migrants, or yearly births per woman. */
  value: number;
  /** The value split over the table's `states`. */
  byState?: number[];
}

export interface AgeSeries extends SeriesKey {
  rows: AgeRow[];
}

/** A population, net migration or fertility by age. */
export interface AgeTable {
  states?: string[];
  series: AgeSeries[];
  notes: string[];
}

/** Square, over the live states and then dead. Row `from`, column `to`; every row sums to 1. */
export type TransitionMatrix = number[][];

export interface TransitionSeries {
  sex: Sex;
  year?: number;
  /** Ascending; `matrices[i]` applies at `ages[i]`. */
  ages: number[];
  matrices: TransitionMatrix[];
}

/** What every estimator yields and everything downstream takes. */
export interface TransitionTable {
  /** Live states only; dead follows them in each matrix. */
  states: string[];
  /** Years that one matrix spans. In cells, a `step` column appears only when it is not 1. */
  step: number;
  series: TransitionSeries[];
}

export const TABLE_KINDS = [
  'prevalence',
  'mortality',
  'population',
  'fertility',
  'migration',
  'transitions',
] as const;

export type TableKind = (typeof TABLE_KINDS)[number];

/** The kinds that an `AgeTable` holds. */
export type AgeKind = 'population' | 'fertility' | 'migration';

/** One thing that was understood of a table. The correction `label`, with one of `choices`, overrules it. */
export interface Control {
  label: string;
  /** For display: `Unit`, `C: Severe (%)`. */
  caption: string;
  /** One of `choices`, or blank when it is not settled. */
  value: string;
  choices: string[];
}
