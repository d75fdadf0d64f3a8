import type { FunctionGroup } from '../definition.ts';

export const auditFunctions: FunctionGroup = { title: 'Audit', functions: [] };
