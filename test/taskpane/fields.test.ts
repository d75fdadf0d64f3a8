import { catalogue } from '../../src/functions/catalogue.ts';
import { invoke } from '../../src/functions/call.ts';
import { excelHost } from '../../src/hosts/excel/host.ts';
import { parseAddress } from '../../src/tables/area.ts';
import { placeOf } from '../../src/tables/cells.ts';
import { tableSummary, withAgeLabels } from '../../src/taskpane/jobs/summary.ts';
import { cellIn } from '../../src/taskpane/state/messages.ts';
import { typedRange } from '../../src/taskpane/state/ranges.ts';
import { settingValue } from '../../src/taskpane/state/settings.ts';
import { planExampleAt, planExampleSheet } from '../../src/taskpane/views/function-example.ts';
import { openExcel } from '../support/excel.ts';

describe('a typed setting', () => {
  const spec = { type: 'number', min: 0, max: 5000 };

  test.each([
    ['0.03', false, 0.03],
    ['7 %', false, 0.07],
    ['0,03', true, 0.03],
    ['2,5%', true, 0.025],
    ['0.035', true, 0.035],
    [' ', false, null],
  ])('"%s" (decimal comma: %s) is %s', (typed, comma, value) =>
    expect(settingValue('rate', spec, typed, comma)).toBe(value),
  );

  test.each([
    ['1,000', false, 'Rate: found "1,000"; expected a number from 0 to 5000.'],
    ['1.000', true, 'could be read two ways'],
    ['-1', false, 'found -1'],
    ['%', false, 'found "%"'],
  ])('"%s" (decimal comma: %s) is refused', (typed, comma, message) =>
    expect(() => settingValue('rate', spec, typed, comma)).toThrow(message),
  );
});

describe('a typed range', () => {
  const area = parseAddress("'My data'!B2:C9");
  const host = {
    sheetNames: async () => ['Sheet1', 'My data'],
    names: async () => [{ name: 'Survey', area }],
  };

  test.each(["='my DATA'!$B$2:$C$9", 'My data!b2:c9', 'B2:C9', 'survey'])('%s is found', async (typed) =>
    expect(await typedRange(host, typed, 'My data')).toEqual(area),
  );

  test.each([
    ['Other!A1:B2', 'There is no sheet "Other"'],
    ['A1:', 'expected a range such as'],
  ])('%s is refused', (typed, message) => expect(typedRange(host, typed, 'Sheet1')).rejects.toThrow(message));
});

test('the cell that a message names can be gone to', () => {
  const source = {
    label: 'prevalence',
    cells: [[1, 2]],
    origin: { sheet: "Bob's, 2019", row: 4, column: 2 },
  };
  expect(cellIn(`${placeOf(source, 1, 1)}: found "x".`)).toEqual(parseAddress("'Bob''s, 2019'!D6"));
  expect(cellIn('prevalence: no table is chosen.')).toBeUndefined();
});

test('a table is summed up by its sexes, ages, years and columns', () => {
  const grid = [
    ['sex', 'year', 'age from', 'age to', 'open', 'able', 'severe'],
    ['male', 2019, 60, 69, false, 0.9, 0.1],
    ['female', 2019, 70, 70, true, 0.8, 0.2],
  ];
  expect(tableSummary(grid)).toBe('2 rows; male and female; ages 60 to 70+; 2019. Read as able, severe.');
  expect(withAgeLabels(grid).map((row) => row.slice(2, 4))).toEqual([
    ['age', 'able'],
    ['60–69', 0.9],
    ['70+', 0.8],
  ]);
});

describe('an inserted formula', () => {
  async function expectResult(definition, row, column, sheet) {
    const expected = invoke(definition, definition.example).map((cells) =>
      cells.map((cell) => (cell === '' ? null : cell)),
    );
    const area = { sheet, row, column, rows: expected.length, columns: expected[0].length };
    expect(await excelHost.read([area])).toEqual([expected]);
  }

  test.each(catalogue)('of $name works from the cells beside it', async (definition) => {
    const { book } = openExcel();
    const { change } = await planExampleSheet(excelHost, definition);
    await excelHost.apply(change);
    await book.answered;
    await expectResult(definition, 3, 0, change.activate);
  });

  test("asks before it replaces a user's cell, and then clears the way for its spill", async () => {
    const definition = catalogue.find(({ name }) => name === 'TRANSMATRIX');
    const { book } = openExcel();
    const cell = parseAddress('Sheet1!C3');
    expect((await planExampleAt(excelHost, definition, cell)).overwrites).toEqual([]);
    book.sheet('Sheet1').setContent(3, 3, { value: 'mine' });
    const { change, overwrites } = await planExampleAt(excelHost, definition, cell);
    expect(overwrites).toEqual([expect.stringMatching(/^1 cell within 'Sheet1'!C3:/)]);
    await excelHost.apply(change);
    await expectResult(definition, 2, 2, 'Sheet1');
  });
});
