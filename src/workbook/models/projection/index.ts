import type { ModelKind } from '../../model.ts';
import { lifeTableKind } from './life-table.ts';
import { projection } from './projection.ts';
import { scenarios } from './scenarios.ts';
import { splitAgesKind } from './split-ages.ts';
import { tornado } from './tornado.ts';

export const projectionKinds: ModelKind[] = [projection, scenarios, tornado, lifeTableKind, splitAgesKind];
