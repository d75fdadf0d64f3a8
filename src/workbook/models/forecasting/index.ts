import type { ModelKind } from '../../model.ts';

export const forecastingKinds: ModelKind[] = [];
