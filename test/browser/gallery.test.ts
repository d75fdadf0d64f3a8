import { galleryEntries } from '../../src/workbook/gallery/entries.ts';
import { openSite } from '../support/browser.ts';
import { drivePane } from '../support/pane.ts';
import { openPlayground } from '../support/playground.ts';

/** The other two papers print nothing that their own inputs give back, so their sheets set no tolerance. */
const REPRODUCED = ['Malaysia2002', 'Australia', 'Thesis'];

let site;
beforeAll(async () => {
  site = await openSite();
});
afterAll(() => site.close());

/** As the grid calculated them: every error cell, and every formula under a header "passes" or "agrees". */
const verdictsOf = (page) =>
  page.evaluate(() => {
    const found = { errors: [], passes: [], agrees: [] };
    for (const sheet of playground.book.workbook.getWorkbook().getSheets()) {
      const headers = new Map();
      sheet.getCellMatrix().forValue((row, column, cell) => {
        const where = `${sheet.getName()}, row ${row + 1}: ${sheet.getCellRaw(row, 0)?.v}`;
        if (/^#[A-Z]/.test(cell?.v)) found.errors.push(`${where}: ${cell.v}`);
        if (cell?.v === 'passes' || cell?.v === 'agrees') headers.set(column, cell.v);
        else if (cell?.f && headers.has(column)) {
          const { value } = playground.book
            .sheets()
            .find(({ name }) => name === sheet.getName())
            .content(row, column);
          found[headers.get(column)].push({ where, value });
        }
      });
    }
    return found;
  });

test.each(galleryEntries)(
  '$key opens with every check TRUE, and agrees with its paper',
  async ({ key, title }) => {
    const grid = await openPlayground(site);
    const drive = drivePane(grid);
    await drive.show('Gallery');
    await drive.run('Open', drive.card(title));
    await grid.settled();

    const { errors, passes, agrees } = await verdictsOf(grid.page);
    expect(await grid.sheetNames()).toContain(`${key} Paper`);
    expect(errors).toEqual([]);
    expect(passes.length).toBeGreaterThan(1);
    expect(agrees.length > 0).toBe(REPRODUCED.includes(key));
    expect([...passes, ...agrees].filter(({ value }) => value !== true)).toEqual([]);
    expect(grid.errors).toEqual([]);
    await grid.page.context().close();
  },
);
