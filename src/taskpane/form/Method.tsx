import { Button } from '@fluentui/react-components';
import { useMemo } from 'react';
import type { ReactElement } from 'react';
import type { ModelKind } from '../../workbook/model.ts';
import { Fold } from '../parts/Fold.tsx';
import { Note } from '../parts/Note.tsx';
import { Options } from '../parts/Options.tsx';
import { usePane } from '../state/context.ts';
import { switchKind } from '../state/drafts.ts';
import type { Form } from '../state/drafts.ts';
import { kindOf, kindsOf } from '../state/steps.ts';
import { objectionOf } from './readings.ts';
import type { Readings } from './readings.ts';

function useSwitch(form: Form): (kind: ModelKind) => void {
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
export function Unsuited({ form, readings }: { form: Form; readings: Readings }): ReactElement | undefined {
  const choose = useSwitch(form);
  const { kind } = form;
  const found = useMemo(() => {
    const objection = objectionOf(kind, readings);
    const suits = (other: ModelKind): boolean =>
      other.tables.every(({ key, optional }) => optional || readings[key]) && !objectionOf(other, readings);
    return objection && { objection, others: kindsOf(kind.step).filter(suits) };
  }, [kind, readings]);
  if (!found) return undefined;
  const offers = found.others.map((other) => (
    <Button key={other.kind} size="small" onClick={() => choose(other)}>
      Use “{other.title}”
    </Button>
  ));
  return (
    <Note intent="warning" actions={offers.length > 0 && offers}>
      {found.objection}
    </Note>
  );
}
