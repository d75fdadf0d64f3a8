import { Component } from 'react';
import type { ReactNode } from 'react';
import { Page } from '../parts/Page.tsx';
import { messageOf } from '../state/messages.ts';

/** Keeps the rest of the pane working when one view fails, as when its script cannot be fetched. */
export class Boundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return this.props.children;
    return (
      <Page heading="This view could not be shown" lead={failure}>
        <p>Your workbook is unharmed. Check the connection, then reload the pane.</p>
      </Page>
    );
  }
}
