import { useEffect, useRef } from 'react';
import type { ReactElement, ReactNode } from 'react';

interface PageProps {
  heading: string;
  lead?: string;
  /** Stays in sight below the content: the next thing to do. */
  actions?: ReactNode;
  children?: ReactNode;
}

export function Page({ heading, lead, actions, children }: PageProps): ReactElement {
  const title = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    // Never takes the keyboard away from the sheet.
    if (document.hasFocus()) title.current?.focus();
  }, []);
  return (
    <>
      <div className="page stack" role="region" aria-label={heading} tabIndex={0}>
        <header className="stack tight">
          <h1 ref={title} tabIndex={-1}>
            {heading}
          </h1>
          {lead && <p className="lead">{lead}</p>}
        </header>
        {children}
      </div>
      {actions && <div className="actions">{actions}</div>}
    </>
  );
}
