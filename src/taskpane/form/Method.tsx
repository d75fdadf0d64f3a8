import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { capitalised } from '../../tables/wording.ts';
import type { KindForm } from '../../workbook/model.ts';
import type { Inspection } from '../jobs/inspect.ts';
import { Fold } from '../parts/Fold.tsx';
import { Note } from '../parts/Note.tsx';
import { Options } from '../parts/Options.tsx';
import { usePane } from '../state/context.ts';
import { switchKind } from '../state/drafts.ts';
import type { Form } from '../state/drafts.ts';
import { kindOf, kindsOf } from '../state/steps.ts';

function useSwitch(form: Form): (kind: KindForm) => void {
  const { store, models } = usePane();
  return (kind) => store.edit(kind.step, () => ({ model: undefined, ...switchKind(form, kind, models) }));
}

export function MethodField({ form, label }: { form: Form; label: string }): ReactElement | undefined {
  const choose = useSwitch(form);
  const kinds = kindsOf(form.kind.step);
  if (kinds.length < 2) return undefined;
  return (
    <Options
      label={label}
      value={form.kind.kind}
      options={kinds.map(({ kind, title, summary }) => ({ value: kind, title, detail: summary }))}
      onChange={(kind) => choose(kindOf({ kind }) ?? form.kind)}
    />
  );
}

/** For a fit, where the first method serves nearly everyone. */
export function FoldedMethod({ form }: { form: Form }): ReactElement {
  return (
    <Fold title={`Method: ${form.kind.title}`}>
      <MethodField form={form} label="What do you have?" />
    </Fold>
  );
}

/** Says when the tables do not suit the method, and offers those that they do suit. */
export function Unsuited({
  form,
  unsuited,
}: { form: Form } & Pick<Inspection, 'unsuited'>): ReactElement | undefined {
  const choose = useSwitch(form);
  if (!unsuited) return undefined;
  const offers = kindsOf(form.kind.step)
    .filter(({ kind }) => unsuited.others.includes(kind))
    .map((other) => (
      <Button key={other.kind} size="small" onClick={() => choose(other)}>
        Use “{other.title}”
      </Button>
    ));
  return (
    <Note intent="warning" actions={offers.length > 0 && offers}>
      {capitalised(unsuited.objection)}
    </Note>
  );
}
