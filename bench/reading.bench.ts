import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { median } from 'simple-statistics';
import { sourceFromFile } from '../src/cli/files.ts';
import { callFunction, findFunction } from '../src/functions/catalogue.ts';
import { sourceFromBytes } from '../src/hosts/files/source.ts';
import { InputError } from '../src/tables/errors.ts';
import { readMortality } from '../src/tables/read.ts';
import { sharedPath } from '../test/support/files.ts';
import { declaringSize, workbookBytes } from '../test/support/workbook-bytes.ts';
import { medianSeconds, peakMegabytes, report } from './measure.ts';

const MB = 2 ** 20;
const sheet = (rows) => ({ Data: `<sheetData>${rows}</sheetData>` });
const crowded = () => workbookBytes(sheet(`<row>${'<c><v>1</v></c>'.repeat(10)}</row>`.repeat(200_001)));
const padded = () => workbookBytes(sheet(' '.repeat(251 * MB)));

/** Files past a limit, and what follows their names. */
const FILES = {
  'a text file over 50 MB': [() => Buffer.alloc(50 * MB + 1, '1,2\n')],
  'CSV of just over 2 million cells': [() => '60,0.01\n'.repeat(1_000_001)],
  'CSV of 25 million cells': [() => Buffer.alloc(50 * MB - 4, '1,2\n')],
  'CSV of 50 million blank lines': [() => Buffer.alloc(50 * MB - 4, '\n')],
  'CSV of one line of 50 million commas': [() => `age,qx\n${','.repeat(50 * MB - 20)}1`],
  'a workbook that unpacks to 251 MB': [padded],
  'the same, declaring 1 kB': [() => declaringSize(padded(), 1000)],
  'a sheet of just over 2 million cells': [crowded],
  'the same, as whole columns': [crowded, '#Data!A:J'],
};

const withArgument = (name, argument, value) => () => {
  const { args, example } = findFunction(name);
  const given = args.map((one, at) => (one.name === argument ? value : example[at]));
  return () => callFunction(name, ...given);
};

/** Calls past a limit. Each makes its arguments first, outside the time measured. */
const CALLS = {
  'a range of over 2 million cells': () => {
    const cells = Array.from({ length: 1_048_576 }, (_, row) => [row % 100, 0.01]);
    return () => callFunction('READ', cells, 'mortality');
  },
  '301 years': withArgument('PROJECT', 'years', 301),
  '100,001 paths': withArgument('LIFEPATHS', 'options', [['lives', 100_001]]),
};

async function refusal(name, path) {
  const work = CALLS[name]?.() ?? (async () => readMortality(await sourceFromFile(path, 'mortality')));
  const start = performance.now();
  const error = await Promise.resolve()
    .then(work)
    .then(
      () => undefined,
      (thrown) => thrown,
    );
  const seconds = (performance.now() - start) / 1000;
  if (!(error instanceof InputError) || !/limit|cannot be read|300|100,?000/.test(error.message))
    throw error ?? new Error('Not refused.');
  console.log(JSON.stringify({ seconds, megabytes: peakMegabytes() }));
}

function measureRefusals() {
  const folder = mkdtempSync(join(tmpdir(), 'sojourn-'));
  const peaks = Object.keys({ ...FILES, ...CALLS }).map((name) => {
    const [make, part = ''] = FILES[name] ?? [() => ''];
    const path = join(folder, 'table');
    writeFileSync(path, make());
    const args = [
      '--max-old-space-size=1024',
      '--import',
      'tsx',
      fileURLToPath(import.meta.url),
      name,
      path + part,
    ];
    const { stdout, status } = spawnSync(process.execPath, args, {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const { seconds, megabytes } =
      status === 0 ? JSON.parse(stdout) : { seconds: Infinity, megabytes: Infinity };
    report(`refusing ${name}`, seconds, 's', { atMost: 2 });
    return megabytes;
  });
  rmSync(folder, { recursive: true });
  report('most memory in any refusal', Math.max(...peaks), 'MB', { atMost: 1024 });
}

async function measureScaling() {
  const path = sharedPath('data/australia_mortality_hmd.csv');
  if (!existsSync(path))
    return console.log('  The Australian mortality table is not here, so scaling is not measured.');
  const [header, ...lines] = readFileSync(path, 'utf8').trim().split('\n');
  const copies = (count) =>
    [
      `country,${header}`,
      ...Array.from({ length: count }, (_, copy) => lines.map((line) => `C${copy},${line}`)).flat(),
    ].join('\n');
  const one = copies(1);
  const [small, large] = [one, copies(10)].map((text) => new TextEncoder().encode(text));
  const seconds = async (bytes, times) => {
    const start = performance.now();
    for (let run = 0; run < times; run++) readMortality(await sourceFromBytes(bytes, 'mortality'));
    return (performance.now() - start) / 1000 / times;
  };
  // Equal amounts of work, taken in turns, meet the same garbage collections and the same noise.
  const rounds = [];
  for (let round = 0; round < 5; round++) rounds.push([await seconds(small, 10), await seconds(large, 1)]);
  const [once, tenfold] = [0, 1].map((size) => median(rounds.map((round) => round[size])));
  report('reading the Australian mortality table', once, 's');
  report(
    'as a multiple of Papa Parse splitting and typing it',
    once / (await medianSeconds(() => Papa.parse(one, { dynamicTyping: true }), 15)),
    'times',
  );
  report('ten times the table takes', tenfold / once, 'times as long', { atMost: 12 });
}

async function measureRanges() {
  const rates = Array.from({ length: 222 }, (_, row) => [
    row < 111 ? 'male' : 'female',
    row % 111,
    row % 111,
    false,
    0.01,
  ]);
  const cells = [['sex', 'age from', 'age to', 'open', 'qx'], ...rates];
  const thousandTimes = () =>
    Array.from({ length: 1000 }, () => readMortality({ label: 'mortality', cells }).measure);
  report('reading a tidy life table of 222 rows', await medianSeconds(thousandTimes), 'ms');
  const columns = Array.from({ length: 1_048_576 }, (_, row) => cells[row] ?? [0, 0, 0, 0, 0]);
  report(
    'reading it from five whole columns',
    await medianSeconds(() => callFunction('READ', columns, 'mortality')),
    's',
    { atMost: 2 },
  );
}

if (process.argv.length > 2) await refusal(process.argv[2], process.argv[3]);
else {
  await measureScaling();
  await measureRanges();
  measureRefusals();
}
