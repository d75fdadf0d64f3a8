/** The property of the pane's frame that holds the globals which office.js would define. */
const HANDLE = 'officeGlobals';

/** Loads the add-in's own page into the frame, with nothing changed but office.js for the stand-in. */
export async function loadPane(frame: HTMLIFrameElement, globals: object): Promise<void> {
  const response = await fetch('taskpane.html');
  if (!response.ok) throw new Error(`taskpane.html gave status ${response.status}`);
  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  const loader = page.querySelector('script[src$="/office.js"]');
  if (!loader) throw new Error('taskpane.html does not load office.js');
  // A file, since the content policy allows no inline script.
  loader.setAttribute('src', new URL('./stand-in-loader.js?no-inline', import.meta.url).href);
  Object.assign(frame, { [HANDLE]: globals });
  frame.srcdoc = `<!doctype html>${page.documentElement.outerHTML}`;
}
