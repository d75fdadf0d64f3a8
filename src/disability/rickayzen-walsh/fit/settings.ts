import { EXTENSIONS, INTERPOLATIONS } from '../../../demography/single-ages.ts';
import type { OptionSpecs, OptionValues } from '../../../tables/options.ts';
import { BASIS_CAPTIONS, BASIS_NAMES, DEFAULT_BASIS } from '../bases.ts';
import { LIFE_TABLES, ORDERS } from '../parameters.ts';

export const FIT_SETTINGS = {
  basis: {
    type: 'choice',
    choices: BASIS_NAMES,
    captions: BASIS_CAPTIONS,
    default: DEFAULT_BASIS,
    help: 'What did the survey count as disabled? The answer sets recovery and extra mortality, which one survey cannot measure.',
  },
  ranges: { type: 'flag', default: true, help: 'Work out ranges for sampling error and assumption error.' },
  'sample size': {
    type: 'number',
    min: 1,
    help: 'People surveyed in each age band, where the table does not say. Left out, it is judged from the scatter.',
    expert: true,
  },
  year: {
    type: 'number',
    integer: true,
    help: 'The year to use from tables that hold several. Left out, the latest survey.',
    expert: true,
  },
  group: { type: 'text', help: 'The country or group to use from tables that hold several.', expert: true },
  objective: {
    type: 'choice',
    choices: ['cohort', 'one-year'],
    captions: {
      cohort: 'Carry a cohort through all ages',
      'one-year': 'Move each age on one year, as the papers describe',
    },
    default: 'cohort',
    help: 'How the model is compared with the survey.',
    expert: true,
  },
  loss: {
    type: 'choice',
    choices: ['likelihood', 'least-squares'],
    captions: { likelihood: 'Multinomial likelihood', 'least-squares': 'Sum of squared errors' },
    help: 'What is minimised. Left out: least squares for the Malaysian bases, and likelihood otherwise.',
    expert: true,
  },
  terms: {
    type: 'choice',
    choices: ['earned', 'all'],
    captions: { earned: 'Only those that the data earns', all: 'All, as in the papers' },
    help: 'Which shape parameters are fitted. Left out: all for the Malaysian bases, and earned otherwise.',
    expert: true,
  },
  order: {
    type: 'choice',
    choices: ORDERS,
    help: 'Whether only survivors can worsen. Left out, the basis decides.',
    expert: true,
  },
  'life table': {
    type: 'choice',
    choices: LIFE_TABLES,
    help: 'Whose mortality the life table gives. Left out, the basis decides.',
    expert: true,
  },
  interpolation: {
    type: 'choice',
    choices: INTERPOLATIONS,
    help: "Mortality between the table's ages. Left out, log-linear.",
    expert: true,
  },
  extension: {
    type: 'choice',
    choices: EXTENSIONS,
    help: "Mortality past the table's last age. Left out, the basis decides.",
    expert: true,
  },
  starts: {
    type: 'number',
    integer: true,
    min: 1,
    max: 2000,
    default: 60,
    help: 'Starting points for the search.',
    expert: true,
  },
  draws: {
    type: 'number',
    integer: true,
    min: 20,
    max: 5000,
    default: 200,
    help: 'Refits behind each range: this many for sampling, for assumptions and for both.',
    expert: true,
  },
  'assumption spread': {
    type: 'number',
    min: 0,
    max: 3,
    default: 1,
    help: 'Scales the doubt about recovery and extra mortality: 1 as studies differ, 0 to take them as exact.',
    expert: true,
  },
  seed: {
    type: 'number',
    integer: true,
    min: 0,
    max: 2 ** 31 - 1,
    default: 1,
    help: 'Fixes the starting points and the draws.',
    expert: true,
  },
} as const satisfies OptionSpecs;

export type FitSettings = OptionValues<typeof FIT_SETTINGS>;
