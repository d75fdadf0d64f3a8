import { InputError } from './errors.ts';
import { LIMITS } from './limits.ts';

export function checkFileSize(bytes: number, label: string): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError(
    `${label}: the file is larger than ${LIMITS.fileBytes / 2 ** 20} MB, the limit. Save the table in a file of its own.`,
  );
}

/** By the byte-order mark or, without one, by the zero bytes that digits and Latin letters have in UTF-16. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 400);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Windows-1252 from 0x80 to 0x9f. Some Node releases decode these as Latin-1, which would lose the en dash. */
const WINDOWS_PUNCTUATION = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decodeNarrow(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_PUNCTUATION[character.charCodeAt(0) - 0x80]);
  }
}

/** Text from UTF-8, UTF-16 or Windows-1252, which includes Latin-1. */
export function decodeText(bytes: Uint8Array, label: string): string {
  checkFileSize(bytes.length, label);
  const wide = wideEncoding(bytes);
  const text = wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes);
  if (text.includes('\0')) {
    throw new InputError(`${label}: this is not a text file or a workbook. Save it as CSV (UTF-8) or .xlsx.`);
  }
  // DOS programs end a file with Ctrl-Z.
  return text.replace(/^\ufeff+/, '').slice(0, text.endsWith('\x1a') ? -1 : undefined);
}
