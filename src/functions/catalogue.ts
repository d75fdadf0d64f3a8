import type { Grid } from '../tables/cells.ts';
import { matchLabel } from '../tables/options.ts';
import { auditFunctions } from './audit/index.ts';
import { invoke } from './call.ts';
import type { Given } from './call.ts';
import type { FunctionGroup, WorksheetFunction } from './definition.ts';
import { forecastingFunctions } from './forecasting/index.ts';
import { oneSurveyFunctions } from './one-survey/index.ts';
import { projectionFunctions } from './projection/index.ts';
import { readingFunctions } from './reading/index.ts';
import { repeatedSurveyFunctions } from './repeated-surveys/index.ts';
import { valuationFunctions } from './valuation/index.ts';

export const functionGroups: FunctionGroup[] = [
  readingFunctions,
  oneSurveyFunctions,
  repeatedSurveyFunctions,
  projectionFunctions,
  valuationFunctions,
  forecastingFunctions,
  auditFunctions,
];

export const catalogue: WorksheetFunction[] = functionGroups.flatMap((group) => group.functions);

/** Finds a function by name, in any case, with or without the namespace. */
export function findFunction(name: string): WorksheetFunction {
  const exact = catalogue.find((definition) => definition.name === name);
  if (exact) return exact;
  const names = catalogue.map((definition) => definition.name);
  return catalogue[names.indexOf(matchLabel(name.replace(/^LTC\./i, ''), names, 'function'))];
}

export function callFunction(name: string, ...given: Given[]): Grid {
  return invoke(findFunction(name), given);
}
