import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { Examples } from '../form/Examples.tsx';
import { useInspection } from '../form/inspection.ts';
import { FoldedMethod, Unsuited } from '../form/Method.tsx';
import { TableFields } from '../form/TableField.tsx';
import { Page } from '../parts/Page.tsx';
import { ViewLink } from '../parts/ViewLink.tsx';
import { useForm, usePane } from '../state/context.ts';
import { missingTable } from '../state/drafts.ts';

export function DataView(): ReactElement {
  const { store } = usePane();
  const form = useForm('fit');
  const { readings, unsuited } = useInspection(form);
  const empty = Object.keys(form.tables).length === 0;
  const missing = missingTable(form);
  const unsettled = form.kind.tables.find(({ key }) => form.tables[key] && readings[key]?.problem);
  const actions = (
    <>
      {missing && <p className="hint">Still needed: {missing.label}</p>}
      {!missing && unsettled && <p className="hint">Still to settle: {unsettled.label}</p>}
      <Button
        appearance="primary"
        disabledFocusable={missing !== undefined}
        onClick={() => store.show('fit')}
      >
        Next: Fit
      </Button>
    </>
  );
  return (
    <Page
      heading="Choose your data"
      lead="Click inside a table on the sheet, then choose Use selection. It needs no tidying first."
      actions={actions}
    >
      {empty && (
        <section className="welcome stack tight" aria-label="Welcome">
          <h2>New to Sojourn?</h2>
          <p>
            It turns a survey of disability into transition probabilities, projections and the cost of care.
            Try it on published figures, or open a <ViewLink to="gallery">worked example</ViewLink>.
          </p>
          <Examples form={form} primary />
        </section>
      )}
      <Unsuited form={form} unsuited={unsuited} />
      <TableFields form={form} readings={readings} tier="main" />
      <FoldedMethod form={form} />
      {!empty && <Examples form={form} />}
    </Page>
  );
}
