import { FIT_SETTINGS } from '../../../disability/rickayzen-walsh/fit/settings.ts';
import type { OptionSpecs } from '../../../tables/options.ts';

export const ONE_SURVEY_SETTINGS = {
  ...FIT_SETTINGS,
  'projection years': {
    type: 'number',
    integer: true,
    min: 1,
    max: 100,
    default: 10,
    help: 'Years for which the people now alive are carried through the fitted transitions.',
    expert: true,
  },
} as const satisfies OptionSpecs;
