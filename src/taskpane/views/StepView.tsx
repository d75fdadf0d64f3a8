import { Button } from '@fluentui/react-components';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { Examples } from '../form/Examples.tsx';
import { UnusedForecasts } from '../form/Forecasts.tsx';
import { useInspection } from '../form/inspection.ts';
import { FoldedMethod, MethodField, Unsuited } from '../form/Method.tsx';
import { SettingFields } from '../form/SettingFields.tsx';
import { CompanionTables, TableFields } from '../form/TableField.tsx';
import type { Readings } from '../jobs/inspect.ts';
import { Fold } from '../parts/Fold.tsx';
import { Note } from '../parts/Note.tsx';
import { Page } from '../parts/Page.tsx';
import { ViewLink } from '../parts/ViewLink.tsx';
import { runForm } from '../state/actions.ts';
import { useForm, usePane } from '../state/context.ts';
import { expertEntries, missingTable } from '../state/drafts.ts';
import type { Form } from '../state/drafts.ts';
import { STEPS } from '../state/steps.ts';
import type { Step } from '../state/steps.ts';
import { Result } from './Result.tsx';

/** The one button that stands out is always the next thing to do. */
function Actions({ form }: { form: Form }): ReactElement {
  const { store, busy } = usePane();
  const { verb, next } = STEPS[form.kind.step];
  const { stored, edited } = form;
  const missing = missingTable(form);
  const upToDate = stored !== undefined && !stored.stale && !edited;
  return (
    <>
      {missing && <p className="hint">Still needed: {missing.label}</p>}
      <Button
        appearance={upToDate ? 'secondary' : 'primary'}
        disabledFocusable={busy || missing !== undefined}
        onClick={() => void runForm(store, form, 'in place')}
      >
        {stored ? `${verb} again` : verb}
      </Button>
      {stored && edited && !missing && (
        <Button
          title={`Keeps ${stored.model} as it is`}
          disabledFocusable={busy}
          onClick={() => void runForm(store, form, 'new')}
        >
          As a new model
        </Button>
      )}
      {upToDate && (
        <Button appearance="primary" onClick={() => store.show(next.view)}>
          {next.label}
        </Button>
      )}
    </>
  );
}

/** A fit's tables are chosen one step earlier, so here there is only a word when they will not do. */
function FitData({ form, readings }: { form: Form; readings: Readings }): ReactElement | undefined {
  const unsettled = form.kind.tables.find(({ key, expert }) => !expert && readings[key]?.problem);
  if (!unsettled && !missingTable(form)) return undefined;
  return (
    <Note intent={unsettled ? 'warning' : 'info'} actions={<ViewLink to="data">Go to Data</ViewLink>}>
      {unsettled
        ? `${unsettled.label}: the table cannot be read as it stands.`
        : 'Choose your tables first, or insert an example.'}
    </Note>
  );
}

/** The step whose result another starts from, by the name of that result. */
const SUPPLIERS: Record<string, Step | undefined> = { transitions: 'fit', projection: 'project' };

function EarlierStep({ form }: { form: Form }): ReactElement | undefined {
  const { models } = usePane();
  const output = missingTable(form)?.linksTo ?? '';
  const step = SUPPLIERS[output];
  if (!step || models.some(({ outputs }) => outputs.includes(output))) return undefined;
  return (
    <Note intent="info" actions={<ViewLink to={step}>Go to {STEPS[step].verb}</ViewLink>}>
      This starts from the {output} of an earlier step. Run that first, or use a range of your own, or insert
      an example.
    </Note>
  );
}

export function StepView({ step }: { step: Step }): ReactElement {
  const form = useForm(step);
  const { readings, unsuited } = useInspection(form);
  const { kind, stored } = form;
  const { formsRun } = usePane();
  const [runBefore] = useState(formsRun);
  const hasExpert = [...kind.tables, ...Object.values(kind.settings)].some(({ expert }) => expert);
  const entries = expertEntries(form);
  const expertProblem = kind.tables.some(({ key, expert }) => expert && readings[key]?.problem);
  return (
    <Page heading={STEPS[step].heading} lead={STEPS[step].lead} actions={<Actions form={form} />}>
      {step === 'fit' ? <FoldedMethod form={form} /> : <MethodField form={form} label="What do you need?" />}
      <Unsuited form={form} unsuited={unsuited} />
      {step === 'fit' ? (
        <FitData form={form} readings={readings} />
      ) : (
        <>
          <EarlierStep form={form} />
          <TableFields form={form} readings={readings} tier="main" />
          <CompanionTables form={form} readings={readings} />
          <UnusedForecasts form={form} />
          <Examples form={form} />
        </>
      )}
      <SettingFields form={form} expert={false} />
      {hasExpert && (
        <Fold
          title={`Expert settings${expertProblem ? ' (a table needs attention)' : entries > 0 ? ` (${entries} set)` : ''}`}
        >
          <TableFields form={form} readings={readings} tier="expert" />
          <SettingFields form={form} expert />
        </Fold>
      )}
      {stored && <Result stored={stored} runsHere={formsRun - runBefore} />}
    </Page>
  );
}
