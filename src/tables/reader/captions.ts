import { plainText, words } from '../text/fold.ts';
import { parseLabel } from '../text/labels.ts';
import type { Label } from '../text/labels.ts';
import { parseSex } from '../text/sexes.ts';
import type { Unit } from '../text/units.ts';
import { NOTE_LINE } from '../text/vocabulary.ts';
import type { Block } from './blocks.ts';

/** What a block's titles and headings say. */
export interface Caption extends Label {
  /** A unit in a title, which may be about something else than the figures read. */
  hint?: Unit;
}

function labelOf(line: string, hasSexes: boolean): Label {
  const whole = line.length > 1 && hasSexes ? parseSex(line) : undefined;
  if (whole) return { name: '', sex: whole };
  const label = parseLabel(line);
  const vague = (label.unit === 'count' || label.unit === 'proportion') && label.name !== '';
  const twoUnits =
    label.unit && ![undefined, 'count', 'proportion', label.unit].includes(parseLabel(label.name).unit);
  const everyone = hasSexes && !label.sex && /(?:^|[:,-] ?)(?:all )?persons$/i.test(line);
  return { ...label, ...((vague || twoUnits) && { unit: undefined }), ...(everyone && { sex: 'both' }) };
}

/** Whether a block takes up the ages where the one before left off, so that the text between heads nothing. */
function continues(before: Block, block: Block): boolean {
  const [last, first] = [
    before.lines.findLast(({ age }) => age)?.age,
    block.lines.find(({ age }) => age)?.age,
  ];
  return last !== undefined && first !== undefined && !last.open && first.from > last.to;
}

/** Lines whose sexes and units are not those of the figures: a ministry's name, a sample's size, a rounding. */
const ASIDE = words(
  'ministry|ministere|ministerio|kementerian|department of|nearest|arrondi[a-z]*|gerundet',
  '\\d (?:thousand|million)',
);

const FACETS = ['sex', 'year', 'unit', 'name'] as const;

/**
 * Reads the lines of text before each block. The last line heads its block alone; those above it also head the
 * blocks that follow. A year, a unit or a name counts only where it tells blocks apart.
 */
export function readCaptions(blocks: Block[], footnotes: string[]): Caption[] {
  const lines = blocks.map(({ captions }) =>
    captions.filter((line) => !NOTE_LINE.test(plainText(line)) && !ASIDE.test(plainText(line))),
  );
  const hasSexes = lines.flat().some((line) => parseLabel(line).sex);
  let [outer, previous]: Label[] = [{ name: '' }, { name: '' }];
  const labels = lines.map((texts, at) => {
    const own = texts.map((line) => labelOf(line, hasSexes));
    const overlay = (base: Label, label: Label): Label => ({
      ...base,
      ...Object.fromEntries(FACETS.filter((facet) => label[facet]).map((facet) => [facet, label[facet]])),
    });
    const last = own.pop();
    outer = own.reduce(overlay, outer);
    if (!last || (at > 0 && !last.sex && !last.year && !last.unit && continues(blocks[at - 1], blocks[at])))
      return previous;
    // A line that gives only the unit heads nothing of its own.
    return (previous = overlay(
      last.name === '' && !last.sex && !last.year && own.length === 0 ? previous : outer,
      last,
    ));
  });
  const varies = (facet: (typeof FACETS)[number]): boolean =>
    new Set(labels.map((label) => label[facet])).size > 1;
  const [year, unit, name] = [varies('year'), varies('unit'), varies('name')];
  const notes = [...blocks[0].captions, ...footnotes]
    .filter((line) => line.length < 80 && !ASIDE.test(plainText(line)))
    .map((line) => parseLabel(line).unit);
  const noted = notes.find((one) => one?.startsWith('per 1') || one === 'thousands');
  return labels.map((label) => ({
    name: name ? label.name : '',
    sex: label.sex,
    year: year ? label.year : undefined,
    unit: unit ? label.unit : undefined,
    hint: label.unit ?? noted,
  }));
}
