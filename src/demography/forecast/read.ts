import type { Source } from '../../tables/cells.ts';
import { mentions } from '../../tables/forecasting.ts';
import { readAgeTable, readMortality } from '../../tables/read.ts';
import { observationsOf } from './observations.ts';
import type { Observations } from './observations.ts';
import { QUANTITIES } from './settings.ts';
import type { Quantity } from './settings.ts';

export const QUANTITY_OPTION = {
  type: 'choice',
  choices: QUANTITIES,
  help: 'What the table holds. Blank: fertility or migration if its headers say so, otherwise mortality.',
} as const;

export function quantityOf(source: Source): Quantity {
  if (mentions(source, /migra/i)) return 'migration';
  return mentions(source, /fertil|asfr|births/i) ? 'fertility' : 'mortality';
}

export function readObservations(source: Source, quantity = quantityOf(source)): Observations {
  const table = quantity === 'mortality' ? readMortality(source) : readAgeTable(source, quantity);
  return observationsOf(table, quantity, source.label);
}
