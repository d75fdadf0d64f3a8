import { Link } from '@fluentui/react-components';
import type { ReactElement, ReactNode } from 'react';
import { goTo } from '../../hosts/excel/window.ts';
import { fullAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import { usePane } from '../state/context.ts';

/** A link that selects cells in the workbook. */
export function Jump({ to, children }: { to: Area; children: ReactNode }): ReactElement {
  const { store } = usePane();
  return (
    <Link
      as="button"
      inline
      className="jump"
      title={fullAddress(to)}
      onClick={() => void goTo(to).catch(store.fail)}
    >
      {children}
    </Link>
  );
}
