export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `1 year` or `1,200 years`. */
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** `a, b and c`. */
export function listAll(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}

/** `a, b, c and 4 more`. */
export function listSome(items: (string | number)[], most = 3): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}
