import type { Argument, WorksheetFunction } from '../../functions/definition.ts';

function parameter({ name, help, optional, repeating }: Argument): object {
  return {
    name,
    description: help,
    // Excel converts any narrower type before the function can say which cell was wrong.
    type: 'any',
    dimensionality: 'matrix',
    // Excel refuses the whole file if a repeating range is marked as required.
    ...(optional || repeating ? { optional: true } : {}),
    ...(repeating ? { repeating: true } : {}),
  };
}

/** The content of functions.json, as "Manually create JSON metadata for custom functions" defines it. */
export function functionMetadata(functions: WorksheetFunction[]): object {
  return {
    allowErrorForDataTypeAny: true,
    functions: functions.map(({ name, help, args }) => ({
      id: name,
      name,
      description: help,
      parameters: args.map(parameter),
      result: { type: 'any', dimensionality: 'matrix' },
      options: { requiresParameterAddresses: true },
    })),
  };
}
