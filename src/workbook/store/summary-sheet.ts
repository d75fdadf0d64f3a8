import type { Area } from '../../tables/area.ts';
import type { Book } from '../layout/book.ts';
import type { ModelKind, Report, Solution } from '../model.ts';
import { anchors } from '../naming.ts';

const CHARTS_SHOWN = 2;

/** Starts a finding that is a warning. */
export const WARNING = 'Warning: ';

/** The run's report, kept among the blocks so that it survives a change of formula style. */
export function reportBlocks({ verdict, warnings, figures }: Report): Solution['blocks'] {
  return {
    runFindings: [['finding'], ...verdict.map((text) => [text]), ...warnings.map((text) => [WARNING + text])],
    runFigures: [['figure', 'value'], ...figures.map(({ label, value }) => [label, value])],
  };
}

/** The model's front page, with its main results on the next tabs. `standing` says where drafted cells are now. */
export function addSummarySheet(
  book: Book,
  kind: ModelKind,
  figureFormats: string[],
  standing: (area: Area) => Area,
): void {
  book.sheets.sort((a, b) => Number(b.head.leads ?? 0) - Number(a.head.leads ?? 0));
  const contents = [...book.sheets];
  const sheet = book.sheet('Summary', {
    title: `${book.model}: ${kind.title}`,
    notes: [
      'Blue on a tint is an input, green was found by a solver or a simulation, and black is calculated.',
    ],
  });
  sheet.figures({ heading: 'Status' }, [
    { label: 'All checks pass', formula: () => anchors.allChecks(book.model) },
    {
      label: 'Inputs and assumptions are those of the last run',
      formula: () => `${anchors.changes(book.model)}=0`,
    },
  ]);
  const figures = sheet.block('runFigures', {
    heading: 'Figures of the last run',
    below: true,
    style: (_, column) => (column === 0 ? 'label' : 'solved'),
  });
  figures.spec.columns[1].format = (row) => figureFormats[row] || undefined;
  sheet.block('runFindings', { heading: 'What the last run found', below: true, style: 'paragraph' });
  sheet.table({
    heading: 'Sheets',
    below: true,
    rows: contents.length,
    columns: [
      { header: 'contents', style: 'label', value: (row) => contents[row].head.title },
      { header: 'sheet', style: 'label', value: (row) => contents[row].name },
    ],
  });
  for (const chart of contents.flatMap(({ charts }) => charts).slice(0, CHARTS_SHOWN)) {
    const series = chart.series.map((one) => ({ ...one, x: standing(one.x), y: standing(one.y) }));
    sheet.chart({ ...chart, series });
  }
  book.sheets.unshift(...book.sheets.splice(-1));
}
