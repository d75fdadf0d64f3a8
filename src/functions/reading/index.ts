import { isBlank } from '../../tables/cells.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import { matchLabel, readText } from '../../tables/options.ts';
import { parsePairs } from '../../tables/pairs.ts';
import { readTable } from '../../tables/read.ts';
import { TABLE_KINDS } from '../../tables/types.ts';
import type { Argument, FunctionGroup, WorksheetFunction } from '../definition.ts';

const args: Argument[] = [
  { name: 'range', help: 'The table as it was published or typed, with its titles and headers.' },
  { name: 'kind', help: `What the table holds: ${TABLE_KINDS.join(', ')}.` },
  {
    name: 'options',
    help: 'Corrections, as label and value rows or as text like "unit=per cent; year=2016": the unit, the sex, a column\'s role, or the value to pick from a column.',
    optional: true,
  },
];

const example = [
  [
    ['Disability by age (%)', '', '', ''],
    ['Sex', 'Age', 'Mild', 'Severe'],
    ['Women', '65 to 74', 12.5, 4],
    ['', '75 to 84', 21, 11.5],
    ['', '85 and over', 28, 33],
  ],
  'prevalence',
];

function understood(range: Source, kind: Source, options?: Source): { grid: Grid; notes: string[] } {
  const cells = options?.cells ?? [];
  const isText = cells.length === 1 && cells[0].length === 1;
  const rows = [
    ...(range.corrections ?? []),
    ...(isText ? parsePairs(String(cells[0][0]), 'options') : cells),
  ];
  const corrections = rows.filter((row) => !row.every(isBlank));
  return readTable({ ...range, corrections }, matchLabel(readText(kind), TABLE_KINDS, kind.label));
}

const read: WorksheetFunction = {
  name: 'READ',
  help: 'Shows how a table is understood, as a tidy table that any other function takes.',
  args,
  result: 'One row for each sex and age band, with rates as proportions and counts as people.',
  example,
  run: (range: Source, kind: Source, options?: Source) => understood(range, kind, options).grid,
};

const readNotes: WorksheetFunction = {
  name: 'READNOTES',
  help: 'Lists what was assumed or left out in reading a table.',
  args,
  result: 'A column of notes.',
  example,
  run(range: Source, kind: Source, options?: Source) {
    const { notes } = understood(range, kind, options);
    return [
      ['note'],
      ...(notes.length > 0 ? notes : ['Nothing was assumed or left out.']).map((note) => [note]),
    ];
  },
};

export const readingFunctions: FunctionGroup = { title: 'Reading tables', functions: [read, readNotes] };
