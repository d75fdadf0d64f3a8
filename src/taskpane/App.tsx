import { FluentProvider, Spinner } from '@fluentui/react-components';
import { lazy, Suspense } from 'react';
import type { ComponentType, ReactElement, ReactNode } from 'react';
import { Boundary } from './frame/Boundary.tsx';
import { Confirm } from './frame/Confirm.tsx';
import { PathNavigation, ToolNavigation } from './frame/Navigation.tsx';
import { Status } from './frame/Status.tsx';
import { Page } from './parts/Page.tsx';
import { StoreContext, usePane } from './state/context.ts';
import type { View } from './state/steps.ts';
import type { PaneStore } from './state/store.ts';
import { THEMES, useThemeName } from './theme.ts';
import { DataView } from './views/DataView.tsx';
import { ModelsView } from './views/ModelsView.tsx';
import { ShareView } from './views/ShareView.tsx';
import { StepView } from './views/StepView.tsx';

const VIEWS: Record<View, ComponentType> = {
  data: DataView,
  fit: () => <StepView step="fit" />,
  project: () => <StepView step="project" />,
  cost: () => <StepView step="cost" />,
  forecast: () => <StepView step="forecast" />,
  share: ShareView,
  models: ModelsView,
  functions: lazy(() => import('./views/FunctionsView.tsx')),
  explain: lazy(() => import('./views/ExplainView.tsx')),
  gallery: lazy(() => import('./views/GalleryView.tsx')),
};

function Themed({ children }: { children: ReactNode }): ReactElement {
  const name = useThemeName();
  return (
    <FluentProvider theme={THEMES[name]} style={{ colorScheme: name === 'light' ? 'light' : 'dark' }}>
      <div className="pane" data-theme={name}>
        {children}
      </div>
    </FluentProvider>
  );
}

function Content(): ReactElement {
  const { store, view, question } = usePane();
  const Current = VIEWS[view];
  const waiting = <Spinner className="waiting" size="small" label="Reading the workbook" />;
  return (
    <main>
      <Boundary key={view}>
        <Suspense fallback={<Spinner className="waiting" size="small" label="Loading" />}>
          {store.state.models ? <Current /> : waiting}
        </Suspense>
      </Boundary>
      {question && <Confirm {...question} />}
      <Status />
    </main>
  );
}

export function App({ store }: { store: PaneStore }): ReactElement {
  return (
    <StoreContext value={store}>
      <Themed>
        <PathNavigation />
        <Content />
        <ToolNavigation />
      </Themed>
    </StoreContext>
  );
}

export function Unavailable({ reason }: { reason: string }): ReactElement {
  return (
    <Themed>
      <main>
        <Page heading="Sojourn" lead={reason} />
      </main>
    </Themed>
  );
}
