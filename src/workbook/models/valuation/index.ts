import type { ModelKind } from '../../model.ts';

export const valuationKinds: ModelKind[] = [];
