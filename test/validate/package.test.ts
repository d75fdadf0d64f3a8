import { execFile, spawn } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { readXlsx } from '../../src/hosts/xlsx/read.ts';
import { projectPath, publishedPath } from '../support/files.ts';

const INSTALL_MS = 600_000;

// What npm tells its scripts would point the inner npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|config_local)|NODE_ENV)/.test(name)),
);
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

const folder = mkdtempSync(join(tmpdir(), 'sojourn-package-'));
const checkout = join(folder, 'checkout');
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** A repository of the files as they stand, with nothing built and no shared folder beside it. */
beforeAll(async () => {
  const files = (await run(projectPath(''), 'git', 'ls-files', '-coz', '--exclude-standard')).split('\0');
  for (const file of files.filter((name) => name && existsSync(projectPath(name)))) {
    cpSync(projectPath(file), join(checkout, file));
  }
  await run(checkout, 'git', 'init', '-q');
  await run(checkout, 'git', 'add', '-A');
  await run(
    checkout,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@localhost',
    'commit',
    '-qm',
    'Test',
  );
});

async function packed() {
  symlinkSync(projectPath('node_modules'), join(checkout, 'node_modules'), 'junction');
  await run(checkout, 'npm', 'pack', '--pack-destination', folder);
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

describe.each([
  ['npm pack', packed],
  ['a git URL', () => `git+${pathToFileURL(checkout)}`],
])('installed from %s', (name, source) => {
  const project = join(folder, name);
  const sojourn = join(project, 'node_modules/.bin/sojourn');

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await source());
  }, INSTALL_MS);

  test('sojourn fit writes a workbook', async () => {
    const tables = [
      '--prevalence',
      publishedPath('malaysia-whs-2002-prevalence'),
      '--mortality',
      publishedPath('malaysia-2002-mortality'),
    ];
    const flags = ['--basis', 'malaysia-whs-2002', '--no-ranges', '--out', 'model.xlsx', '--json'];
    const { fits } = JSON.parse(await run(project, sojourn, 'fit', ...tables, ...flags));
    expect(fits.map(({ sex }) => sex)).toEqual(['male', 'female']);
    const { sheets } = await readXlsx(readFileSync(join(project, 'model.xlsx')));
    expect(sheets.map((sheet) => sheet.name)).toContainEqual(expect.stringMatching(/Transitions$/));
  });

  test('sojourn serve serves the playground, the pane and their scripts', async () => {
    const server = spawn(sojourn, ['serve', '--port', '0'], {
      cwd: project,
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    try {
      const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
      const [playground] = /http:\/\/localhost:\d+\/playground\.html/.exec(line);
      for (const page of [playground, new URL('taskpane.html', playground)]) {
        const [, script] = /type="module"[^>]* src="([^"]+)"/.exec(await (await fetch(page)).text());
        const response = await fetch(new URL(script, page));
        expect([response.status, (await response.text()).length > 1000]).toEqual([200, true]);
      }
    } finally {
      server.kill();
    }
  });

  test('sojourn site writes a folder to host', async () => {
    await run(project, sojourn, 'site', '--url', 'https://tools.example.com/sojourn');
    const files = readdirSync(join(project, 'sojourn-site'));
    expect(files).toEqual(expect.arrayContaining(['manifest.xml', 'taskpane.html', 'functions.json']));
  });

  test('the library can be imported, and has its types', async () => {
    const script = "console.log(Object.keys(await import('sojourn')).length)";
    expect(Number(await run(project, process.execPath, '--input-type=module', '-e', script))).toBeGreaterThan(
      0,
    );
    expect(existsSync(join(project, 'node_modules/sojourn/dist/types/index.d.ts'))).toBe(true);
  });
});
