import { quoteCell } from '../cells.ts';
import type { Cell } from '../cells.ts';
import { InputError } from '../errors.ts';
import { flagIn, numberIn } from '../options.ts';
import { parseAge } from '../text/ages.ts';
import type { TypedAge } from '../text/ages.ts';
import { yearOf } from '../text/dates.ts';
import { plainText } from '../text/fold.ts';
import { mergeLabels } from '../text/labels.ts';
import type { Label } from '../text/labels.ts';
import { isMissing } from '../text/numbers.ts';
import { sexReader } from '../text/sexes.ts';
import { isVoid } from '../trim.ts';
import type { Sex } from '../types.ts';
import type { Block } from './blocks.ts';
import type { Panel } from './panels.ts';
import type { Column } from './columns.ts';
import { parseLabels } from './headers.ts';
import type { Description } from './headers.ts';

export interface AgedRow {
  row: number;
  age: TypedAge;
}

/** The rows of a block that have the same labels beside them. */
export interface Run extends Description {
  from?: string;
  step?: number;
  rows: AgedRow[];
}

const LABELLING = new Set(['sex', 'year', 'group', 'names', 'from', 'step']);

/** Joins a first age to the columns that give its band's end. */
function bandReader({ view }: Panel, columns: Column[]): (row: number, age: TypedAge) => TypedAge {
  const [to, open] = ['age to', 'open'].map((wanted) => columns.find(({ role }) => role === wanted)?.column);
  return (row, age) => {
    if ((to === undefined && open === undefined) || age.form !== 'number') return age;
    const flag = open === undefined ? false : (view.at(row, open) ?? false);
    const isOpen = typeof flag === 'boolean' ? flag : flag !== '' && flagIn(flag, view.place(row, open ?? 0));
    const cell = to === undefined ? age.from : view.at(row, to);
    const unbounded =
      (cell === 0 ? age.from > 0 : cell !== age.from && isMissing(cell)) ||
      Number(cell) > 130 ||
      /^(?:\+|inf|over|max)/i.test(String(cell));
    if (isOpen || unbounded) return { from: age.from, to: age.from, open: true, form: 'band' };
    const end = parseAge(cell);
    if (end && end.from >= age.from)
      return { from: age.from, to: end.from, open: false, form: to === undefined ? 'number' : 'band' };
    throw new InputError(
      `${view.place(row, to ?? 0)}: found ${quoteCell(cell)}; expected a last age from ${age.from} to 130.`,
    );
  };
}

function sexColumnReader({ view }: Panel, column: number, cells: Cell[]): (cell: Cell, row: number) => Sex {
  const { reading } = view;
  const codes = new Map<string, Sex>();
  const texts = cells.map(plainText);
  for (const sex of ['male', 'female'] as const) {
    const given = reading.given(sex);
    if (given !== undefined) codes.set(plainText(given), sex);
  }
  const named = sexReader(cells);
  const unknown = cells.filter((cell) => cell !== null && !named(cell) && !codes.has(plainText(cell)));
  if (codes.size === 1 && unknown.length === 1)
    codes.set(plainText(unknown[0]), [...codes.values()][0] === 'male' ? 'female' : 'male');
  if (codes.size === 0 && texts.includes('1') && texts.includes('2')) {
    codes.set('1', 'male').set('2', 'female').set('0', 'both').set('3', 'both');
    reading.note('Sex 1 is read as male and 2 as female.');
  }
  return (cell, row) => {
    const sex = codes.get(plainText(cell)) ?? named(cell);
    if (sex) return sex;
    const fault = `${view.place(row, column)}: found ${quoteCell(cell)}; expected a sex, such as male, female or both.`;
    if (cell === null || unknown.length < 2 || codes.size > 0) throw new InputError(fault);
    throw reading.ask(`${fault} Which stands for males?`, 'male', unknown.map(String));
  };
}

type Reader = (cell: Cell, row: number) => Partial<Run>;

function columnReader(panel: Panel, { column, role, heading }: Column, cells: Cell[]): Reader {
  const { view } = panel;
  const text = (cell: Cell): string => String(cell ?? '').trim();
  if (role === 'sex') {
    const sexOf = sexColumnReader(panel, column, cells);
    return (cell, row) => ({ sex: sexOf(cell, row) });
  }
  if (role === 'step')
    return (cell, row) => ({
      step: numberIn(cell, view.place(row, column), { min: 1, max: 50, integer: true }),
    });
  if (role === 'from') return (cell) => ({ from: text(cell) });
  if (role === 'group')
    return (cell) => ({
      groups: { [heading || view.columnLabel(column)]: cell === 'n/a' ? '' : text(cell) },
    });
  if (role === 'year') {
    return (cell, row) => {
      const year = yearOf(cell);
      if (year === undefined && cell !== 'n/a' && cells.some((one) => one !== null)) {
        throw view.reading.ask(
          `${view.place(row, column)}: found ${quoteCell(cell)}; expected a year.`,
          view.columnLabel(column),
          ['group', 'ignore'],
        );
      }
      if (typeof cell === 'string' && /^\d{4} ?[-–] ?\d{4}$/.test(cell))
        view.reading.note('A period stands for its middle year.');
      return { year };
    };
  }
  const texts = cells.map(text);
  const labels: Label[] =
    view.reading.kind === 'transitions' ? texts.map((name) => ({ name })) : parseLabels(view.reading, texts);
  const varies = new Set(labels.map(({ name }) => name)).size > 1;
  const byCell = new Map(cells.map((cell, at) => [cell, labels[at]]));
  return (cell) => {
    const label = byCell.get(cell) ?? { name: '' };
    return varies ? label : { ...label, name: '', shared: label.name };
  };
}

interface Draft {
  cells: Cell[];
  sex?: Sex;
  label?: string;
  rows: AgedRow[];
}

/** Gathers each block's rows by their labels. A blank label repeats the one above it. */
export function gatherRuns(panel: Panel, blocks: Block[], columns: Column[]): Run[][] {
  const { view } = panel;
  const labelled = columns.filter(({ role }) => LABELLING.has(role));
  const bandOf = bandReader(panel, columns);
  // Among the codes 1 and 2, or where no other label varies, a zero is a code and not a blank.
  const coded = labelled.map(
    ({ column, role }) =>
      role !== 'year' &&
      role !== 'step' &&
      blocks.some(({ lines }) => lines.some(({ row }) => view.at(row, column) === 1)) &&
      (role !== 'sex' || !isBlockCode(panel, blocks, column)),
  );
  const current: Cell[] = labelled.map(() => null);
  const drafts = blocks.map(({ lines }) => {
    const byKey = new Map<string, Draft>();
    let draft: Draft | undefined;
    for (const { row, age, sex, label } of lines) {
      for (let at = 0; at < labelled.length; at++) {
        const cell = view.at(row, labelled[at].column);
        if (cell === current[at] || (isVoid(cell) && !(coded[at] && cell === 0))) continue;
        [current[at], draft] = [cell, undefined];
      }
      // The Human Mortality Database gives a year twice when a border moved; the row marked + is the new territory.
      if (
        !age ||
        current.some((cell) => typeof cell === 'string' && cell.length === 5 && /^\d{4}-$/.test(cell))
      )
        continue;
      if (!draft || draft.sex !== sex || draft.label !== label) {
        const key = `${current.join('\0')}\0${sex}\0${label}`;
        draft = byKey.get(key) ?? { cells: [...current], sex, label, rows: [] };
        byKey.set(key, draft);
      }
      draft.rows.push({ row, age: bandOf(row, age) });
    }
    return [...byKey.values()];
  });
  const readers = labelled.map((column, at) =>
    columnReader(panel, column, [...new Set(drafts.flat().map(({ cells }) => cells[at]))]),
  );
  const outlined = [...new Set(drafts.flat().flatMap(({ label }) => label ?? []))];
  const outlineLabels = parseLabels(view.reading, outlined);
  return drafts.map((block) =>
    block.map(({ cells, sex, label: under, rows }) => {
      const parts = readers.map((read, at) => read(cells[at], rows[0].row));
      if (under !== undefined) parts.push(outlineLabels[outlined.indexOf(under)]);
      const label = mergeLabels(parts.map((part) => ({ name: '', ...part })));
      return {
        ...label,
        sex: sex ?? label.sex,
        from: parts.find((part) => part.from !== undefined)?.from,
        step: parts.find((part) => part.step !== undefined)?.step,
        groups: Object.assign({}, ...parts.map(({ groups }) => groups)),
        tags: Object.fromEntries(
          labelled.map(({ heading }, at) => [heading, String(cells[at] ?? '').trim()]),
        ),
        shared: parts
          .map(({ shared }) => shared ?? '')
          .join(' ')
          .trim(),
        rows,
      };
    }),
  );
}

/** Codes given only on a block's first row leave zeros under them that are blanks. */
function isBlockCode({ view }: Panel, blocks: Block[], column: number): boolean {
  const cells = blocks.flatMap(({ lines }) => lines.map(({ row }) => view.at(row, column)));
  return cells.filter((cell) => cell === 0).length > 0.75 * cells.length && cells.includes(2);
}
