import { splitGrid } from '../../../demography/grids.ts';
import { SPLIT_OPTIONS } from '../../../demography/options.ts';
import { splitAges } from '../../../demography/split-ages.ts';
import { optionsGrid, readOptions } from '../../../tables/options.ts';
import { readAgeTable } from '../../../tables/read.ts';
import { seriesLabel } from '../../../tables/series.ts';
import { ageGrid, VALUE_HEADERS } from '../../../tables/write.ts';
import { PEOPLE } from '../../formats.ts';
import type { Book } from '../../layout/book.ts';
import type { ModelKind, Solution, SolveRequest, Tables } from '../../model.ts';
import { guardShape } from '../pieces/options.ts';
import { keyFields, listTable } from '../pieces/placed.ts';
import { required } from '../pieces/slots.ts';
import { placeSplit } from '../pieces/split-ages.ts';
import { byAgeLook, MOST_SHOWN } from './charts.ts';
import { examplePopulation } from './examples.ts';
import { checkTidyOrder } from './inputs.ts';

const SPLIT_CHART = byAgeLook('People by single age', '#,##0');

function solveSplit({ tables, settings }: SolveRequest): Solution {
  const [population, values] = [
    readAgeTable(required(tables, 'population'), 'population'),
    readOptions(settings, SPLIT_OPTIONS),
  ];
  const split = population.series
    .slice(-MOST_SHOWN)
    .map((series) => ({ name: seriesLabel(series), rows: splitAges(series.rows, values.method) }));
  const bands = population.series.reduce((count, { rows }) => count + rows.length, 0);
  const open = population.series[0].rows.find((row) => row.open);
  return {
    blocks: { population: ageGrid(population), settings: optionsGrid(values) },
    report: {
      verdict: [
        `${bands} bands became ${splitGrid(population, values.method).length - 1} rows, and every band keeps its total.`,
        ...(open ? [`The open band stays whole, at age ${open.from}.`] : []),
      ],
      figures: split.map(({ name, rows }) => ({
        label: `People (${name})`,
        value: rows.reduce((sum, { value }) => sum + value, 0),
        format: PEOPLE,
      })),
      warnings: population.notes,
      charts: [
        {
          ...SPLIT_CHART,
          series: split.map(({ name, rows }, colour) => {
            const closed = rows.filter((row) => !row.open);
            return { name, colour, x: closed.map(({ from }) => from), y: closed.map(({ value }) => value) };
          }),
        },
      ],
    },
  };
}

function layoutSplit(book: Book, blocks: Tables): void {
  const source = required(blocks, 'population');
  const [data, values] = [readAgeTable(source, 'population'), readOptions(blocks.settings, SPLIT_OPTIONS)];
  checkTidyOrder(source, ageGrid(data));
  const inputs = book.sheet('Data', { title: 'People by age band' });
  const bands = inputs.block('population', { heading: 'Population' });
  const settings = book.settings(inputs, SPLIT_OPTIONS);
  const working = book.plain
    ? book.sheet('Working', {
        title: 'From bands to single ages',
        notes: [
          'Karup-King serves a band unless it would go negative; a monotone cubic through the running total does then.',
        ],
      })
    : undefined;
  if (working) guardShape(book, working, settings, values);
  const singles =
    working && placeSplit(book, working, 'Population', { table: bands, data }, data.series, values.method);
  const items = data.series.flatMap((series) =>
    splitAges(series.rows, 'even').map(({ from, open }, index) => ({
      series,
      age: from,
      open,
      index,
      counts: singles?.(series),
    })),
  );
  const count =
    (state?: number) =>
    ({ counts, index }: (typeof items)[number]) =>
      counts?.table.cell(counts.column(state), counts.first + index);
  const sheet = book.sheet('Ages', {
    leads: true,
    title: 'People by single age',
    notes: ['An open band stays whole, at its first age.'],
  });
  const table = listTable(
    sheet,
    { heading: 'Single ages', spill: () => `LTC.SPLITAGES(${bands.all()},${settings.table.all()})` },
    items,
    [
      ...keyFields(data.series),
      { header: 'age', value: ({ age }) => age },
      { header: 'count', format: PEOPLE, formula: count() },
      ...(data.states ?? []).map((header, state) => ({
        key: `state ${state}`,
        header,
        format: PEOPLE,
        formula: count(state),
      })),
    ],
  );
  const lines = data.series.slice(-MOST_SHOWN).flatMap((series, colour) => {
    const drawn = (item: (typeof items)[number]): boolean => item.series === series && !item.open;
    const rows = [items.findIndex(drawn), items.findLastIndex(drawn)] as const;
    return rows[0] < 0
      ? []
      : [
          {
            name: seriesLabel(series),
            colour,
            x: table.area('age', ...rows),
            y: table.area('count', ...rows),
          },
        ];
  });
  if (lines.length > 0) sheet.chart({ ...SPLIT_CHART, series: lines });
  const given = (): string => `SUM(${bands.column(VALUE_HEADERS.population)})`;
  book.check(
    'Single ages add up to the bands',
    () => `(SUM(${table.column('count')})-${given()})/MAX(1,${given()})`,
  );
  book.check('No count is negative', () => `MIN(0,${table.column('count')})`, 0);
}

export const splitAgesKind: ModelKind = {
  kind: 'split-ages',
  step: 'project',
  title: 'Single ages from bands',
  summary: 'Splits a population by age band into single ages by Karup-King, never going below zero.',
  stem: 'Split',
  tables: [{ key: 'population', label: 'Population', help: 'People by age band.', kind: 'population' }],
  settings: SPLIT_OPTIONS,
  examples: [
    { title: 'Five-year bands', credit: 'Made-up figures.', tables: { population: examplePopulation(0) } },
  ],
  solve: solveSplit,
  layout: layoutSplit,
};
