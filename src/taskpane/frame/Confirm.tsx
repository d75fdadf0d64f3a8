import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
} from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { PaneState } from '../state/store.ts';

export default function Confirm({ overwrites, answer }: NonNullable<PaneState['question']>): ReactElement {
  return (
    <Dialog open modalType="alert" onOpenChange={() => answer(false)}>
      <DialogSurface>
        <DialogBody>
          <DialogTitle>Replace your cells?</DialogTitle>
          <DialogContent>
            Going on will replace:
            <ul className="bullets">
              {overwrites.map((text, index) => (
                <li key={index}>{text}</li>
              ))}
            </ul>
          </DialogContent>
          <DialogActions>
            <Button onClick={() => answer(false)}>Keep them</Button>
            <Button appearance="primary" onClick={() => answer(true)}>
              Replace
            </Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}
