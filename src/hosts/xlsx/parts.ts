import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

export const XML_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** The files inside an .xlsx package, as text. */
export type Parts = Map<string, string>;

export function unpack(bytes: Uint8Array, wanted: (path: string) => boolean = () => true): Parts {
  const files = unzipSync(bytes, { filter: ({ name }) => wanted(name) });
  return new Map(Object.entries(files).map(([path, data]) => [path, strFromU8(data)]));
}

/** The same parts always give the same bytes: entries carry a fixed date. */
export function pack(parts: Parts): Uint8Array {
  const files = Object.fromEntries([...parts].map(([path, text]) => [path, strToU8(text)]));
  return zipSync(files, { level: 2, mtime: new Date(2000, 0, 1) });
}

export function partAt(parts: Parts, path: string): string {
  const text = parts.get(path);
  if (text === undefined) throw new Error(`The package has no ${path}.`);
  return text;
}

/** Replaces the first match in a part. A missing match means that hucre's output has changed, so it throws. */
export function replaceIn(parts: Parts, path: string, found: string | RegExp, replacement: string): void {
  const text = partAt(parts, path);
  if (typeof found === 'string' ? !text.includes(found) : !found.test(text)) {
    throw new Error(`${path} has no ${found}.`);
  }
  parts.set(
    path,
    text.replace(found, () => replacement),
  );
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export function escapeXml(text: string): string {
  return text.replace(/[&<>]/g, (mark) => ENTITIES[mark]);
}

/** Cell text also spells control characters, and anything that looks like such a spelling, as `_xHHHH_`. */
export function escapeText(text: string): string {
  return escapeXml(text).replace(
    /_(?=x[\dA-Fa-f]{4}_)|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
    (mark) => {
      return `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
    },
  );
}
