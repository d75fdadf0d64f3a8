import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { functionsPage } from '../../scripts/reference/functions.ts';
import { VERSION } from '../../src/workbook/version.ts';
import { projectPath } from '../support/files.ts';

const textOf = (path) => readFileSync(projectPath(path), 'utf8').replaceAll('\r\n', '\n');

test('the function reference shows what every example gives today (npm run reference rewrites it)', () => {
  expect(textOf('docs/functions.md')).toBe(functionsPage());
});

test("the manual's links lead to files that exist, and the README lists every page", () => {
  const pages = readdirSync(projectPath('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`);
  const broken = ['README.md', ...pages].flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
      .map(([, target]) => join(dirname(page), target))
      .filter((target) => !existsSync(projectPath(target))),
  );
  expect(broken).toEqual([]);
  expect(pages.filter((page) => !textOf('README.md').includes(`(${page})`))).toEqual([]);
});

test("workbooks record the package's version", () => {
  expect(VERSION).toBe(JSON.parse(textOf('package.json')).version);
});
