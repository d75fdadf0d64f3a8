import type { FunctionGroup } from '../definition.ts';
import { explain } from './explain.ts';

export const auditFunctions: FunctionGroup = { title: 'Audit', functions: [explain] };
