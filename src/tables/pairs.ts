import { quoteCell } from './cells.ts';
import type { Grid } from './cells.ts';
import { InputError } from './errors.ts';
import type { Choice } from './errors.ts';
import { labelKey } from './options.ts';

/** Label and value rows from text such as `country=France; year=2016`. */
export function parsePairs(text: string, label: string): Grid {
  return text.split(/[;&](?=[^;&]*=)/).map((pair) => {
    const at = pair.lastIndexOf('=');
    if (at > 0) return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
    throw new InputError(`${label}: found ${quoteCell(pair)}; expected label=value.`);
  });
}

/** Corrections with one more, which replaces any of the same label. A blank value only takes that one away. */
export function withCorrection(corrections: Grid | undefined, { label, value }: Choice): Grid {
  const others = (corrections ?? []).filter(([other]) => labelKey(String(other)) !== labelKey(label));
  return value === '' ? others : [...others, [label, value]];
}
