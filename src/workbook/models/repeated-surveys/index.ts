import type { ModelKind } from '../../model.ts';

export const repeatedSurveyKinds: ModelKind[] = [];
