import { cellArea } from '../../src/workbook/cells.ts';
import { explainCell } from '../../src/workbook/explain/index.ts';
import { spilledWorking } from '../../src/workbook/explain/spilled.ts';
import { insert, insertThroughout, sheetOf } from '../support/editing.ts';
import { areaOf, modelWorkbook, named, type } from '../support/models.ts';
import { survey } from '../support/small-survey.ts';

function cellOf(host, name, down, across) {
  const { sheet, row, column } = areaOf(host, name);
  return cellArea(sheet, row + down, column + across);
}

describe.each(['addin', 'native', 'values'])('in %s style', (style) => {
  let host;
  beforeAll(async () => {
    ({ host } = await modelWorkbook('one-survey', survey(), style));
    insert(host, 'Survey Parameters', 'row', 1);
  });

  test('a transition is explained down to the parameters, which can be jumped to', async () => {
    const { label, value, steps, inputs } = await explainCell(
      host,
      cellOf(host, 'Survey_transitions_result', 31, 4),
    );
    expect(label).toBe('able to mild [male, age 70]');
    expect(steps.at(-1).value).toBeCloseTo(value, 12);
    const [[B]] = await named(host, 'Survey_male_B');
    const logistic = steps.find((step) => step.label === 'logistic');
    expect(logistic.formula).toBe('A + (D - A) / (1 + B^(C - age))');
    expect(logistic.working).toContain(`${Number(B.toPrecision(6))}^(`);
    expect(inputs).toContainEqual({ label: 'B', value: B, area: areaOf(host, 'Survey_male_B') });
  });

  test('EXPLAINCELL spills the working of a fit error, and ends on the sum of its squared errors', async () => {
    const area = areaOf(host, 'Survey_male_error');
    const [[value]] = await named(host, 'Survey_male_error');
    const [headers, ...rows] = await spilledWorking(host, { area, value });
    const { inputs, steps } = await explainCell(host, area);
    expect(headers).toEqual(['step', 'formula', 'working', 'value']);
    expect(rows.map(([step]) => step)).toEqual([...inputs, ...steps].map(({ label }) => label));
    expect(rows.at(-1)).toEqual([
      expect.any(String),
      expect.stringContaining('squared error'),
      expect.any(String),
      expect.closeTo(value, 12),
    ]);
    await expect(spilledWorking(host, { area, value: value + 0.1 })).rejects.toThrow(
      /Fit'!\w+ changed while/,
    );
  });

  test('a projected number has working, and an input says what it is', async () => {
    const projected = await explainCell(host, cellOf(host, 'Survey_projection_result', 4, 3));
    expect(projected.steps.length).toBeGreaterThan(1);
    const input = await explainCell(host, areaOf(host, 'Survey_male_M'));
    expect(input).toMatchObject({
      label: 'M [male]',
      steps: [],
      note: expect.stringContaining('holds a value'),
    });
  });
});

test('a result that has been typed over is not passed off as calculated', async () => {
  const { host } = await modelWorkbook('one-survey', survey(), 'values');
  type(host, 'Survey_transitions_result', 0.5, 31, 4);
  const { note, steps } = await explainCell(host, cellOf(host, 'Survey_transitions_result', 31, 4));
  expect(steps).toEqual([]);
  expect(note).toContain('typed over');
});

test('inserted lines add nothing to the working', async () => {
  const { host } = await modelWorkbook('one-survey', survey(), 'native');
  const working = async () => {
    const area = areaOf(host, 'Survey_male_error');
    const rows = await spilledWorking(host, { area, value: (await named(host, 'Survey_male_error'))[0][0] });
    return rows.filter(([, formula]) => formula !== 'given');
  };
  const before = await working();
  insertThroughout(host);
  host.recalculate();
  expect(await working()).toEqual(before);
});

test('the working follows an edit made after a cell was first explained', async () => {
  const { host } = await modelWorkbook('one-survey', survey(), 'addin');
  const cell = cellOf(host, 'Survey_transitions_result', 31, 4);
  await explainCell(host, cell);
  type(host, 'Survey_male_B', 1.0625);
  host.recalculate();
  expect((await explainCell(host, cell)).inputs).toContainEqual(
    expect.objectContaining({ label: 'B', value: 1.0625 }),
  );
});

test("a user's own formula is explained, whatever functions it uses", async () => {
  const { host } = await modelWorkbook('one-survey', survey(), 'native');
  sheetOf(host, 'Survey Example').rows[40] = [
    { value: 3, formula: 'CEILING(Survey_male_alpha*2.5,1)', style: 'label' },
  ];
  const { steps } = await explainCell(host, cellArea('Survey Example', 40, 0));
  expect(steps).toMatchObject([
    { formula: 'CEILING(alpha [male] * 2.5, 1)', working: 'CEILING(1 * 2.5, 1)' },
  ]);
});
