import { strFromU8, unzipSync } from 'fflate';
import { sumSimple } from 'simple-statistics';
import { checkFileSize } from '../../tables/decode.ts';
import { InputError } from '../../tables/errors.ts';
import { checkCellCount, LIMITS } from '../../tables/limits.ts';

/** No deflated data unpacks to more than this multiple of its size. */
const DENSEST_PACKING = 1032;

/** The size that each part of a zip archive declares, without unpacking any. */
function partSizes(bytes: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  unzipSync(bytes, {
    filter: ({ name, size, originalSize }) => {
      // The parser stops a part at its declared size, but takes 0 for unknown.
      sizes.set(name, originalSize || size * DENSEST_PACKING);
      return false;
    },
  });
  return sizes;
}

/** Refuses an archive that unpacks to more than the limit. */
export function checkUnpackedSize(bytes: Uint8Array, label: string): void {
  const total = sumSimple([...partSizes(bytes).values()]);
  if (total <= LIMITS.unpackedBytes) return;
  throw new InputError(
    `${label}: the workbook unpacks to more than ${LIMITS.unpackedBytes / 2 ** 20} MB, the limit. Save the table in a file of its own.`,
  );
}

function part(bytes: Uint8Array, path: string): Uint8Array {
  return unzipSync(bytes, { filter: ({ name }) => name === path })[path] ?? new Uint8Array();
}

function attributeOf(tag: string | undefined, name: string): string | undefined {
  return tag && new RegExp(`[\\s:]${name}=["']([^"']*)`).exec(tag)?.[1];
}

function sheetPath(bytes: Uint8Array, index: number): string {
  const tags = (path: string, name: string): string[] =>
    strFromU8(part(bytes, path)).match(new RegExp(`<(?:\\w+:)?${name}\\s[^<]*`, 'g')) ?? [];
  const id = attributeOf(tags('xl/workbook.xml', 'sheet')[index], 'id');
  const link = tags('xl/_rels/workbook.xml.rels', 'Relationship').find(
    (tag) => attributeOf(tag, 'Id') === id,
  );
  return `xl/${attributeOf(link, 'Target')?.replace(/^\/xl\//, '')}`;
}

const SHORTEST_CELL = '<c><v>1</v></c>'.length;

/** Counts the filled cells of a large sheet in its raw XML, many times faster than parsing would reach the limit. */
function checkPartSize(bytes: Uint8Array, path: string, size: number, label: string): void {
  if (size <= LIMITS.cells * SHORTEST_CELL) return;
  const xml = part(bytes, path);
  const [slash, c, close] = new TextEncoder().encode('/c>');
  let cells = 0;
  for (let at = 2; at < xml.length && cells <= LIMITS.cells; at++) {
    if (xml[at] === close && xml[at - 1] === c && xml[at - 2] === slash) cells++;
  }
  checkCellCount(cells, label);
}

export function checkSheetSize(bytes: Uint8Array, index: number, label: string): void {
  const path = sheetPath(bytes, index);
  checkPartSize(bytes, path, partSizes(bytes).get(path) ?? 0, label);
}

/** All the limits, for a workbook that is to be opened whole. */
export function checkWorkbookSize(bytes: Uint8Array, label: string): void {
  checkFileSize(bytes.length, label);
  checkUnpackedSize(bytes, label);
  for (const [path, size] of partSizes(bytes)) {
    if (path.startsWith('xl/worksheets/')) checkPartSize(bytes, path, size, label);
  }
}
