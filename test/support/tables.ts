import { parsePairs } from '../../src/tables/pairs.ts';
import { previewTable } from '../../src/tables/preview.ts';
import { readTable } from '../../src/tables/read.ts';

const toCell = (text) => {
  if (text === '') return null;
  if (text.startsWith("'")) return text.slice(1);
  return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
};

/** Cells from lines of `a | b | c`. A leading apostrophe keeps a number as text. */
export function cellsOf(text) {
  const rows = text
    .replace(/^\n|\n\s*$/g, '')
    .split('\n')
    .map((line) => line.split('|').map((cell) => toCell(cell.trim())));
  const width = Math.max(...rows.map((row) => row.length));
  return rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? null));
}

/** As a worksheet function may get them. */
export const blanksAsZeros = (cells) => cells.map((row) => row.map((cell) => cell ?? 0));

export const tableOf = (cells, options?) => ({
  label: 'table',
  cells: typeof cells === 'string' ? cellsOf(cells) : cells,
  origin: { sheet: 'Data', row: 0, column: 0 },
  corrections: options && parsePairs(options, 'options'),
});

/** The tidy table as lines of text, such as `male 60-64 0.9 0.1`, to nine figures. */
export function tidyLines(kind, cells, options?) {
  const [header, ...rows] = readTable(tableOf(cells, options), kind).grid;
  const at = header.indexOf('age from');
  const shown = (cell) => (typeof cell === 'number' ? Number(cell.toPrecision(9)) : cell);
  if (at < 0) return [header, ...rows].map((row) => row.map(shown).join(' '));
  const band = ([from, to, open]) => (open ? `${from}+` : from === to ? from : `${from}-${to}`);
  return [
    header.slice(at + 3).join(', '),
    ...rows.map((row) =>
      [...row.slice(0, at), band(row.slice(at)), ...row.slice(at + 3).map(shown)].join(' '),
    ),
  ];
}

export const problemOf = (kind, cells, options?) => previewTable(tableOf(cells, options), kind).problem;
export const choicesOffered = (kind, cells, options?) =>
  problemOf(kind, cells, options)?.choices.map(({ label, value }) => `${label}=${value}`);
