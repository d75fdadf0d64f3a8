import type { Area } from '../../tables/area.ts';
import { isBlank } from '../../tables/cells.ts';
import type { Cell } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { cellArea } from '../cells.ts';
import type { WorkbookHost } from '../host.ts';
import { Shelf } from '../store/shelf.ts';
import type { Explanation } from '../store/types.ts';
import { tableAt } from './labels.ts';
import { trace } from './trace.ts';
import { PlainTwin } from './twin.ts';

const AGREEMENT = 1e-9;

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

  let explanation: Explanation | undefined;
  try {
    explanation = await (await PlainTwin.of(shelf, owner.model)).explain(cell, anchor);
  } catch (error) {
    if (error instanceof InputError) return asItStands(`The working cannot be shown. ${error.message}`);
    throw error;
  }
  if (!explanation || explanation.steps.length === 0) return asItStands();
  const [[[value]]] = await host.read([cell]);
  if (!agree(value, explanation.value)) {
    return asItStands(
      `From its inputs the model gives ${explanation.value} here. This cell, or one that it rests on, has been typed over or not yet recalculated.`,
    );
  }
  return explanation;
}
