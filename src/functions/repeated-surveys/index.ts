import type { FunctionGroup } from '../definition.ts';

export const repeatedSurveyFunctions: FunctionGroup = { title: 'Repeated surveys', functions: [] };
