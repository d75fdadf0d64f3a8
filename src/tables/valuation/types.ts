import type { Sex } from '../types.ts';

/** An additive EQ-5D tariff. Every figure but `constant` is taken off. */
export interface ValueSet {
  constant: number;
  /** By dimension, then level from 1. */
  deductions: number[][];
  /** Once, if any level is above 1. */
  anyProblem: number;
  /** Once, if any level is the worst. */
  anyWorst: number;
}

/** People by state in one year, for one sex, and one age if the projection is by age. */
export interface ProjectedRow {
  year: number;
  sex: Sex;
  age?: number;
  /** In a table of draws. */
  draw?: number;
  people: number[];
}

export interface ProjectedPeople {
  states: string[];
  rows: ProjectedRow[];
}

/** Who uses a service and at what price. Several lines may share a service's name. */
export interface ServiceLine {
  service: string;
  /** 1 for each live state that the line covers. */
  states: number[];
  /** `both` covers everyone. */
  sex: Sex;
  fromAge: number;
  coverage: number;
  unitCost: number;
}
