import { gallery } from './index.ts';
import type { WorkedExample } from './worked-example.ts';

/** Plain data, which the build works out ahead, so that the list can be shown without the examples. */
export const galleryEntries: Pick<WorkedExample, 'key' | 'title' | 'paper' | 'summary'>[] = gallery.map(
  ({ key, title, paper, summary }) => ({ key, title, paper, summary }),
);
