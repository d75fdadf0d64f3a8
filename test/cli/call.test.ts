import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeXlsx } from '../../src/hosts/xlsx/write.ts';
import { sheetOf } from '../support/editing.ts';
import { areaOf, modelWorkbook, named } from '../support/models.ts';
import { survey } from '../support/small-survey.ts';
import { fullAddress } from '../../src/tables/area.ts';
import { run } from '../../src/cli/program.ts';

const { jest } = import.meta;

const folder = mkdtempSync(join(tmpdir(), 'sojourn-'));
const file = join(folder, 'survey #1.csv');
writeFileSync(file, 'country;age;=severe\nUtopia;60+;45\nErewhon;60+;50\n');
afterAll(() => rmSync(folder, { recursive: true }));

async function sojourn(...args) {
  const printed = { out: '', err: '' };
  const spies = Object.entries({ out: process.stdout, err: process.stderr }).map(([name, stream]) =>
    jest.spyOn(stream, 'write').mockImplementation((text) => Boolean((printed[name] += text))),
  );
  const code = await run(args).finally(() => spies.forEach((spy) => spy.mockRestore()));
  return { code, ...printed };
}

test('call prints CSV in which a heading cannot run as a formula', async () => {
  expect(
    await sojourn('call', 'ltc.read', `@${file}#A1:C3?country=Utopia`, 'prevalence', 'unit=per 1,000'),
  ).toEqual({
    code: 0,
    out: "sex,age from,age to,open,able,'=severe\nboth,60,60,TRUE,0.955,0.045\n",
    err: '',
  });
});

test('call takes numbers and arrays, negative ones included', async () => {
  const { out } = await sojourn('call', 'READ', '{age,net migrants;20,-5}', 'migration', '--json');
  expect(JSON.parse(out)[1]).toEqual(['both', 20, 20, false, -5]);
  expect((await sojourn('call', 'EQ5D', '-1')).err).toMatch(/^state/);
});

test('read prints its notes apart from the table', async () => {
  const { out, err } = await sojourn(
    'read',
    'prevalence',
    file,
    '--set',
    'unit=%',
    '--set',
    'country=Erewhon',
  );
  expect(out).toMatch(/0.5,0.5\n$/);
  expect(err).toMatch(/^Note: The figures are read as per cent/);
});

test.each([
  ['an ambiguous table', ['read', 'prevalence', file], /Choose with an option: unit=per cent/],
  [
    'a file that is not there',
    ['call', 'READ', '@nowhere.csv', 'prevalence'],
    /cannot read nowhere.csv: there is no such file/,
  ],
  ['a folder', ['read', 'mortality', folder], /it is a folder/],
  ['an unknown function', ['call', 'REED'], /Did you mean "READ"/],
  ['a missing argument', ['call', 'READ', `@${file}`], /kind: missing/],
  ['an unknown flag', ['read', 'prevalence', file, '--nonsense'], /unknown option/],
])('%s exits 2 with a message and no output', async (_, args, message) => {
  expect(await sojourn(...args)).toEqual({ code: 2, out: '', err: expect.stringMatching(message) });
});

test('bad input leaves an earlier output file as it was', async () => {
  const out = join(folder, 'out.csv');
  writeFileSync(out, 'earlier');
  await sojourn('read', 'prevalence', file, '--out', out);
  expect([readFileSync(out, 'utf8'), readdirSync(folder).length]).toEqual(['earlier', 2]);
});

test('call explains a cell of a saved workbook, though a formula beside the model needs Excel', async () => {
  const { host } = await modelWorkbook('one-survey', survey(), 'addin');
  sheetOf(host, 'Survey Fit').rows[60] = [{ value: 2, formula: 'CEILING(1.5,1)', style: 'label' }];
  const book = join(folder, 'model.xlsx');
  writeFileSync(book, await writeXlsx(host.workbook));
  const cell = fullAddress(areaOf(host, 'Survey_male_error'));
  const rows = JSON.parse((await sojourn('call', 'EXPLAINCELL', `@${book}#${cell}`, '--json')).out);
  rmSync(book);
  expect(rows.length).toBeGreaterThan(10);
  expect(rows.at(-1)[3]).toBeCloseTo((await named(host, 'Survey_male_error'))[0][0], 12);
});
