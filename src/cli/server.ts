import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { CONTENT_POLICY } from '../hosts/excel/content-policy.ts';
import { InputError } from '../tables/errors.ts';
import { manifestFor } from './package-files.ts';

export interface Certificate {
  cert: Buffer;
  key: Buffer;
}

interface RunningServer {
  /** Without a closing slash. */
  url: string;
  close(): Promise<void>;
}

const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1)(:\d+)?$/i;

function answer(response: ServerResponse, status: number, body: string, headers = {}): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', ...headers }).end(body);
}

function handlerFor(
  root: string,
  manifest: () => string,
): (request: IncomingMessage, response: ServerResponse) => void {
  // sirv lists the folder once and answers only from that list, so no path can lead out of it.
  const files = sirv(root, { etag: true, extensions: [] });
  return (request, response) => {
    response.setHeader('Content-Security-Policy', CONTENT_POLICY);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Cache-Control', 'no-cache');
    const path = request.url?.split('?')[0];
    // Excel on the web fetches the functions' metadata from its own origin.
    if (path === '/functions.json') response.setHeader('Access-Control-Allow-Origin', '*');

    if (!LOOPBACK_HOST.test(request.headers.host ?? ''))
      answer(response, 403, 'Sojourn serves localhost only.');
    else if (request.method !== 'GET' && request.method !== 'HEAD')
      answer(response, 405, '', { Allow: 'GET, HEAD' });
    else if (path === '/') answer(response, 302, '', { Location: '/playground.html' });
    else if (path === '/manifest.xml')
      answer(response, 200, manifest(), { 'Content-Type': 'application/xml' });
    else files(request, response, () => answer(response, 404, 'Not found.'));
  };
}

/** Serves the files under `root`, and the manifest, on loopback only. Port 0 takes any free port. */
export async function startServer(options: {
  root: string;
  port: number;
  certificate?: Certificate;
}): Promise<RunningServer> {
  const { root, port, certificate } = options;
  let manifest = '';
  const handler = handlerFor(root, () => manifest);
  const server = certificate ? createSecureServer(certificate, handler) : createServer(handler);
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    const cause = code === 'EACCES' ? 'needs more rights' : 'is in use';
    throw new InputError(`Port ${port} ${cause}. Choose another with --port.`, { cause: error });
  }
  const address = `localhost:${(server.address() as AddressInfo).port}`;
  manifest = await manifestFor(`https://${address}`);
  return {
    url: `${certificate ? 'https' : 'http'}://${address}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
