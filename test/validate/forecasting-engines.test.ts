import { readXlsx } from '../../src/hosts/xlsx/read.ts';
import { writeXlsx } from '../../src/hosts/xlsx/write.ts';
import { MemoryHost } from '../../src/workbook/memory-host.ts';
import { historyShapes, populationTest } from '../support/forecasting-shapes.ts';
import { recalculateWithIronCalc } from '../support/ironcalc.ts';
import { convertWithLibreOffice } from '../support/libreoffice.ts';
import { disagreements, failingChecks, modelWorkbook } from '../support/models.ts';

// The examples have no blank, zero, pooled age or population, and engines differ most in how ranges treat those.
const settings = { model: 'lee-carter', 'last year': 2004, origins: 2, 'growth balance': false };
const examples = [
  { tables: populationTest, settings },
  ...[
    'death rates with a gap and a zero',
    'birth rates with a zero',
    'migrants, pooled, with an age that ends',
  ].map((title) => {
    const [, rates, ages] = historyShapes[title];
    return { tables: { rates }, settings: { ...settings, ...ages } };
  }),
];

test('LibreOffice and IronCalc recompute back-tests of awkward tables to 1e-9', async () => {
  const host = new MemoryHost();
  for (const example of examples) await modelWorkbook('backtest', example, 'native', host);
  const file = await writeXlsx(host.workbook);
  const results = [
    await readXlsx(convertWithLibreOffice([file])[0]),
    recalculateWithIronCalc(await readXlsx(file)),
  ];
  for (const workbook of results) {
    expect(await disagreements(host, new MemoryHost(workbook))).toEqual([]);
    expect(failingChecks(workbook)).toEqual([]);
  }
}, 120_000);
