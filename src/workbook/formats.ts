// Excel number formats.

export const WHOLE = '#,##0';
export const PEOPLE = '#,##0.0';
export const MONEY = '#,##0.00';
export const YEARS = '0.000';
export const FACTOR = '0.0000';
export const CHANCE = '0.00000';
export const FINE_CHANCE = '0.000000';
export const PERCENT = '0.0%';
export const SHARE = '0.0000%';
