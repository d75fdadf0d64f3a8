import { upTo } from '../numerics/sequences.ts';
import { isBlank } from '../tables/cells.ts';
import type { Cell, Grid, Source } from '../tables/cells.ts';
import { InputError } from '../tables/errors.ts';
import type { Explainer, WorksheetFunction } from './definition.ts';

/** A value, a range, a range that knows where it stands, or nothing for an argument left out. */
export type Given = Cell | Grid | Omit<Source, 'label'> | undefined;

export function signature({ name, args }: WorksheetFunction): string {
  const listed = args.map(
    (arg) => `${arg.optional ? `[${arg.name}]` : arg.name}${arg.repeating ? ', …' : ''}`,
  );
  return `${name}(${listed.join(', ')})`;
}

function sourceOf(label: string, given: Given): Source | undefined {
  if (given === undefined || given === null) return undefined;
  const source =
    typeof given === 'object' && !Array.isArray(given)
      ? { ...given, label }
      : { label, cells: Array.isArray(given) ? given : [[given]] };
  return source.cells.every((row) => row.every(isBlank)) ? undefined : source;
}

/** Excel shows a null as 0 and does not screen arrays, so nothing but text, flags and finite numbers may leave. */
function screen(name: string, result: Grid): Grid {
  if (result.length === 0 || result[0].length === 0)
    throw new InputError(`${name}: these arguments select nothing.`);
  const width = result.reduce((widest, row) => Math.max(widest, row.length), 0);
  const columns = upTo(width);
  return result.map((cells, row) =>
    columns.map((column) => {
      const cell = cells[column] ?? '';
      if (typeof cell !== 'number' || Number.isFinite(cell)) return cell;
      throw new InputError(
        `${name}: row ${row + 1}, column ${column + 1} of the result is not a finite number; check the inputs for extreme values.`,
      );
    }),
  );
}

function sourcesOf(definition: WorksheetFunction, given: Given[]): (Source | undefined)[] {
  const { args } = definition;
  if (given.length > args.length && !args.at(-1)?.repeating) {
    throw new InputError(`Found ${given.length} arguments; expected ${signature(definition)}.`);
  }
  return Array.from({ length: Math.max(args.length, given.length) }, (_, index) => {
    const arg = args[Math.min(index, args.length - 1)];
    const source = sourceOf(arg.name, given[index]);
    if (!source && !arg.optional) {
      throw new InputError(`${arg.name}: missing or blank; expected ${signature(definition)}.`);
    }
    return source;
  });
}

/** Runs a worksheet function on its arguments alone. Bad input throws `InputError`. */
export function invoke(definition: WorksheetFunction, given: Given[]): Grid {
  return screen(definition.name, definition.run(...sourcesOf(definition, given)));
}

/** As `invoke`, for a host that can read the workbook. Only a function that asks for a cell's working has to wait. */
export function invokeIn(
  explain: Explainer,
  definition: WorksheetFunction,
  given: Given[],
): Grid | Promise<Grid> {
  const [first] = definition.explains ? sourcesOf(definition, given) : [];
  const asked = first && definition.explains?.(first);
  return asked ? explain(asked).then((grid) => screen(definition.name, grid)) : invoke(definition, given);
}
