import type { Cell, Grid } from '../../tables/cells.ts';
import { fingerprint } from '../naming.ts';
import type { FormulaStyle } from '../spec.ts';
import { FORMAT_VERSION, VERSION } from '../version.ts';

export interface SlotRecord {
  /** The fingerprint of the range or file as it was read. */
  source?: string;
  /** The fingerprint of the tidy copy as it was written. */
  copy?: string;
  /** The model whose output the table follows. */
  link?: string;
  corrections?: Grid;
}

/** What a model's Record sheet says of it. With its blocks, this is the whole of its state. */
export interface ModelRecord {
  format: number;
  kind: string;
  style: FormulaStyle;
  /** Orders the workbook's models, so that one comes after those it is linked to. */
  order: number;
  /** The fingerprint of its formulas and their places. */
  shape: string;
  /** Set on a copy that stands beside the model it was made from. */
  copyOf?: string;
  slots: Record<string, SlotRecord | undefined>;
  /** The number format of each figure on the Summary sheet. */
  figureFormats: string[];
}

/** Blind to blank cells, so to inserted rows, and to the last digits, which Excel rounds away. */
export function cellsFingerprint(cells: Grid): string {
  const shown = (cell: Cell): string =>
    typeof cell === 'number'
      ? cell.toPrecision(12)
      : typeof cell === 'boolean'
        ? Number(cell).toPrecision(12)
        : `${cell}`;
  const rows = cells.map((row) => row.filter((cell) => cell !== null && cell !== '').map(shown));
  return fingerprint(JSON.stringify(rows.filter((row) => row.length > 0)));
}

export function recordGrid(record: ModelRecord): Grid {
  const rows: [string, Cell | undefined][] = [
    ['format version', record.format],
    ['written by', `Sojourn ${VERSION}`],
    ['kind', record.kind],
    ['formulas', record.style],
    ['order', record.order],
    ['layout fingerprint', record.shape],
    ['copy of', record.copyOf],
    ['figure formats', JSON.stringify(record.figureFormats)],
  ];
  for (const [slot, { source, copy, link, corrections } = {}] of Object.entries(record.slots)) {
    rows.push(
      [`${slot}: source fingerprint`, source],
      [`${slot}: copy fingerprint`, copy],
      [`${slot}: linked to`, link],
    );
    rows.push([`${slot}: corrections`, corrections?.length ? JSON.stringify(corrections) : undefined]);
  }
  return [
    ['item', 'entry'],
    ...rows.flatMap(([item, entry]) => (entry === undefined ? [] : [[item, entry]])),
  ];
}

function listIn<Item>(text: string | undefined): Item[] | undefined {
  const parsed: unknown = JSON.parse(text ?? 'null');
  return Array.isArray(parsed) ? (parsed as Item[]) : undefined;
}

/** `undefined` when the cells are not a record. */
export function readRecord(grid: Grid): ModelRecord | undefined {
  const entries = new Map(grid.map(([item, entry]) => [String(item), String(entry)]));
  const style = (['addin', 'native', 'values'] as const).find((name) => name === entries.get('formulas'));
  const format = Number(entries.get('format version'));
  if (!Number.isInteger(format) || (!style && format <= FORMAT_VERSION)) return undefined;
  const slotKeys = [...entries.keys()].flatMap((item) => /^(\w+): /.exec(item)?.[1] ?? []);
  const slotOf = (slot: string): SlotRecord => ({
    source: entries.get(`${slot}: source fingerprint`),
    copy: entries.get(`${slot}: copy fingerprint`),
    link: entries.get(`${slot}: linked to`),
    corrections: listIn<Cell[]>(entries.get(`${slot}: corrections`)),
  });
  try {
    return {
      format,
      kind: entries.get('kind') ?? '',
      style: style ?? 'values',
      order: Number(entries.get('order')) || 0,
      shape: entries.get('layout fingerprint') ?? '',
      copyOf: entries.get('copy of'),
      slots: Object.fromEntries(slotKeys.map((slot) => [slot, slotOf(slot)])),
      figureFormats: listIn<string>(entries.get('figure formats')) ?? [],
    };
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
