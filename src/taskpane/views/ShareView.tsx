import { Button } from '@fluentui/react-components';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { openWorkbook } from '../../hosts/excel/window.ts';
import { listAll } from '../../tables/wording.ts';
import type { FormulaStyle } from '../../workbook/spec.ts';
import { Note } from '../parts/Note.tsx';
import { Options } from '../parts/Options.tsx';
import { Page } from '../parts/Page.tsx';
import { ViewLink } from '../parts/ViewLink.tsx';
import { usePane } from '../state/context.ts';
import type { PaneStore } from '../state/store.ts';

type Place = 'new' | 'beside' | 'in place';

const STYLES: { value: FormulaStyle; title: string; detail: string }[] = [
  {
    value: 'native',
    title: 'Plain formulas',
    detail:
      'Excel’s own functions, one short step a cell. Recalculates without the add-in, and works with Goal Seek and Data Tables.',
  },
  {
    value: 'values',
    title: 'Values only',
    detail: 'The figures and charts as they stand. Nothing recalculates.',
  },
  { value: 'addin', title: 'Add-in functions', detail: 'Compact and live, for a colleague who has Sojourn.' },
];

const PLACES: { value: Place; title: string; detail: string; action: string }[] = [
  {
    value: 'new',
    title: 'A new workbook',
    detail: 'Holds the models and the log, and none of your other sheets.',
    action: 'Create the workbook',
  },
  {
    value: 'beside',
    title: 'Copies in this workbook',
    detail: 'Plain copies gain a check that they equal the add-in’s results.',
    action: 'Add the copies',
  },
  {
    value: 'in place',
    title: 'In place of the present sheets',
    detail: 'Rewrites the models’ own sheets. You can change them back here.',
    action: 'Rewrite the sheets',
  },
];

function share(store: PaneStore, style: FormulaStyle, place: Place): Promise<void> {
  return store.perform('Preparing the sheets', async (task) => {
    if (place === 'new') {
      await openWorkbook(await task.work((jobs) => jobs.exportFile(style)));
      return 'The new workbook is ready. Save it, and send it on.';
    }
    await task.write(await task.work((jobs) => jobs.restyle(style, place)));
    return place === 'beside' ? 'The copies are in this workbook.' : 'The sheets are rewritten.';
  });
}

export function ShareView(): ReactElement {
  const { store, models, busy } = usePane();
  const [style, setStyle] = useState<FormulaStyle>('native');
  const [place, setPlace] = useState<Place>('new');
  const originals = models.filter(({ copyOf }) => !copyOf);
  const doubtful = originals
    .filter(({ stale, checksPass }) => stale || !checksPass)
    .map(({ model }) => model);
  const actions = (
    <Button
      appearance="primary"
      disabledFocusable={busy || originals.length === 0}
      onClick={() => void share(store, style, place)}
    >
      {PLACES.find(({ value }) => value === place)?.action}
    </Button>
  );
  return (
    <Page
      heading="Share"
      lead="Make sheets that a colleague or an auditor can open without the add-in."
      actions={actions}
    >
      {originals.length === 0 && (
        <Note intent="info" actions={<ViewLink to="data">Go to Data</ViewLink>}>
          There is nothing to share yet. Run a model first.
        </Note>
      )}
      {doubtful.length > 0 && (
        <Note intent="warning" actions={<ViewLink to="models">Go to Models</ViewLink>}>
          {listAll(doubtful)}: inputs have changed since the last run, or a check fails. The shared sheets
          will say so.
        </Note>
      )}
      <Options label="Write results as" value={style} options={STYLES} onChange={setStyle} />
      <Options label="Put them in" value={place} options={PLACES} onChange={setPlace} />
      {originals.length > 0 && (
        <p className="hint">Includes {listAll(originals.map(({ model }) => model))}.</p>
      )}
    </Page>
  );
}
