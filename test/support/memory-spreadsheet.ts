// A grid in memory for the Office.js stand-in. It knows the functions of src/formulas and the add-in's.
import { evaluate } from '../../src/formulas/evaluate.ts';
import { parseFormula } from '../../src/formulas/parse.ts';
import { FormulaError, gridOf } from '../../src/formulas/values.ts';
import { CellError } from '../../src/playground/office/custom-functions.ts';
import { forEachIn, including, mapIn, named, PLAIN_LOOK } from '../../src/playground/spreadsheet.ts';
import { fullAddress, parseAddress } from '../../src/tables/area.ts';

const keyOf = (row, column) => row * 16_384 + column;
const DEEPEST = 100;

class MemorySheet {
  hidden = false;
  protected = false;
  gridlines = true;
  frozen = { rows: 0, columns: 0 };
  charts = [];
  cells = new Map();
  /** The cells that spills fill, each with the cell of its formula. */
  spilled = new Map();
  looks = new Map();
  sizes = { row: new Map(), column: new Map() };
  changed = false;

  constructor(id, name) {
    Object.assign(this, { id, name });
  }

  content(row, column) {
    const cell = this.cells.get(keyOf(row, column));
    if (cell) return { value: cell.value, ...(cell.formula && { formula: cell.formula }) };
    const anchor = this.spilled.get(keyOf(row, column));
    return (
      anchor && { value: anchor.result?.[row - anchor.row]?.[column - anchor.column] ?? null, spilled: true }
    );
  }

  setContent(row, column, { value, formula }) {
    this.changed = true;
    if (value === null && !formula) this.cells.delete(keyOf(row, column));
    else this.cells.set(keyOf(row, column), { sheet: this, row, column, value, formula });
  }

  look(row, column) {
    return this.looks.get(keyOf(row, column)) ?? PLAIN_LOOK;
  }

  setLook(block, change) {
    forEachIn(block, (row, column) =>
      this.looks.set(keyOf(row, column), { ...this.look(row, column), ...change }),
    );
  }

  used() {
    const keys = [...this.cells.keys(), ...this.spilled.keys()];
    return keys.reduce((block, key) => including(block, Math.floor(key / 16_384), key % 16_384), undefined);
  }

  size(axis, index) {
    return this.sizes[axis].get(index) ?? (axis === 'row' ? 15 : 48);
  }

  setSize(axis, index, points) {
    this.sizes[axis].set(index, points);
  }
}

class ComputeFirst {
  cell;

  constructor(cell) {
    this.cell = cell;
  }
}

export class MemorySpreadsheet {
  protected = false;
  editing = false;
  #sheets = [];
  #names = new Map();
  #listeners = [];
  #count = 0;

  constructor(functions) {
    this.functions = functions;
    this.activate(this.addSheet('Sheet1'));
  }

  #tell(happening, sheet) {
    for (const listener of this.#listeners) listener(happening, sheet.id);
  }

  subscribe = (listener) => void this.#listeners.push(listener);
  sheets = () => [...this.#sheets];
  sheet = (name) => named(this.#sheets, name);
  names = () => [...this.#names.values()];
  setName = (name) => void this.#names.set(name.name.toLowerCase(), name);
  deleteName = (name) => void this.#names.delete(name.toLowerCase());
  selection = () => ({ active: { ...this.selected[0], rows: 1, columns: 1 }, places: this.selected });

  addSheet(name) {
    const sheet = new MemorySheet(`sheet-${++this.#count}`, name);
    this.#sheets.push(sheet);
    this.#tell('added', sheet);
    return sheet;
  }

  deleteSheet(sheet) {
    this.#sheets.splice(this.#sheets.indexOf(sheet), 1);
    for (const name of this.names()) {
      if (parseAddress(name.formula.slice(1))?.sheet !== sheet.name) continue;
      this.setName({ ...name, formula: name.formula.replace(/^=.*!/, '=#REF!') });
    }
    if (this.selected[0].sheet === sheet) this.activate(this.#sheets[0]);
    this.#tell('deleted', sheet);
  }

  activate(sheet) {
    this.select({ sheet, row: 0, column: 0, rows: 1, columns: 1 });
    this.#tell('activated', sheet);
  }

  select(place) {
    this.selected = [place];
    this.#tell('selected', place.sheet);
  }

  commit() {
    for (const sheet of this.#sheets.filter(({ changed }) => changed)) {
      sheet.changed = false;
      this.#tell('changed', sheet);
    }
  }

  /** A spill's size is known only once it has run, so this goes round until no spill has moved. */
  async calculate() {
    const footprint = () => this.#sheets.map(({ spilled }) => [...spilled.keys()].sort().join()).join(';');
    for (let round = 0, before; round < 20 && before !== footprint(); round++) {
      before = footprint();
      const formulas = this.#sheets.flatMap(({ cells }) =>
        [...cells.values()].filter(({ formula }) => formula),
      );
      for (const cell of formulas) cell.pending = true;
      for (const cell of formulas) this.#settle(cell);
      for (const sheet of this.#sheets) sheet.spilled.clear();
      for (const cell of formulas) this.#spill(cell);
    }
  }

  #spill({ sheet, row, column, result }) {
    if (!result) return;
    const anchor = sheet.cells.get(keyOf(row, column));
    const covered = mapIn({ row, column, rows: result.length, columns: result[0].length }, keyOf)
      .flat()
      .slice(1);
    if (covered.some((key) => sheet.cells.has(key) || sheet.spilled.has(key))) anchor.value = '#SPILL!';
    else for (const key of covered) sheet.spilled.set(key, anchor);
  }

  #settle(first) {
    const waiting = [first];
    while (waiting.length > 0) {
      try {
        this.#compute(waiting.at(-1), 0);
        waiting.pop();
      } catch (signal) {
        if (!(signal instanceof ComputeFirst)) throw signal;
        if (waiting.includes(signal.cell))
          throw new Error(`${signal.cell.formula} refers to itself.`, { cause: signal });
        waiting.push(signal.cell);
      }
    }
  }

  #compute(cell, depth) {
    if (!cell?.pending) return;
    if (depth > DEEPEST) throw new ComputeFirst(cell);
    const addresses = new Map();
    const read = (reference) => {
      const formula = reference.type === 'name' && this.#names.get(reference.name.toLowerCase())?.formula;
      if (formula === undefined) throw new FormulaError('#NAME?');
      const area = formula ? parseAddress(formula.slice(1)) : reference.area;
      const sheet = area && this.sheet(area.sheet);
      if (!sheet) throw new FormulaError('#REF!');
      const grid = mapIn(area, (row, column) => {
        const source = sheet.cells.get(keyOf(row, column)) ?? sheet.spilled.get(keyOf(row, column));
        this.#compute(source && sheet.cells.get(keyOf(source.row, source.column)), depth + 1);
        if (source?.formula && !source.result) throw new FormulaError(source.value);
        return sheet.content(row, column)?.value ?? null;
      });
      addresses.set(grid, fullAddress(area));
      return grid;
    };
    const call = (name, args) => {
      const passed = args.map((arg) =>
        arg === null ? undefined : { cells: gridOf(arg), address: addresses.get(arg) },
      );
      const result = cell.answer ?? this.functions.call(name, passed);
      if (result instanceof Promise) {
        this.answered = result.then((answer) => (cell.answer = answer)).then(() => this.calculate());
        return '#BUSY!';
      }
      if (!(result instanceof CellError)) return result;
      cell.message = result.message;
      throw new FormulaError(result.code);
    };
    try {
      cell.result = gridOf(evaluate(parseFormula(cell.formula.slice(1), cell.sheet.name), { read, call }));
      cell.value = cell.result[0][0] ?? 0;
    } catch (error) {
      if (!(error instanceof FormulaError || error instanceof SyntaxError)) throw error;
      cell.result = undefined;
      cell.value = error instanceof SyntaxError ? '#NAME?' : error.message.split(' ')[0];
    }
    cell.pending = false;
  }

  /** What Excel would show beside a custom function's error. */
  messageAt(address) {
    const { sheet, row, column } = parseAddress(address, 'Sheet1');
    return this.sheet(sheet).cells.get(keyOf(row, column))?.message;
  }

  /** All that a user could see, for comparing before and after. */
  state() {
    const plain = JSON.stringify(PLAIN_LOOK);
    const sorted = (entries) => [...entries].sort(([a], [b]) => a - b);
    const resized = (sizes, usual) => sorted(sizes).filter(([, points]) => points !== usual);
    return {
      names: this.names().sort((a, b) => a.name.localeCompare(b.name)),
      sheets: this.#sheets.map(({ name, frozen, cells, looks, sizes, charts }) => ({
        name,
        frozen,
        cells: sorted(cells).map(([key, { value, formula }]) => [key, value, formula]),
        looks: sorted(looks).filter(([, look]) => JSON.stringify(look) !== plain),
        sizes: [resized(sizes.row, 15), resized(sizes.column, 48)],
        charts: charts.map((chart) => [chart.name, chart.title, chart.series.length]),
      })),
    };
  }
}
