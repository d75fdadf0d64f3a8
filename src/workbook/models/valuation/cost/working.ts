import { servicesGrid } from '../../../../tables/valuation/services.ts';
import { CHANCE, SHARE, WHOLE } from '../../../formats.ts';
import type { Book, Settings } from '../../../layout/book.ts';
import type { Table } from '../../../layout/table.ts';
import type { Costing } from './settings.ts';

interface CostInputs {
  settings: Settings;
  services: Table;
  projection: Table;
}

/** Which states each line serves. A formula cannot read a list of states, so an edit to it asks for a new run. */
function placeFlags(book: Book, { lines, projected: { states } }: Costing, services: Table): Table {
  const sheet = book.sheet('Setup', { title: 'Working: the states that each line of the services covers' });
  const [header, ...rows] = servicesGrid(lines, states);
  const texts = header.slice(0, 3).map(String);
  const flags: Table = sheet.table({
    heading: 'Lines',
    rows: lines.length,
    columns: [
      { header: 'line', value: (row) => row + 1 },
      ...texts.map((name, column) => ({ header: name, value: (row: number) => rows[row][column] })),
      {
        header: 'changed',
        formula: (row) =>
          `IF(AND(${texts.map((name) => `${services.cell(name, row)}=${flags.cell(name, row)}`).join(',')}),0,1)`,
      },
      ...states.map((name, state) => ({
        key: `state ${state}`,
        header: name,
        value: (row: number) => lines[row].states[state],
      })),
    ],
  });
  book.check(
    'The sheets are laid out for these services, states and sexes. If not, run the model again',
    () => `SUM(${flags.column('changed')})`,
    0,
  );
  return flags;
}

/** The plain form of COST: one row for each line of the services and year. */
export function placeCostWorking(
  book: Book,
  costing: Costing,
  { settings, services, projection }: CostInputs,
): Table {
  const { lines, years, projected } = costing;
  const flags = placeFlags(book, costing, services);
  const spans = new Map<number, [number, number]>();
  projected.rows.forEach(({ year }, row) => spans.set(year, [spans.get(year)?.[0] ?? row, row]));
  const byAge = projected.rows[0].age !== undefined;
  const lineAt = (row: number): number => Math.floor(row / years.length);
  const line = (key: string, row: number): string => services.fixed(key, lineAt(row));
  const peopleIn = (state: number, row: number): string => {
    const column = (key: string | number): string =>
      projection.column(key, ...(spans.get(years[row % years.length]) ?? []));
    const conditions = [
      `${column('year')},${table.cell('year', row)}`,
      ...(lines[lineAt(row)].sex === 'both' ? [] : [`${column('sex')},${line('sex', row)}`]),
      ...(byAge ? [`${column('age')},">="&${line('from age', row)}`] : []),
    ];
    const counts = column(projection.indexOf(byAge ? 'age' : 'sex') + 1 + state);
    return `${flags.fixed(`state ${state}`, lineAt(row))}*SUMIFS(${counts},${conditions.join(',')})`;
  };
  const grown = (label: string, row: number): string =>
    `(1+${settings.name(label)})^(${table.cell('year', row)}-${settings.name('price year')})`;
  const sheet = book.sheet('Working', { title: 'Working: demand and cost, line by line' });
  const table: Table = sheet.table({
    heading: 'Lines by year',
    rows: lines.length * years.length,
    columns: [
      { header: 'line', value: (row) => lineAt(row) + 1 },
      { header: 'service', style: 'label', value: (row) => lines[lineAt(row)].service },
      { header: 'year', value: (row) => years[row % years.length] },
      ...projected.states.map((name, state) => ({
        key: `state ${state}`,
        header: `eligible: ${name}`,
        format: WHOLE,
        formula: (row: number) => peopleIn(state, row),
      })),
      {
        header: 'eligible people',
        format: WHOLE,
        formula: (row) =>
          `SUM(${table.row(row, 'state 0', `state ${projected.states.length - 1}`)})*${settings.name('count unit')}`,
      },
      {
        header: 'demand',
        format: WHOLE,
        formula: (row) => `${table.cell('eligible people', row)}*${line('coverage', row)}`,
      },
      { header: 'price index', format: CHANCE, formula: (row) => grown('inflation', row) },
      {
        header: 'cost',
        format: WHOLE,
        formula: (row) =>
          `${table.cell('demand', row)}*${line('unit cost', row)}*${table.cell('price index', row)}`,
      },
      { header: 'discount', format: CHANCE, formula: (row) => `1/${grown('discount rate', row)}` },
      {
        header: 'discounted cost',
        format: WHOLE,
        formula: (row) => `${table.cell('cost', row)}*${table.cell('discount', row)}`,
      },
      ...(costing.basis.gdp
        ? [
            {
              header: 'GDP',
              format: WHOLE,
              formula: (row: number) => `${settings.name('GDP')}*${grown('GDP growth', row)}`,
            },
            {
              header: 'share of GDP',
              format: SHARE,
              formula: (row: number) => `${table.cell('cost', row)}/${table.cell('GDP', row)}`,
            },
          ]
        : []),
    ],
  });
  book.check(
    'Each service’s youngest age is 0, or one of the projection’s ages',
    () =>
      lines
        .map((_, at) => services.fixed('from age', at))
        .map((age) => (byAge ? `IF(COUNTIF(${projection.column('age')},${age})>0,0,${age})` : age))
        .join('+'),
    0,
  );
  return table;
}
