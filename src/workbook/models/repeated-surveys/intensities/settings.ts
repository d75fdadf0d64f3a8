import { OBJECTIVE_OPTIONS, RULE_OPTIONS } from '../../../../disability/intensities/options.ts';
import { PRESET_NAMES } from '../../../../disability/intensities/presets.ts';
import { PANEL_OPTIONS } from '../../../../disability/surveys/prepare.ts';
import type { OptionSpecs, OptionValues } from '../../../../tables/options.ts';
import { showing } from '../data.ts';

const SETTINGS = {
  preset: {
    type: 'choice',
    choices: ['by-severity', ...PRESET_NAMES],
    captions: {
      'by-severity': 'States in order of severity',
      'australia-static': 'Five states, from the printed static coefficients',
      'australia-trend': 'Five states, from the printed trend coefficients',
      'us-start': 'Five states, from the US coefficients',
      'five-state': 'Five states: disability and illness',
      'six-state': 'Six states: four levels of disability',
    },
    default: 'by-severity',
    help: 'The moves and starting values, where no table gives them.',
  },
  ...RULE_OPTIONS,
  'trend years': {
    type: 'number',
    integer: true,
    min: 0,
    max: 60,
    default: 0,
    help: 'How long the trend runs on after the last survey in the transitions. At 0 they keep that year’s rates.',
  },
  recovery: {
    type: 'number',
    min: 0.001,
    max: 2,
    default: 0.2,
    help: 'The assumed yearly intensity of recovery at age 75, where no starting value is given.',
  },
  ...PANEL_OPTIONS,
  ...OBJECTIVE_OPTIONS,
  'bound width': {
    type: 'number',
    min: 0,
    max: 10,
    default: 0.3,
    help: 'How far each automatic bound lies from its starting value, as a share of that value.',
  },
  estimate: {
    type: 'flag',
    default: true,
    help: 'FALSE keeps the starting values as they are, and only measures their fit.',
  },
  'top age': {
    type: 'number',
    integer: true,
    min: 1,
    max: 120,
    default: 110,
    help: 'The last age of the transitions.',
  },
  'projection years': {
    type: 'number',
    integer: true,
    min: 1,
    max: 100,
    default: 20,
    help: 'The length of the projection by the paper’s rules.',
  },
} as const satisfies OptionSpecs;

export const INTENSITY_SETTINGS = showing(SETTINGS, ['preset', 'form', 'trend years', 'recovery']);

export type IntensitySettings = OptionValues<typeof SETTINGS>;
