import { columnNumber } from '../tables/area.ts';
import type { Area } from '../tables/area.ts';
import type { Cell } from '../tables/cells.ts';

/** Where a reference stands in the formula's text. */
interface Span {
  start: number;
  end: number;
}

export type Reference = ({ type: 'area'; area: Area } | { type: 'name'; name: string }) & Span;

export type Expression =
  | Reference
  | { type: 'constant'; value: Cell }
  | { type: 'operation'; operator: string; left: Expression; right: Expression }
  | { type: 'call'; name: string; args: Expression[] };

const PRECEDENCE: Record<string, number | undefined> = {
  '=': 1,
  '<>': 1,
  '<': 1,
  '>': 1,
  '<=': 1,
  '>=': 1,
  '&': 2,
  '+': 3,
  '-': 3,
  '*': 4,
  '/': 4,
  '^': 5,
};
const AREA =
  /(?:'((?:[^']|'')+)'!|([\p{L}_][\p{L}\d_.]*)!)?\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?(?![\w.(])/uy;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
const TEXT = /"((?:[^"]|"")*)"/y;
const WORD = /[\p{L}_][\p{L}\d_.]*/uy;

const constant = (value: Cell): Expression => ({ type: 'constant', value });

/** Precedence climbing over Excel's English formula syntax, in which -2^2 is 4. */
class Parser {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly sheet: string,
  ) {}

  whole(): Expression {
    const expression = this.expression(1);
    if (this.at < this.text.length) this.fail();
    return expression;
  }

  private fail(): never {
    throw new SyntaxError(`Cannot read character ${this.at + 1} of the formula ${this.text}`);
  }

  private next(): string {
    while (this.text[this.at] === ' ' || this.text[this.at] === '\n') this.at++;
    return this.text[this.at] ?? '';
  }

  private take(character: string): boolean {
    if (this.next() !== character) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): (string | undefined)[] | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private expression(lowest: number): Expression {
    let left = this.operand();
    for (;;) {
      let operator = this.next();
      if ((operator === '<' || operator === '>') && PRECEDENCE[operator + this.text[this.at + 1]]) {
        operator += this.text[this.at + 1];
      }
      const precedence = PRECEDENCE[operator];
      if (precedence === undefined || precedence < lowest) return left;
      this.at += operator.length;
      left = { type: 'operation', operator, left, right: this.expression(precedence + 1) };
    }
  }

  private operand(): Expression {
    if (this.take('+')) return this.operand();
    if (this.take('-')) return { type: 'operation', operator: '-', left: constant(0), right: this.operand() };
    let operand = this.primary();
    if (this.take(':')) operand = { type: 'operation', operator: ':', left: operand, right: this.primary() };
    return this.take('%')
      ? { type: 'operation', operator: '/', left: operand, right: constant(100) }
      : operand;
  }

  private primary(): Expression {
    if (this.take('(')) {
      const inner = this.expression(1);
      return this.take(')') ? inner : this.fail();
    }
    const start = this.at;
    const first = this.text[start];
    if (first === '"') return constant((this.match(TEXT) ?? this.fail())[1]?.replaceAll('""', '"') ?? '');
    if (first === '.' || (first >= '0' && first <= '9'))
      return constant(Number((this.match(NUMBER) ?? this.fail())[0]));
    const address = this.match(AREA);
    if (address) return { type: 'area', area: this.areaOf(address), start, end: this.at };
    const name = this.match(WORD)?.[0] ?? this.fail();
    const end = this.at;
    if (this.take('(')) return { type: 'call', name: name.toUpperCase(), args: this.args() };
    return name === 'TRUE' || name === 'FALSE'
      ? constant(name === 'TRUE')
      : { type: 'name', name, start, end };
  }

  private areaOf([, quoted, bare, left = '', top, right, bottom]: (string | undefined)[]): Area {
    const row = Number(top) - 1;
    const column = columnNumber(left);
    return {
      sheet: quoted?.replaceAll("''", "'") ?? bare ?? this.sheet,
      row,
      column,
      rows: bottom === undefined ? 1 : Number(bottom) - row,
      columns: right === undefined ? 1 : columnNumber(right) - column + 1,
    };
  }

  private args(): Expression[] {
    const args: Expression[] = [];
    if (this.take(')')) return args;
    do {
      args.push(this.next() === ',' || this.next() === ')' ? constant(null) : this.expression(1));
    } while (this.take(','));
    return this.take(')') ? args : this.fail();
  }
}

/** Reads a formula without its leading `=`. `sheet` is the one it stands on. Throws `SyntaxError`. */
export function parseFormula(formula: string, sheet: string): Expression {
  return new Parser(formula, sheet).whole();
}

/** Every cell, range and name that a formula uses, from left to right. */
export function referencesOf(expression: Expression): Reference[] {
  if (expression.type === 'constant') return [];
  if (expression.type === 'operation')
    return [...referencesOf(expression.left), ...referencesOf(expression.right)];
  return expression.type === 'call' ? expression.args.flatMap(referencesOf) : [expression];
}
