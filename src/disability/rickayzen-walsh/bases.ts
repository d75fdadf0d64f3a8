import type { Sex } from '../../tables/types.ts';
import type { Curves, Definition, Evidence } from './evidence.ts';
import { levelLabels } from './parameters.ts';
import type { ParameterSet, ParameterValues } from './parameters.ts';

export const BASIS_NAMES = [
  'general',
  'broad',
  'strict',
  'permanent',
  'malaysia-whs-2002',
  'malaysia-nhms-2019',
] as const;
export type BasisName = (typeof BASIS_NAMES)[number];
export const DEFAULT_BASIS = 'general';

/** Answers to "What did the survey count as disabled?" */
export const BASIS_CAPTIONS: Record<BasisName, string> = {
  general: 'Not sure (the range spans broad and strict definitions)',
  broad: 'Any difficulty with daily activities, or being limited by health',
  strict: 'Difficulty with two or more basic activities, such as washing or dressing',
  permanent: 'Lasting dependence, as certified for a care benefit or an insurance claim',
  'malaysia-whs-2002': "Use the published assumptions for Malaysia's 2002 survey",
  'malaysia-nhms-2019': "Use the published assumptions for Malaysia's 2019 survey",
};

interface Basis extends Pick<ParameterSet, 'order' | 'lifeTable' | 'extension'> {
  /** Whether it is a paper's, and so is fitted as the paper did: least squares, with every term. */
  published: boolean;
  /** The definitions of disability that its range spans. Empty for a paper's. */
  definitions: Definition[];
  values(levels: number, sex: Sex, evidence: Evidence): Partial<ParameterValues>;
}

/** What holds where neither the range nor the basis says otherwise: no effect, or the papers' curve. */
export const NEUTRAL = {
  alpha: 1,
  E: 0,
  W1: 1,
  'recovery scale': 1,
  'recovery slope': 0,
  'flat below': 50,
  M: 0,
  'extra growth': 1.1,
  shift: 0,
  'mortality ratio': 1,
  'extra scale': 1,
  'extra slope': 0,
  'entry age': 0,
} satisfies Partial<ParameterValues>;

/** The last rate serves any further levels. */
function recoveries(rates: number[], levels: number): Partial<ParameterValues> {
  return Object.fromEntries(
    levelLabels('recovery', levels).map((label, index) => [label, rates[Math.min(index, rates.length - 1)]]),
  );
}

/**
 * The evidence is for the disabled as one group. To spread it over levels, their numbers are taken to fall in a
 * straight line with level. The mean level is then (n + 2) / 3, which gets the extra mortality in full, and the
 * mildest, who alone can become able, are 2 / (n + 1) of the group and recover that much faster, at most twice as fast.
 */
function evidenceValues({ recovery, ...curves }: Curves, levels: number): Partial<ParameterValues> {
  const mildest = recovery * Math.min((levels + 1) / 2, 2);
  return { ...recoveries([mildest, recovery], levels), ...curves, level: 0, divisor: (levels + 2) / 3 };
}

/** The first definition gives the estimate. */
function fromEvidence(...definitions: Definition[]): Basis {
  return {
    definitions,
    published: false,
    order: 'survive-first',
    lifeTable: 'whole-population',
    extension: 'kannisto',
    values: (levels, _sex, evidence) => evidenceValues(evidence.curves[definitions[0]], levels),
  };
}

export const BASES: Record<BasisName, Basis> = {
  general: fromEvidence('broad', 'strict'),
  broad: fromEvidence('broad'),
  strict: fromEvidence('strict'),
  permanent: fromEvidence('permanent'),
  'malaysia-whs-2002': {
    published: true,
    definitions: [],
    order: 'as-tabulated',
    lifeTable: 'healthy',
    extension: 'flat',
    values: (levels) => ({
      ...recoveries([0.15, 0.15, 0.125], levels),
      ...{ M: 0.17, level: 2, divisor: 2, shift: 0.5 },
    }),
  },
  'malaysia-nhms-2019': {
    published: true,
    definitions: [],
    order: 'survive-first',
    lifeTable: 'healthy',
    extension: 'flat',
    values: (levels, sex) => ({
      ...recoveries([0.1, 0.075, 0.05], levels),
      ...{ M: 0.15, level: 1, divisor: 5, shift: 0 },
      ...(sex !== 'both' && { F: sex === 'male' ? 1.2 : 1.25 }),
    }),
  },
};
