import { groupedBy } from '../../numerics/grouping.ts';
import { AmbiguousTableError, choicesOf, InputError } from '../errors.ts';
import { labelKey } from '../options.ts';
import { seriesKey } from '../series.ts';
import { yearOf } from '../text/dates.ts';
import { fold, plainText } from '../text/fold.ts';
import { parseSex } from '../text/sexes.ts';
import { HEADINGS } from '../text/vocabulary.ts';
import type { SeriesKey, Sex } from '../types.ts';
import { listed } from './reading.ts';
import type { Reading } from './reading.ts';
import type { Strip, Table } from './strips.ts';

const ALL = 'all';
const SEXES: Sex[] = ['male', 'female', 'both'];
const key = (text: string): string => labelKey(fold(text));

export function distinct<Item, Value>(items: Item[], valueOf: (item: Item) => Value): Value[] {
  return [...new Set(items.map(valueOf))];
}

/** The values that a correction lists, by their full text or a part that fits only one. */
export function pickValues(reading: Reading, label: string, given: string, values: string[]): string[] {
  const find = (text: string): string | undefined => {
    const partial = values.filter((value) => key(value).includes(key(text)));
    return (
      values.find((value) => key(value) === key(text)) ?? (partial.length === 1 ? partial[0] : undefined)
    );
  };
  const whole = values.find((value) => key(value) === key(given));
  if (whole !== undefined) return [whole];
  const picked = given.split(given.includes('|') ? '|' : ',').map((text) => {
    const found = find(text);
    if (found !== undefined) return found;
    throw new AmbiguousTableError(
      `${reading.option(label)}: "${text.trim()}" is not one of those in the table.`,
      choicesOf(label, values),
    );
  });
  return [...new Set(picked)];
}

function pickBy(
  reading: Reading,
  strips: Strip[],
  label: string,
  given: string | undefined,
  valueOf: (strip: Strip) => string | undefined,
): Strip[] {
  if (given === undefined) return strips;
  const values = distinct(strips, valueOf).filter((value) => value !== undefined);
  if (given === ALL && !values.includes(ALL)) return strips;
  const picked = pickValues(reading, label, given, values);
  return strips.filter((strip) => picked.includes(valueOf(strip) ?? picked[0]));
}

function pickSexes(reading: Reading, strips: Strip[]): Strip[] {
  const given = reading.given('sex');
  const named = strips.some(({ sex }) => sex);
  const present = SEXES.filter((sex) => strips.some((strip) => (strip.sex ?? 'both') === sex));
  const several = named && present.length > 1;
  reading.offer('sex', given ?? (several ? ALL : present[0]), several ? [ALL, ...present] : SEXES);
  if (given === undefined || given === ALL) return strips;
  const wanted = given.split(/[,|]/).map((text) => {
    const sex = parseSex(text);
    if (sex && (!several || present.includes(sex))) return sex;
    throw new AmbiguousTableError(
      `${reading.option('sex')}: "${text.trim()}" is not a sex in the table.`,
      choicesOf('sex', several ? present : SEXES),
    );
  });
  if (several) return strips.filter(({ sex }) => wanted.includes(sex ?? 'both'));
  if (wanted.includes(present[0]) && named) return strips;
  if (wanted.length > 1)
    throw new InputError(
      `${reading.option('sex')}: the table holds one sex; expected one of male, female and both.`,
    );
  if (named) reading.note(`The table says ${present[0]}, and is read as ${wanted[0]} as the option asks.`);
  return strips.map((strip) => ({ ...strip, sex: wanted[0] }));
}

function pickYears(reading: Reading, strips: Strip[]): Strip[] {
  const given = reading.given('year');
  const years = distinct(strips, ({ year }) => year)
    .filter((year) => year !== undefined)
    .sort((a, b) => a - b);
  if (years.length > 1) reading.offer('year', given ?? ALL, [ALL, ...years.map(String)]);
  if (given === undefined || given === ALL) return strips;
  if (years.length === 0 && yearOf(given)) return strips.map((strip) => ({ ...strip, year: yearOf(given) }));
  const wanted = given.split(/[,|]/).flatMap((text) => {
    const [, first, last = first] = /^(\d{4})(?: ?(?:-|to) ?(\d{4}))?$/.exec(fold(text)) ?? [];
    const within = years.filter((year) => year >= Number(first) && year <= Number(last));
    if (within.length > 0) return within;
    throw new AmbiguousTableError(
      `${reading.option('year')}: "${text.trim()}" is not a year in the table.`,
      choicesOf('year', years.map(String)),
    );
  });
  return strips.filter(({ year }) => year === undefined || wanted.includes(year));
}

const identity = ({ sex, year, name, unit, statistic, from, quantity, role }: Strip): string =>
  `${sex}|${year}|${name}|${unit}|${statistic}|${from}|${quantity}|${role}`;

/** Whether some age would appear twice if `heading` were left out. */
function separates(strips: Strip[], heading: string, others: string[]): boolean {
  return groupedBy(
    strips,
    (strip) => `${identity(strip)}|${others.map((other) => strip.groups[other]).join('|')}`,
  ).some((members) => {
    const seen = new Map<number, string>();
    return members.some(({ groups, parts }) =>
      parts[0].rows.some(({ age }) => {
        const id = age.from * 1000 + (age.open ? 999 : age.to);
        const other = seen.get(id);
        seen.set(id, groups[heading] ?? '');
        return other !== undefined && other !== (groups[heading] ?? '');
      }),
    );
  });
}

/** Labels that tell no figures apart are flags, codes or remarks. The others make up the group. */
function nameGroups({ reading, view }: Table, strips: Strip[]): void {
  const headings = [...new Set(strips.flatMap(({ groups }) => Object.keys(groups)))].filter(
    (heading) => heading !== 'within',
  );
  const valuesOf = (heading: string): string[] => distinct(strips, ({ groups }) => groups[heading] ?? '');
  let kept = headings.filter((heading) => heading === 'group' || valuesOf(heading).length > 1);
  const length = (heading: string): number =>
    valuesOf(heading)[0].length + (HEADINGS.group.test(plainText(heading)) ? 1000 : 0);
  for (const heading of kept.toSorted((a, b) => length(a) - length(b))) {
    const others = kept.filter((other) => other !== heading);
    if (
      (others.length === 0 && HEADINGS.group.test(plainText(heading))) ||
      separates(strips, heading, others)
    )
      continue;
    kept = others;
    const control = [...reading.columns.values()].find(
      ({ caption, value }) => value === 'group' && caption.endsWith(`: ${heading}`),
    );
    if (control) control.value = 'ignore';
    if (control || heading.startsWith(view.columnAxis + ' '))
      reading.note(
        `The labels ${listed(valuesOf(heading).filter(Boolean), 2)} tell no figures apart, and are left out.`,
      );
  }
  for (const strip of strips)
    strip.group =
      kept
        .map((heading) => strip.groups[heading])
        .filter(Boolean)
        .join(', ') || undefined;
}

function pickGroups(table: Table, all: Strip[]): Strip[] {
  const { reading } = table;
  let strips = all;
  const headings = Object.keys(all[0].tags).filter(Boolean);
  for (const heading of headings) {
    const given = reading.claim(
      heading,
      distinct(all, ({ tags }) => tags[heading] ?? ''),
    );
    const values =
      heading in all[0].groups && labelKey(heading) !== 'group'
        ? distinct(all, ({ tags }) => tags[heading])
        : [];
    if (values.length > 1) reading.offer(heading, given ?? ALL, [ALL, ...values]);
    strips = pickBy(reading, strips, heading, given, ({ tags }) => tags[heading]);
  }
  if (strips.length === 0) return strips;
  nameGroups(table, strips);
  const groups = distinct(strips, ({ group }) => group).filter((group) => group !== undefined);
  const given =
    reading.given('group') ??
    (headings.some((heading) => labelKey(heading) === 'country') ? undefined : reading.givenFor('country'));
  if (groups.length > 1 && !headings.some((heading) => reading.settings.has(heading)))
    reading.offer('group', given ?? ALL, [ALL, ...groups]);
  if (given === undefined) return strips;
  strips = pickBy(
    reading,
    strips,
    'group',
    given,
    ({ group, groups: own }) => group ?? Object.values(own).find((value) => key(value) === key(given)) ?? '',
  );
  return distinct(strips, ({ group }) => group).length > 1
    ? strips
    : strips.map((strip) => ({ ...strip, group: undefined }));
}

/** Keeps the groups, sexes and years that the corrections pick, and joins what continues in another place. */
export function selectStrips(table: Table): Strip[] {
  const { reading } = table;
  const picked = pickYears(reading, pickSexes(reading, pickGroups(table, table.strips)));
  if (picked.every(({ statistic }) => statistic))
    throw new InputError(
      `${reading.source.label}: the table has no figures for all that the options pick together.`,
    );
  return groupedBy(picked, (strip) => `${identity(strip)}|${strip.group}|${strip.groups.within}`).map(
    (members) =>
      members.length === 1 ? members[0] : { ...members[0], parts: members.flatMap(({ parts }) => parts) },
  );
}

export interface Series {
  key: SeriesKey;
  strips: Strip[];
}

/** A tidy table keeps its order. Any other is put in order of group, sex and year, so that its layout leaves no trace. */
export function gatherSeries(reading: Reading, strips: Strip[]): Series[] {
  const series = groupedBy(strips, ({ sex = 'both', year, group }) => `${sex}|${year}|${group}`).map(
    (members) => ({
      key: seriesKey({ ...members[0], sex: members[0].sex ?? 'both' }),
      strips: members,
    }),
  );
  if (reading.tidy) return series;
  const groups = new Map(distinct(series, ({ key }) => key.group).map((group, at) => [group, at]));
  const rank = ({ key }: Series): number =>
    ((groups.get(key.group) ?? 0) * 3 + SEXES.indexOf(key.sex)) * 10_000 + (key.year ?? 0);
  return series.sort((a, b) => rank(a) - rank(b));
}

/** Where several columns could hold the figures, takes the one that the corrections name, or asks. */
export function pickFigures(reading: Reading, candidates: Strip[], all: Strip[]): Strip[] {
  const given = reading.given('figures');
  const names = distinct(given === undefined ? candidates : all, ({ name }) => name);
  if (given === undefined && names.length <= 1) return candidates;
  if (given === undefined) {
    throw reading.ask(
      `${reading.source.label}: any of ${listed(names)} could hold the ${reading.kind}.`,
      'figures',
      [...names.filter(Boolean), 'each a group'],
    );
  }
  reading.offer('figures', given, names.filter(Boolean));
  if (given === 'each a group')
    return candidates.map((strip) => ({
      ...strip,
      name: '',
      group: [strip.group, strip.name].filter(Boolean).join(', ') || 'no heading',
    }));
  const [name] = pickValues(reading, 'figures', given, names);
  return all.filter((strip) => strip.name === name);
}

/** Shows in the preview what became of each column of figures, and notes those left out. */
export function reportUse(
  { reading, view }: Table,
  all: Strip[],
  roleOf: (strip: Strip) => string | undefined,
): void {
  const roles = new Map<number, string | undefined>();
  const [used, unused] = [new Set<string>(), new Set<string>()];
  for (const strip of all) {
    const role = roleOf(strip);
    (role ? used : unused).add(strip.name);
    for (const { column } of strip.parts) {
      const earlier = roles.get(column);
      roles.set(column, earlier && role && earlier !== role ? 'figures' : (earlier ?? role));
    }
  }
  for (const [column, role] of roles) {
    const control = reading.columns.get(view.columnLabel(column));
    if (control?.value === 'figures') control.value = role ?? 'ignore';
  }
  const left = [...unused].filter((name) => name !== '' && !used.has(name));
  if (left.length > 0) reading.note(`Not used: ${listed(left)}.`);
}
