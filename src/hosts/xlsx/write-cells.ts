import { localAddress } from '../../tables/area.ts';
import { columnLetters, LONGEST_FORMULA, LONGEST_TEXT } from '../../tables/cells.ts';
import type { Cell } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import type { CellSpec } from '../../workbook/spec.ts';
import { callsAddIn, isErrorText, toStoredFormula } from './formula-text.ts';
import { XML_HEAD, escapeText, escapeXml } from './parts.ts';
import type { FileSheet } from './types.ts';

/** A formula's cached result: the cell's type attribute, then its content. */
function cachedXml(value: Cell): [string, string] {
  if (value === null) return ['', ''];
  if (typeof value === 'number') return ['', `<v>${value}</v>`];
  if (typeof value === 'boolean') return [' t="b"', `<v>${Number(value)}</v>`];
  if (isErrorText(value)) return [' t="e"', `<v>${value}</v>`];
  return [' t="str"', `<v>${escapeText(value)}</v>`];
}

function faultOf({ value, formula }: CellSpec): string | undefined {
  if (typeof value === 'number' && !Number.isFinite(value))
    return `${value} is not a number that Excel can hold`;
  if (typeof value === 'string' && value.length > LONGEST_TEXT) {
    return `the text is longer than Excel's limit of ${LONGEST_TEXT} characters`;
  }
  if (formula && formula.length >= LONGEST_FORMULA) {
    return `the formula is longer than Excel's limit of ${LONGEST_FORMULA} characters`;
  }
  return undefined;
}

/** Writes each sheet's `sheetData`, and gathers what the sheets share. */
export class CellWriter {
  usesAddIn = false;
  private readonly strings = new Map<string, number>();
  private readonly letters: string[] = [];

  constructor(private readonly styleIndex: (cell: CellSpec) => number) {}

  sheetData({ name, rows, rowHeights, hiddenRows }: FileSheet): string {
    const hidden = new Set(hiddenRows);
    const lines: string[] = [];
    const height = [...Object.keys(rowHeights), ...hidden].reduce<number>(
      (most, row) => Math.max(most, Number(row) + 1),
      rows.length,
    );
    for (let row = 0; row < height; row++) {
      const cells: string[] = [];
      rows[row]?.forEach((cell, column) => {
        if (cell) cells.push(this.cell(cell, name, row, column));
      });
      const size =
        (row in rowHeights ? ` ht="${rowHeights[row]}" customHeight="1"` : '') +
        (hidden.has(row) ? ' hidden="1"' : '');
      if (cells.length > 0 || size) lines.push(`<row r="${row + 1}"${size}>${cells.join('')}</row>`);
    }
    return `<sheetData>${lines.join('')}</sheetData>`;
  }

  sharedStrings(): string {
    const items = [...this.strings.keys()].map(
      (text) => `<si><t xml:space="preserve">${escapeText(text)}</t></si>`,
    );
    return `${XML_HEAD}<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">${items.join('')}</sst>`;
  }

  private cell(cell: CellSpec, sheet: string, row: number, column: number): string {
    const address = `${(this.letters[column] ??= columnLetters(column))}${row + 1}`;
    const fault = faultOf(cell);
    if (fault) throw new InputError(`${sheet}!${address}: ${fault}.`);
    const { value, formula, spill } = cell;
    const start = `<c r="${address}" s="${this.styleIndex(cell)}"`;
    if (formula === undefined && typeof value === 'string' && !cell.spilled) {
      if (!this.strings.has(value)) this.strings.set(value, this.strings.size);
      return `${start} t="s"><v>${this.strings.get(value)}</v></c>`;
    }
    const [type, cached] = cachedXml(value);
    if (formula === undefined) return `${start}${type}>${cached}</c>`;
    const stored = escapeXml(toStoredFormula(formula));
    this.usesAddIn ||= callsAddIn(stored);
    if (!spill) return `${start}${type}><f>${stored}</f>${cached}</c>`;
    const covered = localAddress({ row, column, ...spill });
    return `${start}${type} cm="1"><f t="array" ref="${covered}">${stored}</f>${cached}</c>`;
  }
}
