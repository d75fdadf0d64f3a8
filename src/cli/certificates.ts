import { readFile } from 'node:fs/promises';
import { createInterface } from 'node:readline/promises';
import { createSecureContext } from 'node:tls';
import { InputError } from '../tables/errors.ts';
import type { Certificate } from './server.ts';

const QUESTION = `Excel loads add-ins over HTTPS only. Sojourn can create a certificate for localhost, valid for 30 days,
and add its authority, "Developer CA for Microsoft Office Add-ins", to those that this computer trusts.
"npx office-addin-dev-certs uninstall" removes it again.
Create and trust it? [y/N] `;

async function userConsents(): Promise<boolean> {
  if (!process.stdin.isTTY) return false;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const reply = await terminal.question(QUESTION).catch(() => '');
  terminal.close();
  return /^y(es)?$/i.test(reply.trim());
}

/** Microsoft's development certificate for localhost. Nothing is created or trusted without consent. */
export async function developmentCertificate(consentGiven: boolean): Promise<Certificate> {
  const tool = await import('office-addin-dev-certs');
  if (!tool.verifyCertificates() && !consentGiven && !(await userConsents())) {
    throw new InputError(
      '--https: no certificate was installed. Agree when asked, or pass --trust-certificate, or give your own with --cert and --key. The playground needs none: run "sojourn serve".',
    );
  }
  return tool.getHttpsServerOptions();
}

export async function ownCertificate(certFile?: string, keyFile?: string): Promise<Certificate> {
  if (!certFile || !keyFile) throw new InputError('--cert and --key go together: give both files.');
  try {
    const certificate = { cert: await readFile(certFile), key: await readFile(keyFile) };
    createSecureContext(certificate);
    return certificate;
  } catch (error) {
    const cause = (error as Error).message;
    throw new InputError(`--cert and --key: expected a PEM certificate and its key (${cause}).`);
  }
}
