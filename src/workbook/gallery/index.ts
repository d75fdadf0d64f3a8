import { australia } from './australia.ts';
import { malaysia2002 } from './malaysia-2002.ts';
import { malaysia2019 } from './malaysia-2019.ts';
import { thailand } from './thailand.ts';
import { thesis } from './thesis.ts';
import type { WorkedExample } from './worked-example.ts';

export { planGallery } from './plan.ts';

export const gallery: WorkedExample[] = [malaysia2002, malaysia2019, australia, thesis, thailand];
