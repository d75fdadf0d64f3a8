import type { Source } from '../../../tables/cells.ts';
import { InputError } from '../../../tables/errors.ts';
import type { ModelExample, Tables } from '../../model.ts';

export function required(tables: Tables, key: string): Source {
  const source = tables[key];
  if (!source) throw new InputError(`${key}: no table is chosen.`);
  return source;
}

/** An example whose tables are built only once they are asked for, so that starting up costs nothing. */
export function lazyExample(
  fields: Omit<ModelExample, 'tables'>,
  build: () => ModelExample['tables'],
): ModelExample {
  let tables: ModelExample['tables'] | undefined;
  return {
    ...fields,
    get tables() {
      return (tables ??= build());
    },
  };
}
