import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { linkCandidates, linkOf } from '../../workbook/store/default-links.ts';
import { Note } from '../parts/Note.tsx';
import { usePane } from '../state/context.ts';
import type { Form } from '../state/drafts.ts';
import { kindOf } from '../state/steps.ts';

/** Offers the workbook's forecasts to the tables that are folded away, and so never linked unasked. */
export function UnusedForecasts({
  form: { kind, tables, stored },
}: {
  form: Form;
}): ReactElement | undefined {
  const { store, models } = usePane();
  const offers = kind.tables.flatMap((slot) => {
    const forecasts = linkCandidates(slot, models, stored?.model).filter(
      (model) => kindOf(model)?.step === 'forecast',
    );
    const used = forecasts.some(({ model }) => model === linkOf(tables[slot.key]));
    if (!slot.expert || used || forecasts.length === 0) return [];
    const [{ model }] = forecasts;
    const link = (): void =>
      store.edit(kind.step, (draft) => ({
        tables: { ...draft.tables, [slot.key]: { from: 'model', model } },
      }));
    return (
      <Button key={slot.key} size="small" onClick={link}>
        Use {model}
      </Button>
    );
  });
  if (offers.length === 0) return undefined;
  return (
    <Note intent="info" actions={offers}>
      This workbook has {offers.length > 1 ? 'forecasts that are' : 'a forecast that is'} not used here.
    </Note>
  );
}
