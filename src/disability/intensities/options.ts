import { FORMS } from '../../tables/constraints.ts';
import type { OptionSpecs } from '../../tables/options.ts';
import { OBJECTIVES } from './cohorts.ts';

export const AGE_OFFSET = {
  type: 'number',
  min: 0,
  max: 0.9,
  default: 0,
  help: 'Added to each whole age in the intensities. The paper’s matrices use 0, and its years lived 0.5.',
  expert: true,
} as const;

export const OBJECTIVE_OPTIONS = {
  objective: {
    type: 'choice',
    choices: OBJECTIVES,
    default: 'chi-square',
    help: 'Each squared error in a share, divided by the actual share (chi-square), by its square, or by nothing.',
    expert: true,
  },
  'age offset': AGE_OFFSET,
} as const satisfies OptionSpecs;

export const RULE_OPTIONS = {
  form: {
    type: 'choice',
    choices: FORMS,
    captions: { trend: 'With a trend over the years', static: 'Static' },
    default: 'trend',
    help: 'Whether the intensities change from year to year.',
  },
  'mortality margin': {
    type: 'number',
    min: 0.001,
    max: 0.9,
    default: 0.1,
    help: 'For a mortality range left blank: how far overall mortality may lie from the life table’s, as a share.',
    expert: true,
  },
} as const satisfies OptionSpecs;
