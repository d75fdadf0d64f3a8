import type { Grid } from '../../tables/cells.ts';
import type { WorkbookHost } from '../host.ts';
import type { Report } from '../model.ts';
import { anchors } from '../naming.ts';
import { Shelf } from './shelf.ts';
import { WARNING } from './summary-sheet.ts';

/** A model's last report as its Summary sheet keeps it, which is without the charts. */
export async function lastReport(host: WorkbookHost, model: string): Promise<Report> {
  const shelf = await Shelf.open(host);
  const { figureFormats } = shelf.get(model).record;
  const rowsOf = async (key: string): Promise<Grid> =>
    (await shelf.table(anchors.block(model, key)))?.cells.slice(1) ?? [];
  const findings = (await rowsOf('runFindings')).map(([text]) => String(text));
  return {
    verdict: findings.filter((text) => !text.startsWith(WARNING)),
    warnings: findings.filter((text) => text.startsWith(WARNING)).map((text) => text.slice(WARNING.length)),
    figures: (await rowsOf('runFigures')).map(([label, value], row) => ({
      label: String(label),
      value,
      format: figureFormats[row] || undefined,
    })),
    charts: [],
  };
}
