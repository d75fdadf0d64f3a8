import { Button } from '@fluentui/react-components';
import { useId, useLayoutEffect, useRef } from 'react';
import type { ReactElement } from 'react';
import type { PaneState } from '../state/store.ts';

/** The browser's own dialog: Fluent's, removed while open, leaves the pane hidden from screen readers. */
export function Confirm({ overwrites, answer }: NonNullable<PaneState['question']>): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const [titleId, listId] = [useId(), useId()];
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      className="stack"
      role="alertdialog"
      aria-labelledby={titleId}
      aria-describedby={listId}
      onCancel={() => answer(false)}
    >
      <h2 id={titleId}>Replace your cells?</h2>
      <div id={listId}>
        Going on will replace:
        <ul className="bullets">
          {overwrites.map((text, index) => (
            <li key={index}>{text}</li>
          ))}
        </ul>
      </div>
      <div className="row">
        <Button onClick={() => answer(false)}>Keep them</Button>
        <Button appearance="primary" onClick={() => answer(true)}>
          Replace
        </Button>
      </div>
    </dialog>
  );
}
