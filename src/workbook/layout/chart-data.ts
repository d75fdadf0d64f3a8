import { groupedBy } from '../../numerics/grouping.ts';
import { contains } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import type { Book } from './book.ts';
import type { Column, Table } from './table.ts';

/** The rows of a spilled table that a series draws, and its column there. */
interface Drawn {
  area: Area;
  source: Table;
  first: number;
  column: number;
}

function copiedColumn({ source, first, column }: Drawn): Column {
  const { header, format } = source.spec.columns[column];
  return {
    key: `column ${column}`,
    header,
    format: typeof format === 'function' ? (row) => format(first + row) : format,
    formula: (row) => source.cell(column, first + row),
  };
}

/**
 * A chart can refer only to addresses, which go astray when a line is inserted through a spill. So the points that
 * come from `spilled` tables are repeated in ordinary cells, and the charts draw those.
 */
export function drawOffSpills(book: Book, spilled: Table[]): void {
  const series = book.sheets.flatMap(({ charts }) => charts.flatMap((chart) => chart.series));
  const drawn = series
    .flatMap(({ x, y }) => [x, y])
    .flatMap((area): Drawn[] => {
      const source = spilled.find(({ extent }) => contains(extent, area.sheet, area.row, area.column));
      if (!source) return [];
      const { row, column } = source.extent;
      return [{ area, source, first: area.row - row - 1, column: area.column - column }];
    });
  if (drawn.length === 0) return;
  const sheet = book.sheet('Chart data', {
    title: 'The points that the charts draw',
    notes: ['They follow the results, and stay in step when a row or a column is inserted through those.'],
  });
  const copies = new Map<Area, Area>();
  for (const group of groupedBy(
    drawn,
    ({ source, first, area }) => `${spilled.indexOf(source)} ${first} ${area.rows}`,
  )) {
    const [{ source, first, area }] = group;
    const part = area.rows < source.rows ? `, rows ${first + 1} to ${first + area.rows}` : '';
    const table = sheet.table({
      heading: `${sheet.tables.length + 1}. ${source.spec.heading}${part}`,
      rows: area.rows,
      columns: groupedBy(group, ({ column }) => column).map(([one]) => copiedColumn(one)),
    });
    for (const one of group) copies.set(one.area, table.area(`column ${one.column}`));
  }
  for (const one of series) [one.x, one.y] = [copies.get(one.x) ?? one.x, copies.get(one.y) ?? one.y];
}
