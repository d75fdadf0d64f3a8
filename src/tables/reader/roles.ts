import { quoteCell } from '../cells.ts';
import type { Cell } from '../cells.ts';
import { isAgeHeading, parseAge } from '../text/ages.ts';
import { areCountries } from '../text/countries.ts';
import { parseYear, yearOf } from '../text/dates.ts';
import { plainText } from '../text/fold.ts';
import { parseLabel } from '../text/labels.ts';
import { parseInterval } from '../text/numbers.ts';
import { parseSex } from '../text/sexes.ts';
import { HEADINGS, namesMeasure, namesState, quantityOf } from '../text/vocabulary.ts';
import { LIMITS } from '../limits.ts';
import type { TableKind } from '../types.ts';
import type { Panel } from './panels.ts';
import { isFigure } from './view.ts';

const LABEL_ROLES = ['age', 'age to', 'open', 'sex', 'year', 'group', 'names', 'ignore'] as const;
const SEX_ROLES = ['male', 'female', 'both'] as const;
const FIGURE_ROLES = {
  prevalence: ['state', 'able', 'sample size', 'population', 'lower limit', 'upper limit', 'interval'],
  mortality: ['qx', 'mx', 'lx', 'deaths', 'exposure'],
  population: ['population', 'state'],
  fertility: ['fertility', 'births', 'population'],
  migration: ['migration'],
  transitions: ['state', 'from', 'step'],
} as const satisfies Record<TableKind, readonly string[]>;

/** `names` is a column of states or measures in a long table. `figures` leaves the rest to the heading. */
export type Role =
  | (typeof LABEL_ROLES)[number]
  | (typeof SEX_ROLES)[number]
  | (typeof FIGURE_ROLES)[TableKind][number]
  | 'figures';

export function rolesFor(kind: TableKind): Role[] {
  return [...LABEL_ROLES, 'figures', ...FIGURE_ROLES[kind], ...SEX_ROLES];
}

const NOT_FIGURES = new Set<Role>([...LABEL_ROLES, 'from', 'step']);

export function holdsFigures({ role }: { role: Role }): boolean {
  return !NOT_FIGURES.has(role);
}

/** What there is to go on in guessing a column's role. */
export interface Evidence {
  panel: Panel;
  column: number;
  heading: string;
  /** A sample of its distinct cells, without blanks and marks for missing figures. */
  cells: Cell[];
  /** Its cells recur, as labels do. */
  repeats: boolean;
  /** Other columns have a state each, so this one does not list states. */
  headerNamesStates: boolean;
}

/** The roles that the headings of a tidy table, and of a transition table, give without more ado. */
export function roleByName(kind: TableKind, heading: string): Role | undefined {
  const text = plainText(heading);
  if (text === 'open' || text === 'year' || text === 'sex' || text === 'age to') return text;
  if (kind !== 'transitions') return undefined;
  if (HEADINGS.from.test(text)) return 'from';
  if (HEADINGS.to.test(text)) return 'names';
  return text === 'step' ? text : undefined;
}

export function roleByHeading({ panel, column, heading, cells }: Evidence): Role | undefined {
  const text = plainText(heading);
  const named = roleByName(panel.view.reading.kind, heading);
  if (named || text === '') return named;
  const couldBeAges = cells.every(
    (cell) => parseAge(cell) || !isFigure(cell) || Number(cell) < 0 || Number(cell) > LIMITS.age,
  );
  if (HEADINGS.lastAge.test(text) && column === panel.ageColumn + 1 && couldBeAges) return 'age to';
  if (HEADINGS.year.test(text) && cells.some((cell) => yearOf(cell))) return 'year';
  if (parseLabel(heading).sex || quantityOf(heading)) return undefined;
  if (
    isAgeHeading(heading) &&
    !namesState(heading) &&
    cells.every((cell) => !isFigure(cell) || Number(cell) <= LIMITS.age)
  )
    return 'ignore';
  const codes = cells.filter(isFigure);
  if (HEADINGS.sex.test(text) && codes.length <= 4 && codes.every((code) => /^\d$/.test(String(code))))
    return 'sex';
  const numbersRows = text === 'no' && column < panel.ageColumn;
  return numbersRows || (text.length < 25 && HEADINGS.clutter.test(text) && !namesState(heading))
    ? 'ignore'
    : undefined;
}

export function roleOfNumbers({ panel, column, heading, cells, repeats }: Evidence): Role {
  const text = plainText(heading);
  const isLeft = column < panel.ageColumn;
  const isYear = (cell: Cell): boolean => (text === '' ? yearOf(cell) : parseYear(cell)) !== undefined;
  if (repeats && (isLeft || text === '') && cells.every(isYear)) return 'year';
  const areLevels =
    repeats && cells.every((cell) => Number.isInteger(cell) && Number(cell) <= LIMITS.prevalenceStates);
  if (areLevels && (HEADINGS.unclear.test(text) || HEADINGS.level.test(text))) return 'names';
  if (!isLeft || quantityOf(heading) || namesState(heading)) return 'figures';
  if (HEADINGS.group.test(text)) return 'group';
  return text === '' ? 'ignore' : 'figures';
}

function holdsSexes({ panel, cells }: Evidence): boolean {
  const { reading } = panel.view;
  const given = [reading.given('male'), reading.given('female')].flatMap((word) =>
    word === undefined ? [] : plainText(word),
  );
  if (cells.some((cell) => given.includes(plainText(cell)))) return true;
  const sexes = cells.map(parseSex);
  // With both sexes among a few labels, any other is a slip to be reported.
  if (sexes.includes('male') && sexes.includes('female')) return cells.length <= 4 || sexes.every(Boolean);
  return (
    sexes.every(Boolean) && (new Set(sexes).size > 1 || (sexes[0] !== 'both' && String(cells[0]).length > 2))
  );
}

/** Whether labels name states, measures or units, and not groups of people. `undefined` if nothing tells. */
function holdsNames({ panel, column, heading, cells, headerNamesStates }: Evidence): boolean | undefined {
  const { kind } = panel.view.reading;
  const text = plainText(heading);
  const labels = cells.map((cell) => parseLabel(String(cell)));
  const mayListStates = (kind === 'prevalence' || kind === 'population') && !headerNamesStates;
  // NO is Norway.
  if (mayListStates && labels.some(({ name }) => name !== 'NO' && namesState(name))) return true;
  if (HEADINGS.group.test(text)) return false;
  if (labels.every(({ name }) => name === '') || labels.some(({ name, unit }) => unit ?? namesMeasure(name)))
    return true;
  if (new Set(labels.flatMap(({ sex }) => sex ?? [])).size > 1) return true;
  if (!mayListStates) return false;
  if (HEADINGS.state.test(text)) return true;
  const couldBeStates =
    kind === 'prevalence' &&
    cells.length > 1 &&
    cells.length <= LIMITS.prevalenceStates &&
    column <= panel.ageColumn + 1;
  return couldBeStates && !areCountries(cells.map(String)) ? undefined : false;
}

export function roleOfText(evidence: Evidence): Role {
  const { panel, column, heading, cells } = evidence;
  const { view } = panel;
  const { kind, source } = view.reading;
  if (holdsSexes(evidence)) return 'sex';
  if (cells.every((cell) => yearOf(cell))) return 'year';
  if (cells.every((cell) => /^[*#]*[([]/.test(String(cell)) && parseInterval(String(cell))))
    return 'interval';
  if (kind === 'transitions' && HEADINGS.unclear.test(plainText(heading))) return 'from';
  const names = holdsNames(evidence);
  if (names !== undefined) return names ? 'names' : 'group';
  const where = heading === '' ? `in ${view.columnLabel(column)}` : `under "${heading}"`;
  throw view.reading.ask(
    `${source.label}: the labels ${where}, such as ${quoteCell(cells[0])}, may be the names of states or groups of people.`,
    view.columnLabel(column),
    ['names', 'group'],
  );
}
