import type { Cell as PackageCell, CellStyle, ColumnDef, WriteSheet } from 'hucre';
import { writeXlsx as writePackage } from 'hucre/xlsx';
import { fullAddress, localAddress } from '../../tables/area.ts';
import { toStoredFormula } from './formula-text.ts';
import { FLAG_FORMAT, toFileStyle } from './looks.ts';
import { pack, partAt, replaceIn, unpack } from './parts.ts';
import type { Parts } from './parts.ts';
import type { FileCell, FileSheet, FileWorkbook } from './types.ts';
import { linkToAddIn } from './web-extension.ts';
import { CellWriter } from './write-cells.ts';
import { finishChart, toFileChart } from './write-charts.ts';

const FIXED_DATE = new Date(Date.UTC(2000, 0, 1));
const WORKBOOK = 'xl/workbook.xml';
const SHEET_DATA = /<sheetData\/>|<sheetData>.*<\/sheetData>/s;

const sheetPath = (index: number): string => `xl/worksheets/sheet${index + 1}.xml`;

/** Each pairing of style and number format in the workbook, numbered. */
class Looks {
  readonly samples: FileCell[] = [];
  spills = false;
  private readonly numbers = new Map<string | CellStyle, Map<string | undefined, number>>();

  constructor(sheets: FileSheet[]) {
    this.numberOf({ value: null, style: 'calculation' });
    for (const { rows } of sheets) {
      for (const cells of rows) {
        cells?.forEach((cell) => {
          if (cell) this.numberOf(cell);
          if (cell?.spill) this.spills = true;
        });
      }
    }
  }

  numberOf(cell: FileCell): number {
    let byFormat = this.numbers.get(cell.own ?? cell.style);
    if (!byFormat) this.numbers.set(cell.own ?? cell.style, (byFormat = new Map()));
    const format = typeof cell.value === 'boolean' ? FLAG_FORMAT : cell.format;
    let number = byFormat.get(format);
    if (number === undefined) byFormat.set(format, (number = this.samples.push({ ...cell, format }) - 1));
    return number;
  }
}

/** One text cell a look, and one spill if any, so that hucre writes the styles and parts that the real cells need. */
function sampleCells({ samples, spills }: Looks): Map<string, Partial<PackageCell>> {
  const cells = new Map<string, Partial<PackageCell>>(
    samples.map((look, row) => [`${row},0`, { value: 'text', style: toFileStyle(look) }]),
  );
  if (spills)
    cells.set('0,1', { formula: '1', formulaType: 'array', formulaRef: 'B1', formulaDynamic: true });
  return cells;
}

function emptySheet(sheet: FileSheet): WriteSheet {
  const { name, columnWidths, freeze, charts, gridlines = false, hidden, merges, hiddenColumns = [] } = sheet;
  const columns: ColumnDef[] = Array.from(columnWidths, (width) => ({ width }));
  for (const column of hiddenColumns) columns[column] = { ...columns[column], hidden: true };
  return {
    name,
    hidden,
    merges,
    view: { showGridLines: gridlines },
    columns: Array.from(columns, (column) => column ?? {}),
    freezePane: freeze.rows + freeze.columns > 0 ? freeze : undefined,
    charts: charts.map(toFileChart),
    pageSetup: { paperSize: 'a4', orientation: 'landscape', fitToPage: true, fitToWidth: 1, fitToHeight: 0 },
  };
}

async function emptyPackage({ sheets, names, otherNames = [] }: FileWorkbook, looks: Looks): Promise<Parts> {
  const [first, ...others] = sheets.map(emptySheet);
  const bytes = await writePackage({
    sheets: [{ ...first, cells: sampleCells(looks) }, ...others],
    namedRanges: [
      ...names.map(({ name, area }) => ({ name, range: fullAddress(area, true) })),
      ...otherNames.map((other) => ({ ...other, range: toStoredFormula(other.range) })),
    ],
    activeSheet: sheets.findIndex(({ hidden }) => !hidden),
    properties: { creator: 'Sojourn', created: FIXED_DATE, modified: FIXED_DATE },
  });
  return unpack(bytes);
}

function fillSheet(parts: Parts, path: string, sheet: FileSheet, writer: CellWriter): void {
  const columns = sheet.rows.reduce((widest, cells) => Math.max(widest, cells?.length ?? 0), 1);
  const extent = localAddress({ row: 0, column: 0, rows: Math.max(sheet.rows.length, 1), columns });
  replaceIn(parts, path, /(<dimension [^>]*>)?<sheetViews>/, `<dimension ref="${extent}"/><sheetViews>`);
  replaceIn(parts, path, SHEET_DATA, writer.sheetData(sheet));
}

/**
 * The workbook as an .xlsx file; the same workbook always gives the same bytes. hucre writes the package, styles and
 * charts. The cells are written here, because hucre turns the text "#N/A" into an error and styles cell by cell.
 */
export async function writeXlsx(spec: FileWorkbook): Promise<Uint8Array> {
  if (spec.sheets.length === 0) throw new Error('A workbook needs at least one sheet.');
  const looks = new Looks(spec.sheets);
  const parts = await emptyPackage(spec, looks);
  const samples = partAt(parts, sheetPath(0)).matchAll(/<c r="A\d+"[^>]*>/g);
  const styleIndices = Array.from(samples, ([tag]) => Number(/ s="(\d+)"/.exec(tag)?.[1] ?? 0));
  const writer = new CellWriter((cell) => styleIndices[looks.numberOf(cell)]);

  spec.sheets.forEach((sheet, index) => fillSheet(parts, sheetPath(index), sheet, writer));
  parts.set('xl/sharedStrings.xml', writer.sharedStrings());
  for (const [index, chart] of spec.sheets.flatMap((sheet) => sheet.charts).entries()) {
    const path = `xl/charts/chart${index + 1}.xml`;
    parts.set(path, finishChart(partAt(parts, path), chart, spec.sheets));
  }
  for (const { name } of spec.names.filter(({ hidden }) => hidden)) {
    replaceIn(parts, WORKBOOK, `<definedName name="${name}"`, `<definedName name="${name}" hidden="1"`);
  }
  if (writer.usesAddIn) {
    linkToAddIn(parts);
    // Recalculating on opening would replace the cached results with #NAME? for anyone without the add-in.
    replaceIn(parts, WORKBOOK, /<calcPr [^>]*>/, '<calcPr calcId="191029"/>');
  }
  return pack(parts);
}
