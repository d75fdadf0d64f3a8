import type { Interval } from '../../../numerics/interval.ts';
import type { ParameterRow } from '../../../tables/parameter-rows.ts';
import type {
  AgeTable,
  MortalityTable,
  PrevalenceBand,
  PrevalenceTable,
  Sex,
} from '../../../tables/types.ts';
import type { BasisName } from '../bases.ts';
import type { Draws } from '../draws.ts';
import type { Evidence } from '../evidence.ts';
import type { ParameterLabel, ParameterSet } from '../parameters.ts';
import type { FitSettings } from './settings.ts';

export interface FitTables {
  prevalence: PrevalenceTable;
  mortality: MortalityTable;
  /** Weights the ages within a band. Left out, the cohort's survivors do. */
  population?: AgeTable;
  /** Values to hold, curves by age, or bounds. They prevail over `previous`. */
  assumptions?: ParameterRow[];
  /** An earlier fit's `sex, parameter, value, lower, upper, fixed`, as the user has edited it. */
  previous?: ParameterRow[];
  /** Replaces the coefficients behind the evidence bases, as when one study is left out to test them. */
  evidence?: Evidence;
}

export interface FittedParameter {
  label: ParameterLabel;
  value: number;
  lower: number;
  upper: number;
  /** Held at a value that the basis or the user gave. */
  fixed: boolean;
  /** `not needed` is open to the fit but not earned by the data, and so left at its neutral value. */
  status: 'fitted' | 'on bound' | 'undetermined' | 'not needed' | 'fixed';
  onBound: boolean;
}

export interface FittedBand extends PrevalenceBand {
  model: number[];
}

/** The able row's one-year probability of being alive and disabled. `low` and `high` are the combined 90% range. */
export interface OnsetAtAge extends Partial<Interval> {
  age: number;
  estimate: number;
  sampling?: Interval;
  assumptions?: Interval;
}

export interface SexFit {
  sex: Sex;
  set: ParameterSet;
  /** Every numeric parameter, in the order of `parameterLabels`. */
  parameters: FittedParameter[];
  bands: FittedBand[];
  /** Observed against the cohort's shares, over every band and state, whatever was minimised. */
  sse: number;
  loss: NonNullable<FitSettings['loss']>;
  /** The lowest value found of what was minimised. */
  minimum: number;
  starts: number;
  startsAgreed: number;
  /** From the entry age to 110. */
  onset: OnsetAtAge[];
  warnings: string[];
  verdict: string[];
}

export interface OneSurveyFit {
  basis: BasisName;
  /** The series that were used: one a sex. */
  prevalence: PrevalenceTable;
  mortality: MortalityTable;
  population?: AgeTable;
  fits: SexFit[];
  /** Left out without ranges. */
  draws?: Draws;
  /** About the tables as a whole; each sex has its own too. */
  warnings: string[];
}
