// Draws the top of each sheet of a workbook as a PNG, through LibreOffice and pdftoppm.
// Usage: npx tsx scripts/render-sheets.ts book.xlsx folder [rows]
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { convertWithLibreOffice } from '../test/support/libreoffice.ts';

const [file, folder, rows = '60'] = process.argv.slice(2);
if (!folder) throw new Error('Usage: render-sheets.ts book.xlsx folder [rows]');

const onePageASheet = 'pdf:calc_pdf_Export:{"SinglePageSheets":{"type":"boolean","value":"true"}}';
const [pdf] = convertWithLibreOffice([readFileSync(file)], onePageASheet, false);
mkdirSync(folder, { recursive: true });
const crop = ['-W', '2400', '-H', String(Number(rows) * 20)];
execFileSync('pdftoppm', ['-png', '-r', '96', ...crop, '-', join(folder, 'sheet')], { input: pdf });
console.log(
  readdirSync(folder)
    .map((name) => join(folder, name))
    .join('\n'),
);
