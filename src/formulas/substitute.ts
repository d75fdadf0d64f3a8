import type { Cell } from '../tables/cells.ts';
import type { Reference } from './parse.ts';
import { textOf } from './values.ts';

/** A value as it reads inside a formula, to six significant figures. */
export function shownInFormula(cell: Cell): string {
  if (typeof cell === 'string') return `"${cell}"`;
  if (typeof cell !== 'number') return cell === null ? '0' : textOf(cell);
  const shown = String(Math.abs(cell) >= 1e5 ? Math.round(cell) : Number(cell.toPrecision(6)));
  return cell < 0 ? `(${shown})` : shown;
}

/** Spaces out the operators, so that labels of several words stand apart. */
function spaced(text: string): string {
  return text.replace(/"[^"]*"|\dE[+-]\d|\(-|<=|>=|<>|[-+*/=<>&,]/g, (token) => {
    if (token.length > 1 && !/^[<>]/.test(token)) return token;
    return token === ',' ? ', ' : ` ${token} `;
  });
}

/** The formula with other text in place of each of its references, which are given from left to right. */
export function substitute(formula: string, references: Reference[], texts: string[]): string {
  let [result, from] = ['', 0];
  references.forEach(({ start, end }, index) => {
    result += spaced(formula.slice(from, start)) + texts[index];
    from = end;
  });
  return (result + spaced(formula.slice(from))).trim();
}
