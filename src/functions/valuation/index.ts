import type { FunctionGroup } from '../definition.ts';

export const valuationFunctions: FunctionGroup = { title: 'Expectancies, cost and insurance', functions: [] };
