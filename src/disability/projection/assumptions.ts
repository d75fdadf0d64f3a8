import { AGE, SINGLE_AGE_OPTIONS, SPLIT_OPTIONS, YEAR } from '../../demography/options.ts';
import { readOptions } from '../../tables/options.ts';
import type { OptionSpecs, OptionValues } from '../../tables/options.ts';

export type Improved = 'mortality' | 'onset';

const SHARE = { type: 'number', min: 0, max: 1, expert: true } as const;
const YEARLY = { type: 'number', min: -0.2, max: 0.5, default: 0 } as const;
const CHANGE = { type: 'number', min: -1, max: 10, default: 0, expert: true } as const;

/** The age at which improvement ends, in Shair's thesis. */
const END_AGES: Record<Improved, number> = { mortality: 125, onset: 110 };

export const REDUCTION_OPTIONS = {
  c: {
    ...SHARE,
    default: 0,
    help: 'The share of the rate that remains in the long run, below the pivot age.',
  },
  h: {
    ...SHARE,
    default: 0,
    help: 'The share of the whole fall that comes in the first 20 years, below the pivot age.',
  },
  k: { ...SHARE, help: 'The same share at the end age. Equal to h when left out.' },
  pivot: { ...AGE, default: 65, expert: true, help: 'The age from which improvement tapers.' },
  end: {
    ...AGE,
    default: END_AGES.mortality,
    expert: true,
    help: 'The age at which improvement has tapered to nothing.',
  },
  span: {
    ...AGE,
    min: 1,
    expert: true,
    help: 'The length of the taper: end less pivot when left out. The thesis uses 65.',
  },
} as const satisfies OptionSpecs;

type ReductionSpecs<What extends Improved> = {
  [Label in keyof typeof REDUCTION_OPTIONS as `${What} ${Label}`]: (typeof REDUCTION_OPTIONS)[Label];
} & Record<`female ${What} ${'c' | 'h' | 'k'}`, typeof SHARE & { help: string }>;

function reductionSpecs<What extends Improved>(what: What): ReductionSpecs<What> {
  const shared = Object.entries(REDUCTION_OPTIONS).map(([label, spec]) => [
    `${what} ${label}`,
    {
      ...spec,
      ...(label === 'end' && { default: END_AGES[what] }),
      help: `Reduction factor for ${what}. ${spec.help}`,
    },
  ]);
  const female = ['c', 'h', 'k'].map((label) => [
    `female ${what} ${label}`,
    { ...SHARE, help: `"${what} ${label}" for females, where it differs.` },
  ]);
  return Object.fromEntries([...shared, ...female]) as ReductionSpecs<What>;
}

/** How a transition table changes as the years pass. */
export const IMPROVEMENT_OPTIONS = {
  'mortality improvement': {
    ...YEARLY,
    help: 'The yearly fall in death rates at every age: 0.01 is 1% a year.',
  },
  'onset improvement': { ...YEARLY, help: 'The yearly fall in the chance of moving to a worse state.' },
  'severity improvement': {
    ...YEARLY,
    expert: true,
    help: "The yearly shift of new disability towards milder states: 1 less the thesis's beta.",
  },
  'deterioration improvement': {
    ...YEARLY,
    min: 0,
    expert: true,
    help: "The yearly fall in disabled people's extra chance of worsening: 1 less the thesis's alpha.",
  },
  'improvement from': {
    ...YEAR,
    expert: true,
    help: 'The year that improvement is counted from. The base year when left out.',
  },
  ...reductionSpecs('mortality'),
  ...reductionSpecs('onset'),
  'mortality change': { ...CHANGE, help: 'A change to death rates in every year: 0.1 is 10% higher.' },
  'onset change': { ...CHANGE, help: 'A change to the chance of moving to a worse state, in every year.' },
  'recovery change': {
    ...CHANGE,
    help: 'A change to the chance of moving to a better state, in every year.',
  },
  'extra mortality': {
    type: 'choice',
    choices: ['constant', 'proportional'],
    default: 'constant',
    expert: true,
    help: "As able people's death rate changes, disabled people's extra stays constant (the thesis) or changes in proportion.",
  },
  'mortality forecast': {
    type: 'choice',
    choices: ['whole-population', 'able', 'trend', 'unused'],
    captions: {
      'whole-population': "Everybody's death rate",
      able: "Able people's death rate",
      trend: 'Only its change over time',
      unused: 'Not used',
    },
    default: 'whole-population',
    expert: true,
    help: "What a mortality table supplies: everybody's death rate, able people's (the thesis), or only its change over time.",
  },
  ...SINGLE_AGE_OPTIONS,
} as const satisfies OptionSpecs;

/** What decides the people, ages and years of a projection. Scenarios share these. */
export const FRAME_OPTIONS = {
  'base year': {
    ...YEAR,
    expert: true,
    help: "The year of the starting population. The table's own year when left out, or else 0.",
  },
  'first age': {
    ...AGE,
    help: "The youngest age projected. The population's own when left out.",
  },
  'top age': {
    ...AGE,
    expert: true,
    help: "The open age group that holds the oldest. The transition table's last age when left out.",
  },
  'age basis': {
    type: 'choice',
    choices: ['exact', 'last birthday'],
    default: 'exact',
    expert: true,
    help: 'People aged x take the matrix of age x (the papers), or, being x and a half on average, the mean of x and x + 1.',
  },
  splitting: { ...SPLIT_OPTIONS.method, expert: true },
} as const satisfies OptionSpecs;

export const FLOW_OPTIONS = {
  'total fertility': {
    type: 'number',
    min: 0.01,
    max: 15,
    expert: true,
    help: 'Births per woman. The fertility table then gives only the pattern by age.',
  },
  'fertility change': { ...CHANGE, help: 'A change to fertility in every year.' },
  'sex ratio': { type: 'number', min: 0.5, max: 2, default: 1.05, expert: true, help: 'Boys born per girl.' },
  'female share': {
    ...SHARE,
    default: 0.5,
    help: "Women's share at childbearing ages, for a population that names no sex.",
  },
  'net migration': {
    type: 'number',
    expert: true,
    help: "Net migrants a year, in the population's units. The migration table then gives only the pattern.",
  },
  'migration change': { ...CHANGE, help: 'A change to net migration in every year: -1 leaves none.' },
  'excess emigration': {
    type: 'choice',
    choices: ['stop', 'cap'],
    captions: { stop: 'Stop with a message', cap: 'Empty that age, and report it' },
    default: 'stop',
    expert: true,
    help: 'When more would leave than are present: stop with a message, or empty that age and report the rest as unmet.',
  },
  entrants: {
    type: 'choice',
    choices: ['none', 'as base year'],
    captions: {
      none: 'None: follow the people there now',
      'as base year': 'Refill the first age as in the base year',
    },
    default: 'none',
    help: 'Who joins each year, when there is no table of fertility or entrants.',
  },
  'entrant growth': { ...YEARLY, expert: true, help: 'The yearly growth of entrants "as base year".' },
} as const satisfies OptionSpecs;

export const ASSUMPTION_OPTIONS = { ...FRAME_OPTIONS, ...FLOW_OPTIONS, ...IMPROVEMENT_OPTIONS } as const;

export type Assumptions = OptionValues<typeof ASSUMPTION_OPTIONS>;
export type Improvement = OptionValues<typeof IMPROVEMENT_OPTIONS>;

export const DEFAULT_ASSUMPTIONS: Assumptions = readOptions(undefined, ASSUMPTION_OPTIONS);
