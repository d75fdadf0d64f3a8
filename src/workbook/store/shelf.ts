import type { Area } from '../../tables/area.ts';
import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { cellArea } from '../cells.ts';
import type { WorkbookHost } from '../host.ts';
import type { KindForm, Tables } from '../model.ts';
import { kindForms } from '../models/forms.ts';
import { anchors } from '../naming.ts';
import type { NameSpec } from '../spec.ts';
import { FORMAT_VERSION } from '../version.ts';
import { extentOf, locateTable } from './located.ts';
import type { Located, Output } from './located.ts';
import { readRecord } from './record.ts';
import type { ModelRecord } from './record.ts';

export interface Shelved {
  model: string;
  record: ModelRecord;
}

/** What a workbook holds of Sojourn's, found through its defined names. */
export class Shelf {
  private readonly areas: Map<string, Area>;
  /** Each after those it is linked to. */
  models: Shelved[] = [];
  /** Models whose record has been damaged. */
  unreadable: string[] = [];

  private constructor(
    readonly host: WorkbookHost,
    readonly names: NameSpec[],
    readonly sheets: string[],
  ) {
    this.areas = new Map(names.map(({ name, area }) => [name.toLowerCase(), area]));
  }

  static async open(host: WorkbookHost): Promise<Shelf> {
    const shelf = new Shelf(host, await host.names(), await host.sheetNames());
    const suffix = anchors.record('');
    const records = shelf.names.filter(({ name }) => name.endsWith(suffix));
    const grids = await host.read(records.map(({ area }) => area));
    records.forEach(({ name, area }, index) => {
      const model = name.slice(0, -suffix.length);
      const record = readRecord(locateTable(area, grids[index]).cells);
      if (record) shelf.models.push({ model, record });
      else shelf.unreadable.push(model);
    });
    shelf.models.sort((a, b) => a.record.order - b.record.order);
    return shelf;
  }

  area(name: string): Area | undefined {
    return this.areas.get(name.toLowerCase());
  }

  /** The names that start with `prefix`, in any case. */
  namesFrom(prefix: string): NameSpec[] {
    return this.names.filter(({ name }) => name.toLowerCase().startsWith(prefix.toLowerCase()));
  }

  sheetsOf(model: string): string[] {
    const own = this.namesFrom(`${model}__sheet_`).map(({ area }) => area.sheet);
    return this.sheets.filter((sheet) => own.includes(sheet));
  }

  /** The keys of a model's blocks or outputs. */
  keysOf(model: string, what: 'block' | 'output'): string[] {
    const [before, after] = anchors[what](model, ' ').split(' ');
    return this.namesFrom(before)
      .filter(({ name }) => name.endsWith(after) && name[before.length] !== '_')
      .map(({ name }) => name.slice(before.length, -after.length));
  }

  async table(name: string): Promise<Located | undefined> {
    const area = this.area(name);
    return area && locateTable(area, (await this.host.read([area]))[0]);
  }

  async output(model: string, key: string): Promise<Output | undefined> {
    const table = await this.table(anchors.output(model, key));
    if (!table?.cells[0]?.length) return undefined;
    const [[[corner]]] = await this.host.readFormulas([
      cellArea(table.sheet, table.rows[0], table.columns[0]),
    ]);
    const style = this.models.find((shelved) => shelved.model === model)?.record.style;
    return { ...table, spilled: style === 'addin' && corner !== table.cells[0][0] };
  }

  async blocks(model: string): Promise<Tables> {
    const keys = this.keysOf(model, 'block');
    const areas = keys.flatMap((key) => this.area(anchors.block(model, key)) ?? []);
    const grids = await this.host.read(areas);
    return Object.fromEntries(
      keys.map((key, index) => [key, sourceOf(key, locateTable(areas[index], grids[index]))]),
    );
  }

  problemOf({ model, record }: Shelved): string | undefined {
    if (record.format > FORMAT_VERSION || !kindForms.some(({ kind }) => kind === record.kind)) {
      return `${model} was saved by a later release of Sojourn. Update the add-in to work on it.`;
    }
    const lost = Object.entries(record.slots).find(
      ([slot, entry]) => entry?.copy && !this.area(anchors.block(model, slot)),
    );
    return (
      lost &&
      `${model}: the cells of its ${lost[0]} table have been deleted. Undo that, or add the model afresh.`
    );
  }

  /** A model that can be worked on, or an error that says why not. */
  get(model: string): Shelved & { kind: KindForm } {
    const found = this.models.find((shelved) => shelved.model === model);
    if (!found) throw new InputError(`This workbook has no model called ${model}.`);
    const kind = kindForms.find((candidate) => candidate.kind === found.record.kind);
    const problem = this.problemOf(found);
    if (problem || !kind) throw new InputError(problem);
    return { ...found, kind };
  }
}

/** Messages can name a cell only while no row or column has been left out before it. */
export function sourceOf(label: string, located: Located): Source {
  const { cells } = located;
  if (cells.length === 0 || cells[0].length === 0) return { label, cells: [[null]] };
  const { sheet, row, column, rows, columns } = extentOf(located);
  return rows === cells.length && columns === cells[0].length
    ? { label, cells, origin: { sheet, row, column } }
    : { label, cells };
}
