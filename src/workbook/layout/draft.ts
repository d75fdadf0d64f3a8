import { InputError } from '../../tables/errors.ts';
import { forEachCell, gridAt, putCell } from '../cells.ts';
import type { ModelKind, Tables } from '../model.ts';
import { anchors, fingerprint } from '../naming.ts';
import type { CellRows, FormulaStyle, NameSpec, WorkbookSpec } from '../spec.ts';
import { Book, MOST_CELLS } from './book.ts';
import { calculate, PENDING } from './calculate.ts';
import { drawOffSpills } from './chart-data.ts';
import { addChecksSheet } from './checks-sheet.ts';
import { dressSheet } from './dress.ts';
import { fillSheet } from './fill.ts';
import type { Sheet } from './sheet.ts';
import { steady } from './steady.ts';
import type { Table } from './table.ts';

const CHANGED =
  'Inputs or assumptions have changed since the last run. Run the model again to update its stored values. ';
const FAILING = 'A check fails: see the Checks sheet.';

export interface DraftRequest {
  kind: ModelKind;
  model: string;
  style: FormulaStyle;
  blocks: Tables;
  /** The blocks that follow another model's output. */
  linked: string[];
  sheetName: (key: string) => string;
}

interface AnchoredTable {
  table: Table;
  sheet: Sheet;
  anchor: string;
}

const QUOTE = "'".charCodeAt(0);

/** Two rolling hashes of a sheet's formulas, less the quoted names of sheets. SHA-256 of so much text is slow. */
function formulasDigest(rows: CellRows): string {
  let [one, other] = [1, 1];
  forEachCell(rows, ({ formula = '' }, row, column) => {
    if (formula) one = Math.imul(one, 65_599) + row + 16_411 * column;
    for (let index = 0, quoted = false; index < formula.length; index++) {
      const code = formula.charCodeAt(index);
      if (code === QUOTE) quoted = !quoted;
      else if (!quoted) {
        one = Math.imul(one, 65_599) + code;
        other = Math.imul(other ^ code, 16_777_619);
      }
    }
  });
  return `${one} ${other}`;
}

/** A model's sheets on their way from a description to finished cells. */
export class Draft {
  readonly book: Book;
  /** The tables that one formula fills. */
  readonly spilled: Table[] = [];
  private readonly filled = new Map<Sheet, CellRows>();

  constructor(readonly request: DraftRequest) {
    const { kind, model, style, blocks, linked, sheetName } = request;
    this.book = new Book(model, style === 'native', blocks, sheetName);
    kind.layout(this.book, blocks);
    if (style === 'addin') {
      const followers = linked.flatMap((key) => this.blocks.get(key) ?? []);
      this.spilled = this.tables
        .map(({ table }) => table)
        .filter((table) => table.spec.spill ?? followers.includes(table));
      drawOffSpills(this.book, this.spilled);
    }
    const cells = this.tables.reduce((sum, { table: { extent } }) => sum + extent.rows * extent.columns, 0);
    if (cells > MOST_CELLS) {
      throw new InputError(
        `${model}: its sheets would hold ${cells.toLocaleString('en')} cells; the limit is ${MOST_CELLS.toLocaleString('en')}. Use fewer years, ages or scenarios${this.book.plain ? ', or share it as values' : ''}.`,
      );
    }
  }

  get tables(): AnchoredTable[] {
    return this.book.sheets.flatMap((sheet) =>
      sheet.tables.map((table) => ({
        table,
        sheet,
        anchor: anchors.table(this.book.model, sheet.key, table.spec.heading),
      })),
    );
  }

  get blocks(): Map<string, Table> {
    return new Map(this.book.sheets.flatMap((sheet) => [...sheet.blocks]));
  }

  get outputs(): Map<string, Table> {
    return new Map(
      this.tables.flatMap(({ table }) => (table.spec.output ? [[table.spec.output, table] as const] : [])),
    );
  }

  rowsOf(sheet: Sheet): CellRows {
    const spills = this.spilled.map(({ extent }) => extent);
    const rows = this.filled.get(sheet) ?? steady(fillSheet(sheet, this.book.plain), sheet.name, spills);
    this.filled.set(sheet, rows);
    return rows;
  }

  rowsAround(table: Table): CellRows {
    const sheet = this.book.sheets.find(({ tables }) => tables.includes(table));
    if (!sheet) throw new Error(`"${table.spec.heading}" is on no sheet.`);
    return this.rowsOf(sheet);
  }

  /** The Checks sheet comes last, as any formula may declare a constant for it to hold. */
  private fill(): void {
    this.book.sheets.forEach((sheet) => this.rowsOf(sheet));
    addChecksSheet(this.book);
  }

  /** In place of `fix` and `finish`: the sheets with no result computed and no look. */
  uncomputed(): WorkbookSpec {
    this.fill();
    const bare = { columnWidths: [], rowHeights: {}, freeze: { rows: 0, columns: 0 }, charts: [] };
    const sheets = this.book.sheets.map((sheet) => ({ ...bare, name: sheet.name, rows: this.rowsOf(sheet) }));
    return { sheets, names: this.names() };
  }

  /** Writes every formula and adds the Checks sheet. Drafts with the same fingerprint differ only in constants. */
  fix(): string {
    this.fill();
    const parts = [this.request.style, JSON.stringify(this.book.names)];
    for (const sheet of this.book.sheets) {
      parts.push(
        JSON.stringify([
          sheet.head,
          sheet.charts,
          sheet.tables.map(({ spec, extent }) => [spec.heading, extent]),
        ]),
      );
      parts.push(formulasDigest(this.rowsOf(sheet)));
    }
    // A renamed sheet is the same sheet.
    const keys = new Map(this.book.sheets.map(({ name, key }) => [name, key]));
    const text = parts
      .join('\n')
      .replace(
        /"sheet":("(?:[^"\\]|\\.)*")/g,
        (whole, json) => keys.get(JSON.parse(json) as string) ?? whole,
      );
    return fingerprint(text);
  }

  /** Computes and formats the cells. */
  finish(): WorkbookSpec {
    const { sheets, model } = this.book;
    const alert = `IF(${anchors.changes(model)}>0,"${CHANGED}","")&IFERROR(IF(${anchors.allChecks(model)},"","${FAILING}"),"")`;
    for (const sheet of sheets) {
      putCell(this.rowsOf(sheet), sheet.headRows - 1, 0, { value: PENDING, formula: alert, style: 'alert' });
    }
    const names = this.names();
    calculate({
      sheets: sheets.map((sheet) => ({ name: sheet.name, rows: this.rowsOf(sheet) })),
      names,
    });
    if (this.request.style === 'values') sheets.forEach((sheet) => this.keepValuesOnly(sheet));
    return { sheets: sheets.map((sheet) => dressSheet(sheet, this.rowsOf(sheet))), names };
  }

  private keepValuesOnly(sheet: Sheet): void {
    const rows = this.rowsOf(sheet);
    forEachCell(rows, ({ value, style, format }, row, column) => {
      putCell(rows, row, column, { value, style, ...(format && { format }) });
    });
    const [[alert]] = gridAt(rows, {
      sheet: sheet.name,
      row: sheet.headRows - 1,
      column: 0,
      rows: 1,
      columns: 1,
    });
    const value = `Values only: nothing here recalculates. ${alert}`.trim();
    putCell(rows, sheet.headRows - 1, 0, { value, style: alert ? 'alert' : 'note' });
  }

  private names(): NameSpec[] {
    const { model, names, sheets } = this.book;
    return [
      ...names,
      ...[...this.blocks].map(([key, { extent }]) => ({ name: anchors.block(model, key), area: extent })),
      ...[...this.outputs].map(([key, { extent }]) => ({ name: anchors.output(model, key), area: extent })),
      ...this.tables.map(({ anchor, table }) => ({ name: anchor, area: table.extent, hidden: true })),
      ...sheets.map(({ key, name, headRows }) => ({
        name: anchors.sheet(model, key),
        area: { sheet: name, row: 0, column: 0, rows: headRows, columns: 1 },
        hidden: true,
      })),
    ];
  }
}
