import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { listAll } from '../../tables/wording.ts';
import { linkOf } from '../../workbook/store/default-links.ts';
import type { StoredModel } from '../../workbook/store/types.ts';
import { ModelBadge, SheetLinks } from '../parts/Model.tsx';
import { Note } from '../parts/Note.tsx';
import { Page } from '../parts/Page.tsx';
import { runAgain } from '../state/actions.ts';
import { usePane } from '../state/context.ts';
import { EMPTY_DRAFT } from '../state/drafts.ts';
import { kindOf, STEPS } from '../state/steps.ts';

const STYLE_WORDS = { addin: 'Add-in functions', native: 'Plain formulas', values: 'Values' };

function ModelCard({ stored }: { stored: StoredModel }): ReactElement {
  const { store, busy } = usePane();
  const { model, problem, copyOf } = stored;
  const kind = kindOf(stored);
  const followed = [...new Set(Object.values(stored.tables).flatMap((choice) => linkOf(choice) ?? []))];
  const facts = [
    kind?.title,
    STYLE_WORDS[stored.style],
    copyOf && `Copy of ${copyOf}`,
    followed.length > 0 && `Follows ${listAll(followed)}`,
  ];
  const open = (): void => {
    if (!kind) return;
    store.edit(kind.step, () => ({ ...EMPTY_DRAFT, kind: kind.kind, model }));
    store.show(kind.step);
  };
  return (
    <div className="card stack tight" role="group" aria-label={model}>
      <div className="row spread">
        <h2>{model}</h2>
        <ModelBadge model={stored} />
      </div>
      {problem ? (
        <Note intent="error">{problem}</Note>
      ) : (
        <p className="hint">{facts.filter(Boolean).join(' · ')}</p>
      )}
      <SheetLinks model={stored} />
      {!problem && (
        <div className="row">
          <Button size="small" disabledFocusable={busy} onClick={() => void runAgain(store, [model])}>
            Run again
          </Button>
          {!copyOf && (
            <Button size="small" onClick={open}>
              Open
            </Button>
          )}
        </div>
      )}
    </div>
  );
}

function NextAction(): ReactElement {
  const { store, models, busy } = usePane();
  const stale = models.filter((model) => model.stale && !model.problem).map(({ model }) => model);
  if (stale.length > 0) {
    return (
      <Button appearance="primary" disabledFocusable={busy} onClick={() => void runAgain(store, stale)}>
        Bring all up to date
      </Button>
    );
  }
  const furthest = (['cost', 'project', 'fit'] as const).find((step) =>
    models.some((model) => kindOf(model)?.step === step),
  );
  const next = furthest ? STEPS[furthest].next : ({ view: 'data', label: 'Start with your data' } as const);
  return (
    <Button appearance="primary" onClick={() => store.show(next.view)}>
      {next.label}
    </Button>
  );
}

export function ModelsView(): ReactElement {
  const { models } = usePane();
  const lead =
    models.length === 0
      ? 'None yet. Each fit, projection, valuation and forecast that you run is kept in the workbook and listed here.'
      : 'Running a model again also runs the models that are linked to it.';
  return (
    <Page heading="Models in this workbook" lead={lead} actions={<NextAction />}>
      {models.map((stored) => (
        <ModelCard key={stored.model} stored={stored} />
      ))}
    </Page>
  );
}
