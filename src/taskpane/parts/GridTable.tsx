import type { ReactElement } from 'react';
import type { Grid } from '../../tables/cells.ts';
import { formatCell } from '../format.ts';

const MOST_ROWS = 60;
const MOST_COLUMNS = 30;

/** The start of a table that has a header row. */
export function GridTable({ label, grid }: { label: string; grid: Grid }): ReactElement {
  const [header, ...rows] = grid.slice(0, MOST_ROWS + 1).map((cells) => cells.slice(0, MOST_COLUMNS));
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
      {grid.length > MOST_ROWS + 1 && (
        <p className="hint">and {formatCell(grid.length - 1 - MOST_ROWS)} more rows</p>
      )}
    </div>
  );
}
