import { catalogue } from '../../../src/functions/catalogue.ts';
import { registerFunctions } from '../../../src/hosts/excel/functions.ts';
import { functionMetadata } from '../../../src/hosts/excel/metadata.ts';
import { CellError, CustomFunctionRuntime } from '../../../src/playground/office/custom-functions.ts';
import { placeOf } from '../../../src/tables/cells.ts';
import { InputError } from '../../../src/tables/errors.ts';

// The rules are those of Microsoft's "Manually create JSON metadata" and "Custom functions naming and localization".
describe.each(functionMetadata(catalogue).functions)('the metadata of $name', (declared) => {
  const { id, name, description, parameters, result, options } = declared;

  test('has a legal name that is no cell address, and help for it and each argument', () => {
    expect(id).toBe(name);
    expect(name).toMatch(/^[A-Z][A-Z0-9.]{2,127}$/);
    expect(name).not.toMatch(/^([A-Z]{1,3}\d+|R\d*C\d*)$/);
    for (const help of [description, ...parameters.map((one) => one.description)]) expect(help).toMatch(/\w/);
    expect(new Set(parameters.map((one) => one.name)).size).toBe(parameters.length);
  });

  test('puts optional arguments last, and repeats only the last', () => {
    const shape = parameters
      .map(({ optional, repeating }) => (repeating ? 'r' : optional ? 'o' : 'n'))
      .join('');
    expect(shape).toMatch(/^n*o*r?$/);
  });

  test('returns a matrix, as asking for addresses requires, and is not volatile', () => {
    expect(result.dimensionality).toBe('matrix');
    expect(options).toEqual({ requiresParameterAddresses: true });
  });
});

test('no two functions share an id', () => {
  expect(new Set(catalogue.map(({ name }) => name)).size).toBe(catalogue.length);
});

describe('EXPLAINCELL', () => {
  function call(explain, passed) {
    const runtime = new CustomFunctionRuntime(functionMetadata(catalogue));
    globalThis.CustomFunctions = runtime.api;
    registerFunctions(catalogue, explain);
    return runtime.call('LTC.EXPLAINCELL', [passed]);
  }
  const cell = { cells: [[7]], address: "'My data'!C5" };

  test('asks for the working of the cell referred to, and of nothing for a bare value', async () => {
    const explain = async ({ area, value }) => [[area.sheet, area.row, area.column, value]];
    expect(await call(explain, cell)).toEqual([['My data', 4, 2, 7]]);
    expect(call(explain, { cells: [[7]] })[1]).toEqual(['cell', 'given', '', 7]);
  });

  test('shows the message of a fault that the worker found', async () => {
    const fault = Object.assign(new Error('cell: too large.'), { name: 'InputError' });
    expect(await call(() => Promise.reject(fault), cell)).toEqual(
      new CellError('#VALUE!', 'cell: too large.'),
    );
  });
});

describe('a bound function', () => {
  function call(run, ...passed) {
    const args = [{ name: 'table' }, { name: 'more', optional: true, repeating: true }];
    const functions = [{ name: 'TRY', args, run }];
    const runtime = new CustomFunctionRuntime(functionMetadata(functions));
    globalThis.CustomFunctions = runtime.api;
    registerFunctions(functions);
    return runtime.call('LTC.TRY', passed);
  }
  const table = { cells: [[1, 2]], address: "'My data'!C5:D5" };

  test('can name the cell that an argument came from', () => {
    expect(call((source) => [[placeOf(source, 0, 1)]], table)).toEqual([
      ['table, My data!D5 (row 1, column 2)'],
    ]);
  });

  test('gets each repeat as an argument of its own', () => {
    const labels = (...sources) => [sources.map((source) => source?.label ?? 'none')];
    expect(call(labels, table, table, table)).toEqual([['table', 'more', 'more']]);
    expect(call(labels, table)).toEqual([['table', 'none']]);
  });

  test('gets #N/A as text, and stops at any other error with its place', () => {
    const withError = (code) => ({ ...table, cells: [[1, new CellError(code)]] });
    expect(call(({ cells }) => cells, withError('#N/A'))).toEqual([[1, '#N/A']]);
    expect(call(({ cells }) => cells, withError('#REF!')).message).toContain(
      'My data!D5 (row 1, column 2): found #REF!',
    );
  });

  test('turns bad input into #VALUE! with a message that Excel can show', () => {
    const refuse = () => {
      throw new InputError('Too long. '.repeat(100));
    };
    const { code, message } = call(refuse, table);
    expect([code, message.length]).toEqual(['#VALUE!', 255]);
  });
});
