import { isBlank } from '../../tables/cells.ts';
import type { Cell } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { numberIn } from '../../tables/options.ts';
import type { OptionSpec, OptionSpecs } from '../../tables/options.ts';
import { capitalised } from '../../tables/wording.ts';

/** Whether the user's language writes one and a half as 1,5. */
const DECIMAL_COMMA = (1.5).toLocaleString().includes(',');

/** A setting as typed: `3%`, or `0,03` where that is the custom. Throws `InputError`. */
export function settingValue(label: string, spec: OptionSpec, typed: Cell, comma = DECIMAL_COMMA): Cell {
  if (isBlank(typed)) return null;
  if (spec.type !== 'number') return typed;
  const place = capitalised(label);
  if (typeof typed !== 'string') return numberIn(typed, place, spec);
  const text = typed.replace(/\s/g, '');
  if (comma && /^-?[1-9]\d{0,2}\.\d{3}$/.test(text)) {
    throw new InputError(`${place}: "${text}" could be read two ways. Leave out the point, or use a comma.`);
  }
  // Moving the exponent keeps 7% at exactly 0.07.
  const plain = (comma ? text.replace(',', '.') : text).replace(/%$/, 'e-2');
  return numberIn(Number.isFinite(Number(plain)) ? Number(plain) : typed, place, spec);
}

export function settingValues(specs: OptionSpecs, typed: Record<string, Cell>): Record<string, Cell> {
  return Object.fromEntries(
    Object.entries(typed).map(([label, cell]) => [
      label,
      label in specs ? settingValue(label, specs[label], cell) : cell,
    ]),
  );
}
