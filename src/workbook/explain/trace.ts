import { parseFormula, referencesOf } from '../../formulas/parse.ts';
import type { Reference } from '../../formulas/parse.ts';
import { shownInFormula, substitute } from '../../formulas/substitute.ts';
import { fullAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import { isBlank } from '../../tables/cells.ts';
import type { Cell } from '../../tables/cells.ts';
import { cellArea } from '../cells.ts';
import type { Shelf } from '../store/shelf.ts';
import type { ExplainedCell, ExplainedStep, Explanation } from '../store/types.ts';
import { inWords, labelsOf } from './labels.ts';
import type { CellLabel } from './labels.ts';

const MOST_STEPS = 40;
/** A longer range shows its first cells and its last. */
const MOST_CELLS_LISTED = 12;
const FIRST_CELLS_SHOWN = 3;
const MOST_CELLS_SEARCHED = 5000;

interface Traced {
  area: Area;
  label: CellLabel;
  value: Cell;
  formula?: string;
  step?: ExplainedStep;
  uses: Traced[];
}

function cellsIn({ sheet, row, column, rows, columns }: Area): Area[] {
  return Array.from({ length: rows * columns }, (_, index) =>
    cellArea(sheet, row + Math.floor(index / columns), column + (index % columns)),
  );
}

/** A user's formula may use syntax that the parser does not know; it is then shown as it stands. */
function referencesIn(formula: string, sheet: string): Reference[] {
  try {
    return referencesOf(parseFormula(formula, sheet));
  } catch (error) {
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}

class Tracer {
  private readonly known = new Map<string, Traced>();

  constructor(private readonly shelf: Shelf) {}

  /** Single cells with their values and formulas; ranges with a count in place of a value. */
  async visit(areas: Area[]): Promise<Traced[]> {
    const fresh = areas.filter((area) => !this.known.has(fullAddress(area)));
    const corners = fresh.map(({ sheet, row, column }) => cellArea(sheet, row, column));
    const values = await this.shelf.host.read(corners);
    const formulas = await this.shelf.host.readFormulas(corners);
    const labels = await labelsOf(this.shelf, fresh);
    fresh.forEach((area, index) => {
      const [[[value]], [[entry]], cells] = [values[index], formulas[index], area.rows * area.columns];
      // Text that starts with = is its own value.
      const computed = cells === 1 && typeof entry === 'string' && entry.startsWith('=') && entry !== value;
      this.known.set(fullAddress(area), {
        area,
        label: labels[index],
        value: cells === 1 ? value : `${cells} cells`,
        formula: computed ? entry.slice(1) : undefined,
        uses: [],
      });
    });
    return areas.flatMap((area) => this.known.get(fullAddress(area)) ?? []);
  }

  /** The numbers of a reference as its working shows them, and the cells to follow. Inserted blanks are left out. */
  private async open(whole: Traced, label: string): Promise<{ numbers: string; uses: Traced[] }> {
    const { area } = whole;
    if (area.rows * area.columns === 1) return { numbers: shownInFormula(whole.value), uses: [whole] };
    if (area.rows * area.columns > MOST_CELLS_SEARCHED) return { numbers: label, uses: [whole] };
    const values = (await this.shelf.host.read([area]))[0].flat();
    const cells = cellsIn(area).flatMap((at, index) =>
      isBlank(values[index]) ? [] : [{ at, value: values[index] }],
    );
    const shown = cells.map(({ value }) => shownInFormula(value));
    if (cells.length <= MOST_CELLS_LISTED)
      return { numbers: `{${shown.join(', ')}}`, uses: await this.visit(cells.map(({ at }) => at)) };
    // A long range is followed through one cell, as an example of the rest.
    const sizes = cells.map(({ value }) => Math.abs(Number(value)) || 0);
    const [largest] = await this.visit([cells[sizes.indexOf(Math.max(...sizes))].at]);
    return {
      numbers: `{${[...shown.slice(0, FIRST_CELLS_SHOWN), '…', shown.at(-1)].join(', ')}}`,
      uses: largest.formula === undefined || largest.value === 0 ? [whole] : [whole, largest],
    };
  }

  async expand(cell: Traced, formula: string, context: string[]): Promise<void> {
    const { shelf } = this;
    const found = referencesIn(formula, cell.area.sheet).flatMap((reference) => {
      const area = reference.type === 'area' ? reference.area : shelf.area(reference.name);
      return area && shelf.sheets.includes(area.sheet) ? [{ reference, area }] : [];
    });
    const wholes = await this.visit(found.map(({ area }) => area));
    const numbers: string[] = [];
    const labels = wholes.map(({ label }) => inWords(label, [...context, ...cell.label.keys]));
    for (const [index, whole] of wholes.entries()) {
      const opened = await this.open(whole, labels[index]);
      numbers.push(opened.numbers);
      cell.uses.push(...opened.uses);
    }
    const references = found.map(({ reference }) => reference);
    cell.step = {
      label: inWords(cell.label, context),
      value: cell.value,
      area: cell.area,
      formula: substitute(formula, references, labels),
      working: substitute(formula, references, numbers),
    };
  }
}

/** An earlier row of the same table: following it would repeat the same steps for every age or year. */
function looksBack(from: Traced, to: Traced): boolean {
  return from.label.table !== undefined && from.label.table === to.label.table && to.area.row < from.area.row;
}

/** Follows a cell's formula back towards its inputs, nearest steps first. */
export async function trace(shelf: Shelf, area: Area): Promise<Explanation> {
  const tracer = new Tracer(shelf);
  const [root] = await tracer.visit([area]);
  const context = root.label.keys;
  const queue = [root];
  for (const cell of queue) {
    if (cell.formula === undefined) continue;
    await tracer.expand(cell, cell.formula, context);
    for (const used of cell.uses) {
      const worthFollowing = used.formula !== undefined && !looksBack(cell, used);
      if (worthFollowing && !queue.includes(used) && queue.length < MOST_STEPS) queue.push(used);
    }
  }
  const steps: ExplainedStep[] = [];
  const inputs: ExplainedCell[] = [];
  const listed = new Set<Traced>();
  const list = (cell: Traced): void => {
    if (listed.has(cell)) return;
    listed.add(cell);
    cell.uses.forEach(list);
    // A cell that only repeats another under the same name adds nothing.
    if (cell !== root && cell.step?.formula === cell.label.name) return;
    if (cell.step) steps.push(cell.step);
    else if (cell !== root)
      inputs.push({ label: inWords(cell.label, context), value: cell.value, area: cell.area });
  };
  list(root);
  return { label: inWords(root.label), value: root.value, area, steps, inputs };
}
