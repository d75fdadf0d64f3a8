import type { ModelKind } from '../../model.ts';
import { MALAYSIA_2002, MALAYSIA_2019 } from './examples.ts';
import { layoutOneSurvey } from './layout.ts';
import { ONE_SURVEY_SETTINGS } from './settings.ts';
import { solveOneSurvey } from './solve.ts';

const oneSurvey: ModelKind = {
  kind: 'one-survey',
  step: 'fit',
  title: 'Transitions from one survey',
  summary: 'Fits the Rickayzen-Walsh model to one prevalence table and a life table.',
  stem: 'Survey',
  tables: [
    {
      key: 'prevalence',
      label: 'Prevalence',
      help: 'People in each state by age, as proportions, per cent, per 1,000 or counts.',
      kind: 'prevalence',
    },
    {
      key: 'mortality',
      label: 'Mortality',
      help: 'A life table or death rates: qx, mx or lx by age.',
      kind: 'mortality',
    },
    {
      key: 'population',
      label: 'Population',
      help: 'People by age. They weight the ages within a band, and start the projection.',
      kind: 'population',
      optional: true,
      expert: true,
    },
    {
      key: 'assumptions',
      label: 'Your own assumptions',
      help: 'Labels and values to hold, or columns age, recovery and extra mortality.',
      optional: true,
      expert: true,
    },
  ],
  settings: ONE_SURVEY_SETTINGS,
  examples: [MALAYSIA_2002, MALAYSIA_2019],
  solve: solveOneSurvey,
  layout: layoutOneSurvey,
};

export const oneSurveyKinds: ModelKind[] = [oneSurvey];
