import type { ModelKind } from '../../model.ts';

export const projectionKinds: ModelKind[] = [];
