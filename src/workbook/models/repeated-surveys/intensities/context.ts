import type { Profile } from '../../../../disability/intensities/model.ts';
import type { Prepared } from '../../../../disability/surveys/prepare.ts';
import type { IntensityModel } from '../../../../tables/moves.ts';
import { PANEL_HEADERS } from '../../../../tables/panel.ts';
import type { Panel } from '../../../../tables/panel.ts';
import type { Book, Settings } from '../../../layout/book.ts';
import type { Table } from '../../../layout/table.ts';
import type { Tables } from '../../../model.ts';
import type { Matrices } from './exponential.ts';
import type { IntensitySettings } from './settings.ts';

/** What the sheets of results are laid out from. */
export interface Context {
  book: Book;
  blocks: Tables;
  values: IntensitySettings;
  settings: Settings;
  panel: Prepared;
  /** The panel's table, one row a cell. */
  prepared: Table;
  model: IntensityModel;
  fitted: Table;
  /** The coefficients and the prepared data, as the first arguments of a worksheet function. */
  args: string;
  /** Places some of the settings as the options of a worksheet function. Empty in plain formulas. */
  options(heading: string, labels: string[]): string;
}

/** For a sheet of a plain workbook that has no room for its working. */
export function storedNote(book: Book, matrices?: Matrices): string[] {
  return book.plain && !matrices
    ? [
        'Green cells are stored by the last run, as their formulas would not fit. Use fewer years or ages to have them.',
      ]
    : [];
}

/** The row of a cell in any table that runs by year, from the panel's first, then by sex and age. */
export function panelRow({ years, sexes, ages }: Panel, { sex, year, age }: Profile): number {
  return ((year - years[0]) * sexes.length + sexes.indexOf(sex)) * ages.length + age - ages[0];
}

/** The prepared share of one state. */
export function preparedShare({ panel, prepared }: Context, cell: Profile, state: number): string {
  return prepared.cell(PANEL_HEADERS.length + state, panelRow(panel, cell));
}
