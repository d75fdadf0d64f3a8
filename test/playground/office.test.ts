import { excelHost } from '../../src/hosts/excel/host.ts';
import { InputError } from '../../src/tables/errors.ts';
import { openExcel } from '../support/excel.ts';
import { AWKWARD_TEXT, sampleWorkbook } from '../support/sample-workbook.ts';

const onSheet = (job, options = {}) =>
  Excel.run(options, async (context) => job(context.workbook.worksheets.getItem('Sheet1'), context));
const put = (address, values) => onSheet((sheet) => void (sheet.getRange(address).values = values));
const get = (address, property = 'values') =>
  onSheet(async (sheet, context) => {
    const range = sheet.getRange(address).load(property);
    await context.sync();
    return range[property];
  });
const failsWith = (promise, code) => expect(promise).rejects.toMatchObject({ code });

let book;
beforeEach(() => ({ book } = openExcel()));

describe('load and sync', () => {
  test('a property cannot be read before it is loaded, nor before the sync', async () => {
    await failsWith(
      onSheet((sheet) => sheet.name),
      'PropertyNotLoaded',
    );
    await failsWith(
      onSheet((sheet) => sheet.load('name').name),
      'PropertyNotLoaded',
    );
    await failsWith(
      onSheet((sheet) => sheet.getUsedRangeOrNullObject(true).isNullObject),
      'PropertyNotLoaded',
    );
    await failsWith(
      onSheet((sheet) => sheet.getRange('A1').getCellProperties({}).value),
      'ValueNotLoaded',
    );
  });

  test('nothing is written before the sync, and a failed batch keeps what ran before the fault', async () => {
    const run = onSheet((sheet, { workbook }) => {
      sheet.getRange('A1').values = [[1]];
      expect(book.sheet('Sheet1').used()).toBeUndefined();
      workbook.worksheets.getItem('Missing');
      sheet.getRange('A2').values = [[2]];
    });
    await failsWith(run, 'ItemNotFound');
    expect(await get('A1:A2')).toEqual([[1], ['']]);
  });

  test('an object is of no use in another run', async () => {
    const range = await onSheet((sheet) => sheet.getRange('A1'));
    await failsWith(
      onSheet((sheet) => sheet.freezePanes.freezeAt(range)),
      'InvalidRequestContext',
    );
  });

  test('a member that the stand-in lacks throws', async () => {
    await expect(onSheet((sheet) => sheet.pivotTables)).rejects.toThrow('Worksheet.pivotTables is not in');
    expect(() => Office.context.mailbox).toThrow('Office.context.mailbox is not in');
  });

  test('results wait while calculation is suspended', async () => {
    await put('A1:B1', [[1, '=A1*2']]);
    await onSheet((sheet, { application }) => {
      application.suspendApiCalculationUntilNextSync();
      sheet.getRange('A1').values = [[5]];
    });
    expect(await get('B1')).toEqual([[2]]);
    await onSheet((_, { application }) => application.calculate('Recalculate'));
    expect(await get('B1')).toEqual([[10]]);
  });
});

describe('entries', () => {
  test.each([[[1, 2]], [[[1]]], [[[1, 2], [3]]], [7]])('%j does not fit two rows of two', (values) =>
    failsWith(put('A1:B2', values), 'InvalidArgument'),
  );

  test.each([
    ['=1+1', 2],
    ['+x', '#NAME?'],
    ['-5', -5],
    ['007', 7],
    ['1,200', 1200],
    ['5%', 0.05],
    ['true', true],
    ['2020-01-01', 43831],
    ['5-64', 23498],
    ['15-19', '15-19'],
    ["'=1+1", '=1+1'],
  ])('the string %s becomes %s', async (entry, value) => {
    await put('A1', [[entry]]);
    expect(await get('A1')).toEqual([[value]]);
  });

  test('the age band 1-4 becomes the fourth of January', async () => {
    await put('A1', [['1-4']]);
    expect(await get('A1', 'text')).toEqual([['4-Jan']]);
  });

  test('null leaves a cell alone and the empty string clears it', async () => {
    await put('A1:B1', [[1, 2]]);
    await put('A1:B1', [[null, '']]);
    expect(await get('A1:B1')).toEqual([[1, '']]);
  });

  test.each(['=SUM(1;2)', '=(1', '="a', '=1+', `=${'1+'.repeat(4096)}1`])(
    'formula %# is refused',
    (formula) => failsWith(put('A1', [[formula]]), 'InvalidArgument'),
  );

  test('a whole column has no values', async () => expect(await get('A:A')).toBeNull());
});

describe('limits', () => {
  test.each(['C', 'r', 'W1', 'R1C1', 'XFD1048576', '1st', 'two words', 'x'.repeat(256)])(
    'illegal defined name %# is refused',
    (name) =>
      failsWith(
        onSheet((_, { workbook }) => workbook.names.add(name, '=1')),
        'InvalidArgument',
      ),
  );

  test.each(['', 'a/b', 'a[1]', "'a", 'History', 'x'.repeat(32)])('"%s" cannot name a sheet', (name) =>
    failsWith(
      onSheet((_, { workbook }) => workbook.worksheets.add(name)),
      'InvalidArgument',
    ),
  );

  test('a sheet name is taken in any case, and the last sheet stays', async () => {
    await failsWith(
      onSheet((_, { workbook }) => workbook.worksheets.add('SHEET1')),
      'ItemAlreadyExists',
    );
    await failsWith(
      onSheet((sheet) => sheet.delete()),
      'InvalidOperation',
    );
  });

  test('a member newer than the requirement set is not found', async () => {
    openExcel({ excelApi: '1.6' });
    expect(Office.context.requirements.isSetSupported('ExcelApi', '1.10')).toBe(false);
    await failsWith(
      onSheet((sheet) => sheet.getRangeByIndexes(0, 0, 1, 1)),
      'ApiNotFound',
    );
    await failsWith(
      onSheet(() => undefined, { mergeUndoGroup: true }),
      'ApiNotFound',
    );
  });

  test('a sheet cannot be deleted within one step of Undo', async () => {
    openExcel({ excelApi: '1.20' }).book.addSheet('Other');
    await failsWith(
      onSheet((sheet) => sheet.delete(), { mergeUndoGroup: true }),
      'UndoNotSupported',
    );
  });

  test('a request or a response over 5 MB fails', async () => {
    const rows = (count) => Array.from({ length: count }, () => ['x'.repeat(30_000)]);
    await failsWith(put('A1:A200', rows(200)), 'RequestPayloadSizeLimitExceeded');
    await put('A1:A100', rows(100));
    await put('B1:B100', rows(100));
    await failsWith(get('A1:B100'), 'ResponsePayloadSizeLimitExceeded');
  });

  test('a protected sheet or structure refuses changes', async () => {
    book.protected = book.sheet('Sheet1').protected = true;
    await failsWith(put('A1', [[1]]), 'AccessDenied');
    await failsWith(
      onSheet((_, { workbook }) => workbook.worksheets.add('New')),
      'AccessDenied',
    );
  });

  test('while a cell is being edited a batch fails, unless it is asked to wait', async () => {
    book.editing = true;
    await failsWith(put('A1', [[1]]), 'InvalidOperationInCellEditMode');
    const waiting = onSheet((sheet) => void (sheet.getRange('A1').values = [[1]]), {
      delayForCellEdit: true,
    });
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(book.sheet('Sheet1').used()).toBeUndefined();
    book.editing = false;
    await waiting;
    expect(await get('A1')).toEqual([[1]]);
  });
});

describe('custom functions', () => {
  const args = [{ name: 'rows', help: '' }];
  const count = ({ cells: [[rows]] }) => {
    if (rows > 9) throw new InputError('rows: too many.');
    return Array.from({ length: rows }, (_, row) => [row + 1]);
  };
  beforeEach(() => ({ book } = openExcel({ functions: [{ name: 'COUNT.UP', help: '', args, run: count }] })));

  test('a result spills, feeds other formulas, and is blocked by a cell in its way', async () => {
    await put('A1:C1', [['=SUM(B1:B5)', '=LTC.COUNT.UP(C1)', 3]]);
    expect(await get('A1:B3')).toEqual([
      [6, 1],
      ['', 2],
      ['', 3],
    ]);
    expect(await get('B2', 'formulas')).toEqual([['']]);
    await put('B2', [['x']]);
    expect(await get('B1')).toEqual([['#SPILL!']]);
  });

  test('an error is #VALUE! with its message', async () => {
    await put('A1', [['=LTC.COUNT.UP(10)']]);
    expect([await get('A1'), book.messageAt('A1')]).toEqual([[['#VALUE!']], 'rows: too many.']);
  });

  test.each([
    ['null', () => [[null]], 0],
    ['a jagged array', () => [[1, 2], [3]], '#VALUE!'],
    ['a bare number for a matrix', () => 1, '#VALUE!'],
    ['Infinity', () => [[Infinity]], '#NUM!'],
    ['#REF!', () => new CustomFunctions.Error('#REF!'), '#VALUE!'],
  ])('returning %s', async (_, run, shown) => {
    CustomFunctions.associate('COUNT.UP', run);
    await put('A1', [['=LTC.COUNT.UP(1)']]);
    expect(await get('A1')).toEqual([[shown]]);
  });
});

test("Sojourn's Excel host writes every style and kind of chart through the stand-in", async () => {
  const workbook = sampleWorkbook();
  await excelHost.apply({ ...workbook, patches: [], removeNames: [] });
  const area = { sheet: 'Notes', row: 1, column: 0, rows: 1, columns: AWKWARD_TEXT.length };
  expect(await excelHost.read([area])).toEqual([[AWKWARD_TEXT]]);
  expect(await excelHost.names()).toEqual(workbook.names);
  const { charts } = book.sheet("Bob's data");
  expect(charts.map(({ type, at, series }) => [type, at, series.length])).toEqual(
    workbook.sheets[0].charts.map(({ type, at, series }) => [type, at, series.length]),
  );
});
