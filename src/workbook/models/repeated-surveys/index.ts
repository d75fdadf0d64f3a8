import type { ModelKind } from '../../model.ts';
import { INTENSITY_EXAMPLES, TWO_SURVEY_EXAMPLES } from './examples.ts';
import { lacksRepeats, SURVEY_SLOTS } from './data.ts';
import { layOutIntensities } from './intensities/layout.ts';
import { INTENSITY_SETTINGS } from './intensities/settings.ts';
import { solveIntensities } from './intensities/solve.ts';
import { layOutTwoSurveys } from './two-surveys/layout.ts';
import { solveTwoSurveys, TWO_SURVEY_SETTINGS } from './two-surveys/solve.ts';

const ADVANCED = { optional: true, expert: true };

export const repeatedSurveyKinds: ModelKind[] = [
  {
    kind: 'intensities',
    step: 'fit',
    title: 'Repeated surveys: log-linear intensities',
    summary: 'Fits any states and moves to two or more surveys, with a trend if wanted (Park and Sherris).',
    stem: 'Intensity',
    tables: [
      ...SURVEY_SLOTS,
      {
        key: 'moves',
        label: 'Moves',
        help: 'A square grid of states, with 1 for each move allowed.',
        ...ADVANCED,
      },
      {
        key: 'coefficients',
        label: 'Starting values',
        help: 'One row a move, with its coefficients and any bounds.',
        ...ADVANCED,
      },
      {
        key: 'constraints',
        label: 'Constraints',
        help: 'One row a constraint. The paper’s kinds when left out.',
        ...ADVANCED,
      },
    ],
    settings: INTENSITY_SETTINGS,
    examples: INTENSITY_EXAMPLES,
    unsuited: lacksRepeats,
    solve: solveIntensities,
    layout: layOutIntensities,
  },
  {
    kind: 'two-surveys',
    step: 'fit',
    title: 'Two surveys: cohort by cohort',
    summary:
      'Follows each age band from one survey to the next, with two live states and no recovery (the Thai method).',
    stem: 'TwoSurveys',
    tables: [
      ...SURVEY_SLOTS,
      {
        key: 'entrants',
        label: 'Entrants',
        help: 'For the projection: rows of sex, year and entrants, or a population by year and age.',
        ...ADVANCED,
      },
    ],
    settings: TWO_SURVEY_SETTINGS,
    examples: TWO_SURVEY_EXAMPLES,
    unsuited: lacksRepeats,
    solve: solveTwoSurveys,
    layout: layOutTwoSurveys,
  },
];
