import { Button } from '@fluentui/react-components';
import { useEffect, useRef, useState } from 'react';
import type { ReactElement } from 'react';
import { listAll } from '../../tables/wording.ts';
import type { Report } from '../../workbook/model.ts';
import { linkOf } from '../../workbook/store/default-links.ts';
import { lastReport } from '../../workbook/store/last-report.ts';
import type { StoredModel } from '../../workbook/store/types.ts';
import { formatCell } from '../format.ts';
import { ModelBadge, SheetLinks } from '../parts/Model.tsx';
import { Note } from '../parts/Note.tsx';
import { runAgain } from '../state/actions.ts';
import { usePane } from '../state/context.ts';
import { ReportBody } from './ReportBody.tsx';

/** The workbook's own account of the last run, as Undo may have changed it; with charts if this pane made it. */
function useReport(model: string): Report | undefined {
  const { store, reports, revision } = usePane();
  const ours = reports[model];
  const [found, setFound] = useState<{ model: string; revision: number; kept: Report }>();
  useEffect(() => {
    let current = true;
    // A model that cannot be read says why among the models.
    lastReport(store.host, model).then(
      (kept) => current && setFound({ model, revision, kept }),
      () => undefined,
    );
    return () => {
      current = false;
    };
  }, [store, model, revision]);
  if (found?.model !== model) return ours;
  const gist = ({ figures }: Report): string => figures.map(({ value }) => formatCell(value)).join();
  return ours && (found.revision !== revision || gist(ours) === gist(found.kept)) ? ours : found.kept;
}

/** What a model's last run found, and whether that still holds. */
export function Result({ stored, runsHere }: { stored: StoredModel; runsHere: number }): ReactElement {
  const { store, models, busy } = usePane();
  const report = useReport(stored.model);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (runsHere === 0) return;
    if (document.hasFocus()) heading.current?.focus({ preventScroll: true });
    const page = heading.current?.closest('.page');
    page?.scrollTo({ top: (heading.current?.offsetTop ?? 0) - 12 });
  }, [runsHere]);

  const behind = models
    .filter(
      ({ stale, tables }) => stale && Object.values(tables).some((choice) => linkOf(choice) === stored.model),
    )
    .map(({ model }) => model);
  const catchUp = (
    <Button size="small" disabledFocusable={busy} onClick={() => void runAgain(store, behind)}>
      Run {listAll(behind)} again
    </Button>
  );
  return (
    <section className="result stack" aria-label="Result">
      <div className="row spread">
        <h2 ref={heading} tabIndex={-1}>
          Result: {stored.model}
        </h2>
        <ModelBadge model={stored} />
      </div>
      {stored.stale && (
        <Note intent="warning">
          Inputs or assumptions have changed since the last run. Formulas have followed them; fitted and
          simulated values, and this summary, have not.
        </Note>
      )}
      {!stored.stale && behind.length > 0 && (
        <Note intent="info" actions={catchUp}>
          {listAll(behind)} last ran on earlier results of this model.
        </Note>
      )}
      {report && <ReportBody report={report} />}
      <SheetLinks model={stored} />
    </section>
  );
}
