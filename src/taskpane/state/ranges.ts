import { parseAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import { quoteCell } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import type { WorkbookHost } from '../../workbook/host.ts';

/** The range that an address or a defined name stands for; nothing for a blank. */
export async function typedRange(
  host: WorkbookHost,
  typed: string,
  activeSheet: string,
): Promise<Area | undefined> {
  const text = typed.trim().replace(/^=/, '');
  if (text === '') return undefined;
  const same = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();
  const area =
    parseAddress(text, activeSheet) ?? (await host.names()).find(({ name }) => same(name, text))?.area;
  if (!area) {
    throw new InputError(
      `Found ${quoteCell(text)}; expected a range such as Sheet1!A1:F20, or a defined name.`,
    );
  }
  const sheet = (await host.sheetNames()).find((name) => same(name, area.sheet));
  if (sheet === undefined) throw new InputError(`There is no sheet ${quoteCell(area.sheet)}.`);
  return { ...area, sheet };
}
