import { cp, rename, rm, writeFile } from 'node:fs/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { build } from 'vite';
import type { Plugin } from 'vite';
import { CONTENT_POLICY } from '../../src/hosts/excel/content-policy.ts';
import { inProject } from './paths.ts';

/** In the page itself, so that the policy holds on any static host. */
const contentPolicy: Plugin = {
  name: 'content-policy',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset[^>]*>/i,
      (charset) =>
        `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />`,
    ),
};

/** The manifest needs a fixed address for the script whose own name changes with its content. */
const functionsScript: Plugin = {
  name: 'functions-script',
  generateBundle(_options, bundle) {
    const entry = Object.values(bundle).find((file) => file.type === 'chunk' && file.isEntry);
    this.emitFile({ type: 'asset', fileName: 'functions.js', source: `import('./${entry?.fileName}');\n` });
  },
};

/** Runs the modules that export plain data now, and gives the page their values instead of all that they import. */
const plainData: Plugin = {
  name: 'plain-data',
  load: {
    filter: { id: /src\/workbook\/(models\/forms|gallery\/entries)\.ts$/ },
    async handler(id) {
      const whole = { depth: null, maxArrayLength: null, maxStringLength: null };
      const values = Object.entries(await import(pathToFileURL(id).href));
      return values.map(([name, value]) => `export const ${name} = ${inspect(value, whole)};`).join('\n');
    },
  },
};

/** Univer can fetch 4 MB of hyphenation patterns for its word processor, which the grid never asks for. */
const noHyphenation: Plugin = {
  name: 'no-hyphenation',
  transform: {
    filter: { id: /@univerjs[\\/]engine-render/, code: 'const PATTERN_LOADERS' },
    handler: (code) => code.replace(/const PATTERN_LOADERS = \{[^}]*\}/, 'const PATTERN_LOADERS = {}'),
  },
};

/** Builds one page into dist/web, with its scripts in a folder of their own. */
async function buildPage(folder: string, page: string, plugins: Plugin[] = []): Promise<void> {
  await rm(inProject(`dist/web/${folder}-files`), { recursive: true, force: true });
  await build({
    configFile: false,
    logLevel: 'warn',
    root: inProject(`src/${folder}`),
    base: './',
    plugins: [contentPolicy, ...plugins],
    // Its published build is CommonJS, of which nothing unused can be left out.
    resolve: {
      alias: { 'ml-matrix': fileURLToPath(new URL('src/index.js', import.meta.resolve('ml-matrix'))) },
    },
    worker: { format: 'es' },
    build: {
      outDir: inProject('dist/web'),
      assetsDir: `${folder}-files`,
      emptyOutDir: false,
      target: 'es2022',
      reportCompressedSize: false,
      chunkSizeWarningLimit: Infinity,
      license: { fileName: `${folder}-files/licences.md` },
      rolldownOptions: {
        input: inProject(`src/${folder}/${page}`),
        checks: { pluginTimings: false, moduleLevelDirective: false },
      },
    },
  });
  await cp(inProject('assets'), inProject('dist/web/assets'), { recursive: true });
}

export async function buildPane(): Promise<void> {
  await buildPage('taskpane', 'taskpane.html', [functionsScript, plainData]);
  const { catalogue } = await import('../../src/functions/catalogue.ts');
  const { functionMetadata } = await import('../../src/hosts/excel/metadata.ts');
  await writeFile(inProject('dist/web/functions.json'), JSON.stringify(functionMetadata(catalogue), null, 2));
}

export async function buildPlayground(): Promise<void> {
  await buildPage('playground', 'index.html', [noHyphenation]);
  await rename(inProject('dist/web/index.html'), inProject('dist/web/playground.html'));
}
