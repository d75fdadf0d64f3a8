import type { Cell } from '../cells.ts';
import { labelKey, matchLabel } from '../options.ts';
import { isAgeHeading, parseAge } from '../text/ages.ts';
import { areCountries } from '../text/countries.ts';
import { parseYear, yearOf } from '../text/dates.ts';
import { plainText } from '../text/fold.ts';
import { parseLabel } from '../text/labels.ts';
import { isMissing, parseInterval } from '../text/numbers.ts';
import { parseSex } from '../text/sexes.ts';
import { HEADINGS, namesState, quantityOf } from '../text/vocabulary.ts';
import { isVoid } from '../trim.ts';
import type { TableKind } from '../types.ts';
import type { Block } from './blocks.ts';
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

export interface Column {
  column: number;
  heading: string;
  role: Role;
}

const NOT_FIGURES = new Set<Role>([...LABEL_ROLES, 'from', 'step']);

export function holdsFigures({ role }: Column): boolean {
  return !NOT_FIGURES.has(role);
}

const SAMPLED_ROWS = 300;

/** The distinct cells of a column, from rows spread over the whole table. */
function sample({ view }: Panel, rows: number[], column: number): Cell[] {
  const cells = new Set<Cell>();
  // An odd stride does not keep step with two sexes.
  const stride = Math.ceil(rows.length / SAMPLED_ROWS) | 1;
  for (let index = 0; index < rows.length; index += index < 50 ? 1 : stride)
    cells.add(view.at(rows[index], column));
  return [...cells].filter((cell) => !isVoid(cell));
}

function roleByHeading(panel: Panel, column: number, heading: string, cells: Cell[]): Role | undefined {
  const { kind } = panel.view.reading;
  const text = plainText(heading);
  if (text === '') return undefined;
  if (kind === 'transitions') {
    if (HEADINGS.from.test(text)) return 'from';
    if (HEADINGS.to.test(text)) return 'names';
    if (text === 'step') return 'step';
  }
  if (text === 'open') return 'open';
  if (
    HEADINGS.lastAge.test(text) &&
    text !== 'high' &&
    column === panel.ageColumn + 1 &&
    cells.every((cell) => parseAge(cell) || typeof cell !== 'number' || cell > 130)
  )
    return 'age to';
  if (HEADINGS.year.test(text) && (cells.some((cell) => yearOf(cell)) || /^(?:year|date)$/.test(text)))
    return 'year';
  if (panel.view.reading.tidy)
    return text === 'sex' || text === 'group'
      ? text
      : cells.length === 0 || cells.some(isFigure)
        ? 'figures'
        : undefined;
  if (
    isAgeHeading(heading) &&
    cells.every((cell) => parseAge(cell) || Number(cell) < 131 || !isFigure(cell)) &&
    !parseLabel(heading).sex &&
    !quantityOf(heading) &&
    !namesState(heading)
  )
    return 'ignore';
  if (
    HEADINGS.sex.test(text) &&
    !parseLabel(heading).sex &&
    (cells.length <= 4 || !cells.some(isFigure)) &&
    cells.every((cell) => !isFigure(cell) || Number(cell) < 10)
  )
    return 'sex';
  if (
    HEADINGS.clutter.test(text) &&
    !quantityOf(heading) &&
    text.length < 25 &&
    !/^no/.test(text.replace(/^notes?$|^no\.$/, ''))
  )
    return 'ignore';
  if (text === 'no' && column < panel.ageColumn) return 'ignore';
  return undefined;
}

function roleOfNumbers(panel: Panel, column: number, heading: string, cells: Cell[], rows: number): Role {
  const text = plainText(heading);
  const isLeft = column < panel.ageColumn;
  const repeats = cells.length <= rows / 2;
  const isDated = (cell: Cell): boolean =>
    parseYear(cell) !== undefined || (text === '' && yearOf(cell) !== undefined);
  if (repeats && (isLeft || text === '') && cells.every(isDated)) return 'year';
  const codes =
    repeats && cells.length <= 12 && cells.every((cell) => Number.isInteger(cell) && Number(cell) < 20);
  const isLevel =
    HEADINGS.unclear.test(text) ||
    /^(?:(?:disability|care|health) )?(?:level|status|state|grade|severity)$|^gir$/.test(text);
  if (codes && isLevel) return 'names';
  if (
    isLeft &&
    !quantityOf(heading) &&
    !namesState(heading) &&
    (HEADINGS.group.test(text) || /^(?:quarter|month|wave|draw)$/.test(text))
  )
    return 'group';
  return isLeft && text === '' ? 'ignore' : 'figures';
}

function roleOfText(
  panel: Panel,
  column: number,
  heading: string,
  cells: Cell[],
  headerNamesStates: boolean,
): Role {
  const { reading } = panel.view;
  const text = plainText(heading);
  const sexes = cells.map(parseSex);
  if (
    sexes.every(Boolean) &&
    (new Set(sexes).size > 1 || (sexes[0] !== 'both' && String(cells[0]).length > 2))
  )
    return 'sex';
  if (
    [reading.given('male'), reading.given('female')].some((word) =>
      cells.some((cell) => plainText(cell) === word?.toLowerCase()),
    )
  )
    return 'sex';
  if (cells.every((cell) => yearOf(cell))) return 'year';
  if (
    cells.every((cell) => /^[*#]*[([]/.test(String(cell)) && parseInterval(String(cell))) &&
    reading.kind === 'prevalence'
  )
    return 'interval';
  const labels = cells.map((cell) => parseLabel(String(cell)));
  const hasStates = reading.kind === 'prevalence' || reading.kind === 'population';
  if (
    hasStates &&
    !headerNamesStates &&
    labels.some(
      ({ name }) => namesState(name) && !/^(?:no|none)$/i.test(name + (HEADINGS.group.test(text) ? '' : ' ')),
    )
  )
    return 'names';
  if (HEADINGS.group.test(text)) return 'group';
  const isMeasure = (name: string): boolean => ![undefined, 'total'].includes(quantityOf(name));
  if (labels.every(({ name }) => name === '') || labels.some(({ name, unit }) => isMeasure(name) || unit))
    return 'names';
  if (new Set(labels.map(({ sex }) => sex).filter(Boolean)).size > 1)
    return labels.some(({ name, sex }) => !sex && !parseSex(name)) && cells.length <= 4 ? 'sex' : 'names';
  if (reading.kind === 'transitions' && HEADINGS.unclear.test(text)) return 'from';
  if (!hasStates || headerNamesStates) return 'group';
  if (HEADINGS.state.test(text)) return 'names';
  if (areCountries(cells.map(String))) return 'group';
  if (reading.kind === 'population' || cells.length < 2 || cells.length > 11 || column > panel.ageColumn + 1)
    return 'group';
  throw reading.ask(
    `${reading.source.label}: the labels ${heading === '' ? `in ${panel.view.columnLabel(column)}` : `under "${heading}"`}, such as "${cells[0]}", may be the names of states or groups of people.`,
    panel.view.columnLabel(column),
    ['names', 'group'],
  );
}

function headingOf({ view }: Panel, { headerRows }: Block, column: number): string {
  return [...new Set(headerRows.map((row) => view.text(row, column)))]
    .filter(Boolean)
    .join(' ')
    .replace(/\s+/g, ' ');
}

/** Gives each column its role, and shows it in the preview. */
export function assignRoles(panel: Panel, blocks: Block[]): Column[] {
  const { view, ageColumn } = panel;
  const { reading } = view;
  const choices: Role[] = [...LABEL_ROLES, 'figures', ...FIGURE_ROLES[reading.kind], ...SEX_ROLES];
  const rows = blocks.flatMap(({ lines }) => lines.map(({ row }) => row));
  const lowest = blocks[0].headerRows.at(-1) ?? -1;
  const headings = new Map(
    [ageColumn, ...panel.columns]
      .sort((a, b) => a - b)
      .map((column) => [column, headingOf(panel, blocks[0], column)]),
  );
  const headerNamesStates =
    !reading.tidy &&
    panel.columns.filter(
      (column) => isFigure(view.at(rows[0], column)) && namesState(headings.get(column) ?? ''),
    ).length > 1;
  const show = (column: number, value: string): void => {
    const [label, heading] = [view.columnLabel(column), headings.get(column)];
    reading.columns.set(label, {
      label,
      caption: `${view.columnName(column)}${heading ? `: ${heading}` : ''}`,
      value,
      choices,
    });
  };
  const columns: Column[] = [];
  const roleOf = (column: number, heading: string): Role | undefined => {
    if (column === ageColumn) return 'age';
    const named = reading.givenFor(heading);
    const given = reading.givenAt(view.columnAxis, column);
    if (given !== undefined) return matchLabel(given, choices, reading.option(view.columnLabel(column)));
    const own = view.text(lowest, column) || heading;
    if (
      reading.tidy &&
      named === undefined &&
      (typeof view.at(rows[0], column) === 'number' || /^(?:sex|group|open|from)$/.test(own)) &&
      !/^(?:year|age to)$/.test(own)
    )
      return roleByHeading(panel, column, own, []) ?? 'ignore';
    const cells = sample(panel, rows, column);
    const present = cells.filter((cell) => !isMissing(cell));
    const numeric =
      present.filter(
        (cell) => isFigure(cell) || (column > ageColumn && /^\d/.test(String(cell)) && !yearOf(cell)),
      ).length *
        2 >=
      present.length;
    if (
      named !== undefined &&
      (labelKey(named) === 'ignore' ||
        (numeric && choices.some((role) => labelKey(role) === labelKey(named))))
    )
      return matchLabel(named, choices, reading.option(heading));
    if (cells.length === 0 && (view.text(lowest, column) === '' || column < ageColumn) && !view.across)
      return undefined;
    if (cells.length === 0 && view.across && heading === '') return undefined;
    if (
      view.across &&
      present.length > 0 &&
      (column < ageColumn || columns.every((one) => !holdsFigures(one)))
    ) {
      // The row of sexes or years over a table also holds the headings of its labels, which say nothing of that row.
      if (present.every((cell) => parseYear(cell)) && present.length * 2 <= rows.length) return 'year';
      if (!numeric) return roleOfText(panel, column, '', present, headerNamesStates);
    }
    const byHeading =
      roleByHeading(panel, column, own, present) ??
      (own === heading ? undefined : roleByHeading(panel, column, heading, present));
    if (byHeading && !(byHeading === 'sex' && own !== heading && parseSex(own))) return byHeading;
    if (present.length === 0 || parseLabel(heading).statistic) return 'figures';
    if (numeric && present.every((cell) => /^[*#]*[([]/.test(String(cell)))) return 'interval';
    if (numeric) return roleOfNumbers(panel, column, heading, present, rows.length);
    if (
      column > ageColumn &&
      present.some(isFigure) &&
      !HEADINGS.state.test(plainText(heading).replace(/^\w+ /, '')) &&
      !HEADINGS.group.test(plainText(heading))
    )
      return 'figures';
    show(column, '');
    return roleOfText(panel, column, heading, present, headerNamesStates);
  };
  for (const [column, heading] of headings) {
    const found = roleOf(column, heading);
    if (found === undefined) continue;
    const earlier =
      found === 'year' || found === 'sex' ? columns.find(({ role }) => role === found) : undefined;
    // Of a code and a label for the same thing, the label is the safer.
    if (
      earlier &&
      (reading.givenAt(view.columnAxis, column) || (found === 'sex' && !isFigure(view.at(rows[0], column))))
    )
      earlier.role = 'ignore';
    columns.push({ column, heading, role: earlier?.role === found ? 'ignore' : found });
  }
  for (const { column, role } of columns) show(column, role);
  return columns;
}
