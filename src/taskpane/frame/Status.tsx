import { Button, ProgressBar } from '@fluentui/react-components';
import { useEffect, useState } from 'react';
import type { ReactElement } from 'react';
import { capitalised } from '../../tables/wording.ts';
import { Note } from '../parts/Note.tsx';
import { Problem } from '../parts/Problem.tsx';
import { usePane } from '../state/context.ts';
import type { PaneState } from '../state/store.ts';

const PATIENCE_MS = 8000;

function Job({
  title,
  activity,
  done,
  onCancel,
}: NonNullable<PaneState['job']> & { onCancel(): void }): ReactElement {
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(done === undefined), PATIENCE_MS);
    return () => {
      clearTimeout(timer);
      setSlow(false);
    };
  }, [activity, done]);
  return (
    <div className="job">
      <div className="stack tight">
        <strong>{title}…</strong>
        <ProgressBar aria-label={title} value={done} thickness="large" />
        <span className="hint">{capitalised(activity ?? 'Working')}</span>
      </div>
      <Button onClick={onCancel}>Cancel</Button>
      {/* Excel holds every request back, without a word, while a cell is being edited. */}
      {slow && <p className="hint">If you are typing in a cell, press Enter: Excel waits for that.</p>}
    </div>
  );
}

/** The task under way, or how the last one ended. */
export function Status(): ReactElement {
  const { store, job, message } = usePane();
  const dismiss = (): void => store.set({ message: undefined });
  return (
    <div className="status">
      {job && <Job {...job} onCancel={() => store.cancel()} />}
      <div role="alert">
        {message?.intent === 'error' && <Problem message={message.text} onDismiss={dismiss} />}
      </div>
      <div role="status">
        {job && <span className="unseen">{job.title}</span>}
        {message && message.intent !== 'error' && (
          <Note intent={message.intent} onDismiss={dismiss}>
            {message.text}
          </Note>
        )}
      </div>
    </div>
  );
}
