import { ChevronRight16Regular } from '@fluentui/react-icons/svg/chevron-right';
import { useState } from 'react';
import type { ReactElement, ReactNode } from 'react';

interface FoldProps {
  title: ReactNode;
  initiallyOpen?: boolean;
  children: ReactNode;
}

/** Content that is folded away, and not drawn, until asked for. */
export function Fold({ title, initiallyOpen = false, children }: FoldProps): ReactElement {
  const [open, setOpen] = useState(initiallyOpen);
  return (
    <div className="fold">
      <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
        <ChevronRight16Regular />
        <span>{title}</span>
      </button>
      {open && <div className="stack">{children}</div>}
    </div>
  );
}
