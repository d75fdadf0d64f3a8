import type { Command } from 'commander';
import { numberIn } from '../tables/options.ts';
import { developmentCertificate, ownCertificate } from './certificates.ts';
import { DEFAULT_PORT, webRoot } from './package-files.ts';
import { startServer } from './server.ts';
import type { Certificate } from './server.ts';

interface ServeOptions {
  port: string;
  open?: boolean;
  https?: boolean;
  trustCertificate?: boolean;
  cert?: string;
  key?: string;
}

const WITHOUT_HTTPS = `To load the add-in in Excel, stop this and run "sojourn serve --https"
(in a checkout, "npm start -- --https").`;

const sideloadingSteps = (
  url: string,
): string => `To load the add-in in Excel, save ${url}/manifest.xml, then:
  Web      Home > Add-ins > More Add-ins > My Add-ins > Upload My Add-in, and choose the file.
  Mac      Copy it to ~/Library/Containers/com.microsoft.Excel/Data/Documents/wef,
           restart Excel, and choose Sojourn under Home > Add-ins.
  Windows  Put it in a shared folder, add the folder's network path under File > Options > Trust Center >
           Trust Center Settings > Trusted Add-in Catalogs, tick Show in Menu, restart Excel,
           and choose Sojourn under Home > Add-ins > Advanced > Shared Folder.`;

async function certificateFor(options: ServeOptions): Promise<Certificate | undefined> {
  const { https, trustCertificate = false, cert, key } = options;
  if (cert !== undefined || key !== undefined) return ownCertificate(cert, key);
  return https || trustCertificate ? developmentCertificate(trustCertificate) : undefined;
}

async function openBrowser(url: string): Promise<void> {
  const apologise = (): void => console.error(`No browser could be opened. Go to ${url} yourself.`);
  const { default: open } = await import('open');
  await open(url).then((browser) => browser.once('error', apologise), apologise);
}

async function serve(options: ServeOptions): Promise<void> {
  const port = numberIn(options.port, '--port', { min: 0, max: 65_535, integer: true });
  const root = webRoot();
  const certificate = await certificateFor(options);
  const { url } = await startServer({ root, port, certificate });
  const playground = `${url}/playground.html`;
  console.log(
    `Playground: ${playground}\n\n${certificate ? sideloadingSteps(url) : WITHOUT_HTTPS}\n\nCtrl+C stops.`,
  );
  if (options.open) await openBrowser(playground);
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('Serve the add-in and the playground to this computer only.')
    .option('--port <number>', 'port to listen on; 0 takes any that is free', String(DEFAULT_PORT))
    .option('--open', 'open the playground in a browser')
    .option('--https', 'serve over HTTPS, as Excel needs; asks before installing a certificate')
    .option('--trust-certificate', 'as --https, agreeing to the certificate without being asked')
    .option('--cert <file>', 'serve over HTTPS with your own PEM certificate')
    .option('--key <file>', 'the key of that certificate')
    .action(serve);
}
