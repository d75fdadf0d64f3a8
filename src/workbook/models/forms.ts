import type { KindForm } from '../model.ts';
import { modelKinds } from './index.ts';

/** Plain data, which the build works out ahead, so that the pane opens without any solver or layout. */
export const kindForms: KindForm[] = modelKinds.map(
  ({ kind, step, title, summary, tables, settings, examples }) => ({
    kind,
    step,
    title,
    summary,
    tables,
    settings,
    examples: examples.map((example) => ({ title: example.title })),
  }),
);
