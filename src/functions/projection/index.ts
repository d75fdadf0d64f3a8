import type { FunctionGroup } from '../definition.ts';

export const projectionFunctions: FunctionGroup = { title: 'Life tables and projection', functions: [] };
