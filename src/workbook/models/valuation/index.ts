import type { ModelKind } from '../../model.ts';
import { cost } from './cost/kind.ts';
import { expectancies } from './expectancies/kind.ts';
import { insurance } from './insurance/kind.ts';
import { costPerQaly } from './quality/kind.ts';

export const valuationKinds: ModelKind[] = [expectancies, insurance, cost, costPerQaly];
