import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { projectPath } from './support/files.ts';

const SOURCE = projectPath('src');

/** Imports of types count too, as do those made on demand. */
function importsOf(file) {
  const text = readFileSync(join(SOURCE, file), 'utf8');
  return [...text.matchAll(/(?:from |import[ (])'(\.[^']+\.tsx?)'/g)].map(([, path]) =>
    join(dirname(file), path),
  );
}

function cyclesAmong(files, importsOf) {
  const cycles = [];
  const cleared = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    else if (!cleared.has(file)) {
      for (const next of importsOf(file)) visit(next, [...path, file]);
      cleared.add(file);
    }
  };
  for (const file of files) visit(file, []);
  return cycles;
}

test('a cycle is named by its files', () => {
  const imports = { a: ['b', 'd'], b: ['c', 'd'], c: ['b'], d: [] };
  expect(cyclesAmong(['a'], (file) => imports[file])).toEqual(['b → c → b']);
});

test('no source file imports itself, however indirectly', () => {
  const files = readdirSync(SOURCE, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  expect(importsOf('index.ts')).toContain(join('tables', 'errors.ts'));
  expect(cyclesAmong(files, importsOf)).toEqual([]);
});
