import { catalogue } from '../../src/functions/catalogue.ts';
import { openSite } from '../support/browser.ts';
import { projectPath } from '../support/files.ts';

const CDN = 'https://appsforoffice.microsoft.com/lib/1/hosted/';

let site;
beforeAll(async () => (site = await openSite()));
afterAll(() => site.close());

/** The pane's own page, with Microsoft's files served from the npm package in place of their CDN. */
async function openPane(bridge) {
  const { page, errors } = await site.newPage({ viewport: { width: 320, height: 700 } });
  const loaded = [];
  await page.route(`${CDN}**`, (route) => {
    const file = route.request().url().slice(CDN.length);
    loaded.push(file);
    return route.fulfill({ path: projectPath(`node_modules/@microsoft/office-js/dist/${file}`) });
  });
  if (bridge) await page.addInitScript(bridge, bridge.sets);
  await page.goto(`${site.url}/taskpane.html`);
  return { page, errors, loaded };
}

/** The object through which Excel for Windows talks to Office.js. It introduces itself, and answers nothing. */
function windowsBridge(sets) {
  const bridge = (supported) => {
    const facts = {
      GetAppType: 1,
      GetSolutionRef: 'test',
      GetAppVersionMajor: 16,
      GetAppVersionMinor: 1,
      GetAppUILocale: 'en-US',
      GetAppDataLocale: 'en-US',
      GetDocUrl: '',
      GetAppCapabilities: 0,
      GetActivationMode: 0,
      GetControlIntegrationLevel: 1,
      GetSupportedMatrix: JSON.stringify(supported),
    };
    const context = Object.fromEntries(Object.entries(facts).map(([name, value]) => [name, () => value]));
    context.GetSettings = () => ({ Read: () => undefined });
    window.requests = [];
    window.external = {
      GetHostInfo: () => 'Excel$Win32$16.01$en-US$$$$0',
      GetLoggingAllowed: () => false,
      GetContext: () => context,
      Execute: (_, request) => window.requests.push(JSON.stringify(request)),
      RegisterEvent: () => undefined,
    };
  };
  return Object.assign(bridge, { sets });
}

test('outside Excel the pane loads with the real office.js and says where it belongs', async () => {
  const { page, errors } = await openPane();
  await page.getByText('Open it in Excel').waitFor();
  // Finding no host, Office.js falls back on its library for Office 2013, whose telemetry the content policy stops.
  expect(errors.filter((error) => !/^Framing 'https:\/\/telemetryservice\./.test(error))).toEqual([]);
});

test("with Microsoft's library for Excel on Windows the pane binds every function and starts without an error", async () => {
  const { page, errors, loaded } = await openPane(windowsBridge({ excelapi: '1.9', sharedruntime: '1.1' }));
  await page.getByRole('navigation', { name: 'Steps' }).waitFor();
  await page.waitForFunction(() => window.requests.some((request) => request.includes('Names')));
  expect(loaded).toContain('excel-win32-16.01.js');
  const bound = await page.evaluate(() => Object.keys(CustomFunctions._association.mappings));
  expect(bound.sort()).toEqual(catalogue.map(({ name }) => name).sort());
  expect(errors).toEqual([]);
});

test('an Excel that is too old gets a message, and no call that it cannot answer', async () => {
  const { page, errors } = await openPane(windowsBridge({ excelapi: '1.8' }));
  await page.getByText('too old for the pane').waitFor();
  expect(await page.evaluate(() => window.requests)).toEqual([]);
  expect(errors).toEqual([]);
});

test('the page may send nothing to any other origin', async () => {
  const { page, errors } = await openPane();
  // This server under its other name, so that nothing could leave the machine.
  const elsewhere = site.url.replace('localhost', '127.0.0.1');
  await page.evaluate((url) => fetch(url).catch(() => undefined), elsewhere);
  expect(errors.find((error) => error.includes(elsewhere))).toContain('Content Security Policy');
});
