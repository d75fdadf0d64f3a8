import { AmbiguousTableError, choicesOf, InputError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { bandLabel, seriesLabel } from '../series.ts';
import { parseAge } from '../text/ages.ts';
import type { TypedAge } from '../text/ages.ts';
import { namesState } from '../text/vocabulary.ts';
import type { AgeBand } from '../types.ts';
import type { Strip, Table } from './strips.ts';

/** A band, and where its figure stands: `part` indexes the strip's parts. */
export interface Slot {
  band: AgeBand;
  row: number;
  part: number;
}

type Typed = Slot & { band: TypedAge };

const AGE_LABELS = ['exact', 'first of band', 'middle of band'] as const;
/** `closed bands` is `first of band` with a last band as wide as the one before. */
export type AgeLabels = (typeof AGE_LABELS)[number] | 'closed bands';
const end = ({ to, open }: AgeBand): number => (open ? Infinity : to);

/** Whether other bands fill `whole` exactly, as 65-69 and 70+ fill 65+, or it spans several that join up. */
function isSubtotal(whole: AgeBand, bands: AgeBand[]): boolean {
  const inside = bands.filter(
    (band) =>
      band.from >= whole.from &&
      end(band) <= end(whole) &&
      (band.from > whole.from || end(band) < end(whole)),
  );
  const reached = new Set([whole.from]);
  for (const band of inside) if (reached.has(band.from)) reached.add(end(band) + 1);
  if (reached.has(end(whole) + 1)) return true;
  const straddles = (age: number): boolean =>
    bands.some((band) => band.from < age && age <= band.to && band.to - band.from < whole.to - whole.from);
  return (
    inside.length > 1 &&
    (reached.size > 1 || straddles(whole.from)) &&
    (straddles(whole.from) || straddles(whole.to + 1)) &&
    inside.every((band, at) => at === 0 || band.from <= inside[at - 1].to + 1)
  );
}

/** "Over 85" starts at 86 after 81-85, and the ends of 60-65, 65-70 are not included. */
function settleEnds(table: Table, slots: Typed[]): void {
  // The Human Fertility Database writes "12 and under" as 12-.
  const [{ band: first }, { band: second }] = slots;
  if (table.reading.kind === 'fertility' && first.open && second.from === first.from + 1)
    slots[0].band = { from: first.from, to: first.from, open: false, form: 'number' };
  const closed = slots.filter(({ band }) => !band.open && band.to > band.from);
  const starts = new Set(slots.map(({ band }) => band.from));
  const touching = closed.filter(({ band }) => starts.has(band.to));
  const joined = closed.some(({ band }) => band.from > 0 && starts.has(band.to + 1) && !starts.has(band.to));
  const singles = slots.some(({ band }) => !band.open && band.to === band.from && band.from > 0);
  if (
    touching.length >=
      Math.max(closed.every(({ band }) => band.to === band.from + 1) ? 1 : 2, closed.length - 1) &&
    !singles &&
    (!joined || touching.length > 3)
  ) {
    for (const slot of closed)
      if (starts.has(slot.band.to) || !starts.has(slot.band.to + 1))
        slot.band = { ...slot.band, to: slot.band.to - 1 };
    table.reading.note('Each band ends where the next begins, so its last age is taken as not included.');
  }
  for (const slot of slots) {
    const { from, form } = slot.band;
    if (form === 'over' && slots.some(({ band }) => !band.open && band.to === from))
      slot.band = { ...slot.band, from: from + 1, to: from + 1 };
  }
}

/**
 * Whether a population lists lives at some exact ages, as a book of policies does. A census's bands are regular or
 * start at round ages, and one that is split by state has more than a few.
 */
function listsCohorts({ reading, strips }: Table, slots: Typed[]): boolean {
  const ages = slots.map(({ band }) => band.from);
  const steps = ages.slice(1).map((age, at) => age - ages[at]);
  const sparse = steps.filter((step) => step > 1).length * 2 > steps.length;
  if (reading.kind !== 'population' || !sparse || slots.some(({ band }) => band.form !== 'number'))
    return false;
  const regular = steps.length > 1 && steps.every((step) => step === steps[0]);
  const round = ages.every((age) => age % 5 === 0 || age < 22);
  const byState = strips.some(({ name, role }) => role === 'state' || namesState(name));
  if (byState && ages.length < 5 && ages[0] > 0) return !(regular && steps[0] <= 5);
  return !regular && !round && ages[0] > 0;
}

function guessLabels(table: Table, slots: Typed[], place: (slot: Slot) => string): AgeLabels {
  const { reading } = table;
  const steps = slots.slice(1).map(({ band }, at) => band.from - slots[at].band.from);
  const wide = steps.filter((step) => step > 1);
  if (wide.length === 0 || steps.includes(0) || reading.tidy || reading.kind === 'transitions')
    return 'exact';
  const singlesFirst = steps.lastIndexOf(1) < steps.findIndex((step) => step > 1);
  if (reading.kind === 'mortality')
    return singlesFirst && steps.length > 2 && wide.every((step) => step === 5 || step === 4)
      ? 'first of band'
      : 'exact';
  if (!singlesFirst || (steps.includes(1) && wide.every((step) => step < 4))) return 'exact';
  const odd = steps.findIndex(
    (step, at) => at > 0 && at < steps.length - 1 && step === 2 * steps[at - 1] && step === 2 * steps[at + 1],
  );
  if (odd >= 0) {
    const { from } = slots[odd].band;
    throw reading.ask(
      `${place(slots[odd + 1])}: age ${from + steps[odd] / 2} seems to be missing after ${from}. Add its row, or confirm that each age starts a band.`,
      'age labels',
      ['first of band'],
    );
  }
  if (
    steps.length > 1 &&
    slots.slice(0, -1).every(({ band }, at) => band.from % 5 === 2 && steps[at] === 5)
  ) {
    throw reading.ask(
      `${place(slots[0])}: ages such as ${slots[0].band.from} may be the middle of a band or its first age.`,
      'age labels',
      AGE_LABELS.slice(1),
    );
  }
  return 'first of band';
}

/** Turns first ages, such as 0, 1, 5, 10, into bands. */
function widen(table: Table, slots: Typed[], labels: AgeLabels): void {
  const { reading } = table;
  const ages = slots.map(({ band }) => band.from);
  const width = (at: number): number =>
    at + 1 < ages.length ? ages[at + 1] - ages[at] : ages[at] - (ages[at - 1] ?? ages[at] - 1);
  const starts = ages.map((age, at) =>
    labels === 'middle of band' && !slots[at].band.open
      ? Math.max(0, age - (width(Math.max(0, Math.min(at, ages.length - 3))) >> 1))
      : age,
  );
  slots.forEach((slot, at) => {
    if (slot.band.form !== 'number') return;
    const from = starts[at];
    const isLast = at === slots.length - 1;
    // No census pools everybody from under 50, so such a table is an extract.
    const closed = reading.kind === 'fertility' || (reading.kind === 'population' && from < 50);
    const open =
      isLast &&
      labels === 'first of band' &&
      (reading.given('last age') ?? (closed ? 'closed' : 'open')) === 'open';
    slot.band = {
      from,
      to: open
        ? from
        : isLast
          ? Math.min(from + width(at) - 1, LIMITS.age)
          : Math.max(from, starts[at + 1] - 1),
      open,
      form: 'band',
    };
  });
  reading.note(
    `Each age is read as the ${labels === 'middle of band' ? 'middle' : 'first'} of a band; the last band is ${bandLabel(slots[slots.length - 1].band)}.`,
  );
}

function checkSequence(
  table: Table,
  strip: Strip,
  slots: Typed[],
  place: (slot: Slot) => string,
  cohorts: boolean,
): void {
  const { reading, view } = table;
  const whose = (): string => seriesLabel({ ...strip, sex: strip.sex ?? 'both' });
  const scattered =
    reading.kind !== 'prevalence' &&
    (reading.tidy ||
      cohorts ||
      reading.kind === 'mortality' ||
      reading.kind === 'transitions' ||
      reading.given('age labels') === 'exact');
  for (let at = 1; at < slots.length; at++) {
    const [before, slot] = [slots[at - 1], slots[at]];
    const { band } = slot;
    if (band.from <= end(before.band)) {
      const [first, second] = [before, slot].map(({ part }) => strip.parts[part].column);
      if (before.row === slot.row) {
        throw reading.ask(
          `${view.place(slot.row, second)}: nothing in the header tells this ${view.columnAxis} from ${view.columnLabel(first)}.`,
          view.columnLabel(second),
          ['ignore', 'male', 'female'],
        );
      }
      if (bandLabel(before.band) !== bandLabel(band)) {
        throw new InputError(
          `${place(slot)}: age ${bandLabel(band)} overlaps ${bandLabel(before.band)} in ${view.rowLabel(before.row)} (${whose()}).`,
        );
      }
      const fault = `${place(slot)}: age ${bandLabel(band)} appears twice (${whose()}); it is also in ${view.rowLabel(before.row)}.`;
      const repeats = slots
        .filter((one, index) => index > 0 && bandLabel(one.band) === bandLabel(slots[index - 1].band))
        .map(({ row }) => row + 1);
      if (repeats.length * 2 !== slots.length || strip.sex) throw new InputError(fault);
      const rows = `${view.rowAxis}s ${Math.min(...repeats)}-${Math.max(...repeats)}`;
      throw new AmbiguousTableError(
        `${fault} If these are two sexes, label them.`,
        choicesOf(rows, ['female', 'male', 'ignore']),
      );
    }
    const single = before.band.from === before.band.to && band.from === band.to;
    if (band.from > before.band.to + 1 && !(scattered && (single || reading.kind === 'transitions'))) {
      const gap = bandLabel({ from: before.band.to + 1, to: band.from - 1, open: false });
      const fault = `${place(slot)}: age ${gap} is missing between ${bandLabel(before.band)} and ${bandLabel(band)} (${whose()}).`;
      throw single && reading.kind === 'population'
        ? reading.ask(`${fault} Add its row, or confirm that nobody is of that age.`, 'age labels', ['exact'])
        : new InputError(fault);
    }
  }
}

function agesWanted({ reading }: Table): AgeBand | undefined {
  const given = reading.given('ages');
  const band = parseAge(given);
  if (given === undefined || band) return band;
  throw new InputError(`${reading.option('ages')}: found "${given}"; expected ages such as 60-89 or 65+.`);
}

/** Puts a strip's ages in order as bands, without subtotals. Refuses overlaps and gaps. */
export function settleBands(table: Table, strip: Strip, assumed?: AgeLabels): Slot[] {
  const { reading, view } = table;
  const place = ({ row, part }: Slot): string => view.place(row, strip.parts[part].ageColumn);
  let slots: Typed[] = strip.parts.flatMap(({ rows }, part) =>
    rows.map(({ row, age }) => ({ band: age, row, part })),
  );
  slots.sort(
    (a, b) =>
      a.band.from - b.band.from || Math.min(end(a.band), 999) - Math.min(end(b.band), 999) || a.row - b.row,
  );
  if (
    slots.some((slot, at) => at > 0 && slot.band.from <= end(slots[at - 1].band)) &&
    !reading.tidy &&
    slots.length < 500
  ) {
    settleEnds(table, slots);
    const bands = slots.map(({ band }) => band);
    const subtotals = bands.filter((band) => end(band) > band.from && isSubtotal(band, bands));
    if (subtotals.length > 0)
      reading.note(`Subtotals are left out: ages ${[...new Set(subtotals.map(bandLabel))].join(', ')}.`);
    slots = slots.filter(({ band }) => !subtotals.includes(band));
  }
  const cohorts =
    !assumed && !reading.tidy && reading.given('age labels') === undefined && listsCohorts(table, slots);
  if (cohorts) reading.note('Each age is read as one exact age, with nobody at the ages between.');
  if (
    slots.every(
      ({ band }, at) =>
        band.form === 'number' || (band.open && at === slots.length - 1) || (at === 0 && band.to === 0),
    )
  ) {
    const labels =
      assumed ??
      reading.chosen('age labels', AGE_LABELS) ??
      (cohorts ? 'exact' : guessLabels(table, slots, place));
    if (
      labels !== 'closed bands' &&
      slots.some(({ band }, at) => at > 0 && band.from > slots[at - 1].band.from + 1)
    )
      reading.offer('age labels', labels, AGE_LABELS);
    if (labels !== 'exact') widen(table, slots, labels);
  }
  const last = slots[slots.length - 1];
  const lastAge = reading.chosen('last age', ['open', 'closed']);
  if (lastAge === 'open') last.band = { ...last.band, to: last.band.from, open: true };
  if (lastAge === 'closed') last.band = { ...last.band, open: false };
  if (reading.kind !== 'transitions' && reading.kind !== 'fertility')
    reading.offer('last age', last.band.open ? 'open' : 'closed', ['open', 'closed']);
  const wanted = agesWanted(table);
  const kept = wanted
    ? slots.filter(({ band }) => band.from >= wanted.from && band.to <= end(wanted))
    : slots;
  if (kept.length === 0)
    throw new InputError(`${reading.option('ages')}: the table has no band within these ages.`);
  checkSequence(table, strip, kept, place, cohorts);
  return kept;
}
