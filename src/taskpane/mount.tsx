import { createRoot } from 'react-dom/client';

export function mount(container: HTMLElement, office?: { host: Office.HostType }): void {
  createRoot(container).render(<p>{office?.host ? 'Sojourn' : 'Open this page from Excel.'}</p>);
}
