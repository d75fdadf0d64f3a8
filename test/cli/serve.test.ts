import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startServer } from '../../src/cli/server.ts';
import { writeSite } from '../../src/cli/site.ts';

const { jest } = import.meta;

const certificateTool = {
  verifyCertificates: jest.fn(),
  getHttpsServerOptions: jest.fn(async () => 'certificate'),
};
jest.unstable_mockModule('office-addin-dev-certs', () => certificateTool);
const { developmentCertificate, ownCertificate } = await import('../../src/cli/certificates.ts');

const folder = mkdtempSync(join(tmpdir(), 'sojourn-serve-'));
const root = join(folder, 'web');
mkdirSync(root);
writeFileSync(join(root, 'taskpane.html'), 'the pane');
writeFileSync(join(root, 'functions.json'), '{}');
writeFileSync(join(folder, 'private.txt'), 'not for serving');
afterAll(() => rmSync(folder, { recursive: true }));

describe('the server', () => {
  let server;
  beforeAll(async () => (server = await startServer({ root, port: 0 })));
  afterAll(() => server.close());

  /** Sends the path as written, where `fetch` would tidy it. */
  const ask = (path, options = {}) =>
    new Promise((resolve, reject) => {
      const { port } = new URL(server.url);
      request({ host: '127.0.0.1', port, path, ...options }, async (response) => {
        const body = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, headers: response.headers, body });
      })
        .on('error', reject)
        .end();
    });

  test('gives its files, whatever query Excel adds, and leads from its root to the playground', async () => {
    expect(await ask('/taskpane.html?_host_Info=Excel$Win32$16.01$en-US')).toMatchObject({
      status: 200,
      body: 'the pane',
    });
    expect((await ask('/')).headers.location).toBe('/playground.html');
  });

  test.each(['/../private.txt', '/%2e%2e/private.txt', '/..%5cprivate.txt', '/%', '/missing.js'])(
    'has nothing at %s',
    async (path) => expect((await ask(path)).status).toBe(404),
  );

  test('answers only reads, and only under the name of this computer', async () => {
    expect((await ask('/taskpane.html', { method: 'PUT' })).status).toBe(405);
    expect((await ask('/taskpane.html', { headers: { host: 'example.com' } })).status).toBe(403);
  });

  test('allows a page no request but to its own origin and for Office.js', async () => {
    const policy = (await ask('/taskpane.html')).headers['content-security-policy'];
    expect(policy).toMatch(/^default-src 'self';/);
    expect(policy).not.toContain('*');
    expect(policy.match(/https?:[^\s;]*/g)).toEqual([
      'https://appsforoffice.microsoft.com',
      'https://ajax.aspnetcdn.com/ajax/3.5/MicrosoftAjax.js',
    ]);
  });

  test("lets Excel on the web read the functions' metadata, and nothing else", async () => {
    expect((await ask('/functions.json')).headers['access-control-allow-origin']).toBe('*');
    expect((await ask('/taskpane.html')).headers['access-control-allow-origin']).toBeUndefined();
  });

  test('gives a manifest for the port that it took', async () => {
    expect((await ask('/manifest.xml')).body).toContain(
      `"${server.url.replace('http', 'https')}/taskpane.html"`,
    );
  });

  test('says so when its port is taken', async () => {
    const port = Number(new URL(server.url).port);
    await expect(startServer({ root, port })).rejects.toThrow(`Port ${port} is in use`);
  });
});

describe('a certificate', () => {
  const { isTTY } = process.stdin;
  beforeEach(() => {
    jest.clearAllMocks();
    process.stdin.isTTY = false;
  });
  afterAll(() => (process.stdin.isTTY = isTTY));

  test('is not made without consent', async () => {
    certificateTool.verifyCertificates.mockReturnValue(false);
    await expect(developmentCertificate(false)).rejects.toThrow('no certificate was installed');
    expect(certificateTool.getHttpsServerOptions).not.toHaveBeenCalled();
  });

  test.each([
    ['consent is given', false, true],
    ['one is trusted already', true, false],
  ])('is used when %s', async (_, trusted, consent) => {
    certificateTool.verifyCertificates.mockReturnValue(trusted);
    expect(await developmentCertificate(consent)).toBe('certificate');
  });

  test("of the user's own must come with its key, and be one", async () => {
    const file = join(folder, 'private.txt');
    await expect(ownCertificate(file)).rejects.toThrow('go together');
    await expect(ownCertificate(file, file)).rejects.toThrow('expected a PEM certificate');
  });
});

describe('a site', () => {
  test('holds the pages and a manifest that names only its own address', async () => {
    const out = join(folder, 'site');
    await writeSite(root, 'https://tools.example.com/r&d/', out);
    expect(readdirSync(out).sort()).toEqual(['functions.json', 'manifest.xml', 'taskpane.html']);
    const manifest = readFileSync(join(out, 'manifest.xml'), 'utf8');
    expect(manifest).toContain('"https://tools.example.com/r&amp;d/taskpane.html"');
    expect(manifest).not.toContain('localhost');
  });

  test.each(['http://tools.example.com', 'tools.example.com', 'https://tools.example.com/?a=1'])(
    'is refused at %s',
    async (url) => {
      await expect(writeSite(root, url, join(folder, 'refused'))).rejects.toThrow(
        'expected the https address',
      );
      expect(existsSync(join(folder, 'refused'))).toBe(false);
    },
  );

  test('never replaces a folder that holds something', async () => {
    await expect(writeSite(root, 'https://tools.example.com', folder)).rejects.toThrow('is in use');
    expect(existsSync(join(folder, 'private.txt'))).toBe(true);
  });
});
