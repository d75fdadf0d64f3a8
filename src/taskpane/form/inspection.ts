import { useEffect, useState } from 'react';
import type { Inspection } from '../jobs/inspect.ts';
import { usePane } from '../state/context.ts';
import type { Form } from '../state/drafts.ts';

const NOTHING: Inspection = { readings: {} };

/** What is understood of a form's tables, read again whenever they or the workbook change. */
export function useInspection({ kind: { kind }, tables, stored }: Form): Inspection {
  const { store, revision } = usePane();
  const [found, setFound] = useState<{ kind: string; inspection: Inspection }>();
  // As text, so that an equal request is the same request.
  const request = JSON.stringify({ kind, tables, model: stored?.model });
  const empty = Object.keys(tables).length === 0;
  useEffect(() => {
    if (empty) return;
    let current = true;
    store
      .aside((jobs) => jobs.inspect(JSON.parse(request)))
      .then((inspection) => current && setFound({ kind, inspection }), store.fail);
    return () => {
      current = false;
    };
  }, [store, kind, request, empty, revision]);
  return !empty && found?.kind === kind ? found.inspection : NOTHING;
}
