import Papa from 'papaparse';
import { isBlank } from './cells.ts';
import type { Cell, Grid } from './cells.ts';
import { InputError } from './errors.ts';
import { checkCellCount, LIMITS } from './limits.ts';
import { markShownBy, parseNumber, valueOf } from './text/numbers.ts';
import type { DecimalMark } from './text/numbers.ts';

/** In order of preference: a file of semicolons may be full of decimal commas, but not the other way round. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_CHARACTERS = 50_000;
const SAMPLE_LINES = 200;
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

function splitDelimited(text: string, delimiter: string, label: string): string[][] {
  const rows: string[][] = [];
  let cells = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    // Papa's fast mode splits the whole text before the first row, and so before the limit can stop it.
    fastMode: false,
    step: ({ data, errors }) => {
      if (errors.some(({ code }) => code === 'MissingQuotes')) {
        throw new InputError(
          `${label}, row ${rows.length + 1}: a quotation mark is opened and never closed.`,
        );
      }
      while (data.at(-1) === '') data.pop();
      checkCellCount((cells += data.length), label);
      rows.push(data);
    },
  });
  return rows;
}

/** Columns aligned with spaces, as the Human Mortality Database has them. Lines of prose stay whole. */
function splitAligned(text: string, label: string): string[][] {
  const lines = text.split('\n').map((line) => line.trim());
  const sample = lines.slice(0, SAMPLE_LINES).filter((line) => /\d$/.test(line));
  const gap = sample.filter((line) => /\S {2}/.test(line)).length > sample.length / 2 ? / {2,}/ : / +/;
  const widths = sample.map((line) => line.split(gap).length).sort((a, b) => a - b);
  const width = widths[widths.length >> 1] ?? 1;
  let cells = 0;
  return lines.map((line) => {
    const parts = [line.split(gap), line.split(/ +/)];
    const isProse = /[a-z]{3}/i.test(line) && !parts.some(({ length }) => length === width);
    const row = isProse ? [line] : (parts.find(({ length }) => length === width) ?? parts[0]);
    checkCellCount((cells += row.length), label);
    return row;
  });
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
  const [separator, newline, quote] = [delimiter ?? ' ', '\n', '"'].map((mark) => mark.charCodeAt(0));
  let [cells, lines, fields, quoted, filled] = [0, 0, 0, false, false];
  for (let index = 0; index < text.length && Math.max(cells, lines, fields) <= LIMITS.cells; index++) {
    const code = text.charCodeAt(index);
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

function decimalMarkOf(rows: string[][], delimiter: string | undefined): DecimalMark | undefined {
  const marks = new Set<DecimalMark | undefined>();
  for (const row of rows) {
    for (const text of row) {
      if (!text.includes(',') && (marks.has('point') || !text.includes('.'))) continue;
      const number = /^[-\d., ]+$/.test(text) ? parseNumber(text) : undefined;
      if (number) marks.add(markShownBy(number));
    }
  }
  if (marks.has('comma')) return marks.has('point') ? undefined : 'comma';
  return marks.has('point') || delimiter === ',' ? 'point' : undefined;
}

/** What Excel would make of a field, except that a number with two readings stays text for the reader to settle. */
function toCell(field: string, mark: DecimalMark | undefined): Cell {
  const text = field.trim();
  if (text === '') return null;
  if (PLAIN_NUMBER.test(text)) {
    const number =
      text.includes(',') || (mark !== 'point' && TWO_READINGS.test(text)) ? parseNumber(text) : undefined;
    const value = number ? valueOf(number, mark) : Number(text);
    return value !== undefined && Number.isFinite(value) ? value : text;
  }
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  return /^'+[-=+@]/.test(text) ? text.slice(1) : text.replace(/^="(.*)"$/, '$1');
}

/** Eurostat's TSV packs all its labels into the first field: `unit,sex,age,geo\TIME_PERIOD`. */
function unpackLabels(rows: string[][]): string[][] {
  const packed = /^(\w+(?:,\w+)+)\\\w+$/.exec(rows[0]?.[0] ?? '');
  if (!packed) return rows;
  return rows.map(([labels = '', ...rest], index) => [
    ...(index === 0 ? packed[1] : labels).split(','),
    ...rest,
  ]);
}

/** Cells from delimited or space-aligned text. Rows keep their places, and may differ in length. */
export function parseCsv(content: string, label: string): Grid {
  const lines = content.replace(/\r+\n|\r/g, '\n');
  const declared = /^"?sep=(.)"?\n/i.exec(lines);
  const text = unquoteLines(lines.slice(declared?.[0].length)).replace(SPACE_BEFORE_QUOTE, '');
  const delimiter = declared?.[1] ?? findDelimiter(text);
  checkSize(text, delimiter, label);
  const rows = delimiter ? unpackLabels(splitDelimited(text, delimiter, label)) : splitAligned(text, label);
  const mark = decimalMarkOf(rows, delimiter);
  const grid = rows.map((row) => row.map((field) => toCell(field, mark)));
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
