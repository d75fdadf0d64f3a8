import type { FunctionGroup } from '../definition.ts';

export const oneSurveyFunctions: FunctionGroup = { title: 'One survey', functions: [] };
