import { InputError } from './errors.ts';
import type { AgeBand, SeriesKey } from './types.ts';

/** `60-64`, `85+` or `70`. */
export function bandLabel({ from, to, open }: AgeBand): string {
  if (open) return `${from}+`;
  return from === to ? String(from) : `${from}-${to}`;
}

/** `France, female, 2016`. */
export function seriesLabel({ sex, year, group }: SeriesKey): string {
  return [group, sex === 'both' ? 'both sexes' : sex, year].filter((part) => part !== undefined).join(', ');
}

/** A key with no property left `undefined`. */
export function seriesKey({ sex, year, group }: SeriesKey): SeriesKey {
  return { sex, ...(year !== undefined && { year }), ...(group !== undefined && { group }) };
}

/** One row of a typed table, before it joins its series. */
export interface Entry<Row extends AgeBand> {
  key: SeriesKey;
  row: Row;
  /** Names the age's cell. Lazy, as only a message needs it. */
  place: () => string;
}

function checkSequence(entries: Entry<AgeBand>[], gapsAllowed: boolean): void {
  for (let index = 1; index < entries.length; index++) {
    const { key, row, place } = entries[index];
    const before = entries[index - 1].row;
    if (before.open || row.from <= before.to) {
      const same = bandLabel(before) === bandLabel(row);
      const fault = same ? 'appears twice' : `overlaps ${bandLabel(before)}`;
      throw new InputError(`${place()}: age ${bandLabel(row)} ${fault} (${seriesLabel(key)}).`);
    }
    if (!gapsAllowed && row.from > before.to + 1) {
      const gap = bandLabel({ from: before.to + 1, to: row.from - 1, open: false });
      throw new InputError(
        `${place()}: age ${gap} is missing between ${bandLabel(before)} and ${bandLabel(row)} (${seriesLabel(key)}).`,
      );
    }
  }
}

/** Gathers entries into series, in order of first appearance and then of age. Refuses overlaps and gaps. */
export function gatherSeries<Row extends AgeBand>(
  entries: Entry<Row>[],
  gapsAllowed: (rows: Row[]) => boolean = () => false,
): { key: SeriesKey; rows: Row[]; entries: Entry<Row>[] }[] {
  const byKey = new Map<string, Entry<Row>[]>();
  let last: SeriesKey | undefined;
  let current: Entry<Row>[] = [];
  for (const entry of entries) {
    const { key } = entry;
    if (!last || key.sex !== last.sex || key.year !== last.year || key.group !== last.group) {
      const id = `${key.sex}|${key.year}|${key.group}`;
      current = byKey.get(id) ?? [];
      byKey.set(id, current);
      last = key;
    }
    current.push(entry);
  }
  return [...byKey.values()].map((members) => {
    members.sort((a, b) => a.row.from - b.row.from);
    const rows = members.map(({ row }) => row);
    checkSequence(members, gapsAllowed(rows));
    return { key: seriesKey(members[0].key), rows, entries: members };
  });
}
