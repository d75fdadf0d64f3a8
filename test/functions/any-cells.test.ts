import fc from 'fast-check';
import { invoke } from '../../src/functions/call.ts';
import { catalogue } from '../../src/functions/catalogue.ts';
import { InputError } from '../../src/tables/errors.ts';
import { spoiltArguments } from '../support/spoilt-arguments.ts';

const RUNS = Number(process.env.SOJOURN_RUNS ?? 60);
const LEAK = /\bNaN\b|\bundefined\b|\[object /;

/** What is wrong with a call's outcome, if anything. */
function faultOf(definition, given) {
  try {
    const result = invoke(definition, given);
    const cells = result.flat();
    if (
      !cells.every((cell) => Number.isFinite(cell) || typeof cell === 'boolean' || typeof cell === 'string')
    )
      return 'an invalid cell';
    const isProbability = (header) => header === 'qx' || (header === 'dead' && result[0].includes('from'));
    const wrong = result[0].findIndex(
      (header, at) => isProbability(header) && result.some((row) => row[at] < 0 || row[at] > 1),
    );
    return wrong >= 0
      ? `an invalid ${result[0][wrong]}`
      : cells.find((cell) => typeof cell === 'string' && LEAK.test(cell));
  } catch (error) {
    if (!(error instanceof InputError)) return error.stack;
    return LEAK.test(error.message) ? error.message : undefined;
  }
}

describe.each(catalogue.map((definition) => [definition.name, definition]))('%s', (_, definition) => {
  test('gives a valid result or a named error for any cells', () => {
    fc.assert(
      fc.property(spoiltArguments(definition), (given) => {
        expect(faultOf(definition, given)).toBeUndefined();
      }),
      { seed: Number(process.env.SOJOURN_SEED ?? 1), numRuns: RUNS, endOnFailure: true },
    );
  });
});
