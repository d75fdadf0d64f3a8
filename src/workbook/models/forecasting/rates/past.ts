import type { Grid } from '../../../../tables/cells.ts';
import type { AgeBand } from '../../../../tables/types.ts';
import { MISSING } from '../../../../tables/write.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Column, Table } from '../../../layout/table.ts';
import { rowsOf, SUMMARY_FORMATS } from '../common.ts';
import { placeObserved } from '../observed/index.ts';
import type { Past } from '../observed/index.ts';
import { standFor } from '../room.ts';

/** Each past year's life expectancy or total, live on the table `given`, in the rows of the `stored` one. */
export function placePast(
  book: Book,
  results: Sheet,
  stored: Grid,
  bands: AgeBand[],
  { past, given }: { past: Past; given: Table },
): Table {
  const { quantity } = past.observations;
  const sheet = book.sheet('Observed', {
    title: `Observed ${quantity} by age`,
    notes: ['The past on the Inputs sheet, in the bands that are forecast.'],
  });
  const rows = rowsOf(stored);
  const observed = placeObserved(book, { sheet }, past, given, bands, rows);
  const table = results.table({
    heading: 'Observed years',
    rows: rows.length,
    columns: [
      ...stored[0]
        .slice(0, -1)
        .map((header): Column => ({ header, style: 'label', value: (row) => rows[row][String(header)] })),
      {
        header: 'observed',
        format: SUMMARY_FORMATS[quantity],
        value: () => MISSING,
        formula: (row) => observed.summary(rows[row]),
      },
    ],
  });
  return standFor(results, 'observed', table);
}
