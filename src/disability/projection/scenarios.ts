import { SINGLE_AGE_OPTIONS } from '../../demography/options.ts';
import { isBlank, quoteCell } from '../../tables/cells.ts';
import type { Cell, Grid, Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { labelKey, matchLabel, optionValue } from '../../tables/options.ts';
import type { OptionSpec, OptionSpecs } from '../../tables/options.ts';
import { isVoid } from '../../tables/trim.ts';
import { headedRows } from '../../tables/valuation/columns.ts';
import type { PlacedCell } from '../../tables/valuation/columns.ts';
import { ASSUMPTION_OPTIONS, FRAME_OPTIONS } from './assumptions.ts';
import type { Assumptions } from './assumptions.ts';
import type { ProjectionTables } from './plan.ts';
import { project } from './project.ts';
import type { Projection } from './project.ts';
import { measureOf, MEASURES, TOTAL_OPTIONS, totalsOf } from './results.ts';
import type { Measure, Selection } from './results.ts';

export type Varied = Exclude<keyof Assumptions, keyof typeof FRAME_OPTIONS | keyof typeof SINGLE_AGE_OPTIONS>;

/** The assumptions that may differ between runs: all but those that decide who is projected and how tables are read. */
const VARIED = Object.keys(ASSUMPTION_OPTIONS).filter(
  (label) => !(label in FRAME_OPTIONS || label in SINGLE_AGE_OPTIONS),
) as Varied[];

export const COMPARISON_OPTIONS = {
  result: {
    type: 'choice',
    choices: MEASURES,
    default: 'in care',
    help: 'What is compared: all people, those in care, or their share.',
  },
  ...TOTAL_OPTIONS,
} as const satisfies OptionSpecs;

/** With one live state nobody is in care, so only the total can be compared. */
export function comparedMeasure(asked: Measure, states: string[]): Measure {
  return states.length > 1 ? asked : 'total';
}

const MOST_RUNS = 200;

/** In a table of scenarios, keeps the base assumption. */
export const BASE = 'base';

export interface Scenario {
  name: string;
  changes: Partial<Pick<Assumptions, Varied>>;
}

interface ScenarioTable {
  labels: Varied[];
  scenarios: Scenario[];
}

export function variedLabel({ value, place }: PlacedCell): Varied {
  const label = matchLabel(String(value ?? ''), Object.keys(ASSUMPTION_OPTIONS), place);
  if (VARIED.includes(label as Varied)) return label as Varied;
  throw new InputError(`${place}: "${label}" is shared by every run. Set it among the base assumptions.`);
}

/** Refuses the second of two names that are the same. */
export function checkDistinct(names: string[], cells: PlacedCell[]): void {
  const keys = names.map((name) => name.toLowerCase());
  const repeated = keys.findIndex((key, index) => keys.indexOf(key) < index);
  if (repeated >= 0)
    throw new InputError(`${cells[repeated].place}: ${quoteCell(names[repeated])} is given twice.`);
}

function changeIn({ value, place }: PlacedCell, label: Varied, base?: Assumptions): Cell | undefined {
  const spec: OptionSpec = ASSUMPTION_OPTIONS[label];
  const takesZero = spec.type === 'number' && (spec.min ?? 0) <= 0;
  if (base && takesZero && isBlank(value) && base[label])
    throw new InputError(
      `${place}, ${label}: found a blank, which Excel may pass on as 0. Write "${BASE}" to keep ${base[label]}, or a number.`,
    );
  const kept = labelKey(String(value)) === BASE || (takesZero ? isBlank(value) : isVoid(value));
  return kept ? undefined : optionValue(spec, value, `${place}, ${label}`);
}

/**
 * One row a scenario: its name, then one column an assumption. A worksheet function passes `base`, as it cannot
 * count on telling a blank from 0 and so refuses a blank where the two would differ.
 */
export function readScenarios(source: Source, base?: Assumptions): ScenarioTable {
  const { header, rows } = headedRows(source);
  if (rows.length > MOST_RUNS)
    throw new InputError(`${source.label}: found ${rows.length} scenarios; the limit is ${MOST_RUNS}.`);
  if (VARIED.some((label) => labelKey(label) === labelKey(String(header[0].value))))
    throw new InputError(
      `${header[0].place}: found ${quoteCell(header[0].value)}; expected a first column of scenario names.`,
    );
  const columns = [...header.keys()].filter(
    (column) => column > 0 && !/^(description|notes?)$/.test(labelKey(String(header[column].value))),
  );
  const labels = columns.map((column) => variedLabel(header[column]));
  checkDistinct(
    labels,
    columns.map((column) => header[column]),
  );
  const scenarios = rows.map((cells): Scenario => {
    if (isBlank(cells[0].value))
      throw new InputError(`${cells[0].place}: found a blank; expected the scenario's name.`);
    const changes = labels.map((label, index) => [label, changeIn(cells[columns[index]], label, base)]);
    return {
      name: String(cells[0].value).trim(),
      changes: Object.fromEntries(changes.filter(([, value]) => value !== undefined)),
    };
  });
  checkDistinct(
    scenarios.map(({ name }) => name),
    rows.map(([name]) => name),
  );
  return { labels, scenarios };
}

/** The tidy table, with no blank. */
export function scenarioTableGrid({ labels, scenarios }: ScenarioTable): Grid {
  return [
    ['scenario', ...labels],
    ...scenarios.map(({ name, changes }) => [name, ...labels.map((label) => changes[label] ?? BASE)]),
  ];
}

/** Projects one scenario. A fault is reported under its name. */
function projectScenario(
  tables: ProjectionTables,
  years: number,
  base: Partial<Assumptions>,
  { name, changes }: Scenario,
): Projection {
  try {
    const forecast = changes['mortality forecast'];
    if (forecast && forecast !== 'unused' && !tables.mortality)
      throw new InputError(`"mortality forecast" is ${forecast}, but no mortality table is given.`);
    return project(tables, years, { ...base, ...changes });
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`Scenario ${quoteCell(name)}: ${error.message}`)
      : error;
  }
}

export interface Outcome extends Pick<Projection, 'years' | 'states' | 'shortfalls'> {
  name: string;
  /** As `totalsOf` gives them. */
  totals: number[][];
}

/** Keeps only each projection's totals, so that memory does not grow with the number of scenarios. */
export function runScenarios(
  tables: ProjectionTables,
  years: number,
  base: Partial<Assumptions> & Selection,
  scenarios: Scenario[],
): Outcome[] {
  return scenarios.map((scenario) => {
    const projection = projectScenario(tables, years, base, scenario);
    const { states, shortfalls } = projection;
    return {
      name: scenario.name,
      years: projection.years,
      states,
      shortfalls,
      totals: totalsOf(projection, base),
    };
  });
}

/** `year`, then one column a scenario. */
export function sideBySideGrid(outcomes: Outcome[], asked: Measure): Grid {
  const measure = comparedMeasure(asked, outcomes[0].states);
  const rows = outcomes[0].years.map((year, index) => [
    year,
    ...outcomes.map(({ totals }) => measureOf(totals[index], measure)),
  ]);
  return [['year', ...outcomes.map(({ name }) => name)], ...rows];
}

/** `scenario, year`, one column a state, `total, in care, share in care`. */
export function byStateGrid(outcomes: Outcome[]): Grid {
  const rows = outcomes.flatMap(({ name, years, totals }) =>
    years.map((year, index) => [name, year, ...totals[index]]),
  );
  return [['scenario', 'year', ...outcomes[0].states, ...MEASURES], ...rows];
}
