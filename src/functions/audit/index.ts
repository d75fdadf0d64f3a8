import type { FunctionGroup } from '../definition.ts';
import { explainCell } from './explain-cell.ts';
import { explain } from './explain.ts';

export const auditFunctions: FunctionGroup = { title: 'Audit', functions: [explain, explainCell] };
