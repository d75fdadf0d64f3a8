import { matchLabel } from '../../tables/options.ts';
import type { ModelKind } from '../model.ts';
import { forecastingKinds } from './forecasting/index.ts';
import { oneSurveyKinds } from './one-survey/index.ts';
import { projectionKinds } from './projection/index.ts';
import { repeatedSurveyKinds } from './repeated-surveys/index.ts';
import { valuationKinds } from './valuation/index.ts';

export const modelKinds: ModelKind[] = [
  ...oneSurveyKinds,
  ...repeatedSurveyKinds,
  ...projectionKinds,
  ...valuationKinds,
  ...forecastingKinds,
];

export function findKind(name: string): ModelKind {
  const names = modelKinds.map(({ kind }) => kind);
  return modelKinds[names.indexOf(matchLabel(name, names, 'model'))];
}
