import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';

export const projectPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const publishedPath = (name) => projectPath(`examples/published/${name}.csv`);
/** For validation and benchmarks only: `npm test` must pass without the shared folder. */
export const sharedPath = (path) => projectPath(`../shared/${path}`);

const parse = (path, header) =>
  Papa.parse(readFileSync(path, 'utf8'), { header, dynamicTyping: true, skipEmptyLines: true }).data;

export const csvGrid = (path) => parse(path, false);
export const csvRecords = (path) => parse(path, true);
export const source = (cells, label = 'table') => ({ label, cells });

/** A table with a header row, as one object a row. */
export const recordsOf = ([header, ...rows]) =>
  rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
