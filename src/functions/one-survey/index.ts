import type { FunctionGroup } from '../definition.ts';
import { newDis, severity, transMatrix, transitions } from './model.ts';
import { modelPrevalence } from './prevalence.ts';
import { ranges } from './ranges.ts';

export const oneSurveyFunctions: FunctionGroup = {
  title: 'One survey',
  functions: [newDis, severity, transMatrix, transitions, modelPrevalence, ranges],
};
