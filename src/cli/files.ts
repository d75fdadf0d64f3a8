import { randomUUID } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { sourceFromBytes } from '../hosts/files/source.ts';
import type { Source } from '../tables/cells.ts';
import { checkFileSize } from '../tables/decode.ts';
import { InputError } from '../tables/errors.ts';
import { parsePairs } from '../tables/pairs.ts';

export const FILE_HELP = `
A file is CSV, text, .xlsx or .xls, or - for standard input. After its name, # picks a sheet or
range and ? corrects how the table is read:
  'book.xlsx#Sheet!A1:F20'   'survey.csv?country=France&year=2016'`;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or it is open in another program',
  EBUSY: 'it is open in another program',
  ENOSPC: 'the disk is full',
};

function fileError(error: unknown, action: string): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`${action}: ${CAUSES[code] ?? message}.`);
}

/** A file's bytes, within the size limit. A pipe has no size to ask for, so its bytes are counted as they come. */
export async function readBytes(path: string, label: string): Promise<Uint8Array> {
  try {
    if (path !== '-') checkFileSize((await stat(path)).size, label);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
      checkFileSize((size += chunk.length), label);
      chunks.push(chunk);
    }
    return new Uint8Array(Buffer.concat(chunks));
  } catch (error) {
    throw fileError(error, `${label}: cannot read ${path}`);
  }
}

/** A file's name may itself hold # or ?, so the longest start that names a file is the path. */
export function pathIn(reference: string): string {
  const ends = [...reference.matchAll(/[#?]|$/g)].map(({ index }) => reference.slice(0, index));
  return ends.findLast((path) => existsSync(path)) ?? ends[0];
}

/** Reads `path[#Sheet!A1:F20][?label=value&…]`. Each of `corrections` is a further `label=value`. */
export async function sourceFromFile(
  reference: string,
  label: string,
  corrections: string[] = [],
): Promise<Source> {
  const path = pathIn(reference);
  const [, part, query] = /^#?([^?]*)\??(.*)$/s.exec(reference.slice(path.length)) ?? [];
  const source = await sourceFromBytes(await readBytes(path, label), label, part);
  const rows = [query, ...corrections].filter(Boolean).flatMap((text) => parsePairs(text, label));
  return rows.length === 0 ? source : { ...source, corrections: rows };
}

/** Writes beside the target and then renames, so that a failure leaves no half-written file. */
export async function writeFileAtomically(path: string, content: string | Uint8Array): Promise<void> {
  const draft = join(dirname(path), `.${basename(path)}.${randomUUID()}.tmp`);
  try {
    await writeFile(draft, content, { flag: 'wx' });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError(error, `Cannot write ${path}`);
  }
}
