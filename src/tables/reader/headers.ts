import { isAgeHeading } from '../text/ages.ts';
import { areCountries } from '../text/countries.ts';
import { plainText } from '../text/fold.ts';
import { mergeLabels, parseLabel, parseLabelBesideSexes } from '../text/labels.ts';
import type { Label } from '../text/labels.ts';
import { parseSex, sexReader } from '../text/sexes.ts';
import { HEADINGS, namesMeasure, namesState, quantityOf } from '../text/vocabulary.ts';
import { isVoid } from '../trim.ts';
import type { Block } from './blocks.ts';
import type { Panel } from './panels.ts';
import type { Column } from './columns.ts';
import type { Reading } from './reading.ts';

/** What is known of some figures from their headings or from the labels beside them. */
export interface Description extends Label {
  /** Countries and the like, by the heading or place that they came from. */
  groups: Record<string, string>;
  /** The labels as typed, by heading, for the user to pick from. */
  tags: Record<string, string>;
  /** Words that all the figures share, such as a heading that spans them. */
  shared: string;
}

const SEX_LETTER = /(?:^|[_ .(])([mf])(?:\)|(?=[_ .]|$))/i;

/** Reads labels that stand side by side or one under another, where each may explain the others. */
export function parseLabels(reading: Reading, texts: string[]): Label[] {
  const distinct = [...new Set(texts)].filter(Boolean);
  const sexOf = sexReader(distinct);
  const given = (text: string): 'male' | 'female' | undefined =>
    (['male', 'female'] as const).find(
      (sex) => plainText(text) !== '' && plainText(reading.given(sex) ?? '') === plainText(text),
    );
  const byLetter = (text: string): Label => {
    const whole = sexOf(text);
    if (whole) return { name: '', sex: whole };
    const sex = parseSex(SEX_LETTER.exec(text)?.[1] ?? '');
    return sex
      ? { ...parseLabel(text.replace(SEX_LETTER, '').replace(/^[_ .]+/, '')), sex }
      : parseLabelBesideSexes(text);
  };
  const sexesBy = (read: (text: string) => Label): number =>
    new Set(distinct.map((text) => given(text) ?? read(text).sex).filter((sex) => sex && sex !== 'both'))
      .size;
  const spelt = sexesBy(parseLabel);
  // Beside D, the letters H and M are healthy and morbid, not hombres and mujeres.
  const areCodes =
    !distinct.some((text) => /^f$/i.test(text)) &&
    distinct.some((text) => /^[a-z]$/i.test(text) && !sexOf(text));
  const read =
    spelt < 2 && !areCodes && sexesBy(byLetter) === 2
      ? byLetter
      : spelt > 0
        ? parseLabelBesideSexes
        : parseLabel;
  return texts.map((text) => {
    const sex = given(text) ?? (spelt > 0 && text.length > 1 ? parseSex(text) : undefined);
    return sex ? { name: '', sex } : read(text);
  });
}

/** The length of the run of headings that repeats all along a row, such as able, mild, severe. */
function periodOf(texts: string[]): number | undefined {
  const period = texts.indexOf(texts[0], 1);
  const repeats =
    period > 1 && texts.length % period === 0 && texts.every((text, at) => text === texts[at % period]);
  return repeats ? period : undefined;
}

/** Gives each column of figures the headings above it. A merged cell holds its text in its first column only. */
function spread(panel: Panel, { headerRows }: Block, figures: number[], labels: number[]): string[][] {
  const { view, ageColumn } = panel;
  const lowest = headerRows.length - 1;
  const period = periodOf(figures.map((column) => view.text(headerRows[lowest], column)));
  const breaks = new Set<number>();
  const all = [...panel.columns].sort((a, b) => a - b).filter((column) => !labels.includes(column));
  const isFigures = new Set(figures);
  return headerRows.map((row, level) => {
    const own = figures.map((column) => view.text(row, column));
    // States may be numbered from 0.
    if (level === lowest)
      return own.map((text, at) => (view.at(row, figures[at]) === 0 && own[at + 1] === '1' ? '0' : text));
    if (period) {
      // A heading may stand over the middle of its columns without being merged.
      const runs = Array.from({ length: own.length / period }, (_, run) =>
        own.slice(run * period, (run + 1) * period).filter(Boolean),
      );
      if (runs.every((run) => run.length === 1)) return own.map((_, at) => runs[Math.floor(at / period)][0]);
    }
    const corner = view.text(row, ageColumn);
    let current = own[0] === '' && own.some(Boolean) && parseLabel(corner).name === '' ? corner : '';
    const filled: string[] = [];
    for (const column of all) {
      const text = view.text(row, column);
      if (text !== '' || breaks.has(column)) current = text;
      if (text !== '') breaks.add(column);
      if (isFigures.has(column)) filled.push(current);
    }
    return filled;
  });
}

/** Where ages run across, a row such as "Females" with no figures heads the rows under it. */
function sectionRow(panel: Panel, block: Block, figures: number[], empty: number[]): string[] {
  const { view } = panel;
  const texts = empty.map((column) =>
    block.headerRows
      .map((row) => view.text(row, column))
      .filter(Boolean)
      .join(' '),
  );
  const title = view.titles.filter(Boolean).at(-1) ?? '';
  const opening = texts.length > 0 || empty.length > 0 ? title : '';
  return figures.map((column) => texts[empty.findLastIndex((before) => before < column)] ?? opening);
}

function isEmptySection(panel: Panel, block: Block, column: number): boolean {
  const { view } = panel;
  if (!block.lines.every(({ row }) => isVoid(view.at(row, column)))) return false;
  const text = block.headerRows
    .map((row) => view.text(row, column))
    .filter(Boolean)
    .join(' ');
  return !(namesState(text) && block.lines.every(({ row }) => view.at(row, column) === 0));
}

interface Level {
  heading: string;
  texts: string[];
  labels: Label[];
}

const isSize = (name: string): boolean =>
  ['sample size', 'population', 'exposure', 'total'].includes(quantityOf(name) ?? '');

const distinctNames = ({ labels }: Level): string[] =>
  [...new Set(labels.map(({ name }) => name))].filter(Boolean);

/** Whether a row of headings names countries or the like, and not states or measures. */
function namesGroups(reading: Reading, level: Level, others: Level[]): boolean {
  const names = distinctNames(level);
  if (HEADINGS.group.test(plainText(level.heading))) return true;
  const hasStates =
    reading.kind === 'prevalence' || reading.kind === 'population' || reading.kind === 'transitions';
  const isKnown = (name: string): boolean => (hasStates && namesState(name)) || namesMeasure(name);
  if (names.length < 2 || names.some(isKnown)) return false;
  if (areCountries(names)) return true;
  const below = others.filter((other) => other !== level && distinctNames(other).length > 0);
  if (below.length === 0) return level.heading !== '' && !hasStates;
  return below.some(
    (other) =>
      distinctNames(other).length * 2 <= other.labels.length &&
      (distinctNames(other).some(isKnown) || others.indexOf(other) > others.indexOf(level)),
  );
}

/** Limits stand after their estimate, and often have no more heading than "95% CI". */
function attachStatistics(descriptions: Description[], columns: Column[]): void {
  descriptions.forEach((one, at) => {
    const { role, heading } = columns[at];
    const before = descriptions[at - 1];
    if (role === 'lower limit' || role === 'upper limit')
      one.statistic = role === 'lower limit' ? 'lower' : 'upper';
    else if (role === 'interval') one.statistic = 'interval';
    else if (role !== 'figures' && one.statistic) one.statistic = undefined;
    else if (
      before?.statistic === 'interval' &&
      (heading === '' || (one.statistic === 'interval' && heading === columns[at - 1].heading))
    ) {
      [before.statistic, one.statistic] = ['lower', 'upper'];
    }
    if (!one.statistic || !before) return;
    const estimate = descriptions.slice(0, at).findLast(({ statistic }) => !statistic);
    if (!estimate) return;
    if (one.name === '' || role !== 'figures') one.name = estimate.name;
    if (one.name !== estimate.name) return;
    one.sex ??= estimate.sex;
    one.year ??= estimate.year;
  });
}

/** Describes each column of figures in a block. With `verbatim`, the lowest headings are names and nothing else. */
export function describeColumns(
  panel: Panel,
  block: Block,
  candidates: Column[],
  labelColumns: number[],
  verbatim: boolean,
): Map<Column, Description> {
  const { view, ageColumn } = panel;
  const { reading } = view;
  const empty = view.across
    ? candidates.map(({ column }) => column).filter((column) => isEmptySection(panel, block, column))
    : [];
  const columns = candidates.filter(({ column }) => !empty.includes(column));
  const figures = columns.map(({ column }) => column);
  if (reading.tidy) {
    return new Map(
      columns.map((one) => [
        one,
        { name: view.text(block.headerRows[0], one.column) || '0', groups: {}, tags: {}, shared: '' },
      ]),
    );
  }
  const levels = spread(panel, block, figures, [...labelColumns, ...empty]).flatMap((texts, at): Level[] => {
    const corners = view.across
      ? [ageColumn, ...labelColumns.filter((column) => column > ageColumn)]
      : [ageColumn];
    const corner = corners.map((column) => view.text(block.headerRows[at], column)).findLast(Boolean) ?? '';
    const heading =
      isAgeHeading(corner) || (!view.across && at === block.headerRows.length - 1) ? '' : corner;
    if (view.across && (HEADINGS.clutter.test(plainText(heading)) || reading.givenFor(heading) === 'ignore'))
      return [];
    const asTyped =
      (verbatim && at === block.headerRows.length - 1) || HEADINGS.group.test(plainText(heading));
    return [
      { heading, texts, labels: asTyped ? texts.map((name) => ({ name })) : parseLabels(reading, texts) },
    ];
  });
  if (empty.length > 0) {
    const texts = sectionRow(panel, block, figures, empty);
    // "Country" on a row of its own heads the labels under it.
    const headsGroups =
      empty.length === 1 && HEADINGS.group.test(plainText(texts[0])) && empty[0] < figures[0];
    if (headsGroups && levels.length > 0) levels[0].heading = texts[0];
    else levels.unshift({ heading: '', texts, labels: parseLabels(reading, texts) });
  }
  const grouping = levels.filter((level) => namesGroups(reading, level, levels));
  const varying = levels.filter((level) => !grouping.includes(level) && distinctNames(level).length > 1);
  const descriptions = columns.map((_, at): Description => {
    const nameless = (level: Level): Label => ({ ...level.labels[at], name: '' });
    const named = varying.some(({ labels }) => labels[at].name !== '');
    const isShared = (level: Level): boolean =>
      named &&
      !varying.includes(level) &&
      !(isSize(level.labels[at].name) && level.labels.some(({ name }) => name === ''));
    const merged = mergeLabels(
      levels.map((level) =>
        grouping.includes(level) || isShared(level) ? nameless(level) : level.labels[at],
      ),
    );
    return {
      ...merged,
      groups: Object.fromEntries(
        grouping.map((level) => [
          level.heading || `heading ${levels.indexOf(level) + 1}`,
          level.labels[at].name,
        ]),
      ),
      tags: Object.fromEntries(
        levels.filter(({ heading }) => heading !== '').map(({ heading, texts }) => [heading, texts[at]]),
      ),
      shared: levels
        .filter(isShared)
        .map(({ labels }) => labels[at].name)
        .join(' '),
    };
  });
  attachStatistics(descriptions, columns);
  return new Map(columns.map((column, at) => [column, descriptions[at]]));
}
