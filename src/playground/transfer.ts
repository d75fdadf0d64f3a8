// Workbooks leaving this page: as a download, or for a new tab.
import { showNotice } from './notices.ts';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** A window that holds files for the tabs that it opens. */
interface Opener {
  handedOver?: Map<string, Uint8Array>;
}

export function download(file: Uint8Array, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([file as Uint8Array<ArrayBuffer>], { type: XLSX }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Excel opens a new workbook in a new window. A browser may block that, so the notice offers it again. */
export function openInNewTab(file: Uint8Array): void {
  const files = ((window as Opener).handedOver ??= new Map());
  const key = `#new-${files.size + 1}`;
  files.set(key, file);
  const open = (): Window | null => window.open(`${location.pathname}${key}`);
  const save = { 'Save it as .xlsx': () => download(file, 'New workbook.xlsx') };
  if (open()) showNotice({ text: 'The new workbook has opened in another tab.', actions: save });
  else showNotice({ text: 'The new workbook is ready.', actions: { 'Open it in a new tab': open, ...save } });
}

/** The file that this tab was opened to show, if any. */
export function handedOver(): Uint8Array | undefined {
  if (!location.hash.startsWith('#new-')) return undefined;
  const file = (window.opener as Opener | null)?.handedOver?.get(location.hash);
  // A copy, since an array from another window fails `instanceof`.
  return file && new Uint8Array(file);
}
