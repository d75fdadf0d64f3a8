import type { FunctionGroup } from '../definition.ts';

export const readingFunctions: FunctionGroup = { title: 'Reading tables', functions: [] };
