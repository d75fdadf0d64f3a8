import { LIMITS } from '../tables/limits.ts';
import type { OptionSpecs, OptionValues } from '../tables/options.ts';
import { RADIX } from './life-table.ts';
import type { LifeTableOptions } from './life-table.ts';
import { EXTENSIONS, INTERPOLATIONS } from './single-ages.ts';
import { SPLIT_METHODS } from './split-ages.ts';

export const AGE = { type: 'number', min: 0, max: LIMITS.age, integer: true } as const;
export const YEAR = { type: 'number', min: 0, max: 9999, integer: true } as const;

export const SINGLE_AGE_OPTIONS = {
  interpolation: {
    type: 'choice',
    choices: INTERPOLATIONS,
    default: 'log-linear',
    help: 'How death rates run between the ages of a table. The thesis uses linear.',
    expert: true,
  },
  extension: {
    type: 'choice',
    choices: EXTENSIONS,
    default: 'kannisto',
    help: 'Death rates past the last age: a Kannisto curve, or held flat as in the papers.',
    expert: true,
  },
} as const satisfies OptionSpecs;

export const QX_OPTIONS = {
  'first age': { ...AGE, help: "The age of the first row. The table's own when left out." },
  'top age': { ...AGE, help: 'The age of the last row. 110 when left out.' },
  year: { ...YEAR, help: 'The one year to use, from a table of several. Every year when left out.' },
  ...SINGLE_AGE_OPTIONS,
  'last row': {
    type: 'choice',
    choices: ['auto', 'open', 'closed'],
    default: 'auto',
    help: "Whether the input's last row covers every older age.",
    expert: true,
  },
  a0: {
    type: 'number',
    min: 0.01,
    max: 1,
    help: "The part of the first year lived by infants who die. Coale and Demeny's rule when left out.",
    expert: true,
  },
} as const satisfies OptionSpecs;

export const LIFE_TABLE_OPTIONS = {
  ...QX_OPTIONS,
  radix: {
    type: 'number',
    min: 1e-9,
    max: 1e12,
    default: RADIX,
    help: 'Survivors at the first age.',
    expert: true,
  },
} as const satisfies OptionSpecs;

export function lifeTableOptions(
  values: OptionValues<typeof QX_OPTIONS> & { radix?: number },
): LifeTableOptions & { year?: number } {
  const { interpolation, extension, radix, a0, year } = values;
  return {
    interpolation,
    extension,
    radix,
    a0,
    year,
    from: values['first age'],
    to: values['top age'],
    lastRow: values['last row'],
  };
}

export const SPLIT_OPTIONS = {
  method: {
    type: 'choice',
    choices: SPLIT_METHODS,
    default: 'karup-king',
    help: 'How bands become single ages. Karup-King gives way to monotone where it cannot serve or would go negative.',
  },
} as const satisfies OptionSpecs;
