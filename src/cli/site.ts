import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../tables/errors.ts';
import { manifestFor, webRoot } from './package-files.ts';

function siteAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === 'https:' && !url.search && !url.hash && !url.username && !url.password) {
    return `${url.origin}${url.pathname}`.replace(/\/+$/, '');
  }
  throw new InputError(
    `--url: found "${text}"; expected the https address of a folder, such as https://tools.example.com/sojourn.`,
  );
}

async function isFree(folder: string): Promise<boolean> {
  if (!existsSync(folder)) return true;
  return readdir(folder).then(
    (entries) => entries.length === 0,
    () => false,
  );
}

/** Copies the pages under `root` to a new folder, with a manifest for `url`. Writes all of it or none. */
export async function writeSite(root: string, url: string, out: string): Promise<void> {
  const manifest = await manifestFor(siteAddress(url));
  const folder = resolve(out);
  if (!(await isFree(folder)))
    throw new InputError(`--out: ${out} is in use; expected a new or empty folder.`);
  let draft: string | undefined;
  try {
    await mkdir(dirname(folder), { recursive: true });
    draft = await mkdtemp(`${folder}-`);
    await cp(root, join(draft, 'site'), { recursive: true });
    await writeFile(join(draft, 'site', 'manifest.xml'), manifest);
    await rm(folder, { recursive: true, force: true });
    await rename(join(draft, 'site'), folder);
  } catch (error) {
    throw new InputError(`--out: ${out} could not be written (${(error as Error).message}).`);
  } finally {
    if (draft) await rm(draft, { recursive: true, force: true });
  }
}

export function addSiteCommand(program: Command): void {
  program
    .command('site')
    .description('Write a static folder and a manifest for a firm to host.')
    .requiredOption('--url <url>', 'the https address at which the folder will be served')
    .option('--out <folder>', 'a new or empty folder', 'sojourn-site')
    .action(async ({ url, out }: { url: string; out: string }) => {
      await writeSite(webRoot(), url, out);
      console.log(`Wrote ${out}. Serve its content at ${url}, then upload ${join(out, 'manifest.xml')}
in the Microsoft 365 admin center, under Settings > Integrated apps.`);
    });
}
