import { Button } from '@fluentui/react-components';
import { TableAdd20Regular } from '@fluentui/react-icons/svg/table-add';
import type { ReactElement } from 'react';
import { Fold } from '../parts/Fold.tsx';
import { insertExample } from '../state/actions.ts';
import { usePane } from '../state/context.ts';
import type { Form } from '../state/drafts.ts';

/** Puts an example's tables on a new sheet and fills in the form. */
export function Examples({
  form,
  primary = false,
}: {
  form: Form;
  primary?: boolean;
}): ReactElement | undefined {
  const { store, busy } = usePane();
  const [first, ...others] = form.kind.examples;
  if (!first) return undefined;
  return (
    <div className="stack tight">
      <Button
        appearance={primary ? 'primary' : 'secondary'}
        icon={<TableAdd20Regular />}
        disabledFocusable={busy}
        onClick={() => void insertExample(store, form, 0)}
      >
        Insert an example
      </Button>
      <p className="hint">{first.title}</p>
      {others.length > 0 && (
        <Fold title="Other examples">
          {others.map((example, index) => (
            <Button
              key={example.title}
              size="small"
              disabledFocusable={busy}
              onClick={() => void insertExample(store, form, index + 1)}
            >
              {example.title}
            </Button>
          ))}
        </Fold>
      )}
    </div>
  );
}
