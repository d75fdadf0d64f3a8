import { evaluate } from '../../formulas/evaluate.ts';
import type { Scope } from '../../formulas/evaluate.ts';
import { parseFormula } from '../../formulas/parse.ts';
import type { Reference } from '../../formulas/parse.ts';
import { cellOf, FormulaError, gridOf } from '../../formulas/values.ts';
import type { Value } from '../../formulas/values.ts';
import { callFunction } from '../../functions/catalogue.ts';
import { NAMESPACE } from '../../functions/definition.ts';
import { fullAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import type { Grid } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { cellArea, forEachCell, gridAt, spillsOn } from '../cells.ts';
import type { CellRows, CellSpec, NameSpec } from '../spec.ts';

interface Cells {
  sheets: { name: string; rows: CellRows }[];
  names: NameSpec[];
}

/** The value of a formula, or of a cell that it spills into, until it is computed. */
export const PENDING = '\u0000pending';

/** Chains of formulas run to thousands of cells, which the call stack cannot hold. */
const DEEPEST = 100;

/** Unwinds the call stack so that a cell deep in a chain is computed first. */
class ComputeFirst {
  constructor(readonly at: Area) {}
}

export class Calculation {
  private readonly sheets: Map<string, CellRows>;
  private readonly names: Map<string, Area>;
  private readonly spillers = new Map<CellSpec | undefined, Area>();
  private depth = 0;

  private readonly scope: Scope = {
    read: (reference) => this.read(this.locate(reference)),
    locate: (reference) => this.locate(reference),
    call: (name, args) => {
      if (!name.startsWith(`${NAMESPACE}.`))
        throw new SyntaxError(`${name} is not a function that sheets may use.`);
      return callFunction(name, ...args);
    },
  };

  constructor({ sheets, names }: Cells) {
    this.sheets = new Map(sheets.map(({ name, rows }) => [name, rows]));
    this.names = new Map(names.map(({ name, area }) => [name.toLowerCase(), area]));
    for (const sheet of sheets) {
      for (const spill of spillsOn(sheet)) {
        const anchor = cellArea(spill.sheet, spill.row, spill.column);
        gridAt(sheet.rows, spill, (cell) => this.spillers.set(cell, anchor) && null);
      }
    }
  }

  all(): void {
    for (const [sheet, rows] of this.sheets) {
      forEachCell(
        rows,
        (cell, row, column) => cell.value === PENDING && this.settle(cellArea(sheet, row, column)),
      );
    }
  }

  private locate(reference: Reference): Area {
    const area = reference.type === 'area' ? reference.area : this.names.get(reference.name.toLowerCase());
    if (!area) throw new Error(`No name is defined for ${JSON.stringify(reference)}.`);
    return area;
  }

  /** Computes an area's pending cells, and those that they rest on. */
  settle(at: Area): void {
    const waiting = [at];
    for (let next = waiting.at(-1); next; next = waiting.at(-1)) {
      try {
        this.depth = 0;
        this.read(next);
        waiting.pop();
      } catch (signal) {
        if (!(signal instanceof ComputeFirst)) throw signal;
        const address = fullAddress(signal.at);
        if (waiting.some((area) => fullAddress(area) === address))
          throw new Error(`${address} refers to itself.`);
        waiting.push(signal.at);
      }
    }
  }

  private read(area: Area): Grid {
    const rows = this.sheets.get(area.sheet);
    if (!rows) throw new Error(`There is no sheet ${area.sheet}.`);
    const first = rows[area.row]?.[area.column];
    if (area.rows === 1 && area.columns === 1 && first?.value !== PENDING) return [[first?.value ?? null]];
    return gridAt(rows, area, (cell, row, column) => {
      if (cell.value === PENDING)
        this.compute(rows, this.spillers.get(cell) ?? cellArea(area.sheet, row, column));
      return cell.value;
    });
  }

  private compute(rows: CellRows, at: Area): void {
    const cell = rows[at.row]?.[at.column];
    if (cell?.formula === undefined) throw new Error(`${fullAddress(at)} has no formula.`);
    if (++this.depth > DEEPEST) throw new ComputeFirst(at);
    try {
      const value = evaluate(parseFormula(cell.formula, at.sheet), this.scope);
      if (cell.spill) this.fill(rows, { ...at, ...cell.spill }, value);
      else cell.value = cellOf(value) ?? 0;
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      throw new InputError(
        `With these inputs ${fullAddress(at)} would show ${error.message}: =${cell.formula}`,
      );
    }
    this.depth--;
  }

  private fill(rows: CellRows, area: Area, value: Value): void {
    const grid = gridOf(value);
    if (grid.length !== area.rows || grid[0].length !== area.columns) {
      throw new Error(`The spill meant for ${fullAddress(area)} is ${grid.length} by ${grid[0].length}.`);
    }
    gridAt(rows, area, (cell, row, column) => (cell.value = grid[row - area.row][column - area.column]));
  }
}

/** Gives every pending cell its value, so that a file shows its results before anything recalculates it. */
export function calculate(workbook: Cells): void {
  new Calculation(workbook).all();
}
