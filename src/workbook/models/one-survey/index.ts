import type { ModelKind } from '../../model.ts';

export const oneSurveyKinds: ModelKind[] = [];
