export const MONEY = '#,##0.00';
export const WHOLE = '#,##0';
export const CHANCE = '0.00000';
export const YEARS = '0.000';
export const SHARE = '0.0000%';

/** A number as a sentence of the report shows it. */
export function shown(value: number, decimals = 0): string {
  return value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(3))}%`;
}
