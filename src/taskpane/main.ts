// The functions and the pane share this page. The functions come first, since a workbook is waiting for them.
import { catalogue } from '../functions/catalogue.ts';
import { registerFunctions } from '../hosts/excel/functions.ts';

const container = document.getElementById('pane') as HTMLElement;

if (typeof CustomFunctions !== 'undefined') {
  registerFunctions(catalogue, async (cell) => (await import('./jobs/explainer.ts')).explainInWorker(cell));
}

// Asked at once: Excel runs no function until the page has called this.
const ready = typeof Office === 'undefined' ? undefined : Office.onReady();

import('./mount.tsx')
  .then(async ({ mount }) => mount(container, await ready))
  .catch((error: unknown) => {
    container.textContent = `Sojourn could not start (${String(error)}). Check the connection, then reload the pane.`;
  });
