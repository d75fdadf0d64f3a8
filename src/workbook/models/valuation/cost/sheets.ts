import { COST_BASIS } from '../../../../functions/valuation/cost.ts';
import { servicesGrid } from '../../../../tables/valuation/services.ts';
import { linesByService } from '../../../../valuation/cost.ts';
import { MONEY, SHARE, WHOLE } from '../../../formats.ts';
import type { Book, Settings } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Column, Table } from '../../../layout/table.ts';
import type { Tables } from '../../../model.ts';
import type { ChartLook } from '../../../spec.ts';
import { optionsTable } from '../../pieces/options.ts';
import { chartBand, RANGE, rangesSheet } from '../../pieces/ranges.ts';
import { COST_SETTINGS, readCosting } from './settings.ts';
import type { Costing } from './settings.ts';
import { placeCostWorking } from './working.ts';

export function chartByYear(title: string, yTitle: string, years: number[], yFormat = WHOLE): ChartLook {
  const xRange: [number, number] = [years[0], Math.max(years[0] + 1, years[years.length - 1])];
  return { type: 'scatter', title, xTitle: 'Year', yTitle, yFormat, xRange };
}

export function bandByYear(years: number[]): ChartLook {
  return chartByYear(`Cost, with its ${RANGE}`, 'Cost a year', years);
}

/** Only then is the sum of the discounted costs a present value. */
export function isYearly(years: number[]): boolean {
  return years[years.length - 1] - years[0] === years.length - 1;
}

function placeServices(book: Book, { lines, projected }: Costing, settings: Settings, own: boolean): Table {
  const sheet = book.sheet('Services', {
    title: 'Who is served, and at what price',
    notes: [
      'Coverage is the share of those in the states who are served. Unit cost is for one of them for a year.',
    ],
  });
  const [header, cells] = servicesGrid(lines, projected.states);
  const formats: Record<string, string> = { coverage: '0.000%', 'unit cost': MONEY };
  const services = own
    ? sheet.block('services', { heading: 'Services', format: formats })
    : sheet.table({
        heading: 'Services',
        rows: 1,
        columns: header.map(String).map((name, column) => {
          const label = name === 'states' ? 'care states' : name;
          const formula = settings.has(label) ? () => settings.name(label) : undefined;
          return { header: name, format: formats[name], value: () => cells[column], formula };
        }),
      });
  const coverage = services.column('coverage');
  book.check('Coverage is between 0 and 1', () => `MAX(1,${coverage})-1-MIN(0,${coverage})`, 0);
  return services;
}

function amountColumns({ basis }: Costing, formula: (header: string, row: number) => string): Column[] {
  return ['demand', 'cost', 'discounted cost', ...(basis.gdp ? ['share of GDP'] : [])].map((header) => ({
    header,
    format: header === 'share of GDP' ? SHARE : WHOLE,
    formula: (row) => formula(header, row),
  }));
}

function chartTotals(sheet: Sheet, totals: Table, { years, basis }: Costing): void {
  const add = (look: ChartLook, names: string[]): void =>
    sheet.chart({
      ...look,
      series: names.map((name, colour) => ({ name, x: totals.area('year'), y: totals.area(name), colour })),
    });
  add(chartByYear('Cost of care', 'Cost a year', years), ['cost', 'discounted cost']);
  add(chartByYear('Demand for care', 'People served', years), ['demand']);
  if (basis.gdp) add(chartByYear('Cost as a share of GDP', 'Share of GDP', years, SHARE), ['share of GDP']);
}

function placeByService(sheet: Sheet, costing: Costing, working: () => Table, spill: () => string): Table {
  const { lines, years } = costing;
  const services = linesByService(lines);
  const serviceAt = (row: number): (typeof services)[number] => services[Math.floor(row / years.length)];
  const table = sheet.table({
    heading: 'By service and year',
    rows: services.length * years.length,
    spill,
    columns: [
      { header: 'service', style: 'label', value: (row) => serviceAt(row)[0] },
      { header: 'year', value: (row) => years[row % years.length] },
      ...amountColumns(costing, (header, row) =>
        serviceAt(row)[1]
          .map((line) => working().cell(header, lines.indexOf(line) * years.length + (row % years.length)))
          .join('+'),
      ),
    ],
  });
  for (const [key, title, yTitle] of [
    ['cost', 'Cost by service', 'Cost a year'],
    ['demand', 'Demand by service', 'People served'],
  ]) {
    const series = services.map(([name], at) => {
      const [x, y] = ['year', key].map((column) =>
        table.area(column, at * years.length, (at + 1) * years.length - 1),
      );
      return { name, x, y, colour: at };
    });
    sheet.chart({ ...chartByYear(title, yTitle, years), series });
  }
  return table;
}

export function layoutCost(book: Book, blocks: Tables): void {
  const costing = readCosting(blocks);
  const { years, lines } = costing;
  const inputs = book.sheet('Inputs', { title: 'The basis of the costs' });
  const settings = book.settings(inputs, COST_SETTINGS);
  const services = placeServices(book, costing, settings, Boolean(blocks.services));
  const results = book.sheet('Results', {
    leads: true,
    title: 'Demand and cost',
    notes: ['Demand is coverage times people. Cost is demand times unit cost, in each year’s prices.'],
  });
  const split =
    linesByService(lines).length > 1
      ? book.sheet('By service', { leads: true, title: 'Demand and cost by service' })
      : undefined;
  if (blocks.ranges) {
    const sheet = rangesSheet(book);
    const ranges = sheet.block('ranges', { heading: 'Cost, then demand', style: 'solved', format: WHOLE });
    chartBand(sheet, bandByYear(years), ranges, 'year', 0, ranges.rows - 1);
  }
  const projection = book
    .sheet('People', { title: 'The projected population' })
    .block('projection', { heading: 'People', format: '#,##0.0' });
  let worked: Table | undefined;
  const working = (): Table =>
    (worked ??= placeCostWorking(book, costing, { settings, services, projection }));
  const setup = book.plain
    ? undefined
    : book.sheet('Setup', { title: 'Working: what the formulas take from the inputs' });
  const spill = (heading: string, fixed = {}): (() => string) => {
    const options = setup && optionsTable(setup, settings, Object.keys(COST_BASIS), fixed, heading);
    return () => `LTC.COST(${projection.all()},${services.all()},${options?.all()})`;
  };
  if (book.plain) working();

  const totals: Table = results.table({
    heading: 'By year',
    output: 'costs',
    rows: years.length,
    spill: spill('Options for the totals'),
    columns: [
      { header: 'year', value: (row) => years[row] },
      ...amountColumns(
        costing,
        (header, row) =>
          `SUMIF(${working().column('year')},${totals.cell('year', row)},${working().column(header)})`,
      ),
    ],
  });
  if (isYearly(years)) {
    results.figures({ heading: `All years, ${years[0]} to ${years.at(-1)}` }, [
      { label: 'total cost', formula: () => `SUM(${totals.column('cost')})`, format: WHOLE },
      { label: 'present value', formula: () => `SUM(${totals.column('discounted cost')})`, format: WHOLE },
    ]);
  }
  chartTotals(results, totals, costing);
  if (!split) return;
  const parts = placeByService(
    split,
    costing,
    working,
    spill('Options for the services', { 'by service': 'yes' }),
  );
  const whole = `SUM(${totals.column('cost')})`;
  book.check(
    'The services add up to the total cost',
    () => `(SUM(${parts.column('cost')})-${whole})/MAX(1,${whole})`,
  );
}
