import { formatValue } from 'hucre';
import type { Cell } from '../tables/cells.ts';

const general = new Intl.NumberFormat('en', { maximumSignificantDigits: 5, useGrouping: false });
const large = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });

/** A cell as the pane shows it: in its Excel number format, or else to five figures. */
export function formatCell(cell: Cell | undefined, format?: string): string {
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell !== 'number') return cell ?? '';
  if (format && format !== 'General') return formatValue(cell, format);
  const size = Math.abs(cell);
  if (size > 0 && size < 1e-6) return cell.toExponential(2);
  return (size < 10_000 ? general : large).format(cell);
}
