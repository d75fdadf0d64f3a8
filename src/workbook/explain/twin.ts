import type { Area } from '../../tables/area.ts';
import type { Grid } from '../../tables/cells.ts';
import { cellArea } from '../cells.ts';
import { Calculation } from '../layout/calculate.ts';
import { Draft } from '../layout/draft.ts';
import { MemoryHost } from '../memory-host.ts';
import { findKind } from '../models/index.ts';
import { locateKnown } from '../store/located.ts';
import type { Located } from '../store/located.ts';
import { Shelf } from '../store/shelf.ts';
import type { ExplainedCell, Explanation } from '../store/types.ts';
import { tableAt } from './labels.ts';
import { trace } from './trace.ts';

/** Computes a cell only once it is read: one explanation rests on a small part of a model. */
class SparingHost extends MemoryHost {
  private readonly calculation = new Calculation(this.workbook);

  override async read(areas: Area[]): Promise<Grid[]> {
    areas.forEach((area) => this.calculation.settle(area));
    return super.read(areas);
  }
}

/** A model in plain formulas, held in memory, which has the working that add-in functions and values do not show. */
export class PlainTwin {
  /** Laying a model out takes most of the time, and the next cell asked about is usually of the same one. */
  private static latest?: { content: string; shelf: Shelf };
  private readonly located = new Map<string, Located | undefined>();

  private constructor(
    private readonly real: Shelf,
    private readonly shelf: Shelf,
  ) {}

  static async of(real: Shelf, model: string): Promise<PlainTwin> {
    const [{ kind }, blocks] = [real.get(model).record, await real.blocks(model)];
    const content = JSON.stringify([model, kind, blocks]);
    if (PlainTwin.latest?.content !== content) {
      PlainTwin.latest = undefined;
      const sheetName = (key: string): string => `${model} ${key}`;
      const draft = new Draft({
        kind: findKind(kind),
        model,
        style: 'native',
        blocks,
        linked: [],
        sheetName,
      });
      PlainTwin.latest = { content, shelf: await Shelf.open(new SparingHost(draft.uncomputed())) };
    }
    return new PlainTwin(real, PlainTwin.latest.shelf);
  }

  /** The working of a real cell in the table that `anchor` names, with links to the real cells. */
  async explain(cell: Area, anchor: string): Promise<Explanation | undefined> {
    const place = await this.twinOf(cell, anchor);
    if (!place) return undefined;
    const explanation = await trace(this.shelf, place);
    for (const explained of [explanation, ...explanation.steps, ...explanation.inputs])
      await this.pointAtReal(explained);
    return explanation;
  }

  /** Where a table's cells stand in the real workbook, in which rows and columns may have been inserted. */
  private async standing(anchor: string): Promise<Located | undefined> {
    const [area, twin] = [this.real.area(anchor), this.shelf.area(anchor)];
    if (area && twin && !this.located.has(anchor)) {
      const [[headers], labels] = await this.shelf.host.read([
        { ...twin, rows: 1 },
        { ...twin, columns: 1 },
      ]);
      const [cells] = await this.real.host.read([area]);
      this.located.set(anchor, locateKnown(area, cells, { headers, labels: labels.flat() }));
    }
    return this.located.get(anchor);
  }

  private async twinOf(cell: Area, anchor: string): Promise<Area | undefined> {
    const [located, table] = [await this.standing(anchor), this.shelf.area(anchor)];
    if (!located || !table) return undefined;
    const [down, across] = [located.rows.indexOf(cell.row), located.columns.indexOf(cell.column)];
    return down < 0 || across < 0
      ? undefined
      : cellArea(table.sheet, table.row + down, table.column + across);
  }

  private async pointAtReal(cell: ExplainedCell): Promise<void> {
    const { area } = cell;
    const table = area && tableAt(this.shelf, area);
    const located = table && (await this.standing(table.name));
    cell.area = located && {
      ...area,
      sheet: located.sheet,
      row: located.rows[area.row - table.area.row],
      column: located.columns[area.column - table.area.column],
    };
  }
}
