import type { Area } from '../tables/area.ts';
import type { Cell, Grid } from '../tables/cells.ts';
import { BUILT_INS } from './built-ins.ts';
import type { Expression, Reference } from './parse.ts';
import { cellwise, compare, finite, FormulaError, numberOf, textOf } from './values.ts';
import type { Value } from './values.ts';

/** What a formula can see. */
export interface Scope {
  read(reference: Reference): Grid;
  /** Where a reference points, if the formula stands in a workbook. */
  locate?(reference: Reference): Area;
  /** Runs a function that is not Excel's own. */
  call?(name: string, args: Value[]): Value;
}

const OPERATIONS: Record<string, (left: Cell, right: Cell) => Cell> = {
  '+': (left, right) => finite(numberOf(left) + numberOf(right)),
  '-': (left, right) => finite(numberOf(left) - numberOf(right)),
  '*': (left, right) => finite(numberOf(left) * numberOf(right)),
  '/': (left, right) => finite(numberOf(left) / numberOf(right)),
  // Excel has no value for 0^0.
  '^': (left, right) => finite(!left && !right ? NaN : numberOf(left) ** numberOf(right)),
  '&': (left, right) => textOf(left) + textOf(right),
  '=': (left, right) => compare(left, right) === 0,
  '<>': (left, right) => compare(left, right) !== 0,
  '<': (left, right) => compare(left, right) < 0,
  '>': (left, right) => compare(left, right) > 0,
  '<=': (left, right) => compare(left, right) <= 0,
  '>=': (left, right) => compare(left, right) >= 0,
};

/** The one cell of `INDEX(range,2,3)`, found without reading the range. */
function cornerOf(expression: Expression, scope: Scope): Area | undefined {
  if (expression.type !== 'call' || expression.name !== 'INDEX') return undefined;
  const [range, ...places] = expression.args;
  const [row, column] = places.map((place) => (place.type === 'constant' ? Number(place.value) : 0));
  const area = (range.type === 'area' || range.type === 'name') && scope.locate?.(range);
  if (!area || !(row >= 1 && column >= 1)) return undefined;
  if (row > area.rows || column > area.columns) throw new FormulaError('#REF!');
  return { ...area, row: area.row + row - 1, column: area.column + column - 1, rows: 1, columns: 1 };
}

/** What `INDEX(range,2,3)` or `INDEX(range,2,3):INDEX(range,9,3)` refers to; `undefined` for any other expression. */
function indexedArea(expression: Expression, scope: Scope): Area | undefined {
  if (expression.type !== 'operation' || expression.operator !== ':') return cornerOf(expression, scope);
  const [first, last] = [expression.left, expression.right].map((end) => cornerOf(end, scope));
  if (!first || !last) throw new SyntaxError('Sojourn’s sheets join only two INDEX calls with a colon.');
  return { ...first, rows: last.row - first.row + 1, columns: last.column - first.column + 1 };
}

function evaluateCall(name: string, args: Expression[], scope: Scope): Value {
  if (name === 'IF') {
    const branch = args.at(numberOf(evaluate(args[0], scope)) === 0 ? 2 : 1);
    return branch ? evaluate(branch, scope) : false;
  }
  if (name === 'CHOOSE') {
    const choice = Math.trunc(numberOf(evaluate(args[0], scope)));
    if (choice < 1 || choice >= args.length) throw new FormulaError('#VALUE!');
    return evaluate(args[choice], scope);
  }
  if (name === 'IFERROR') {
    try {
      return evaluate(args[0], scope);
    } catch (error) {
      if (error instanceof FormulaError) return evaluate(args[1], scope);
      throw error;
    }
  }
  const values = args.map((arg) => evaluate(arg, scope));
  const builtIn = BUILT_INS[name];
  if (builtIn) return builtIn(...values);
  if (scope.call) return scope.call(name, values);
  throw new SyntaxError(`${name} is not among the functions that Sojourn's sheets use.`);
}

/** Computes a formula as Excel would. Throws `FormulaError` where Excel would show an error. */
export function evaluate(expression: Expression, scope: Scope): Value {
  const area = indexedArea(expression, scope);
  if (area) return scope.read({ type: 'area', area, start: 0, end: 0 });
  switch (expression.type) {
    case 'constant':
      return expression.value;
    case 'operation':
      return cellwise(
        evaluate(expression.left, scope),
        evaluate(expression.right, scope),
        OPERATIONS[expression.operator],
      );
    case 'call':
      return evaluateCall(expression.name, expression.args, scope);
    default:
      return scope.read(expression);
  }
}
