import { placeOf } from './cells.ts';
import type { Cell, Source } from './cells.ts';
import { InputError } from './errors.ts';
import { flagIn, matchLabel, numberIn } from './options.ts';
import { gatherSeries } from './series.ts';
import type { Entry } from './series.ts';
import { isVoid, usedExtent } from './trim.ts';
import type {
  AgeBand,
  AgeKind,
  AgeTable,
  MortalityTable,
  PrevalenceTable,
  Sex,
  TransitionSeries,
  TransitionTable,
} from './types.ts';

type Get = (name: string, min?: number, max?: number) => number;
type Maybe = (name: string) => number | undefined;
const KEYS = [
  'sex',
  'year',
  'group',
  'country',
  'age',
  'age_group',
  'age_start',
  'age from',
  'age to',
  'open',
  'step',
  'from',
];

function rowsOf<Row>(
  source: Source,
  make: (values: string[], get: Get, maybe: Maybe, cell: (name: string) => Cell | undefined) => Row,
): { values: string[]; entries: Entry<Row & AgeBand>[] } {
  const { top, bottom, left, right } = usedExtent(source);
  if (bottom - top < 2) throw new InputError(`${source.label}: expected a table with a header row.`);
  const header = source.cells[top].slice(left, right).map(String);
  const values = header.filter((name) => !KEYS.includes(name.toLowerCase()));
  const columns = new Map(
    header.map((name, index) => [values.includes(name) ? name : name.toLowerCase(), left + index]),
  );
  const entries: Entry<Row & AgeBand>[] = [];
  for (let row = top + 1; row < bottom; row++) {
    if (source.cells[row].every(isVoid)) continue;
    const cell = (name: string): Cell | undefined => source.cells[row][columns.get(name) ?? -1];
    const place = (name: string): string => placeOf(source, row, columns.get(name) ?? left);
    const get: Get = (name, min = 0, max = Infinity) => {
      const value = cell(name) ?? null;
      return typeof value === 'number' && value >= min && value <= max
        ? value
        : numberIn(value, place(name), { min, max });
    };
    const maybe: Maybe = (name) => ((cell(name) ?? 'n/a') === 'n/a' ? undefined : get(name));
    const label = /^(\d+)(?:[-–](\d+)|(\+))?$/.exec(
      String(cell('age') ?? cell('age_group') ?? cell('age_start') ?? cell('age from')),
    );
    if (!label) throw new InputError(`${place('age')}: expected an age.`);
    const band = {
      from: +label[1],
      to: maybe('age to') ?? +(label[2] ?? label[1]),
      open: !!label[3] || flagIn(cell('open') ?? false, place('open')),
    };
    const sex = matchLabel<Sex>(String(cell('sex') ?? 'both'), ['male', 'female', 'both'], place('sex'));
    const group = cell('group') ?? cell('country');
    entries.push({
      key: { sex, year: maybe('year'), group: group === undefined ? group : String(group) },
      row: { ...band, ...make(values, get, maybe, cell) },
      place: () => place('age'),
    });
  }
  return { values, entries };
}

export function readPrevalence(source: Source): PrevalenceTable {
  const statesOf = (values: string[]): string[] =>
    values.filter((name) => name !== 'sample size' && name !== 'population');
  const { values, entries } = rowsOf(source, (names, get, maybe) => {
    const counts = statesOf(names).map((name) => get(name));
    const sum = counts.reduce((a, b) => a + b, 0);
    const [sampleSize, population] = [maybe('sample size'), maybe('population')];
    return {
      shares: Math.abs(sum - 1) < 1e-12 ? counts : counts.map((count) => count / sum),
      ...(sampleSize && { sampleSize }),
      ...(population && { population }),
    };
  });
  return {
    states: statesOf(values),
    series: gatherSeries(entries).map(({ key, rows }) => ({ ...key, bands: rows })),
    notes: [],
  };
}

export function readMortality(source: Source): MortalityTable {
  const measureOf = (values: string[]): MortalityTable['measure'] =>
    (['qx', 'mx', 'lx'] as const).find((name) => values.includes(name)) ?? 'qx';
  const { values, entries } = rowsOf(source, (names, _, maybe) => ({
    value: maybe(measureOf(names)) ?? null,
    ...(maybe('exposure') !== undefined && { exposure: maybe('exposure') }),
  }));
  return {
    measure: measureOf(values),
    series: gatherSeries(entries, () => true).map(({ key, rows }) => ({ ...key, rows })),
    notes: [],
  };
}

export function readAgeTable(source: Source, kind: AgeKind): AgeTable {
  const statesOf = (values: string[]): string[] =>
    values.length === 1 ? [] : values.filter((name) => name !== 'population');
  const { values, entries } = rowsOf(source, (names, get) => {
    if (names.length === 1) return { value: get(names[0], kind === 'migration' ? -Infinity : 0) };
    const byState = statesOf(names).map((name) => get(name));
    return { value: byState.reduce((a, b) => a + b, 0), byState };
  });
  return {
    ...(values.length > 1 && { states: statesOf(values) }),
    series: gatherSeries(entries, () => true).map(({ key, rows }) => ({ ...key, rows })),
    notes: [],
  };
}

export function readTransitions(source: Source): TransitionTable {
  const { values, entries } = rowsOf(source, (names, get, maybe, cell) => ({
    state: names.indexOf(String(cell('from'))),
    step: maybe('step') ?? 1,
    cells: names.map((name) => get(name, 0, 1)),
  }));
  const series = new Map<string, TransitionSeries>();
  for (const { key, row, place } of entries.sort((a, b) => a.row.from - b.row.from)) {
    const one = series.get(`${key.sex}${key.year}`) ?? {
      sex: key.sex,
      ...(key.year !== undefined && { year: key.year }),
      ages: [],
      matrices: [],
    };
    series.set(`${key.sex}${key.year}`, one);
    if (one.ages.at(-1) !== row.from) {
      one.ages.push(row.from);
      one.matrices.push(values.map(() => values.map((_, to) => (to === values.length - 1 ? 1 : 0))));
    }
    const sum = row.cells.reduce((a, b) => a + b, 0);
    if (row.state < 0 || Math.abs(sum - 1) > 0.005)
      throw new InputError(`${place()}: expected a known state and probabilities that sum to 1.`);
    one.matrices[one.ages.length - 1][row.state] =
      Math.abs(sum - 1) < 1e-12 ? row.cells : row.cells.map((p) => p / sum);
  }
  return { states: values.slice(0, -1), step: entries[0].row.step, series: [...series.values()] };
}
