import type { OptionSpecs, OptionValues } from '../../tables/options.ts';
import { SURVEY_OPTIONS } from '../surveys/surveys.ts';

export const TWO_SURVEY_OPTIONS = {
  'mortality ratio': {
    type: 'number',
    min: 0.01,
    max: 100,
    default: 2,
    help: 'The closing assumption: the chance that a dependent person dies within a step, over an independent one’s.',
  },
  'dependent states': {
    type: 'text',
    help: 'The states that count as dependent, such as "moderate or worse". All but the first when left out.',
  },
  deaths: {
    type: 'choice',
    choices: ['auto', 'subtraction', 'life-table'],
    captions: {
      auto: 'From the life table, if there is one',
      subtraction: 'Each cohort’s fall',
      'life-table': 'From the life table',
    },
    default: 'auto',
    help: 'Each cohort’s fall between the surveys, as in the paper, or a life table. Auto takes the life table if given.',
  },
  ...SURVEY_OPTIONS,
  'first survey': {
    ...SURVEY_OPTIONS['first survey'],
    help: 'The year of the earlier survey. When left out, the last that is three or more years before the later.',
  },
  'top age': {
    type: 'number',
    integer: true,
    min: 1,
    max: 120,
    help: 'The first age of the open top group, in the earlier survey. As high as the data allows when left out.',
  },
  'smooth counts': {
    type: 'flag',
    default: true,
    help: 'Smooths each survey’s counts with a Poisson P-spline before they are subtracted.',
    expert: true,
  },
  'count lambda': {
    type: 'number',
    min: 1e-6,
    max: 1e12,
    help: 'The P-spline’s penalty. Chosen by BIC when left out.',
    expert: true,
  },
  lambda: {
    type: 'number',
    min: 0,
    max: 1e6,
    default: 10,
    help: 'The Whittaker-Henderson penalty on the probabilities over age. 0 leaves them as solved.',
  },
  graduation: {
    type: 'choice',
    choices: ['square-root', 'plain'],
    captions: {
      'square-root': 'Square roots, without the top group',
      plain: 'Probabilities, with the top group',
    },
    default: 'square-root',
    help: 'What is smoothed: the square roots of the closed bands, or (as in the paper) every band’s probabilities.',
    expert: true,
  },
  'growing cohorts': {
    type: 'choice',
    choices: ['refuse', 'no-deaths'],
    default: 'refuse',
    help: 'For a cohort that is larger in the later survey: stop with a message, or go on as if none of it died.',
    expert: true,
  },
} as const satisfies OptionSpecs;

export type TwoSurveyOptions = OptionValues<typeof TWO_SURVEY_OPTIONS>;
