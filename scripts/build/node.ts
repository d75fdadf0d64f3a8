import { chmod, rm } from 'node:fs/promises';
import { build } from 'vite';
import { inProject } from './paths.ts';

/** These run scripts that lie beside their own files, so they cannot be bundled. */
const INSTALLED = ['office-addin-dev-certs', 'open'];

export async function buildNode(): Promise<void> {
  await build({
    configFile: false,
    logLevel: 'warn',
    root: inProject(''),
    ssr: { noExternal: true, external: INSTALLED },
    build: {
      ssr: true,
      outDir: 'dist/node',
      target: 'node20',
      license: { fileName: 'licences.md' },
      rolldownOptions: {
        input: { cli: inProject('src/cli/main.ts'), index: inProject('src/index.ts') },
        checks: { pluginTimings: false },
        output: {
          entryFileNames: '[name].js',
          // Beside the entries, so that every file is as far from the package's root as src/cli is.
          chunkFileNames: '[name]-[hash].js',
          postBanner: ({ fileName }) => (fileName === 'cli.js' ? '#!/usr/bin/env node' : ''),
        },
      },
    },
  });
  await chmod(inProject('dist/node/cli.js'), 0o755);
}

export async function buildTypes(): Promise<void> {
  const { default: ts } = await import('typescript');
  await rm(inProject('dist/types'), { recursive: true, force: true });
  const { config } = ts.readConfigFile(inProject('tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, inProject(''));
  const program = ts.createProgram([inProject('src/index.ts')], {
    ...options,
    types: [],
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: inProject('src'),
    outDir: inProject('dist/types'),
  });
  const { diagnostics } = program.emit();
  const faults = diagnostics.map(
    ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
  );
  if (faults.length > 0) throw new Error(faults.join('\n'));
}
