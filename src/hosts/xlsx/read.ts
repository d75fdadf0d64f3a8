import type { Chart, NamedRange, Sheet, Workbook } from 'hucre';
import { parseChart } from 'hucre/ooxml';
import { readXlsx as readPackage } from 'hucre/xlsx';
import { parseAddress } from '../../tables/area.ts';
import { InputError } from '../../tables/errors.ts';
import type { CellRows, NameSpec } from '../../workbook/spec.ts';
import { checkWorkbookSize } from '../files/archive.ts';
import { fromStoredFormula } from './formula-text.ts';
import { unpack } from './parts.ts';
import type { Parts } from './parts.ts';
import { lookReader, readCells } from './read-cells.ts';
import { fromFileChart } from './read-charts.ts';
import type { FileSheet, FileWorkbook } from './types.ts';

interface OpenedWorkbook extends FileWorkbook {
  /** What the file holds and this cannot, in words for the user. Empty when all was kept. */
  notKept: string[];
}

const DEFAULT_WIDTH = 9;
const MACROS = 'xl/vbaProject.bin';
const CHART_PART = /^xl\/charts\/chart[^/]*\.xml$/;

const SHEET_FEATURES: Record<string, (sheet: Sheet) => unknown> = {
  'conditional formats': (sheet) => sheet.conditionalRules?.length,
  'data validation': (sheet) => sheet.dataValidations?.length,
  filters: (sheet) => sheet.autoFilter,
  'tables (their cells are kept, but formulas that name a table will fail)': (sheet) => sheet.tables?.length,
  'pivot tables (their cells are kept)': (sheet) => sheet.pivotTables?.length,
  'pictures and text boxes': (sheet) => sheet.images?.length || sheet.textBoxes?.length,
  sparklines: (sheet) => sheet.sparklines?.length,
  protection: (sheet) => sheet.protection,
  'comments and links': (sheet) =>
    [...(sheet.cells?.values() ?? [])].some((cell) => cell.comment ?? cell.hyperlink),
  'mixed fonts within a cell': (sheet) => [...(sheet.cells?.values() ?? [])].some((cell) => cell.richText),
};

const chartKey = ({ title, series }: Chart): string =>
  JSON.stringify([title, series?.map((one) => one.valuesRef)]);

/** hucre reports bars and columns alike, so the direction comes from the chart's own XML. */
function horizontalCharts(parts: Parts): Set<string> {
  const bars = [...parts.values()].filter((xml) => /barDir val="bar"/.test(xml));
  return new Set(bars.flatMap((xml) => parseChart(xml) ?? []).map(chartKey));
}

function readView({
  view,
  hidden,
  veryHidden,
  merges,
  rowDefs = new Map(),
  columns = [],
}: Sheet): Partial<FileSheet> {
  const hiddenRows = [...rowDefs].flatMap(([row, line]) => (line.hidden ? row : []));
  const hiddenColumns = columns.flatMap((line, column) => (line?.hidden ? column : []));
  return {
    ...(view?.showGridLines !== false && { gridlines: true }),
    ...((hidden || veryHidden) && { hidden: true }),
    ...(merges?.length && { merges }),
    ...(hiddenRows.length > 0 && { hiddenRows }),
    ...(hiddenColumns.length > 0 && { hiddenColumns }),
  };
}

function readSheet(sheet: Sheet, rows: CellRows, horizontal: Set<string>, notKept: string[]): FileSheet {
  const charts = (sheet.charts ?? []).map((chart) => fromFileChart(chart, horizontal.has(chartKey(chart))));
  const lost = Object.keys(SHEET_FEATURES).filter((feature) => SHEET_FEATURES[feature](sheet));
  if (charts.includes(undefined)) lost.push('charts of a kind that Sojourn does not draw');
  if (lost.length > 0) notKept.push(`${sheet.name}: ${lost.join('; ')}`);
  const heights = [...(sheet.rowDefs ?? [])].flatMap(([row, { height }]) => (height ? [[row, height]] : []));
  const columns = rows.reduce((widest, cells) => Math.max(widest, cells?.length ?? 0), 256);
  return {
    name: sheet.name,
    rows,
    columnWidths: Array.from(
      (sheet.columns ?? []).slice(0, columns),
      (column) => column?.width ?? DEFAULT_WIDTH,
    ),
    rowHeights: Object.fromEntries(heights),
    freeze: { rows: sheet.freezePane?.rows ?? 0, columns: sheet.freezePane?.columns ?? 0 },
    charts: charts.filter((chart) => chart !== undefined),
    ...readView(sheet),
  };
}

function readNames(book: Workbook, parts: Parts, others: NamedRange[]): NameSpec[] {
  const tags = parts.get('xl/workbook.xml')?.match(/<(\w+:)?definedName [^>]*hidden="(1|true)"[^>]*>/g) ?? [];
  const hidden = new Set(tags.map((tag) => /\sname="([^"]*)"/.exec(tag)?.[1]));
  return (book.namedRanges ?? []).flatMap(({ name, range, scope }) => {
    if (name.startsWith('_xl')) return [];
    const area = parseAddress(range);
    if (area && scope === undefined && book.sheets.some((sheet) => sheet.name === area.sheet)) {
      return [{ name, area, ...(hidden.has(name) && { hidden: true }) }];
    }
    others.push({ name, range: fromStoredFormula(range), ...(scope && { scope }) });
    return [];
  });
}

async function openPackage(bytes: Uint8Array): Promise<[Workbook, Parts]> {
  try {
    checkWorkbookSize(bytes, 'workbook');
    const book = await readPackage(bytes, { readStyles: true });
    return [
      book,
      unpack(bytes, (path) => path === 'xl/workbook.xml' || path === MACROS || CHART_PART.test(path)),
    ];
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new InputError(
      `The file could not be opened as an .xlsx workbook (${reason}). Save it from Excel as .xlsx, without a password.`,
      { cause },
    );
  }
}

/** Opens an .xlsx file with its formulas, names, styles and charts. Throws `InputError` for anything else. */
export async function readXlsx(bytes: Uint8Array): Promise<OpenedWorkbook> {
  const [book, parts] = await openPackage(bytes);
  const notKept: string[] = [];
  const horizontal = horizontalCharts(parts);
  const lookOf = lookReader(book.themeColors);
  const sheets = book.sheets.map((sheet) => readSheet(sheet, readCells(sheet, lookOf), horizontal, notKept));
  const otherNames: NamedRange[] = [];
  const names = readNames(book, parts, otherNames);
  if (parts.has(MACROS)) notKept.push('Macros');
  if (book.externalLinks?.length) notKept.push('Links to other workbooks');
  if (book.workbookProtection?.lockStructure) notKept.push("The workbook's protection");
  return { sheets, names, notKept, ...(otherNames.length > 0 && { otherNames }) };
}
