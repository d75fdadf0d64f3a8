// Excel's side of a custom function: what it passes in, and what it makes of the result.
import { NAMESPACE } from '../../functions/definition.ts';
import type { Cell, Grid } from '../../tables/cells.ts';
import { sealed } from './errors.ts';

interface ParameterMetadata {
  name: string;
  description?: string;
  dimensionality?: 'scalar' | 'matrix';
  optional?: boolean;
  repeating?: boolean;
}

export interface FunctionMetadata {
  id: string;
  name: string;
  description?: string;
  parameters: ParameterMetadata[];
  result: { dimensionality?: 'scalar' | 'matrix' };
  options?: { requiresParameterAddresses?: boolean };
}

/** The content of functions.json. */
interface Metadata {
  allowErrorForDataTypeAny?: boolean;
  functions: FunctionMetadata[];
}

/** As `CustomFunctions.Error`: an error value, in a cell or from a function. */
export class CellError {
  constructor(
    readonly code: string = '#VALUE!',
    readonly message?: string,
  ) {}
}

/** `undefined` for an argument left out. */
export type Passed = { cells: (Cell | CellError)[][]; address?: string } | undefined;

export type Shown = Grid | CellError;

const ERROR_CODES = {
  invalidValue: '#VALUE!',
  notAvailable: '#N/A',
  divisionByZero: '#DIV/0!',
  invalidNumber: '#NUM!',
  nullReference: '#NULL!',
  invalidName: '#NAME?',
  invalidReference: '#REF!',
};

/** Only two codes carry a message, and two more cannot be results. Any other exception is a bare #VALUE!. */
function shownError(error: unknown): CellError {
  if (!(error instanceof CellError) || ['#NAME?', '#REF!'].includes(error.code)) return new CellError();
  return ['#VALUE!', '#N/A'].includes(error.code) ? error : new CellError(error.code);
}

/** Excel documents no empty or jagged result, so none is accepted. It shows `null` as 0. */
function shownResult(result: unknown, { result: declared }: FunctionMetadata): Grid {
  if (result instanceof CellError) throw result;
  const rows = declared.dimensionality === 'matrix' ? result : [[result]];
  const even = (cells: unknown, _: number, all: unknown[][]): boolean =>
    Array.isArray(cells) && cells.length > 0 && cells.length === all[0].length;
  if (!Array.isArray(rows) || rows.length === 0 || !rows.every(even)) throw new CellError();
  return rows.map((cells: unknown[]) =>
    cells.map((cell) => {
      if (typeof cell === 'number' && !Number.isFinite(cell)) throw new CellError('#NUM!');
      if (typeof cell === 'object' && cell !== null) throw cell;
      return (cell ?? 0) as Cell;
    }),
  );
}

export class CustomFunctionRuntime {
  private readonly bound = new Map<string, (...args: unknown[]) => unknown>();
  private readonly declared: Map<string, FunctionMetadata>;

  /** The `CustomFunctions` global. */
  readonly api = sealed('CustomFunctions', {
    associate: (id: string, run: (...args: unknown[]) => unknown) =>
      void this.bound.set(id.toUpperCase(), run),
    Error: CellError,
    ErrorCode: sealed('CustomFunctions.ErrorCode', ERROR_CODES),
  });

  constructor(readonly metadata: Metadata) {
    this.declared = new Map(metadata.functions.map((one) => [`${NAMESPACE}.${one.name}`.toUpperCase(), one]));
  }

  /** Runs `LTC.NAME`. Never throws, and its promise is never rejected. */
  call(name: string, passed: Passed[]): Shown | Promise<Shown> {
    const declared = this.declared.get(name.toUpperCase());
    if (!declared) return new CellError('#NAME?');
    const run = this.bound.get(declared.id.toUpperCase());
    if (!run) return new CellError('#N/A', `The add-in has not bound ${name}.`);
    try {
      const invocation = declared.options?.requiresParameterAddresses
        ? { parameterAddresses: passed.map((one) => one?.address ?? '') }
        : {};
      const result = run(...this.argumentsOf(declared, passed), invocation);
      // The add-in's frame has its own Promise class.
      if (typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function')
        return shownResult(result, declared);
      return Promise.resolve(result)
        .then((later) => shownResult(later, declared))
        .catch(shownError);
    } catch (error) {
      return shownError(error);
    }
  }

  private argumentsOf({ name, parameters }: FunctionMetadata, passed: Passed[]): unknown[] {
    // Excel would refuse to enter such a formula.
    const needed = parameters.filter(({ optional }) => !optional).length;
    if (passed.length < needed || (passed.length > parameters.length && !parameters.at(-1)?.repeating)) {
      const listed = parameters.map((one) => (one.optional ? `[${one.name}]` : one.name)).join(', ');
      throw new CellError('#VALUE!', `Found ${passed.length} arguments; expected ${name}(${listed}).`);
    }
    return parameters.map(({ dimensionality, repeating }, index) => {
      const valueOf = (one: Passed): unknown => {
        if (!one) return null;
        const error = this.metadata.allowErrorForDataTypeAny
          ? undefined
          : one.cells.flat().find((cell) => cell instanceof CellError);
        if (error) throw error;
        return dimensionality === 'matrix' ? one.cells : one.cells[0][0];
      };
      return repeating ? passed.slice(index).map(valueOf) : valueOf(passed[index]);
    });
  }
}
