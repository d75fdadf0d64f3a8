import type { Area } from '../../tables/area.ts';
import type { Cell, Grid, Source } from '../../tables/cells.ts';
import { labelKey } from '../../tables/options.ts';
import type { OptionSpecs } from '../../tables/options.ts';
import { cellName, freeName } from '../naming.ts';
import type { NameSpec } from '../spec.ts';
import { Sheet } from './sheet.ts';
import type { SheetHead } from './sheet.ts';
import type { Placement, Table } from './table.ts';

/** In the tables of one model. */
export const MOST_CELLS = 1_500_000;

export interface Check {
  label: string;
  /** A formula for how far the statement is from true: 0 when it holds exactly. */
  gap: () => string;
  tolerance: number;
  /** The gap, where its formula refers outside the model. */
  known?: number;
}

export interface Settings {
  table: Table;
  has(label: string): boolean;
  /** The defined name of a setting's cell. */
  name(label: string): string;
}

/** Describes one model's sheets, once, for every formula style and host. */
export class Book {
  readonly sheets: Sheet[] = [];
  readonly names: NameSpec[] = [];
  readonly checks: Check[] = [];
  readonly constants = new Map<string, { name: string; value: Cell; meaning: string }>();
  private readonly takenNames: string[] = [];

  constructor(
    readonly model: string,
    /** True when only Excel's own functions may be used, so that tables of working are needed. */
    readonly plain: boolean,
    private readonly blocks: Record<string, Source | undefined>,
    private readonly sheetName: (key: string) => string,
  ) {}

  private blockCells(key: string): Grid {
    const block = this.blocks[key];
    if (!block) throw new Error(`The model has no block "${key}".`);
    return block.cells;
  }

  private newName(label: string): string {
    const name = freeName(cellName(this.model, label), this.takenNames);
    this.takenNames.push(name);
    return name;
  }

  /** `key` is a word or two, which follow the model's name on the tab. `Summary`, `Checks` and `Record` are taken. */
  sheet(key: string, head: SheetHead): Sheet {
    if (this.sheets.some((sheet) => sheet.key === key)) throw new Error(`Two sheets are called ${key}.`);
    const sheet = new Sheet(key, this.sheetName(key), head, (block) => this.blockCells(block));
    this.sheets.push(sheet);
    return sheet;
  }

  /** Defines a name for a cell or range, and returns it for use in formulas. */
  name(label: string, area: Area): string {
    const name = this.newName(label);
    this.names.push({ name, area });
    return name;
  }

  /** A named cell for a figure that belongs to the method, so that no formula holds it. Returns the name. */
  constant(label: string, value: Cell, meaning: string): string {
    const constant = this.constants.get(label) ?? { name: this.newName(label), value, meaning };
    if (constant.value !== value) throw new Error(`The constant "${label}" has two values.`);
    this.constants.set(label, constant);
    return constant.name;
  }

  /** Places the `settings` block with each setting's help beside it, and names every value. */
  settings(sheet: Sheet, specs: OptionSpecs, placement: Placement = { heading: 'Settings' }): Settings {
    const labels = this.blockCells('settings')
      .slice(1)
      .map(([label]) => String(label));
    const table = sheet.block('settings', {
      ...placement,
      style: (_, column) => (column === 0 ? 'label' : 'input'),
    });
    const help = new Map(Object.entries(specs).map(([label, spec]) => [labelKey(label), spec.help]));
    sheet.remarks(table, (row) => help.get(labelKey(labels[row])) ?? null);
    const names = new Map(
      labels.map((label, row) => [labelKey(label), this.name(label, table.area(1, row, row))]),
    );
    return {
      table,
      has: (label) => names.has(labelKey(label)),
      name: (label) => {
        const name = names.get(labelKey(label));
        if (!name) throw new Error(`The settings block has no "${label}".`);
        return name;
      },
    };
  }

  /** Adds a live TRUE or FALSE to the Checks sheet: whether `gap` is within `tolerance` of 0. */
  check(label: string, gap: () => string, tolerance = 1e-9): void {
    this.checks.push({ label, gap, tolerance });
  }
}
