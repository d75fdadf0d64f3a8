import { InputError } from '../errors.ts';
import { fold } from '../text/fold.ts';
import { severityOf, STATE_WORDS } from '../text/vocabulary.ts';
import { LIMITS } from '../limits.ts';
import type { Reading } from './reading.ts';
import { distinct, pickValues } from './select.ts';
import type { Strip } from './strips.ts';

export const REMAINDER = 'remainder';

/** The name that stands for the able, or `undefined` if none does. */
export function findAble(reading: Reading, strips: Strip[]): string | undefined {
  const names = distinct(strips, ({ name }) => name);
  const given = reading.given('able');
  if (given !== undefined)
    return given === REMAINDER ? undefined : pickValues(reading, 'able', given, names)[0];
  return (
    strips.find(({ role }) => role === 'able')?.name ??
    strips.find(({ name, role }) => role !== 'state' && STATE_WORDS.able.test(fold(name)))?.name
  );
}

/** Such as "any disability", which includes the other states. */
export function isAggregate(name: string): boolean {
  const text = fold(name);
  return STATE_WORDS.any.test(text) && !STATE_WORDS.able.test(text);
}

/** From able to most severe: as the corrections list them, as their names say, or else as they stand. */
export function orderStates(reading: Reading, names: string[], able: string | undefined): string[] {
  if (names.length > LIMITS.prevalenceStates + 1 && reading.kind === 'prevalence') {
    throw new InputError(
      `${reading.source.label}: found ${names.length} states; expected able and at most ${LIMITS.prevalenceStates - 1} levels of disability. Pick some with the option "states".`,
    );
  }
  const first = able === undefined ? [] : [able];
  const others = names.filter((name) => name !== able);
  if (reading.given('states') !== undefined || reading.tidy) return [...first, ...others];
  const rank = (name: string): number | undefined =>
    isAggregate(name) ? -2 : (severityOf(name) ?? (STATE_WORDS.general.test(fold(name)) ? -1 : undefined));
  const ranks = others.flatMap((name) => (isAggregate(name) ? [] : (rank(name) ?? [])));
  const backwards =
    ranks.length > 1
      ? ranks[0] > ranks[ranks.length - 1]
      : names.at(-1) === able && rank(others[0] ?? '') === 3;
  const standing = backwards ? others.toReversed() : others;
  // A name that does not say how severe it is keeps its place.
  const ranked = standing
    .filter((name) => rank(name) !== undefined)
    .sort((a, b) => (rank(b) ?? 0) - (rank(a) ?? 0) || standing.indexOf(b) - standing.indexOf(a));
  const ordered = standing.map((name) => (rank(name) === undefined ? name : (ranked.pop() ?? name)));
  if (ordered.some((name, at) => name !== others[at]))
    reading.note(`The states are put in order of severity: ${ordered.join(', ')}.`);
  return [...first, ...ordered];
}

/** Keeps the states that the corrections list, in that order. */
export function pickStates(reading: Reading, candidates: Strip[], all: Strip[]): Strip[] {
  const given = reading.given('states') ?? reading.given('figures');
  if (given === undefined) return candidates;
  const names = pickValues(
    reading,
    'states',
    given,
    distinct(all, ({ name }) => name),
  );
  return names.flatMap((name) => all.filter((strip) => strip.name === name));
}
