import { parseAddress, quoteSheet } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';

export function messageOf(error: unknown): string {
  const { name, message } = (error ?? {}) as Partial<Error>;
  // By name, since an error from the worker has lost its class.
  if (name === 'InputError' && message) return message;
  return `Something unexpected went wrong: ${message ?? String(error)}`;
}

/** The cell that a message points at, in the words of `placeOf`. */
export function cellIn(message: string): Area | undefined {
  const [, sheet, address] = /, ([^!]{1,31})!([A-Z]{1,3}\d+) \(row /.exec(message) ?? [];
  return sheet ? parseAddress(`${quoteSheet(sheet)}!${address}`) : undefined;
}
