import { Link } from '@fluentui/react-components';
import type { ReactElement, ReactNode } from 'react';
import { usePane } from '../state/context.ts';
import type { View } from '../state/steps.ts';

export function ViewLink({ to, children }: { to: View; children: ReactNode }): ReactElement {
  const { store } = usePane();
  return (
    <Link as="button" inline onClick={() => store.show(to)}>
      {children}
    </Link>
  );
}
