import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { listAll } from '../../tables/wording.ts';
import { galleryEntries } from '../../workbook/gallery/entries.ts';
import { Page } from '../parts/Page.tsx';
import { usePane } from '../state/context.ts';

export default function GalleryView(): ReactElement {
  const { store, busy } = usePane();
  const open = (key: string): void =>
    void store.perform('Building the example', async (task) => {
      const { models, reports, ...plan } = await task.work((jobs) => jobs.openGallery(key));
      await task.write(plan);
      store.set({ reports: { ...store.state.reports, ...reports } });
      return `Added ${listAll(models)}. The sheet “${plan.change.activate}” sets the results beside the paper’s.`;
    });
  return (
    <Page
      heading="Gallery"
      lead="Published studies, rebuilt on new sheets with their printed figures beside Sojourn’s."
    >
      {galleryEntries.map(({ key, title, summary, paper }) => (
        <div key={key} className="card stack tight" role="group" aria-label={title}>
          <h2>{title}</h2>
          <p>{summary}</p>
          <p className="hint">{paper}</p>
          <div>
            <Button disabledFocusable={busy} onClick={() => open(key)}>
              Open
            </Button>
          </div>
        </div>
      ))}
    </Page>
  );
}
