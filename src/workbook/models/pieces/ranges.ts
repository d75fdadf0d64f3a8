import { DEFAULT_LEVEL } from '../../../numerics/interval.ts';
import type { Grid } from '../../../tables/cells.ts';
import { InputError } from '../../../tables/errors.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import type { ReportChart } from '../../model.ts';
import type { ChartLook } from '../../spec.ts';
import { percent } from './words.ts';

export const RANGE = `${percent(DEFAULT_LEVEL)} range`;

const BAND = ['estimate', 'low', 'high'] as const;

/**
 * An extra that draws on optional tables. They may have been linked by default, so when they do not fit the model
 * the run goes on without it, and says why.
 */
export function unlessUnfit<Result>(
  what: string,
  warnings: string[],
  find: () => Result,
): Result | undefined {
  try {
    return find();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`${what} are left out. ${error.message}`);
    return undefined;
  }
}

export function rangesSheet(book: Book): Sheet {
  return book.sheet('Ranges', {
    leads: true,
    title: `How sure the results are: ${RANGE}s`,
    notes: [
      'Values from the last run, which repeated the calculation on each of the fit’s draws. They do not recalculate.',
    ],
  });
}

/** Rows `from` to `to` of a placed table with the columns `estimate`, `low` and `high`. */
export function chartBand(
  sheet: Sheet,
  look: ChartLook,
  table: Table,
  x: string,
  from: number,
  to: number,
): void {
  sheet.chart({
    ...look,
    series: BAND.map((name) => ({
      name,
      x: table.area(x, from, to),
      y: table.area(name, from, to),
      colour: 0,
      look: name === 'estimate' ? 'line' : 'dashed',
    })),
  });
}

/** The same chart for the pane. */
export function reportBand(look: ChartLook, [header, ...rows]: Grid, x: string): ReportChart {
  const column = (name: string): number[] => rows.map((row) => Number(row[header.indexOf(name)]));
  return {
    ...look,
    series: BAND.map((name) => ({
      name,
      x: column(x),
      y: column(name),
      colour: 0,
      look: name === 'estimate' ? 'line' : 'dashed',
    })),
  };
}
