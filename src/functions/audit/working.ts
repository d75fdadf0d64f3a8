import { fillIn } from '../../disability/rickayzen-walsh/working.ts';
import type { Step } from '../../disability/rickayzen-walsh/working.ts';
import { evaluate } from '../../formulas/evaluate.ts';
import { parseFormula, referencesOf } from '../../formulas/parse.ts';
import type { Reference } from '../../formulas/parse.ts';
import { shownInFormula, substitute } from '../../formulas/substitute.ts';
import { cellOf, FormulaError } from '../../formulas/values.ts';
import { fromTo } from '../../numerics/sequences.ts';
import type { Cell, Grid } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';

export const WORKING_HEADERS = ['step', 'formula', 'working', 'value'];

export const givenRow = (name: string, value: Cell): Cell[] => [name, 'given', '', value];

/** `share 1:share 3` gives all three names. */
function namesIn(placeholder: string): string[] {
  const run = /^(.+ )(\d+):.+ (\d+)$/.exec(placeholder);
  if (!run) return [placeholder];
  const [stem, first, last] = [run[1], Number(run[2]), Number(run[3])];
  return fromTo(first, last).map((number) => stem + number);
}

/** Works steps out on demand, and lists each once, after those that it rests on. */
export class Working {
  private readonly values = new Map<string, Cell>();
  private readonly inputs: Grid = [];
  private readonly worked: Grid = [];

  constructor(
    private readonly steps: Step[],
    private readonly given: (name: string) => Cell,
  ) {}

  get grid(): Grid {
    return [WORKING_HEADERS, ...this.inputs, ...this.worked];
  }

  private valueOf(name: string): Cell {
    if (!this.values.has(name)) {
      const step = this.steps.find((candidate) => candidate.name === name);
      const value = step ? this.add(step) : this.given(name);
      if (!step) this.inputs.push(givenRow(name, value));
      this.values.set(name, value);
    }
    return this.values.get(name) ?? null;
  }

  add({ name, formula }: Step): Cell {
    const placeholders: string[] = [];
    const text = fillIn(formula, (placeholder) => `_${placeholders.push(placeholder) - 1}`);
    const expression = parseFormula(text, '');
    const references = referencesOf(expression);
    const cells = placeholders.map((placeholder) => namesIn(placeholder).map((one) => this.valueOf(one)));
    const read = (reference: Reference): Grid => [cells[references.indexOf(reference)]];
    const numbers = cells.map((run) =>
      run.length > 1 ? `{${run.map(shownInFormula).join(', ')}}` : shownInFormula(run[0]),
    );
    const labels = placeholders.map((placeholder) => [...new Set(placeholder.split(':'))].join(' … '));
    try {
      const value = cellOf(evaluate(expression, { read }));
      this.worked.push([
        name,
        substitute(text, references, labels),
        substitute(text, references, numbers),
        value,
      ]);
      return value;
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      throw new InputError(
        `parameters: ${name}, ${substitute(text, references, numbers)}, is too large for a cell.`,
      );
    }
  }
}
