import type { Area } from '../../tables/area.ts';
import { isBlank } from '../../tables/cells.ts';
import type { Cell } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { cellArea } from '../cells.ts';
import type { WorkbookHost } from '../host.ts';
import { MemoryHost } from '../memory-host.ts';
import { findKind } from '../models/index.ts';
import { locateKnown, marginsOf } from '../store/located.ts';
import type { Located } from '../store/located.ts';
import { Shelf } from '../store/shelf.ts';
import type { ExplainedCell, Explanation } from '../store/types.ts';
import { writeModel } from '../store/write-model.ts';
import { tableAt } from './labels.ts';
import { trace } from './trace.ts';

const AGREEMENT = 1e-9;

/** A model in plain formulas, held in memory, which has the working that add-in functions and values do not show. */
class PlainTwin {
  /** Laying a model out takes most of the time, and the next cell asked about is usually of the same one. */
  private static latest?: { content: string; shelf: Shelf };
  private readonly located = new Map<string, Located | undefined>();

  private constructor(
    private readonly real: Shelf,
    readonly shelf: Shelf,
  ) {}

  static async of(real: Shelf, model: string): Promise<PlainTwin> {
    const [{ record }, blocks] = [real.get(model), await real.blocks(model)];
    const content = JSON.stringify([model, record, blocks]);
    if (PlainTwin.latest?.content !== content) {
      PlainTwin.latest = undefined;
      const host = new MemoryHost();
      const { change } = await writeModel(await Shelf.open(host), {
        kind: findKind(record.kind),
        model,
        blocks,
        record: { ...record, style: 'native' },
        sources: new Map(),
        links: new Map(),
      });
      await host.apply(change);
      PlainTwin.latest = { content, shelf: await Shelf.open(host) };
    }
    return new PlainTwin(real, PlainTwin.latest.shelf);
  }

  /** Where a table's cells stand in the real workbook, in which rows and columns may have been inserted. */
  private async standing(anchor: string): Promise<Located | undefined> {
    const [area, twin] = [this.real.area(anchor), this.shelf.area(anchor)];
    if (area && twin && !this.located.has(anchor)) {
      const [[cells], [known]] = [await this.real.host.read([area]), await this.shelf.host.read([twin])];
      this.located.set(anchor, locateKnown(area, cells, marginsOf(known)));
    }
    return this.located.get(anchor);
  }

  async twinOf(cell: Area, anchor: string): Promise<Area | undefined> {
    const [located, table] = [await this.standing(anchor), this.shelf.area(anchor)];
    if (!located || !table) return undefined;
    const [down, across] = [located.rows.indexOf(cell.row), located.columns.indexOf(cell.column)];
    return down < 0 || across < 0
      ? undefined
      : cellArea(table.sheet, table.row + down, table.column + across);
  }

  async pointAtReal(cell: ExplainedCell): Promise<void> {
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

export function agree(one: Cell, other: Cell): boolean {
  if (typeof one !== 'number' || typeof other !== 'number') return one === other;
  return Math.abs(one - other) <= AGREEMENT * Math.max(1, Math.abs(one));
}

function withNote(explanation: Explanation, inModel: boolean): Explanation {
  if (explanation.steps.length > 0) return explanation;
  if (isBlank(explanation.value)) return { ...explanation, note: 'This cell is empty.' };
  const note = inModel
    ? 'This cell holds a value: an input if it is blue, or the result of a solver or a simulation if it is green. The Log records the run that wrote it.'
    : 'This cell has no formula of its own.';
  return { ...explanation, note };
}

/** A cell's formula with the numbers put in, step by step, and the inputs that it rests on. */
export async function explainCell(host: WorkbookHost, selection: Area): Promise<Explanation> {
  const cell = cellArea(selection.sheet, selection.row, selection.column);
  const shelf = await Shelf.open(host);
  const anchor = tableAt(shelf, cell)?.name;
  const owner = shelf.models.find(({ model }) => anchor?.startsWith(`${model}__`));
  const asItStands = async (note?: string): Promise<Explanation> => ({
    ...withNote(await trace(shelf, cell), owner !== undefined),
    ...(note && { note }),
  });
  if (!anchor || !owner || owner.record.style === 'native') return asItStands();

  let twin: PlainTwin;
  try {
    twin = await PlainTwin.of(shelf, owner.model);
  } catch (error) {
    if (error instanceof InputError) return asItStands(`The working cannot be shown. ${error.message}`);
    throw error;
  }
  const place = await twin.twinOf(cell, anchor);
  const explanation = place && (await trace(twin.shelf, place));
  if (!explanation || explanation.steps.length === 0) return asItStands();
  const [[[value]]] = await host.read([cell]);
  if (!agree(value, explanation.value)) {
    return asItStands(
      `From its inputs the model gives ${explanation.value} here. This cell, or one that it rests on, has been typed over or not yet recalculated.`,
    );
  }
  for (const explained of [explanation, ...explanation.steps, ...explanation.inputs])
    await twin.pointAtReal(explained);
  return explanation;
}
