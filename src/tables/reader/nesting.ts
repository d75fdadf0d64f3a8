import { sumSimple } from 'simple-statistics';
import { InputError } from '../errors.ts';
import { flagIn } from '../options.ts';
import { fold } from '../text/fold.ts';
import { STATE_WORDS } from '../text/vocabulary.ts';
import { listed } from './reading.ts';
import type { Reading } from './reading.ts';
import { commonScale, scaleNear } from './scale.ts';
import type { Sheet, SurveyRow } from './scale.ts';
import { isAggregate } from './states.ts';

/** A total agrees with its parts within this, as offices round and perturb both. */
const AGREEMENT = 0.02;

export function agree(
  rows: SurveyRow[],
  whole: (row: SurveyRow) => number,
  parts: (row: SurveyRow) => number,
): boolean {
  const close = rows.filter(
    (row) => Math.abs(whole(row) - parts(row)) <= 2.5 * AGREEMENT * whole(row),
  ).length;
  return (
    close >= 0.7 * rows.length ||
    Math.abs(sumSimple(rows.map(whole)) - sumSimple(rows.map(parts))) <=
      AGREEMENT * sumSimple(rows.map(whole))
  );
}

function remove(sheet: Sheet, state: number): void {
  sheet.states.splice(state, 1);
  for (const row of sheet.rows) for (const list of [row.values, row.places]) list.splice(state, 1);
}

/** Takes from a state what the more severe ones hold. */
function subtract(sheet: Sheet, state: number, inner: (row: SurveyRow) => number): void {
  for (const row of sheet.rows) {
    const [whole, part] = [row.values[state], inner(row)];
    if (part > whole * (1 + AGREEMENT)) {
      throw new InputError(
        `${row.places[state]()}: found ${whole} for "${sheet.states[state]}", less than the ${Number(part.toPrecision(12))} in the states that it includes. If those overlap, pick some with the option "states".`,
      );
    }
    row.values[state] = Math.max(0, Number((whole - part).toPrecision(14)));
  }
}

function namesSayNested(names: string[]): boolean {
  const texts = names.map(fold);
  return (
    texts
      .slice(0, -1)
      .every(
        (text, at) =>
          isAggregate(text) || STATE_WORDS.cumulative.test(text) || text.endsWith(` or ${texts[at + 1]}`),
      ) && !(texts.length === 2 && isAggregate(texts[0]))
  );
}

function isNested(reading: Reading, sheet: Sheet, first: number): boolean {
  const { states, rows, hasAble } = sheet;
  const given = reading.given('nested');
  if (given !== undefined) return flagIn(given, reading.option('nested'));
  if (namesSayNested(states.slice(first))) return true;
  const falls = rows.every(({ values }) =>
    values.every((value, at) => at <= first || value <= values[at - 1]),
  );
  if (!falls || states.some(isAggregate) || sheet.total !== undefined) return false;
  if (hasAble)
    return (
      rows.every(({ values }) => scaleNear(values[0] + values[1])) &&
      !rows.slice(0, 50).every(({ values }) => scaleNear(sumSimple(values)))
    );
  if (!STATE_WORDS.general.test(fold(states[0])) || rows.every(({ values }) => scaleNear(sumSimple(values))))
    return false;
  throw reading.ask(
    `${rows[0].places[0]()}: "${states[0]}" may or may not include "${states[1]}". Is each state nested in the one before?`,
    'nested',
    ['yes', 'no'],
  );
}

/** The other states that one is the sum of, if any are. */
function partsOf({ states, rows }: Sheet, state: number): number[] | undefined {
  const others = [...states.keys()].filter((other) => other !== state);
  const fits = (parts: number[], { values }: SurveyRow): boolean =>
    Math.abs(sumSimple(parts.map((part) => values[part])) - values[state]) <=
    AGREEMENT * values[state] + slack;
  const slack = (AGREEMENT / 2) * rows.reduce((most, { values }) => Math.max(most, values[state]), 0);
  for (let subset = 2 ** others.length - 1; subset > 0 && slack > 0; subset--) {
    const parts = others.filter((_, at) => subset & (1 << at));
    if (parts.length > 1 && rows.every((row) => fits(parts, row))) return parts;
  }
  return undefined;
}

/** Leaves out states such as "moderate or severe" that are the sum of others, or takes the others out of them. */
function removeSubtotals(reading: Reading, sheet: Sheet): void {
  const { states, rows } = sheet;
  if (
    commonScale(
      rows.map(({ values }) => sumSimple(values)),
      0.75,
    )
  )
    return;
  for (let state = states.length - 1; state >= Number(sheet.hasAble); state--) {
    const text = fold(states[state]);
    const parts = STATE_WORDS.sum.test(text) ? partsOf(sheet, state) : undefined;
    if (!parts) continue;
    reading.note(
      `"${states[state]}" is the sum of ${listed(parts.map((part) => states[part]))}, and is left out.`,
    );
    remove(sheet, state);
  }
  states.forEach((name, state) => {
    const inner = states.findIndex((other) => fold(name).endsWith(` or ${fold(other)}`));
    if (inner < 0 || namesSayNested(states.slice(Number(sheet.hasAble)))) return;
    subtract(sheet, state, ({ values }) => values[inner]);
    reading.note(`"${states[inner]}" is taken out of "${name}".`);
    states[state] = name.replace(/ or [^]*$/i, '');
  });
}

/** Makes the states exclusive: "any disability" becomes what the others leave of it, or goes if they fill it. */
export function separateStates(reading: Reading, sheet: Sheet): void {
  const { states, rows } = sheet;
  const first = Number(sheet.hasAble);
  if (reading.given('nested') === undefined) removeSubtotals(reading, sheet);
  if (states.length - first < 2) return;
  if (STATE_WORDS.part.test(fold(states[first + 1]))) sheet.total = states[first];
  const nested = isNested(reading, sheet, first);
  reading.offer('nested', nested ? 'yes' : 'no', ['yes', 'no']);
  const outer = states.findIndex((name, at) => at >= first && (isAggregate(name) || name === sheet.total));
  if (nested) {
    reading.note(`Each state is read as including the more severe ones, which are taken out of it.`);
    for (let state = first; state < states.length - 1; state++)
      subtract(sheet, state, ({ values }) => values[state + 1]);
    for (let state = first; state < states.length - 1; state++)
      states[state] = `${states[state]} but not ${states[state + 1]}`;
  }
  if (nested || outer < 0 || reading.given('nested') !== undefined) return;
  const inner = ({ values }: SurveyRow): number => sumSimple(values.slice(first)) - values[outer];
  if (agree(rows, ({ values }) => values[outer], inner)) {
    const largest = rows.reduce((most, { values }) => Math.max(most, values[outer]), 0);
    const odd = rows.find(
      (row) => Math.abs(row.values[outer] - inner(row)) > 0.1 * row.values[outer] + AGREEMENT * largest,
    );
    if (odd)
      throw new InputError(
        `${odd.places[outer]()}: found ${odd.values[outer]} for "${states[outer]}"; expected the sum of the other states, ${Number(inner(odd).toPrecision(12))}.`,
      );
    reading.note(`"${states[outer]}" is the sum of the other states, and is left out.`);
    return remove(sheet, outer);
  }
  subtract(sheet, outer, inner);
  reading.note(
    `"${states[outer]}" includes the other states; what they leave of it is the state "other disability".`,
  );
  states[outer] = states.includes('other disability') ? 'remaining disability' : 'other disability';
}
