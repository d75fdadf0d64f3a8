import Papa from 'papaparse';
import { isBlank } from './cells.ts';
import type { Cell, Grid } from './cells.ts';
import { InputError } from './errors.ts';
import { checkCellCount, LIMITS } from './limits.ts';
import { markShownBy, parseNumber } from './text/numbers.ts';
import type { DecimalMark } from './text/numbers.ts';

/** In order of preference: a file of semicolons may be full of decimal commas, but not the other way round. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_CHARACTERS = 50_000;
const SAMPLE_LINES = 200;
const DECLARED_DELIMITER = /^"?sep=(.)"?(?:\r*\n|\r)/i;
const SPACE_BEFORE_QUOTE = /(?<=^|[,;\t]) +(?=")/gm;

function sampleRows(text: string, delimiter: string): string[][] {
  const config = { delimiter, newline: '\n' as const, preview: SAMPLE_LINES };
  return Papa.parse<string[]>(text.slice(0, SAMPLE_CHARACTERS), config).data;
}

/** The first delimiter that splits most of the lines with figures in them, or `undefined` if none does. */
function findDelimiter(text: string): string | undefined {
  const counts = DELIMITERS.map(
    (delimiter) => sampleRows(text, delimiter).filter((row) => row.length > 1).length,
  );
  const most = Math.max(...counts);
  const lines = sampleRows(text, '\0').filter(([line]) => /^[^a-z]*\d[^a-z]*$/i.test(line));
  const aligned = lines.filter(([line]) => /^[^\t;|,]*\d +[^\t;|,]*$/.test(line.trim())).length;
  if (most === 0 || most < lines.length / 2 || (aligned > 0 && aligned === lines.length && most <= aligned))
    return undefined;
  return DELIMITERS[counts.findIndex((count) => count > most * 0.6)];
}

function splitDelimited(
  text: string,
  delimiter: string,
  label: string,
  addRow: (fields: string[]) => void,
): void {
  let rows = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    // Papa's fast mode splits the whole text before the first row, and so before the limit can stop it.
    fastMode: false,
    step: ({ data, errors }) => {
      if (errors.some(({ code }) => code === 'MissingQuotes')) {
        throw new InputError(`${label}, row ${rows + 1}: a quotation mark is opened and never closed.`);
      }
      while (data.at(-1) === '') data.pop();
      addRow(data);
      rows++;
    },
  });
}

/** Columns aligned with spaces, as the Human Mortality Database has them. Lines of prose stay whole. */
function splitAligned(text: string, addRow: (fields: string[]) => void): void {
  const lines = text.split('\n').map((line) => line.trim());
  const sample = lines.slice(0, SAMPLE_LINES).filter((line) => /\d$/.test(line));
  const gap = sample.filter((line) => /\S {2}/.test(line)).length > sample.length / 2 ? / {2,}/ : / +/;
  const widths = sample.map((line) => line.split(gap).length).sort((a, b) => a - b);
  const width = widths[widths.length >> 1] ?? 1;
  for (const line of lines) {
    const parts = [line.split(gap), line.split(/ +/)];
    const isProse = /[a-z]{3}/i.test(line) && !parts.some(({ length }) => length === width);
    addRow(isProse ? [line] : (parts.find(({ length }) => length === width) ?? parts[0]));
  }
}

/** A spreadsheet that opened a file with the wrong delimiter saves each line as one quoted field. */
function unquoteLines(text: string): string {
  const lines = text.slice(0, SAMPLE_CHARACTERS).split('\n', SAMPLE_LINES).filter(Boolean);
  const whole = /^"((?:[^"\n]|"")*[,;\t](?:[^"\n]|"")*)"[,;]*$/;
  const quoted = lines.filter((line) => line.length < 2000 && whole.test(line));
  if (quoted.length <= lines.length / 2) return text;
  return text.replace(/^"(.*)"[,;]*$/gm, (_, line: string) => line.replaceAll('""', '"'));
}

/** Counts cells and lines without building them, so that an oversized file is refused at once. */
function checkSize(text: string, delimiter: string | undefined, label: string): void {
  const [separator, newline, carriageReturn, quote] = [delimiter ?? ' ', '\n', '\r', '"'].map((mark) =>
    mark.charCodeAt(0),
  );
  let [cells, lines, fields, quoted, filled] = [0, 0, 0, false, false];
  for (let index = 0; index < text.length && Math.max(cells, lines, fields) <= LIMITS.cells; index++) {
    const typed = text.charCodeAt(index);
    if (typed === carriageReturn && text.charCodeAt(index + 1) === newline) continue;
    const code = typed === carriageReturn ? newline : typed;
    if (code === quote) quoted = !quoted;
    if (code === newline) lines++;
    const ends = !quoted && (code === separator || code === newline);
    if (ends) fields = code === newline ? 0 : fields + 1;
    else if (!filled) cells++;
    filled = !ends;
  }
  checkCellCount(Math.max(cells, lines, fields), label);
}

const PLAIN_NUMBER = /^[-+]?(?:0|[1-9]\d*|(?=[.,]))(?:[.,]\d+)?(?:e[-+]?\d+)?$/i;
const TWO_READINGS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** What Excel would make of a field, except that `1,234` stays text. Adds to `marks` the decimal mark that it shows. */
function toCell(field: string, marks: Set<DecimalMark | undefined>): Cell {
  const text = field.trim();
  if (text === '') return null;
  if (PLAIN_NUMBER.test(text)) {
    if (TWO_READINGS.test(text)) return text;
    const hasComma = text.includes(',');
    if (hasComma || text.includes('.')) marks.add(hasComma ? 'comma' : 'point');
    const value = Number(hasComma ? text.replace(',', '.') : text);
    return Number.isFinite(value) ? value : text;
  }
  const grouped = /^[-\d ]+[.,][\d., ]+$/.test(text) && parseNumber(text);
  if (grouped) marks.add(markShownBy(grouped));
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  return /^'+[-=+@]/.test(text) ? text.slice(1) : text.replace(/^="(.*)"$/, '$1');
}

/** Reads `1,234` by the mark that the file's other numbers show. If they show none, the table's reader settles it. */
function settleMark(grid: Grid, marks: Set<DecimalMark | undefined>, delimiter: string | undefined): void {
  if (marks.has('comma') ? marks.has('point') : !marks.has('point') && delimiter !== ',') return;
  const grouping = marks.has('comma') ? '.' : ',';
  for (const row of grid) {
    row.forEach((cell, at) => {
      if (typeof cell === 'string' && TWO_READINGS.test(cell))
        row[at] = Number(cell.replace(grouping, '').replace(',', '.'));
    });
  }
}

/** Eurostat's TSV packs all its labels into the first field: `unit,sex,age,geo\TIME_PERIOD`. */
function unpackLabels(text: string): string {
  if (!/^\w+(?:,\w+)+\\\w+\t/.test(text.slice(0, SAMPLE_CHARACTERS))) return text;
  return text.replace(/\\\w+/, '').replace(/^[^\t\n]*/gm, (labels) => labels.replaceAll(',', '\t'));
}

function withoutQuirks(content: string): string {
  const lines = content.replace(/\r+\n|\r/g, '\n').replace(DECLARED_DELIMITER, '');
  return unpackLabels(unquoteLines(lines)).replace(SPACE_BEFORE_QUOTE, '');
}

/** Cells from delimited or space-aligned text. Rows keep their places, and may differ in length. */
export function parseCsv(content: string, label: string): Grid {
  const start = content.slice(0, SAMPLE_CHARACTERS);
  const delimiter = DECLARED_DELIMITER.exec(start)?.[1] ?? findDelimiter(withoutQuirks(start));
  checkSize(content, delimiter, label);
  const text = withoutQuirks(content);
  const grid: Grid = [];
  const marks = new Set<DecimalMark | undefined>();
  let cells = 0;
  const addRow = (fields: string[]): void => {
    checkCellCount(Math.max(grid.length, (cells += fields.length)), label);
    grid.push(fields.map((field) => toCell(field, marks)));
  };
  if (delimiter) splitDelimited(text, delimiter, label, addRow);
  else splitAligned(text, addRow);
  settleMark(grid, marks, delimiter);
  while (grid.at(-1)?.every(isBlank)) grid.pop();
  return grid;
}

function toField(cell: Cell): Cell {
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  return typeof cell === 'string' && /^[\s']*[-=+@]/.test(cell) ? `'${cell}` : cell;
}

/** Numbers keep full precision. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function formatCsv(grid: Grid): string {
  return `${Papa.unparse(
    grid.map((row) => row.map(toField)),
    { newline: '\n' },
  )}\n`;
}
