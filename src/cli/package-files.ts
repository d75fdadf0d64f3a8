import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../tables/errors.ts';

/** Both src/cli and dist/node lie two folders below it. */
const PACKAGE_ROOT = join(fileURLToPath(import.meta.url), '../../..');

/** The port in manifest.xml. */
export const DEFAULT_PORT = 3000;

/** The built pages and scripts. */
export function webRoot(): string {
  const root = join(PACKAGE_ROOT, 'dist', 'web');
  if (existsSync(join(root, 'taskpane.html'))) return root;
  throw new InputError(`${root}: the add-in is not built. Run "npm run build" first.`);
}

/** The manifest, for an add-in served from `url`. */
export async function manifestFor(url: string): Promise<string> {
  const base = url.replace(/\/+$/, '').replaceAll('&', '&amp;');
  const manifest = await readFile(join(PACKAGE_ROOT, 'manifest.xml'), 'utf8');
  return manifest.replaceAll(`https://localhost:${DEFAULT_PORT}`, () => base);
}
