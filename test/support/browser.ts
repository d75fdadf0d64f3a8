import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { startServer } from '../../src/cli/server.ts';
import { projectPath } from './files.ts';

/** A bare Linux lacks NSS and Expat. The package carries copies, but unpacks them only on AWS. */
function packagedLibraries() {
  const folder = projectPath('node_modules/.cache/chromium-libraries');
  mkdirSync(folder, { recursive: true });
  const archive = readFileSync(projectPath('node_modules/@sparticuz/chromium/bin/al2023.tar.br'));
  execFileSync('tar', ['-x', '-C', folder], { input: brotliDecompressSync(archive) });
  return `${folder}/lib`;
}

async function launchPackaged(withLibraries) {
  const { default: packaged } = await import('@sparticuz/chromium');
  const env = { ...process.env, ...(withLibraries && { LD_LIBRARY_PATH: packagedLibraries() }) };
  // Its own arguments suit a server that takes screenshots: they turn off web security and run one process.
  return chromium.launch({ executablePath: await packaged.executablePath(), args: ['--disable-gpu'], env });
}

/** The browser that SOJOURN_BROWSER names; else, on Linux, the one from npm; else an installed one. */
async function launchBrowser() {
  if (process.env.SOJOURN_BROWSER) return chromium.launch({ executablePath: process.env.SOJOURN_BROWSER });
  const launchers = [
    ...(process.platform === 'linux' ? [() => launchPackaged(false), () => launchPackaged(true)] : []),
    () => chromium.launch({ channel: 'chrome' }),
    () => chromium.launch({ channel: 'msedge' }),
    () => chromium.launch({ executablePath: '/usr/bin/chromium' }),
  ];
  const failures = [];
  for (const launch of launchers) {
    try {
      return await launch();
    } catch (error) {
      failures.push(error.message.split('\n')[0]);
    }
  }
  throw new Error(
    `No browser starts. Install Chrome or Edge, or set SOJOURN_BROWSER.\n${failures.join('\n')}`,
  );
}

/**
 * Serves dist/web on a free port and starts a browser. `newPage` gives a page, and the list in which its errors
 * gather. A request to any other origin is stopped and counted as an error, unless the test routes it.
 */
export async function openSite() {
  const root = projectPath('dist/web');
  if (!existsSync(root)) throw new Error('Run `npm run build` first.');
  const server = await startServer({ root, port: 0 });
  const browser = await launchBrowser();
  return {
    url: server.url,
    async newPage(options = {}) {
      const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
      context.setDefaultTimeout(90_000);
      const errors = [];
      await context.route(
        (url) => url.protocol.startsWith('http') && url.origin !== server.url,
        (route) => {
          errors.push(`Request to ${route.request().url()}`);
          return route.abort();
        },
      );
      context.on('weberror', (failure) => errors.push(String(failure.error().stack ?? failure.error())));
      context.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      return { page: await context.newPage(), errors };
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}
