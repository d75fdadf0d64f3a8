import { createContext, use, useSyncExternalStore } from 'react';
import type { StoredModel } from '../../workbook/store/types.ts';
import { formOf } from './drafts.ts';
import type { Form } from './drafts.ts';
import { kindsOf } from './steps.ts';
import type { Step } from './steps.ts';
import type { PaneState, PaneStore } from './store.ts';

export const StoreContext = createContext<PaneStore | undefined>(undefined);

const NO_MODELS: StoredModel[] = [];

export function usePane(): PaneState & { store: PaneStore; models: StoredModel[]; busy: boolean } {
  const store = use(StoreContext);
  if (!store) throw new Error('The pane has no store.');
  const state = useSyncExternalStore(store.subscribe, () => store.state);
  return { ...state, store, models: state.models ?? NO_MODELS, busy: state.job !== undefined };
}

export function useForm(step: Step): Form {
  const { drafts, models } = usePane();
  return formOf(drafts[step], kindsOf(step), models);
}
