import type { WorkedExample } from './worked-example.ts';

export { planGallery } from './plan.ts';

export const gallery: WorkedExample[] = [];
