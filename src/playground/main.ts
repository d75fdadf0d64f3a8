import { element, showFailure, showNotice } from './notices.ts';
import { CustomFunctionRuntime } from './office/custom-functions.ts';
import { Playground } from './playground.tsx';
import { handedOver } from './transfer.ts';

function connect(playground: Playground): void {
  const save = (): Promise<void> =>
    playground.save().catch((error: unknown) => showFailure('Not saved', error));
  const open = async (file?: File): Promise<void> => {
    try {
      await playground.open(file && new Uint8Array(await file.arrayBuffer()), file?.name);
    } catch (error) {
      showFailure(`${file?.name ?? 'A new workbook'} was not opened`, error);
    }
  };
  const replaceWith = (file?: File): unknown =>
    playground.unsaved
      ? showNotice({
          text: 'This workbook has changes that are not saved.',
          actions: { 'Discard them and go on': () => open(file) },
        })
      : open(file);

  const chooser = element<HTMLInputElement>('file');
  element('new').addEventListener('click', () => replaceWith());
  element('open').addEventListener('click', () => chooser.click());
  element('save').addEventListener('click', save);
  chooser.addEventListener('change', () => {
    if (chooser.files?.[0]) replaceWith(chooser.files[0]);
    chooser.value = '';
  });
  addEventListener('beforeunload', (event) => playground.unsaved && event.preventDefault());
}

async function start(): Promise<void> {
  const metadata = await (await fetch('functions.json')).json();
  const playground = new Playground(new CustomFunctionRuntime(metadata));
  // For the browser's console, and for tests, which cannot read a canvas.
  Object.assign(window, { playground });
  await playground.open(handedOver());
  connect(playground);
}

start().catch((error: unknown) => showFailure('The playground could not start', error));
