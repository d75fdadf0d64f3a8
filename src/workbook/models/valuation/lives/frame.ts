import { distinct } from '../../../../demography/series.ts';
import type { Cell, Grid } from '../../../../tables/cells.ts';
import type { TransitionTable } from '../../../../tables/types.ts';
import { CHANCE } from '../../../formats.ts';
import type { Book, Settings } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Column, Table } from '../../../layout/table.ts';
import { checkChances } from '../../pieces/chances.ts';
import { guardShape } from '../../pieces/options.ts';
import { isByYear, startingAges } from './settings.ts';
import type { LifeSettings, Subject } from './settings.ts';

/** What every sheet of a model that follows lives through a transition table shares. */
export interface Frame {
  book: Book;
  table: TransitionTable;
  values: LifeSettings;
  settings: Settings;
  /** The header of the column of starting ages in the functions' results. */
  ageHeader: string;
  /** The starting ages as a function takes them, and one of them. */
  ages: string;
  ageOf(subject: Subject): string;
}

export function startFrame(
  base: Omit<Frame, 'ages' | 'ageOf'>,
  setup: Sheet,
  shaping: Record<string, string | undefined>,
): Frame {
  const { book, table, values, settings } = base;
  const { sex, year, age } = values;
  // In a table by year, the age decides which rows the working refers to.
  const cohort = isByYear(table) && book.plain ? { year, age, 'age gap': values['age gap'] } : {};
  guardShape(book, setup, settings, { sex, 'further ages': values['further ages'], ...cohort, ...shaping });
  const first = settings.name('age');
  if (values['further ages'] === 0) return { ...base, ages: first, ageOf: () => first };
  const ages: Table = setup.table({
    heading: 'Starting ages',
    rows: startingAges(values).length,
    columns: [
      {
        header: 'age',
        formula: (row) => (row === 0 ? first : `${ages.cell('age', row - 1)}+${settings.name('age gap')}`),
      },
    ],
  });
  return { ...base, ages: ages.list('age'), ageOf: ({ ageIndex }) => ages.fixed('age', ageIndex) };
}

/** The leading columns of a function's result: `sex` and the starting age, where there are several. */
export function keyColumns(frame: Frame, subjects: Subject[], subjectAt: (row: number) => Subject): Column[] {
  const sex: Column = { header: 'sex', style: 'label', value: (row) => subjectAt(row).sex };
  const age: Column = {
    key: 'start',
    header: frame.ageHeader,
    style: 'label',
    formula: (row) => frame.ageOf(subjectAt(row)),
  };
  return [
    ...(distinct(subjects.map((subject) => subject.sex)).length > 1 ? [sex] : []),
    ...(frame.values['further ages'] > 0 ? [age] : []),
  ];
}

/** A column of a table that has the same rows for every life. `life` and `item` count from 0. */
export interface ItemColumn extends Omit<Column, 'value' | 'formula' | 'format'> {
  format?: string | ((item: number) => string);
  value?: (item: number) => Cell;
  formula?: (life: number, item: number, row: number) => string;
}

/** A function's result, with `items` rows for each life. */
export function resultTable(
  frame: Frame,
  sheet: Sheet,
  subjects: Subject[],
  spec: { heading: string; output?: string; items: number; spill: () => string; columns: ItemColumn[] },
): Table {
  const { items } = spec;
  const columns = spec.columns.map(({ value, formula, format, ...column }): Column => {
    return {
      ...column,
      format: typeof format === 'function' ? (row) => format(row % items) : format,
      value: value && ((row) => value(row % items)),
      formula: formula && ((row) => formula(Math.floor(row / items), row % items, row)),
    };
  });
  return sheet.table({
    ...spec,
    rows: subjects.length * items,
    columns: [...keyColumns(frame, subjects, (row) => subjects[Math.floor(row / items)]), ...columns],
  });
}

/** A gap that needs every year's row. After the age is lowered the rows stop short, and it does not apply. */
export function whileListedInFull({ book, settings, values }: Frame, gap: string): string {
  const years = book.constant('years listed', values['to age'] - values.age, 'Years listed for each life');
  return `IF(${settings.name('to age')}-${settings.name('age')}>${years},0,${gap})`;
}

/** A placed transition table, and its cells. */
export interface PlacedTransitions {
  placed: Table;
  cells: Grid;
}

export function placeTransitions(
  book: Book,
  sheet: Sheet,
  key: string,
  cells: Grid,
  spec: { heading: string; style?: 'solved' },
): PlacedTransitions {
  const placed = sheet.block(key, { ...spec, format: CHANCE });
  checkChances(book, placed, cells[0].indexOf('from') + 1, spec.heading);
  return { placed, cells };
}
