import type { ReactElement } from 'react';
import { localAddress } from '../../tables/area.ts';
import { capitalised } from '../../tables/wording.ts';
import { cellIn } from '../state/messages.ts';
import { Jump } from './Jump.tsx';
import { Note } from './Note.tsx';

/** An error, with a way to the cell that it names. */
export function Problem({ message, onDismiss }: { message: string; onDismiss?(): void }): ReactElement {
  const cell = cellIn(message);
  return (
    <Note
      intent="error"
      onDismiss={onDismiss}
      actions={cell && <Jump to={cell}>Go to {localAddress(cell)}</Jump>}
    >
      {capitalised(message)}
    </Note>
  );
}
