import { readFileSync } from 'node:fs';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { NAMESPACE } from '../../../src/functions/definition.ts';
import { ADDIN_ID, ADDIN_VERSION } from '../../../src/hosts/identity.ts';
import { projectPath } from '../../support/files.ts';

const text = readFileSync(projectPath('manifest.xml'), 'utf8');
const { OfficeApp: app } = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '$',
  parseTagValue: false,
}).parse(text);
const { Hosts, Resources } = app.VersionOverrides;
const children = (element) => Object.keys(element).filter((key) => !key.startsWith('$'));
const resources = (group) => [Object.values(Resources[`bt:${group}`])[0]].flat();
const all = ['Images', 'Urls', 'ShortStrings', 'LongStrings'].flatMap(resources);
const valueOf = ({ $resid }) => all.find(({ $id }) => $id === $resid).$DefaultValue;

test('the manifest is well formed, with its elements in the order of the schema', () => {
  expect(XMLValidator.validate(text)).toBe(true);
  expect(children(app).join(' ')).toBe(
    'Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl Hosts Requirements DefaultSettings Permissions VersionOverrides',
  );
  expect(children(Hosts.Host)).toEqual(['Runtimes', 'AllFormFactors', 'DesktopFormFactor']);
  expect(children(Resources)).toEqual(['bt:Images', 'bt:Urls', 'bt:ShortStrings', 'bt:LongStrings']);
});

test('its id and version are those that saved workbooks name, and those of the package', () => {
  const { version } = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'));
  expect([app.Id, app.Version, app.Version]).toEqual([ADDIN_ID, ADDIN_VERSION, `${version}.0`]);
});

test('the pane, the ribbon button and the functions share one long-lived runtime', () => {
  const { Runtimes, AllFormFactors, DesktopFormFactor } = Hosts.Host;
  const users = [
    AllFormFactors.ExtensionPoint.Page.SourceLocation,
    DesktopFormFactor.FunctionFile,
    DesktopFormFactor.ExtensionPoint.OfficeTab.Group.Control.Action.SourceLocation,
  ];
  expect(Runtimes.Runtime.$lifetime).toBe('long');
  for (const { $resid } of users) expect($resid).toBe(Runtimes.Runtime.$resid);
  expect(valueOf(Runtimes.Runtime)).toBe(app.DefaultSettings.SourceLocation.$DefaultValue);
  expect(app.Requirements.Sets.Set).toEqual({ $Name: 'SharedRuntime', $MinVersion: '1.1' });
  expect(valueOf(AllFormFactors.ExtensionPoint.Namespace)).toBe(NAMESPACE);
});

test('every resource is defined once, used, and within its length', () => {
  const used = new Set([...text.matchAll(/resid="([^"]+)"/g)].map(([, id]) => id));
  expect(all.map(({ $id }) => $id).sort()).toEqual([...used].sort());
  const longest = (texts) => Math.max(...texts.map(({ length }) => length));
  expect(longest([...used])).toBeLessThanOrEqual(32);
  expect(longest(resources('ShortStrings').map((one) => one.$DefaultValue))).toBeLessThanOrEqual(125);
  expect(
    longest([...resources('LongStrings'), app.Description].map((one) => one.$DefaultValue)),
  ).toBeLessThanOrEqual(250);
});

test('every address is on the one HTTPS origin that serve and site replace', () => {
  const addresses = [...text.matchAll(/DefaultValue="(\w+:[^"]+)"/g)].map(([, url]) => new URL(url).origin);
  expect([...new Set(addresses)]).toEqual(['https://localhost:3000']);
});

test.each([16, 32, 64, 80])('the icon of %i pixels is a PNG of that size', (size) => {
  expect(text).toContain(`/assets/icon-${size}.png`);
  const file = readFileSync(projectPath(`assets/icon-${size}.png`));
  expect([file.toString('latin1', 1, 4), file.readUInt32BE(16), file.readUInt32BE(20)]).toEqual([
    'PNG',
    size,
    size,
  ]);
});
