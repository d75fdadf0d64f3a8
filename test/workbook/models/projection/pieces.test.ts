import { callFunction } from '../../../../src/functions/catalogue.ts';
import { optionsGrid } from '../../../../src/tables/options.ts';
import { readAgeTable, readMortality, readTable, readTransitions } from '../../../../src/tables/read.ts';
import { modelKinds } from '../../../../src/workbook/models/index.ts';
import { placeLifeTable } from '../../../../src/workbook/models/pieces/life-table.ts';
import { placeSingleAges } from '../../../../src/workbook/models/pieces/single-ages.ts';
import { layoutCompactProjection } from '../../../../src/workbook/models/projection/compact.ts';
import { failingChecks, largestGap, modelWorkbook, named, type } from '../../../support/models.ts';
import { MORTALITY_SHAPES, bandedPopulation, threeStates } from '../../../support/projection.ts';

/** A workbook of a model that only places its tables and then lays out one piece. */
async function workbookOf(tables, style, layOut) {
  const keys = Object.keys(tables);
  const kind = `piece${modelKinds.length}`;
  modelKinds.push({
    kind,
    step: 'project',
    title: 'Piece',
    summary: 'A piece.',
    stem: 'Piece',
    settings: {},
    examples: [],
    tables: keys.map((key) => ({ key, label: key, help: key, kind: key })),
    solve: (request) => ({
      blocks: Object.fromEntries(keys.map((key) => [key, readTable(request.tables[key], key).grid])),
      report: { verdict: [], figures: [], warnings: [], charts: [] },
    }),
    layout(book, blocks) {
      const sheet = book.sheet('Data', { title: 'Data' });
      layOut(book, sheet, (key, read) => ({
        table: sheet.block(key, { heading: key }),
        data: read(blocks[key], key),
      }));
    },
  });
  return (await modelWorkbook(kind, { tables }, style)).host;
}

describe.each([
  ['QXTABLE', placeSingleAges],
  ['LIFETABLE', placeLifeTable],
])('the plain form of %s', (name, place) => {
  const cases = Object.keys(MORTALITY_SHAPES).flatMap((shape) => [
    [shape, {}],
    [shape, { interpolation: 'linear', extension: 'flat' }],
  ]);
  test.each(cases)('follows a changed rate in %s, with %j', async (shape, options) => {
    const host = await workbookOf({ mortality: MORTALITY_SHAPES[shape] }, 'native', (book, sheet, placed) =>
      book.name('rates', place(book, sheet, placed('mortality', readMortality), options).table.extent),
    );
    const before = await named(host, 'Piece_rates');
    const tidy = await named(host, 'Piece_mortality_table');
    const [row, column] = [tidy.length - 2, tidy[0].length - 1];
    type(host, 'Piece_mortality_table', tidy[row][column] * 0.93, row, column);
    host.recalculate();

    const after = await named(host, 'Piece_rates');
    expect(largestGap(before, after)).toBeGreaterThan(1e-4);
    expect(
      largestGap(after, callFunction(name, await named(host, 'Piece_mortality_table'), optionsGrid(options))),
    ).toBeLessThan(1e-9);
  });
});

test.each(['native', 'addin'])(
  'a compact projection in %s formulas follows its population, and notices a broken matrix',
  async (style) => {
    const host = await workbookOf(
      { population: bandedPopulation(), transitions: threeStates() },
      style,
      (book, _, placed) =>
        layoutCompactProjection(
          book,
          {
            population: placed('population', readAgeTable),
            transitions: placed('transitions', readTransitions),
          },
          6,
          { entrants: 'as base year' },
        ),
    );
    type(host, 'Piece_population_table', 40, 2, 4);
    host.recalculate();
    const tables = [
      await named(host, 'Piece_population_table'),
      await named(host, 'Piece_transitions_table'),
    ];
    expect(
      largestGap(
        await named(host, 'Piece_projection_result'),
        callFunction('PROJECT', ...tables, 6, [['entrants', 'as base year']]),
      ),
    ).toBeLessThan(1e-9);
    expect(failingChecks(host.workbook)).toEqual([]);

    type(host, 'Piece_transitions_table', 0.1, 1, 3);
    if (style === 'addin') {
      expect(() => host.recalculate()).toThrow(/transitions/);
    } else {
      host.recalculate();
      expect(failingChecks(host.workbook)[0][1]).toMatch(/People are conserved/);
    }
  },
);
