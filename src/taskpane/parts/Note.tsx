import { Button } from '@fluentui/react-components';
import { CheckmarkCircle16Filled } from '@fluentui/react-icons/svg/checkmark-circle';
import { Dismiss16Regular } from '@fluentui/react-icons/svg/dismiss';
import { ErrorCircle16Filled } from '@fluentui/react-icons/svg/error-circle';
import { Info16Filled } from '@fluentui/react-icons/svg/info';
import { Warning16Filled } from '@fluentui/react-icons/svg/warning';
import type { ReactElement, ReactNode } from 'react';

const ICONS = {
  info: Info16Filled,
  success: CheckmarkCircle16Filled,
  warning: Warning16Filled,
  error: ErrorCircle16Filled,
};

interface NoteProps {
  intent: keyof typeof ICONS;
  children: ReactNode;
  actions?: ReactNode;
  onDismiss?(): void;
}

export function Note({ intent, children, actions, onDismiss }: NoteProps): ReactElement {
  const Icon = ICONS[intent];
  return (
    <div className="note" data-intent={intent}>
      <Icon aria-label={intent} />
      <div className="stack tight">
        <div>{children}</div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {onDismiss && (
        <Button
          appearance="transparent"
          size="small"
          icon={<Dismiss16Regular />}
          aria-label="Dismiss"
          onClick={onDismiss}
        />
      )}
    </div>
  );
}
