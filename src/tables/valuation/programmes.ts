import { isBlank, quoteCell } from '../cells.ts';
import type { Grid, Source } from '../cells.ts';
import { InputError } from '../errors.ts';
import { labelKey, numberIn } from '../options.ts';
import { isVoid } from '../trim.ts';
import { MISSING } from '../write.ts';
import { namedRows } from './columns.ts';
import { DIMENSIONS, levelsIn } from './eq5d.ts';
import type { ValueSet } from './types.ts';

export interface Programme {
  name: string;
  cost: number;
  /** Left out where the health states of its users give it. */
  qalys?: number;
}

/** The people in one EQ-5D state, among the users of one programme. */
export interface HealthStateCount {
  programme: string;
  levels: number[];
  people: number;
}

export function readProgrammes(source: Source): Programme[] {
  const rows = namedRows(source, {
    required: ['programme', 'cost'],
    optional: ['qalys'],
    aliases: { program: 'programme', service: 'programme', 'unit cost': 'cost', qaly: 'qalys' },
  });
  const seen = new Set<string>();
  return rows.map(({ programme, cost, qalys }) => {
    const name = String(programme.value).trim();
    if (isBlank(programme.value)) throw new InputError(`${programme.place}: found a blank; expected a name.`);
    if (seen.has(labelKey(name)))
      throw new InputError(`${programme.place}: ${quoteCell(name)} is given twice.`);
    seen.add(labelKey(name));
    const stated = qalys && !isVoid(qalys.value) && qalys.value !== MISSING;
    return {
      name,
      cost: numberIn(cost.value, cost.place, { min: 0 }),
      qalys: stated ? numberIn(qalys.value, qalys.place, { min: 0 }) : undefined,
    };
  });
}

export function programmesGrid(programmes: Programme[]): Grid {
  return [
    ['programme', 'cost', 'qalys'],
    ...programmes.map(({ name, cost, qalys }) => [name, cost, qalys ?? MISSING]),
  ];
}

/** One row a respondent or a state, as five digits or five columns. Rows stay as they are given. */
export function readHealthStateCounts(
  source: Source,
  programmes: Programme[],
  valueSet: ValueSet,
): HealthStateCount[] {
  const rows = namedRows(source, {
    required: [],
    optional: ['programme', 'state', ...DIMENSIONS, 'people', 'score'],
    aliases: { program: 'programme', service: 'programme', n: 'people' },
  });
  const names = programmes.map(({ name }) => name);
  const unscored = programmes.filter(({ qalys }) => qalys === undefined);
  return rows.map((row) => {
    const { programme, state, people } = row;
    const digits = state ? [state] : DIMENSIONS.flatMap((name) => row[name] ?? []);
    if (!state && digits.length < DIMENSIONS.length)
      throw new InputError(
        `${source.label}: expected a column "state", or the columns ${DIMENSIONS.join(', ')}.`,
      );
    if (!programme && unscored.length !== 1)
      throw new InputError(
        `${source.label}: expected a column "programme", naming one of ${names.join(', ')}.`,
      );
    const owner = programme
      ? programmes.find(({ name }) => labelKey(name) === labelKey(String(programme.value)))
      : unscored[0];
    if (!owner)
      throw new InputError(
        `${programme?.place}: found ${quoteCell(programme?.value)}, but programmes has ${names.join(', ')}.`,
      );
    if (owner.qalys !== undefined)
      throw new InputError(
        `${programme?.place}: programmes already gives the qalys of ${quoteCell(owner.name)}. Clear one of the two.`,
      );
    return {
      programme: owner.name,
      levels: levelsIn(digits.map(({ value }) => value).join(''), digits[0].place, valueSet),
      people: people ? numberIn(people.value, people.place, { min: 0 }) : 1,
    };
  });
}

/** One row for each programme and distinct state. */
export function mergeCounts(counts: HealthStateCount[]): HealthStateCount[] {
  const merged = new Map<string, HealthStateCount>();
  for (const count of counts) {
    const key = `${count.levels.join('')} ${count.programme}`;
    merged.set(key, { ...count, people: count.people + (merged.get(key)?.people ?? 0) });
  }
  return [...merged.values()];
}

export function healthStatesGrid(counts: HealthStateCount[]): Grid {
  return [
    ['programme', ...DIMENSIONS, 'people'],
    ...counts.map(({ programme, levels, people }) => [programme, ...levels, people]),
  ];
}
