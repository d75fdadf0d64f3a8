import { Book, MOST_CELLS } from '../../../../src/workbook/layout/book.ts';
import { findKind } from '../../../../src/workbook/models/index.ts';
import { runModel } from '../../../../src/workbook/standalone.ts';
import { source } from '../../../support/files.ts';
import { balanceShapes, populationTest } from '../../../support/forecasting-shapes.ts';

// The padding stands for large inputs: it is laid out and never read.
test.each([
  ['growth-balance', balanceShapes['five-yearly death rates and fertility'], {}, 'Cohorts', 'settings'],
  [
    'mortality-forecast',
    { rates: populationTest.rates },
    { years: 1, paths: 20 },
    'Results',
    'referenceRates',
  ],
])(
  '%s keeps its stored values, and says so, where formulas would not fit',
  async (kind, tables, settings, key, padded) => {
    const { blocks } = await runModel(kind, tables, settings);
    const sheetWith = (cells) => {
      const sources = Object.fromEntries(Object.entries(blocks).map(([name, grid]) => [name, source(grid)]));
      const rows = blocks[padded] ?? [['padding']];
      const width = 1000;
      sources[padded] = source([
        [...rows[0], ...Array(width - rows[0].length).fill('padding')],
        ...rows.slice(1),
        ...Array(cells / width).fill(['padding']),
      ]);
      const book = new Book('Model', true, sources, (name) => name);
      findKind(kind).layout(book, sources);
      const { head, tables: placed } = book.sheets.find((sheet) => sheet.key === key);
      return { note: head.notes.at(-1), headings: placed.map(({ spec }) => spec.heading) };
    };
    expect(sheetWith(MOST_CELLS - 100_000).note).not.toMatch(/stored values/);
    expect(sheetWith(MOST_CELLS - 6000)).toEqual({
      note: expect.stringContaining('stored values: their formulas would pass the limit of 1,500,000 cells'),
      headings: expect.arrayContaining([expect.stringMatching(/^(Cohorts|Observed)$/)]),
    });
  },
);
