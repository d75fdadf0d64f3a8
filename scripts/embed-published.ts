// The pane's bundle cannot read files, so it carries the papers' tables as JSON. Run this when one of them changes.
import { readdirSync, writeFileSync } from 'node:fs';
import { csvGrid, projectPath, publishedPath } from '../test/support/files.ts';

const names = readdirSync(projectPath('examples/published')).flatMap(
  (file) => /^(.*)\.csv$/.exec(file)?.[1] ?? [],
);
const tables = Object.fromEntries(names.map((name) => [name, csvGrid(publishedPath(name))]));
writeFileSync(projectPath('src/workbook/published.json'), `${JSON.stringify(tables)}\n`);
