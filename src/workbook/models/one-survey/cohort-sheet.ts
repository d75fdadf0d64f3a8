import type { Sex } from '../../../tables/types.ts';
import type { Book } from '../../layout/book.ts';
import type { Chart, Sheet } from '../../layout/sheet.ts';
import type { Column, Table } from '../../layout/table.ts';
import type { PlacedTransitions } from './transitions-sheet.ts';
import { startingShare } from './working-sheet.ts';

interface CohortInputs {
  transitions: PlacedTransitions;
  parameter(sex: Sex, label: string): string;
  lifeTableQ(sex: Sex, age: number): string;
  withRanges: boolean;
}

function onsetChart(
  table: Table,
  ranges: Table | undefined,
  sex: Sex,
  rows: [number, number],
  ages: number[],
): Chart {
  const x = table.area('age', ...rows);
  const bands = ranges
    ? ['low', 'high'].map((key) => ({
        name: `90% range at the fit, ${key}`,
        x,
        y: ranges.area(key, ...rows),
        colour: 6,
        look: 'dashed' as const,
      }))
    : [];
  return {
    type: 'scatter',
    title: `Onset of disability${sex === 'both' ? '' : `, ${sex}`}`,
    xTitle: 'Age',
    yTitle: 'Able people who are disabled a year later',
    yFormat: '0.0%',
    xRange: [Math.floor(ages[0] / 10) * 10, ages[ages.length - 1]],
    series: [{ name: 'estimate', x, y: table.area('onset', ...rows), colour: 0 }, ...bands],
  };
}

function placeRanges(sheet: Sheet): Table {
  return sheet.block('onsetRanges', {
    heading: 'Onset at the last fit, with 90% ranges',
    format: '0.00000',
    style: (_, column) => (column < 2 ? 'label' : 'solved'),
  });
}

/** Onset by age, and a cohort carried through the transition table itself to reconcile its deaths with the life table. */
export function placeCohort(book: Book, inputs: CohortInputs): void {
  const { transitions, parameter, lifeTableQ } = inputs;
  const { states, series } = transitions.data;
  const rows = series.flatMap(({ sex, ages }) => ages.map((age) => ({ sex, age, first: age === ages[0] })));
  const entry = (row: number, from: number, to: number): string =>
    transitions.table.cell(`to ${to}`, transitions.rowOf(rows[row].sex, rows[row].age) + from);
  const flow = (row: number, to: number): string =>
    states
      .map((_, from) => `${table.cell(`share ${from}`, row)}*${entry(row, from, to)}`)
      .slice(0, to + 2)
      .join('+');
  const sheet = book.sheet('Onset', {
    chartsFirst: true,
    title: 'Onset and mortality by age',
    notes: [
      'Onset is the one-year probability that an able person is alive and disabled.',
      'A cohort is carried through the transition table, so that its deaths can be set against the life table.',
    ],
  });
  const share = (state: string, to: number): Column => ({
    key: `share ${to}`,
    header: `share ${state}`,
    formula: (row) => {
      if (rows[row].first)
        return startingShare(to, states.length - 1, (label) => parameter(rows[row].sex, label));
      const [alive, before] = [table.cell('alive', row - 1), table.cell(`share ${to}`, row - 1)];
      return `IF(${alive}>0,(${flow(row - 1, to)})/${alive},${before})`;
    },
  });
  const calculations: Column[] = [
    {
      header: 'onset',
      formula: (row) =>
        `SUM(${transitions.table.row(transitions.rowOf(rows[row].sex, rows[row].age), 'to 1', `to ${states.length - 1}`)})`,
    },
    ...states.map(share),
    { header: 'cohort q', formula: (row) => flow(row, states.length) },
    {
      // Taking the shares' sum to be 1 would let rounding errors grow with each year.
      header: 'alive',
      formula: (row) =>
        `SUM(${table.row(row, 'share 0', `share ${states.length - 1}`)})-${table.cell('cohort q', row)}`,
    },
    { header: 'life table q', formula: (row) => lifeTableQ(rows[row].sex, rows[row].age) },
    {
      key: 'gap',
      header: 'gap to life table',
      formula: (row) =>
        `IF(${parameter(rows[row].sex, 'life table')}="healthy",${entry(row, 0, states.length)},${table.cell('cohort q', row)})-${table.cell('life table q', row)}`,
    },
  ];
  const table: Table = sheet.table({
    heading: 'By age',
    rows: rows.length,
    columns: [
      { header: 'sex', style: 'label', value: (row) => rows[row].sex },
      { header: 'age', value: (row) => rows[row].age },
      ...calculations.map((column) => ({ ...column, format: '0.00000' })),
    ],
  });
  book.check(
    'Deaths agree with the life table (those of the able, where it is set to "healthy")',
    () => `MAX(MAX(${table.column('gap')}),-MIN(${table.column('gap')}))`,
  );
  const ranges = inputs.withRanges ? placeRanges(sheet) : undefined;
  for (const { sex, ages } of series) {
    const first = rows.findIndex((row) => row.sex === sex);
    sheet.chart(onsetChart(table, ranges, sex, [first, first + ages.length - 1], ages));
  }
}
