import { seriesOfYear } from '../../../demography/grids.ts';
import { lifeTable } from '../../../demography/life-table.ts';
import { LIFE_TABLE_OPTIONS, lifeTableOptions } from '../../../demography/options.ts';
import { optionsGrid, readOptions } from '../../../tables/options.ts';
import { readMortality } from '../../../tables/read.ts';
import { seriesLabel } from '../../../tables/series.ts';
import { mortalityGrid } from '../../../tables/write.ts';
import type { Book } from '../../layout/book.ts';
import type { ModelKind, Solution, SolveRequest, Tables } from '../../model.ts';
import { PAPERS, PUBLISHED } from '../../published.ts';
import { placeLifeTable } from '../pieces/life-table.ts';
import { guardShape } from '../pieces/options.ts';
import { required } from '../pieces/slots.ts';
import { shown } from '../pieces/words.ts';
import { byAgeLook, MOST_SHOWN } from './charts.ts';
import { checkTidyOrder } from './inputs.ts';

const LIFE_CHARTS = [
  ['lx', byAgeLook('Survivors', '#,##0')],
  ['ex', byAgeLook('Life expectancy', '0')],
] as const;
const OLD_AGE = 65;

function solveLifeTable({ tables, settings }: SolveRequest): Solution {
  const [mortality, values] = [
    readMortality(required(tables, 'mortality')),
    readOptions(settings, LIFE_TABLE_OPTIONS),
  ];
  const built = seriesOfYear(mortality, values.year)
    .map((series) => ({
      name: seriesLabel(series),
      rows: lifeTable(series, mortality.measure, lifeTableOptions(values)),
    }))
    .slice(-MOST_SHOWN);
  return {
    blocks: { mortality: mortalityGrid(mortality), settings: optionsGrid(values) },
    report: {
      verdict: built.map(
        ({ name, rows: [{ age, ex }] }) =>
          `Life expectancy at age ${age} is ${shown(ex, 2)} years (${name}).`,
      ),
      figures: built.flatMap(({ name, rows }) =>
        rows
          .filter(({ age }, row) => row === 0 || age === OLD_AGE)
          .map(({ age, ex }) => ({
            label: `Life expectancy at ${age} (${name})`,
            value: ex,
            format: '0.000',
          })),
      ),
      warnings: mortality.notes,
      charts: LIFE_CHARTS.map(([key, look]) => ({
        ...look,
        series: built.map(({ name, rows }, colour) => ({
          name,
          colour,
          x: rows.map(({ age }) => age),
          y: rows.map((row) => row[key]),
        })),
      })),
    },
  };
}

function layoutLifeTable(book: Book, blocks: Tables): void {
  const source = required(blocks, 'mortality');
  const [data, values] = [readMortality(source), readOptions(blocks.settings, LIFE_TABLE_OPTIONS)];
  checkTidyOrder(source, mortalityGrid(data));
  const inputs = book.sheet('Data', { title: 'Mortality and settings' });
  const mortality = { table: inputs.block('mortality', { heading: 'Mortality' }), data };
  const settings = book.settings(inputs, LIFE_TABLE_OPTIONS);
  const { radix, a0, ...shaping } = values;
  guardShape(book, inputs, settings, shaping);
  const working = book.plain
    ? book.sheet('Working', { title: 'From the rates given to every single age' })
    : inputs;
  const sheet = book.sheet('Table', {
    leads: true,
    title: 'Life table',
    notes: [
      'Deaths fall at mid-year, except in infancy. The last row is open: it holds everybody of that age or older.',
    ],
  });
  const options = {
    ...lifeTableOptions(values),
    radix,
    working,
    radixCell: settings.name('radix'),
    a0Cell: a0 === undefined ? undefined : settings.name('a0'),
  };
  const { table, series, items } = placeLifeTable(book, sheet, mortality, options);
  const spans = series.slice(-MOST_SHOWN).map((one) => ({
    name: seriesLabel(one),
    rows: [
      items.findIndex((item) => item.series === one),
      items.findLastIndex((item) => item.series === one),
    ] as const,
  }));
  for (const [key, look] of LIFE_CHARTS)
    sheet.chart({
      ...look,
      series: spans.map(({ name, rows }, colour) => ({
        name,
        colour,
        x: table.area('age', ...rows),
        y: table.area(key, ...rows),
      })),
    });
  for (const { name, rows } of spans) {
    book.check(
      `Years lived, over the first survivors, equal life expectancy (${name})`,
      () => `SUM(${table.column('Lx', ...rows)})/${table.fixed('lx', rows[0])}-${table.fixed('ex', rows[0])}`,
    );
  }
}

export const lifeTableKind: ModelKind = {
  kind: 'life-table',
  step: 'project',
  title: 'Life table',
  summary:
    'Builds a complete life table from complete, abridged or scattered death rates, and extends it to old ages.',
  stem: 'Life',
  tables: [
    {
      key: 'mortality',
      label: 'Mortality',
      help: 'qx, mx or lx by age.',
      kind: 'mortality',
      linksTo: 'mortality',
    },
  ],
  settings: LIFE_TABLE_OPTIONS,
  examples: [
    {
      title: 'Malaysia, 2002',
      credit: `Mortality from ${PAPERS.malaysia2002}.`,
      tables: { mortality: PUBLISHED['malaysia-2002-mortality'] },
    },
  ],
  solve: solveLifeTable,
  layout: layoutLifeTable,
};
