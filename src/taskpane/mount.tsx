import { createRoot } from 'react-dom/client';
import { excelHost } from '../hosts/excel/host.ts';
import { EXCEL_API, supportsExcelApi } from '../hosts/excel/session.ts';
import { watchEdits } from '../hosts/excel/window.ts';
import { App, Unavailable } from './App.tsx';
import { workerRunner } from './jobs/client.ts';
import { PaneStore } from './state/store.ts';
import './styles/frame.css';
import './styles/parts.css';
import './styles/results.css';

/** Lets a burst of edits finish before the workbook is read again. */
const QUIET_MS = 500;

function obstacle(host: Office.HostType | null | undefined): string | undefined {
  if (!host)
    return 'This page is the Excel task pane. Open it in Excel, with the Sojourn button on the Home tab.';
  if (supportsExcelApi(EXCEL_API)) return undefined;
  return `This version of Excel is too old for the pane, which needs ExcelApi ${EXCEL_API}. Use Excel 2021 or later, Microsoft 365 or Excel on the web.`;
}

export function mount(container: HTMLElement, office?: { host: Office.HostType | null }): void {
  const root = createRoot(container);
  const reason = obstacle(office?.host);
  if (reason) return root.render(<Unavailable reason={reason} />);

  const store = new PaneStore(excelHost, () => workerRunner(excelHost));
  root.render(<App store={store} />);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const refreshSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => (store.state.job ? refreshSoon() : void store.refresh()), QUIET_MS);
  };
  // Renaming a sheet raises no event before ExcelApi 1.17, so coming back to the pane counts as an edit.
  addEventListener('focus', refreshSoon);
  watchEdits(refreshSoon).catch(store.fail);
  void store.refresh().then(() => store.state.models?.length && store.set({ view: 'models' }));
}
