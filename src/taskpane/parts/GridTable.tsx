import type { ReactElement } from 'react';
import type { Grid } from '../../tables/cells.ts';
import { formatCell } from '../format.ts';

interface GridTableProps {
  label: string;
  /** With a header row. */
  grid: Grid;
  rowsLeftOut: number;
}

export function GridTable({ label, grid: [header, ...rows], rowsLeftOut }: GridTableProps): ReactElement {
  const alignment = (column: number): string | undefined =>
    rows.some((cells) => typeof cells[column] === 'number') ? 'number' : undefined;
  return (
    <div className="grid" role="group" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {header.map((cell, column) => (
              <th key={column} scope="col" className={alignment(column)}>
                {formatCell(cell)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column} className={alignment(column)}>
                  {formatCell(cell)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rowsLeftOut > 0 && <p className="hint">and {formatCell(rowsLeftOut)} more rows</p>}
    </div>
  );
}
