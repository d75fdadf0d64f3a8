import { YEAR } from '../../../demography/options.ts';
import {
  FLOW_OPTIONS,
  FRAME_OPTIONS,
  IMPROVEMENT_OPTIONS,
} from '../../../disability/projection/assumptions.ts';
import type { ASSUMPTION_OPTIONS, Assumptions } from '../../../disability/projection/assumptions.ts';
import type { ProjectionTables } from '../../../disability/projection/plan.ts';
import { OPTIONAL_TABLES, readProjectionTables } from '../../../disability/projection/read.ts';
import { TABLE_HELP } from '../../../functions/projection/arguments.ts';
import type { Cell, Grid } from '../../../tables/cells.ts';
import { InputError } from '../../../tables/errors.ts';
import { optionsGrid } from '../../../tables/options.ts';
import type { OptionSpecs } from '../../../tables/options.ts';
import { ageGrid, mortalityGrid, prevalenceGrid, transitionsGrid } from '../../../tables/write.ts';
import type { Book, Settings } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import type { TableSlot, Tables } from '../../model.ts';
import { checkChances } from '../pieces/chances.ts';
import { guardShape, optionsTable } from '../pieces/options.ts';
import { required } from '../pieces/slots.ts';
import type { PlacedTables, Run } from './working/context.ts';

/** Named apart from the setting "entrants". */
const ENTRANTS = 'entrantCounts';

const slot = (key: keyof ProjectionTables, label: string, rest: Partial<TableSlot>): TableSlot => ({
  key,
  label,
  help: TABLE_HELP[key],
  ...rest,
});

export const PROJECTION_SLOTS: TableSlot[] = [
  slot('transitions', 'Transitions', { kind: 'transitions', linksTo: 'transitions' }),
  slot('population', 'Population', { kind: 'population' }),
  slot('prevalence', 'Starting prevalence', { kind: 'prevalence', linksTo: 'prevalence', optional: true }),
  // Expert slots are never linked unasked: births don't suit every projection, and a fit's mortality is no forecast.
  slot('fertility', 'Fertility', { kind: 'fertility', linksTo: 'fertility', optional: true, expert: true }),
  slot('migration', 'Migration', { kind: 'migration', linksTo: 'migration', optional: true, expert: true }),

  slot('mortality', 'Mortality forecast', {
    kind: 'mortality',
    linksTo: 'mortality',
    optional: true,
    expert: true,
  }),
  slot('entrants', 'Entrants by year', { key: ENTRANTS, kind: 'population', optional: true, expert: true }),
];

/** The settings of a kind that projects, with those about its own results near the top. */
export function projectionSettings<Own extends OptionSpecs>(
  own: Own,
): { years: typeof YEARS } & Own & typeof ASSUMPTION_OPTIONS {
  return { years: YEARS, ...FRAME_OPTIONS, ...own, ...FLOW_OPTIONS, ...IMPROVEMENT_OPTIONS };
}

const YEARS = {
  ...YEAR,
  min: 1,
  default: 20,
  help: 'How many years to project, or the final calendar year.',
} as const;

export function readTables(sources: Tables): ProjectionTables {
  return readProjectionTables({
    ...sources,
    entrants: sources[ENTRANTS],
    population: required(sources, 'population'),
    transitions: required(sources, 'transitions'),
  });
}

export function tableBlocks({
  population,
  transitions,
  prevalence,
  mortality,
  fertility,
  migration,
  entrants,
}: ProjectionTables): Record<string, Grid> {
  return {
    population: ageGrid(population),
    transitions: transitionsGrid(transitions),
    ...(prevalence && { prevalence: prevalenceGrid(prevalence) }),
    ...(mortality && { mortality: mortalityGrid(mortality) }),
    ...(fertility && { fertility: ageGrid(fertility, 'fertility') }),
    ...(migration && { migration: ageGrid(migration, 'migration') }),
    ...(entrants && { [ENTRANTS]: ageGrid(entrants) }),
  };
}

/** The settings that bear on these tables, and any other that the user changed. `varied` are those that scenarios set. */
export function settingsBlock(
  specs: OptionSpecs,
  values: Assumptions,
  tables: ProjectionTables,
  varied: string[] = [],
): Grid {
  const all: Record<string, Cell | undefined> = values;
  const changed = (label: string): boolean => all[label] !== specs[label].default || varied.includes(label);
  const reduces = (what: string): boolean =>
    [`${what} h`, `${what} k`, `female ${what} h`, `female ${what} k`].some(changed);
  const needs: [RegExp, unknown][] = [
    [/^(fertility change|sex ratio)$/, tables.fertility],
    [/^female share$/, tables.fertility && tables.population.series.every(({ sex }) => sex === 'both')],
    [/^(migration change|excess emigration)$/, tables.migration],
    [/^entrants$/, !tables.fertility && !tables.entrants],
    [/^entrant growth$/, changed('entrants')],
    [/^(mortality forecast|interpolation|extension)$/, tables.mortality],
    [/^mortality (c|h|pivot|end)$/, reduces('mortality')],
    [/^onset (c|h|pivot|end)$/, reduces('onset')],
  ];
  const shown = Object.keys(specs).filter(
    (label) => changed(label) || needs.every(([pattern, met]) => met || !pattern.test(label)),
  );
  return optionsGrid(Object.fromEntries(shown.map((label) => [label, all[label]])));
}

/** Formulas find a table's rows by their order, so a block that was sorted or extended by hand must be tidied first. */
export function checkTidyOrder({ cells, label }: NonNullable<Tables[string]>, tidy: Grid): void {
  const keys = tidy[0].flatMap((header, column) =>
    /^(sex|year|group|age|age from|from)$/.test(String(header)) ? [column] : [],
  );
  if (
    cells.length === tidy.length &&
    tidy.every((row, index) => keys.every((column) => row[column] === cells[index][column]))
  )
    return;
  throw new InputError(
    `${label}: its rows are not in the order in which they were written. Run the model again.`,
  );
}

export interface PlacedInputs {
  tables: PlacedTables;
  settings: Settings;
  base: Run;
  /** A call to an add-in function that takes PROJECT's arguments, with `own` before the assumptions. */
  call(name: string, options: Table, own?: Table): string;
  /** Places the assumptions range for such a call. */
  options(labels: string[], fixed?: Record<string, string>, heading?: string): Table;
}

const SHAPING = ['years', 'base year', 'first age', 'top age', 'result'];

/** Places the settings and the tables. `working` takes the list of choices that plain formulas have built in. */
export function placeInputs(
  book: Book,
  sheets: { settings: Sheet; data: Sheet; working?: Sheet },
  blocks: Tables,
  data: ProjectionTables,
  specs: OptionSpecs,
  values: Assumptions,
): PlacedInputs {
  const settings = book.settings(sheets.settings, specs);
  const tidy = tableBlocks(data);
  const placed = PROJECTION_SLOTS.flatMap(({ key, label }) => {
    if (!(key in tidy)) return [];
    checkTidyOrder(required(blocks, key), tidy[key]);
    const name = key === ENTRANTS ? 'entrants' : (key as keyof ProjectionTables);
    return [[name, { table: sheets.data.block(key, { heading: label }), data: data[name] }]];
  });
  const tables = Object.fromEntries(placed) as PlacedTables;
  const guard = (sheet: Sheet, labels: string[]): void =>
    guardShape(
      book,
      sheet,
      settings,
      Object.fromEntries(
        labels.map((label) => [label, (values as Record<string, string | number | undefined>)[label]]),
      ),
    );
  guard(sheets.settings, SHAPING);
  const { table: chances } = tables.transitions;
  checkChances(book, chances, chances.indexOf('from') + 1, 'Transitions');
  if (sheets.working) {
    const builtIn = (label: string): boolean =>
      specs[label].type !== 'number' ||
      (label === 'improvement from' &&
        data.mortality !== undefined &&
        values['mortality forecast'] === 'trend');
    guard(
      sheets.working,
      Object.keys(specs).filter((label) => builtIn(label) && !SHAPING.includes(label)),
    );
  }
  return {
    tables,
    settings,
    base: { values, cell: (label) => (settings.has(label) ? settings.name(label) : undefined) },
    options: (labels, fixed, heading) => optionsTable(sheets.settings, settings, labels, fixed, heading),
    call(name, options, own) {
      const leading = [
        tables.population.table.all(),
        tables.transitions.table.all(),
        settings.name('years'),
        ...(own ? [own.all()] : []),
      ];
      const optional = OPTIONAL_TABLES.map((key) => tables[key]?.table.all() ?? '');
      return `LTC.${name}(${[...leading, options.all(), ...optional].join(',').replace(/,+$/, '')})`;
    },
  };
}

/** The sheets that hold a projecting model's inputs, and in plain formulas the working that its runs share. */
export function inputSheets(book: Book): { settings: Sheet; data: Sheet; working?: Sheet } {
  return {
    settings: book.sheet('Settings', {
      title: 'Assumptions',
      notes: [
        'Change a number and the results follow. Years, ages projected and choices need a new run, and a check says so.',
      ],
    }),
    data: book.sheet('Data', { title: 'Tables that the projection reads' }),
    working: book.plain
      ? book.sheet('Working', {
          title: 'Working: the tables at the ages projected',
          notes: ['Matrices laid flat, the starting population by state, and the rates of each year.'],
        })
      : undefined,
  };
}

export function checkLength({ years }: { years: number[] }): void {
  if (years.length === 1)
    throw new InputError(`years: found ${years[0]}, which is the base year; expected a later one.`);
}
