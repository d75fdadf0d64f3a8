import type { Cell } from '../cells.ts';
import { labelKey, matchLabel } from '../options.ts';
import { parseYear, yearOf } from '../text/dates.ts';
import { plainText } from '../text/fold.ts';
import { parseLabel } from '../text/labels.ts';
import { isMissing } from '../text/numbers.ts';
import { parseSex } from '../text/sexes.ts';
import { HEADINGS, namesState } from '../text/vocabulary.ts';
import { isVoid } from '../trim.ts';
import type { Block } from './blocks.ts';
import type { Panel } from './panels.ts';
import { holdsFigures, roleByHeading, roleByName, roleOfNumbers, roleOfText, rolesFor } from './roles.ts';
import type { Evidence, Role } from './roles.ts';
import { isFigure } from './view.ts';

export interface Column {
  column: number;
  heading: string;
  role: Role;
}

const SAMPLED = { first: 50, spread: 300 };

/** The distinct cells of a column, from rows spread over the whole table. */
function sample({ view }: Panel, rows: number[], column: number): Cell[] {
  const cells = new Set<Cell>();
  // An odd stride does not keep step with two sexes.
  const stride = Math.ceil(rows.length / SAMPLED.spread) | 1;
  for (let index = 0; index < rows.length; index += index < SAMPLED.first ? 1 : stride)
    cells.add(view.at(rows[index], column));
  return [...cells].filter((cell) => !isVoid(cell));
}

/** Spoilt numbers count too: a column of them is to be reported, and not passed over as remarks. */
function looksNumeric({ panel, column, heading, cells }: Evidence): boolean {
  if (column < panel.ageColumn) return cells.filter(isFigure).length * 2 >= cells.length;
  const isLabelled = HEADINGS.level.test(plainText(heading)) || HEADINGS.group.test(plainText(heading));
  const numbers = cells.filter(
    (cell) => isFigure(cell) || (/^\d/.test(String(cell)) && !yearOf(cell) && !namesState(String(cell))),
  );
  return numbers.length * 2 >= cells.length || (!isLabelled && cells.some(isFigure));
}

/** `own` is the column's lowest heading, without those that span it. */
function guessRole(evidence: Evidence, own: string, afterFigures: boolean): Role {
  const { panel, heading, cells, repeats } = evidence;
  const numeric = looksNumeric(evidence);
  if (panel.view.across && cells.length > 0 && !afterFigures) {
    // The row of sexes or years over a table also holds the headings of its labels, which say nothing of that row.
    if (repeats && cells.every((cell) => parseYear(cell))) return 'year';
    if (!numeric) return roleOfText({ ...evidence, heading: '' });
  }
  const byHeading =
    roleByHeading({ ...evidence, heading: own }) ??
    (own === heading || parseSex(own) ? undefined : roleByHeading(evidence));
  if (byHeading) return byHeading;
  if (cells.length === 0 || parseLabel(heading).statistic) return 'figures';
  return numeric ? roleOfNumbers(evidence) : roleOfText(evidence);
}

/** A correction may name a column by its place or by its heading. */
function givenRole({ view }: Panel, column: number, heading: string, firstCell: Cell): Role | undefined {
  const { reading } = view;
  const roles = rolesFor(reading.kind);
  const placed = reading.givenAt(view.columnAxis, column);
  if (placed !== undefined) return matchLabel(placed, roles, reading.option(view.columnLabel(column)));
  const named = reading.givenFor(heading);
  const role = named === undefined ? named : roles.find((one) => labelKey(one) === labelKey(named));
  // Under a heading of labels, the correction picks one of them.
  return role === 'ignore' || typeof firstCell === 'number' || isFigure(firstCell) ? role : undefined;
}

/** Gives each column its role, and shows it in the preview. Blank columns are left out. */
export function assignRoles(panel: Panel, blocks: Block[]): Column[] {
  const { view, ageColumn } = panel;
  const { reading } = view;
  const { headerRows } = blocks[0];
  const rows: number[] = [];
  for (const { lines } of blocks) for (const { row } of lines) rows.push(row);
  const headed = [ageColumn, ...panel.columns]
    .sort((a, b) => a - b)
    .map((column) => {
      const texts = headerRows.map((row) => view.text(row, column).replace(/\s+/g, ' '));
      return {
        column,
        lowest: texts.at(-1) ?? '',
        heading: [...new Set(texts)].filter(Boolean).join(' '),
        first: view.at(rows[0], column),
      };
    });
  const headerNamesStates =
    headed.filter(({ first, heading }) => isFigure(first) && namesState(heading)).length > 1;
  const choices = rolesFor(reading.kind);
  const show = (column: number, heading: string, value: string): void => {
    const label = view.columnLabel(column);
    reading.columns.set(label, {
      label,
      caption: [view.columnName(column), heading].filter(Boolean).join(': '),
      value,
      choices,
    });
  };
  const columns: Column[] = [];
  for (const { column, heading, lowest, first } of headed) {
    const given = column === ageColumn ? 'age' : givenRole(panel, column, heading, first);
    const tidyRole =
      heading === 'group'
        ? heading
        : (roleByName(reading.kind, heading) ??
          (typeof first === 'number' && heading !== '' ? 'figures' : undefined));
    let role = given ?? (reading.tidy ? tidyRole : undefined);
    if (!role) {
      const filled = sample(panel, rows, column);
      if (filled.length === 0 && (view.across ? heading === '' : lowest === '' || column < ageColumn))
        continue;
      const cells = filled.filter((cell) => !isMissing(cell));
      show(column, heading, '');
      const evidence = {
        panel,
        column,
        heading,
        cells,
        repeats: cells.length <= rows.length / 2,
        headerNamesStates,
      };
      role = guessRole(evidence, lowest || heading, column > ageColumn && columns.some(holdsFigures));
    }
    const twin = role === 'year' || role === 'sex' ? columns.find((other) => other.role === role) : undefined;
    // Of a code and a word for the sex, the word is the safer.
    if (twin && (given || (role === 'sex' && !isFigure(first))))
      show(twin.column, twin.heading, (twin.role = 'ignore'));
    else if (twin) role = 'ignore';
    columns.push({ column, heading, role });
    show(column, heading, role);
  }
  return columns;
}
