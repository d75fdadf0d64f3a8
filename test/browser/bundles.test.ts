import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { catalogue } from '../../src/functions/catalogue.ts';
import { projectPath } from '../support/files.ts';

const web = (path) => projectPath(`dist/web/${path}`);
const textOf = (path) => readFileSync(web(path), 'utf8');

/** The scripts that must arrive before this one can run. */
function withImports(path, found = new Set()) {
  if (found.has(path)) return found;
  found.add(path);
  for (const [, name] of textOf(path).matchAll(/(?:from|import)\s*["`](\.\/[^"`]+\.js)["`]/g)) {
    withImports(join(dirname(path), name), found);
  }
  return found;
}

const kilobytes = (paths) => [...paths].reduce((sum, path) => sum + gzipSync(textOf(path)).length, 0) / 1000;
const [, entry] = /type="module"[^>]* src="\.\/([^"]+)"/.exec(textOf('taskpane.html'));

test('the functions are ready after at most 150 kB of gzipped script', () => {
  const scripts = withImports(entry);
  const code = [...scripts].map(textOf).join();
  expect(catalogue.map(({ name }) => name).filter((name) => !code.includes(name))).toEqual([]);
  expect(kilobytes(scripts)).toBeLessThanOrEqual(150);
});

test('the pane is ready after at most 400 kB, those included', () => {
  const [, mount] = /import\(["`]\.\/(mount-[^"`]+)/.exec(textOf(entry));
  const scripts = withImports(join(dirname(entry), mount), withImports(entry));
  expect([...scripts].map(textOf).join()).toContain('Choose your data');
  expect(kilobytes(scripts)).toBeLessThanOrEqual(400);
});

test('every address in the manifest is a file of the build', () => {
  const paths = [...readFileSync(projectPath('manifest.xml'), 'utf8').matchAll(/localhost:3000\/([^"]+)/g)];
  expect(paths.length).toBeGreaterThan(5);
  for (const [, path] of paths) expect(textOf(path)).not.toBe('');
});
