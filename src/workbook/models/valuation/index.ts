import type { ModelKind } from '../../model.ts';
import { insurance } from './insurance/kind.ts';

export const valuationKinds: ModelKind[] = [insurance];
