import { InputError } from '../errors.ts';
import { mergeLabels } from '../text/labels.ts';
import type { Unit } from '../text/units.ts';
import { namesMeasure, namesState, quantityOf } from '../text/vocabulary.ts';
import type { Quantity } from '../text/vocabulary.ts';
import { splitBlocks } from './blocks.ts';
import { readCaptions } from './captions.ts';
import type { Caption } from './captions.ts';
import { assignRoles } from './columns.ts';
import type { Column } from './columns.ts';
import { holdsFigures } from './roles.ts';
import type { Role } from './roles.ts';
import { describeColumns } from './headers.ts';
import type { Description } from './headers.ts';
import { splitPanels } from './panels.ts';
import { listed } from './reading.ts';
import type { Reading } from './reading.ts';
import { gatherRuns } from './runs.ts';
import type { AgedRow, Run } from './runs.ts';
import { findAges } from './orientation.ts';
import type { View } from './view.ts';

/** Some cells of one column. */
export interface Part {
  column: number;
  ageColumn: number;
  rows: AgedRow[];
}

/** The figures by age for one state or measure, of one sex, year and group. Every layout comes down to these. */
export interface Strip extends Description {
  group?: string;
  from?: string;
  step?: number;
  hint?: Unit;
  quantity?: Quantity;
  role: Role;
  parts: Part[];
}

export interface Table {
  reading: Reading;
  view: View;
  strips: Strip[];
  /** The titles, as one text. */
  title: string;
}

const QUANTITY_ROLES = new Set([
  'qx',
  'mx',
  'lx',
  'deaths',
  'exposure',
  'sample size',
  'population',
  'fertility',
  'births',
  'migration',
]);
const SECTION = 'section';
/** More than any table within the limit on cells has, unless a label is different on every row. */
const MOST_STRIPS = 100_000;

function stripOf(
  reading: Reading,
  run: Run,
  header: Description,
  caption: Caption,
  column: Column,
  part: Part,
  sectionsAreNames: boolean,
): Strip {
  const { role } = column;
  // In a long table, "prevalence" over the figures adds nothing to the states beside them; "sample size" replaces them.
  const byRows = mergeLabels([{ name: sectionsAreNames ? caption.name : '' }, { name: run.name }]).name;
  const headerQuantity = quantityOf(header.name);
  const replaces =
    headerQuantity !== undefined &&
    headerQuantity !== 'total' &&
    !(reading.kind === 'population' && headerQuantity === 'population') &&
    !quantityOf(byRows);
  const name = byRows === '' || replaces ? header.name : byRows;
  const label = mergeLabels([caption, header, run]);
  const tidyQuantity =
    reading.tidy && !/^(?:[qml]x|exposure|sample size|population|births per woman|net migrants)$/.test(name);
  // Among prevalences, a lone M or D is a state's initial, not a life table's mx or dx.
  const isInitial = reading.kind === 'prevalence' && /^[dlmq]$/i.test(name);
  const quantity =
    role === 'state' || role === 'able' || tidyQuantity || isInitial
      ? undefined
      : quantityOf(name || header.shared || run.shared);
  const section = !sectionsAreNames && caption.name !== '' ? { [SECTION]: caption.name } : undefined;
  return {
    ...label,
    name: name || (namesState(run.shared) ? run.shared : ''),
    sex:
      role === 'male' || role === 'female' || role === 'both' ? role : (run.sex ?? header.sex ?? caption.sex),
    groups: {
      ...section,
      ...header.groups,
      ...run.groups,
      ...(byRows !== '' && { ...(replaces ? { within: byRows } : { column: header.name }) }),
    },
    tags: { ...header.tags, ...run.tags },
    shared: `${header.shared} ${run.shared} ${name === header.name ? '' : header.name}`.trim(),
    from: run.from,
    step: run.step,
    hint: caption.hint,
    quantity: QUANTITY_ROLES.has(role)
      ? (role as Quantity)
      : quantity === 'deaths' && label.unit?.startsWith('per 1')
        ? 'mx'
        : quantity,
    role,
    parts: [part],
  };
}

/** Takes a table of any layout apart. */
export function readStrips(reading: Reading): Table {
  const { view, ageColumns } = findAges(reading);
  const panels = splitPanels(view, ageColumns).map((panel) => ({ panel, ...splitBlocks(panel) }));
  const blocks = panels.flatMap((one) => one.blocks);
  const captions = readCaptions(
    blocks,
    panels.flatMap(({ footnotes }) => footnotes),
  );
  const sectionsAreNames = captions.some(
    ({ name }) => name.length < 60 && (namesState(name) || namesMeasure(name)) && !/^tab/i.test(name),
  );
  const strips: Strip[] = [];
  const headings: string[] = [];
  let index = 0;
  for (const { panel, blocks: own } of panels) {
    const columns = assignRoles(panel, own);
    const runs = gatherRuns(panel, own, columns);
    const figures = columns.filter(holdsFigures);
    const labels = columns
      .filter((column) => !holdsFigures(column) && column.role !== 'ignore')
      .map(({ column }) => column);
    const verbatim = columns.some(({ role }) => role === 'from');
    headings.push(...columns.map(({ heading }) => heading));
    own.forEach((block, at) => {
      const caption = captions[index++];
      const headers = describeColumns(panel, block, figures, labels, verbatim);
      if (strips.length + runs[at].length * headers.size > MOST_STRIPS) {
        throw new InputError(
          `${reading.source.label}: found more than ${MOST_STRIPS.toLocaleString('en')} series, the limit. Pick a smaller range.`,
        );
      }
      for (const run of runs[at]) {
        for (const [column, header] of headers) {
          const part = { column: column.column, ageColumn: panel.ageColumn, rows: run.rows };
          strips.push(stripOf(reading, run, header, caption, column, part, sectionsAreNames));
        }
      }
      if (
        caption.sex &&
        runs[at].some((run) => !run.sex) &&
        [...headers.values()].some(({ sex }) => !sex) &&
        blocks.length === 1
      ) {
        reading.note(`The sex, ${caption.sex}, is taken from the title.`);
      }
    });
  }
  if (strips.every(({ statistic }) => statistic))
    throw new InputError(`${reading.source.label}: found no column of figures beside the ages.`);
  reading.checkLabels(
    [
      ...new Set([
        ...headings,
        ...Object.keys(strips[0].tags),
        ...(strips.some(({ groups }) => Object.keys(groups).length > 0) ? ['country'] : []),
      ]),
    ].filter(Boolean),
  );
  return { reading, view, strips, title: blocks[0].captions.join('\n') };
}

export function describeNames(strips: Strip[]): string {
  return listed(strips.map(({ name }) => name || 'no heading'));
}
