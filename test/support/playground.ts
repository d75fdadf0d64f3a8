import { readFileSync } from 'node:fs';
import { parseAddress } from '../../src/tables/area.ts';

/** Drives the playground in a page. The grid is a canvas, so cells are read through the page's `playground`. */
export async function attachPlayground(page) {
  const ready = () => page.locator('body[aria-busy=false]').waitFor();
  await ready();
  const settled = () => page.waitForFunction(() => !playground.book.editing && !playground.engine.busy);

  /** Takes an address with its sheet, a defined name or an area. */
  async function areaOf(where) {
    if (typeof where !== 'string') return where;
    if (where.includes('!')) return parseAddress(where);
    const formula = await page.evaluate(
      (name) => playground.book.names().find((one) => one.name === name)?.formula,
      where,
    );
    if (!formula) throw new Error(`No name ${where}`);
    return parseAddress(formula.slice(1));
  }

  async function select(where) {
    await page.evaluate(
      (area) => {
        const { book } = playground;
        book.select({ ...area, sheet: book.sheets().find(({ name }) => name === area.sheet) });
      },
      await areaOf(where),
    );
  }

  /** `part` is `value` or `formula`. */
  async function read(where, part = 'value') {
    await settled();
    return page.evaluate(
      ([{ sheet: name, row, column, rows, columns }, part]) => {
        const sheet = playground.book.sheets().find((one) => one.name === name);
        return Array.from({ length: rows }, (_, down) =>
          Array.from(
            { length: columns },
            (_, across) => sheet.content(row + down, column + across)?.[part] ?? null,
          ),
        );
      },
      [await areaOf(where), part],
    );
  }

  /** Goes to the cell by the name box, as a user would, which also gives the grid the keyboard. */
  async function goTo(where) {
    const area = await areaOf(where);
    await select({ ...area, rows: 1, columns: 1 });
    const box = page.locator('[data-u-comp=defined-name] input');
    await box.click();
    await box.fill(await page.evaluate(() => playground.book.workbook.getActiveRange().getA1Notation()));
    await box.press('Enter');
  }

  return {
    page,
    pane: page.frameLocator('#pane'),
    areaOf,
    select,
    read,
    goTo,
    settled,
    sheetNames: () => page.evaluate(() => playground.book.sheets().map(({ name }) => name)),
    async type(where, text) {
      await goTo(where);
      await page.keyboard.type(text[0]);
      await page.waitForFunction(() => playground.book.editing);
      await page.keyboard.insertText(text.slice(1));
      await page.keyboard.press('Enter');
      await settled();
    },
    /** Opens a file, discarding any changes. */
    async open(bytes, name = 'Opened.xlsx') {
      const unsaved = await page.evaluate(() => playground.unsaved);
      const before = await page.evaluate(() => playground.book.unitId);
      await page
        .locator('#file')
        .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) });
      if (unsaved) await page.getByRole('button', { name: 'Discard them' }).click();
      await page.waitForFunction((id) => playground.book && playground.book.unitId !== id, before);
      await ready();
    },
    async save() {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('button', { name: 'Save .xlsx' }).click(),
      ]);
      return new Uint8Array(readFileSync(await download.path()));
    },
  };
}

/** A new page of `site` with the playground started. `errors` gathers the page's errors and outside requests. */
export async function openPlayground(site, options = {}) {
  const { page, errors } = await site.newPage(options);
  await page.goto(`${site.url}/playground.html`);
  return { ...(await attachPlayground(page)), errors };
}
