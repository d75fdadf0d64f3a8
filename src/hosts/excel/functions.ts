import { invokeIn } from '../../functions/call.ts';
import type { Given } from '../../functions/call.ts';
import type { Explainer, WorksheetFunction } from '../../functions/definition.ts';
import { parseAddress } from '../../tables/area.ts';
import { placeOf } from '../../tables/cells.ts';
import type { Grid, Origin } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';

/** As much as Excel allows its own validation messages; the place and the cause come first. */
const MESSAGE_LENGTH = 255;

function originOf(address: string | undefined): Origin | undefined {
  if (!address) return undefined;
  const area = parseAddress(address);
  return area?.sheet ? { sheet: area.sheet, row: area.row, column: area.column } : undefined;
}

const isError = (cell: unknown): cell is { code?: string } => typeof cell === 'object' && cell !== null;

/** `#N/A` is how sheets mark a missing value, so the readers judge it. Any other error stops the function. */
function withoutErrors(label: string, cells: unknown[][], origin: Origin | undefined): Grid {
  if (!cells.some((row) => row.some(isError))) return cells as Grid;
  return cells.map((values, row) =>
    values.map((cell, column) => {
      if (!isError(cell)) return cell;
      if (cell.code === '#N/A') return cell.code;
      const place = placeOf({ label, cells: cells as Grid, origin }, row, column);
      throw new InputError(`${place}: found ${cell.code ?? 'an error'}; put that cell right first.`);
    }),
  ) as Grid;
}

function givenOf(label: string, value: unknown, address: string | undefined): Given {
  if (value === null || value === undefined) return undefined;
  const origin = originOf(address);
  return { cells: withoutErrors(label, Array.isArray(value) ? value : [[value]], origin), origin };
}

function argumentsOf({ args }: WorksheetFunction, values: unknown[], addresses: string[]): Given[] {
  return args.flatMap(({ name, repeating }, index) =>
    repeating
      ? // Which address belongs to which repeat is not documented, so these go without.
        ((values[index] ?? []) as unknown[]).map((value) => givenOf(name, value, undefined))
      : [givenOf(name, values[index], addresses[index])],
  );
}

function cellError(error: unknown): unknown {
  // Before CustomFunctionsRuntime 1.2 an exception gives #VALUE! with no message.
  if (typeof CustomFunctions.Error !== 'function') return error;
  // An error from a worker keeps its name but not its class.
  const text =
    error instanceof Error && error.name === 'InputError'
      ? error.message
      : `Sojourn failed unexpectedly: ${String(error)}`;
  const message = text.length > MESSAGE_LENGTH ? `${text.slice(0, MESSAGE_LENGTH - 1)}…` : text;
  return new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, message);
}

/** Binds each function to its id in functions.json. */
export function registerFunctions(functions: WorksheetFunction[], explain: Explainer): void {
  for (const definition of functions) {
    CustomFunctions.associate(definition.name, (...values: unknown[]): Grid | Promise<Grid> => {
      const invocation = values.pop() as CustomFunctions.Invocation | undefined;
      try {
        const given = argumentsOf(definition, values, invocation?.parameterAddresses ?? []);
        const result = invokeIn(explain, definition, given);
        return Array.isArray(result)
          ? result
          : result.catch((error: unknown) => Promise.reject(cellError(error)));
      } catch (error) {
        throw cellError(error);
      }
    });
  }
}
